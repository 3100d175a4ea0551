package paint

import (
	"image"
	"image/draw"
	"math"
	"math/bits"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

const (
	// Cells smaller than this are flat squares.
	smallestTile = 11
	// Below this zoom the route and the marks on cells are left out.
	smallestRoute = 16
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
	ghost   bool // with no background
}

// Paint draws a scene over the whole bitmap.
func (p *Painter) Paint(b *Bitmap, scene *Scene) {
	side := int(scene.View.Zoom * b.scale)
	if p.theme != *scene.Theme || p.scale != b.scale || p.side != side || p.stampBytes > maxStampBytes {
		p.theme, p.scale, p.side = *scene.Theme, b.scale, side
		p.stamps, p.stampBytes = map[stamp]*image.RGBA{}, 0
	}
	b.Clear(scene.Theme.Canvas)
	if scene.Editor != nil {
		drawGraphPaper(b, scene)
	}
	p.drawCells(b, scene, scene.Grid, scene.View, false)
	scene.drawMarks(b)
	if e := scene.Editor; e != nil {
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
	var letters [vm.Next + 1]vm.Instr
	for at, in := range grid.Within(view.Visible()) {
		key := stamp{instr: in, ghost: ghost}
		if !ghost {
			key = scene.stampOf(at, in)
		}
		if view.Zoom*(1-2*margin) < detailedTile { // all that share a letter look alike
			if letters[in.Op()].IsEmpty() {
				letters[in.Op()] = in
			}
			key.instr = letters[in.Op()]
		}
		cell := view.Cell(at)
		blit(b.Image, p.stampFor(key), image.Pt(b.pixel(cell.X), b.pixel(cell.Y)), ghost)
	}
}

func blit(dst, src *image.RGBA, at image.Point, blend bool) {
	target := src.Rect.Add(at)
	if blend {
		draw.Draw(dst, target, src, image.Point{}, draw.Over)
		return
	}
	target = target.Intersect(dst.Rect)
	to, from, width := dst.PixOffset(target.Min.X, target.Min.Y), src.PixOffset(target.Min.X-at.X, target.Min.Y-at.Y), 4*target.Dx()
	for range target.Dy() {
		copy(dst.Pix[to:to+width], src.Pix[from:])
		to, from = to+dst.Stride, from+src.Stride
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
	p.stamps[key], p.stampBytes = b.Image, p.stampBytes+len(b.Image.Pix)
	return b.Image
}

func (key stamp) drawTile(s Surface, theme *Theme, cell Box) {
	if !key.instr.IsEmpty() {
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

// drawFlat draws cells as squares of colour, and far out one square for many.
func drawFlat(b *Bitmap, theme *Theme, grid vm.Grid, view View) {
	var colors [vm.Next + 1]uint32
	for op := range colors {
		colors[op] = packed(theme.SwatchOf(vm.Op(op)).Edge)
	}
	zoom := view.Zoom * b.scale
	gap := 0
	if zoom >= 5 {
		gap = 1
	}
	// A slot of a few pixels gets one colour; so does a whole patch of tiny cells.
	coarse := zoom < 2.5 && grid.Len() > 50_000
	eachPatch(b, grid, view, func(patch vm.Patch, xs, ys *[9]int) {
		if coarse && patch.Filled == math.MaxUint64 {
			b.fill(xs[0], ys[8], max(xs[8], xs[0]+1), max(ys[0], ys[8]+1), colors[patch.Instrs[0].Op()])
			return
		}
		filled := patch.Filled
		for _, in := range patch.Instrs {
			slot := bits.TrailingZeros64(filled)
			filled &= filled - 1
			x, y := xs[slot&7], ys[slot>>3&7+1]
			b.fill(x, y, max(xs[slot&7+1]-gap, x+1), max(ys[slot>>3&7]-gap, y+1), colors[in.Op()])
		}
	})
}

// eachPatch visits the visible patches with the pixel edges of their columns
// and rows. Rows count upward, so ys decreases.
func eachPatch(b *Bitmap, grid vm.Grid, view View, visit func(patch vm.Patch, xs, ys *[9]int)) {
	var xs, ys [9]int
	zoom := view.Zoom * b.scale
	for patch := range grid.Patches(view.Visible(), int(3/zoom)) {
		corner, step := view.Cell(patch.Origin).At(0, 1), float64(patch.Side)*zoom
		const bias = 1 << 20 // so that truncating rounds the same way left of the bitmap
		x, y := corner.X*b.scale+bias+0.5, corner.Y*b.scale+bias+0.5
		for i := range xs {
			xs[i], ys[i] = int(x+float64(i)*step)-bias, int(y-float64(i)*step)-bias
		}
		visit(patch, &xs, &ys)
	}
}
