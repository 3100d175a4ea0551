package paint

import (
	"image"
	"image/draw"
	"math"
	"unique"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

const (
	// Cells smaller than this are flat squares.
	smallestTile = 16
	// Below this zoom the route and the marks on cells are left out.
	smallestRoute = 20
	maxStampBytes = 48 << 20
)

// A Painter draws scenes on bitmaps, copying tiles from images that it keeps.
// The zero Painter is ready to use, by one goroutine at a time.
type Painter struct {
	theme      Theme
	scale      float64
	side       int // of the stamps, in pixels
	stamps     map[stamp]*image.RGBA
	stampBytes int
	minimap    minimap
}

// A stamp is all that decides how a cell looks.
type stamp struct {
	instr   vm.Instr
	in, out [4]flow.Exit
	dimmed  bool
	ghost   bool                  // with no background
	place   unique.Handle[string] // what belongs on this marked place; a string would slow every comparison
}

func handleOf(place string) (h unique.Handle[string]) {
	if place != "" {
		h = unique.Make(place)
	}
	return h
}

// Paint draws a scene over the whole bitmap.
func (p *Painter) Paint(b *Bitmap, scene *Scene) {
	// Stamps are rounded up to whole pixels. Rounded down, they would leave a seam through each arrow.
	side := int(math.Ceil(scene.View.Zoom*b.scale - 1e-6))
	if p.theme != *scene.Theme || p.scale != b.scale || p.side != side || p.stampBytes > maxStampBytes {
		p.theme = *scene.Theme
		p.scale = b.scale
		p.side = side
		p.stamps = map[stamp]*image.RGBA{}
		p.stampBytes = 0
	}
	b.Clear(scene.Theme.Canvas)
	if scene.Editor != nil {
		drawGraphPaper(b, scene)
	}
	p.drawCells(b, scene, scene.Grid, scene.View, false)
	if scene.View.Zoom < smallestTile {
		scene.drawRegions(b)
	}
	scene.drawMarks(b)
	if e := scene.Editor; e != nil {
		if e.Sliding != nil {
			p.drawSlides(b, scene)
		}
		e.drawSelection(b, scene)
		p.drawGhost(b, scene)
		e.drawCursor(b, scene)
	}
	scene.drawRun(b)
	if scene.Editor != nil {
		p.drawMinimap(b, scene)
		drawRulers(b, scene)
	}
}

func (p *Painter) drawCells(b *Bitmap, scene *Scene, grid vm.Grid, view View, ghost bool) {
	if view.Zoom < smallestTile {
		drawFlat(b, scene.Theme, grid, view)
		return
	}
	// Small tiles show only their letter, so there are few stamps and many cells.
	var letters [math.MaxUint8 + 1]struct {
		key   stamp
		image *image.RGBA
	}
	small := view.Zoom*(1-2*margin) < detailedTile
	for at, in := range grid.Within(view.Visible()) {
		key := stamp{instr: in, ghost: ghost}
		if !ghost {
			key = scene.stampOf(at, in)
		} else if scene.Editor.Inserting && in.Op() == vm.Blank {
			key.place = handleOf(scene.placeAt(at, grid))
		}
		last := &letters[in.Op()]
		if small && last.image != nil {
			key.instr = last.key.instr
		}
		if last.image == nil || key != last.key {
			last.key = key
			last.image = p.stampFor(key)
		}
		cell := view.Cell(at)
		blit(b.Image, last.image, image.Pt(b.pixel(cell.X), b.pixel(cell.Y)), ghost)
	}
}

func blit(dst, src *image.RGBA, at image.Point, blend bool) {
	target := src.Rect.Add(at)
	if blend {
		draw.Draw(dst, target, src, image.Point{}, draw.Over)
		return
	}
	target = target.Intersect(dst.Rect)
	to := dst.PixOffset(target.Min.X, target.Min.Y)
	from := src.PixOffset(target.Min.X-at.X, target.Min.Y-at.Y)
	width := 4 * target.Dx()
	for range target.Dy() {
		copy(dst.Pix[to:to+width], src.Pix[from:])
		to += dst.Stride
		from += src.Stride
	}
}

func (p *Painter) stampFor(key stamp) *image.RGBA {
	if img, ok := p.stamps[key]; ok {
		return img
	}
	b := NewBitmap(p.side, p.side, p.scale)
	if !key.ghost {
		b.Clear(p.theme.Canvas)
	}
	key.drawTile(b, &p.theme, b.Bounds())
	for h := range vm.Heading(4) {
		if key.in[h] != flow.None {
			link(b, &p.theme, b.Bounds(), h, key.in[h], true)
		}
	}
	key.drawExits(b, &p.theme, b.Bounds())
	p.stamps[key] = b.Image
	p.stampBytes += len(b.Image.Pix)
	return b.Image
}

func (key stamp) drawTile(s Surface, theme *Theme, cell Box) {
	if key.place != handleOf("") {
		markedPlace(s, theme, key.place.Value(), cell.Inset(cell.W*margin))
	} else if !key.instr.IsEmpty() {
		tile(s, theme, key.instr, cell.Inset(cell.W*margin), key.dimmed)
	}
}

func (key stamp) drawExits(s Surface, theme *Theme, cell Box) {
	for h, exit := range key.out {
		if exit != flow.None {
			link(s, theme, cell, vm.Heading(h), exit, false)
		}
	}
}
