package paint

import (
	"image"
	"image/color"
	"math"
	"math/bits"

	"github.com/grid-programs/gridstudio/vm"
)

// An Editor is what editing shows on the grid.
type Editor struct {
	Selection vm.Grid
	Cursor    *vm.Pose // nil to hide it
	Marquee   *vm.Rect // the box being dragged out
	Ghost     vm.Grid  // tiles about to be placed, moved by Offset
	Offset    vm.Pos
	Caption   string // beside the ghost
	Minimap   bool
	TextScale float64 // of the rulers and the caption

	// Inserting shows the cursor as a caret, and the ghost as going between tiles and not over them.
	Inserting bool
	Sliding   *Sliding // nil if no tile is
}

// Sliding is tiles on their way, which are not in the scene's grid.
type Sliding struct {
	Tiles    []Slide
	Progress float64 // from 0 to 1
}

// A Slide is a tile that moves to make room or to close a gap.
type Slide struct {
	Instr    vm.Instr
	From, To vm.Pos
}

func (p *Painter) drawSlides(b *Bitmap, scene *Scene) {
	e := scene.Editor
	view := scene.View
	for _, s := range e.Sliding.Tiles {
		cell := Around(view.Cell(s.From).Center().Toward(view.Cell(s.To).Center(), e.Sliding.Progress), view.Zoom, view.Zoom)
		if e.Ghost.Len() > 0 { // in a preview, what would move stands on a tint
			b.Box(cell, 0, Fade(scene.Theme.Accent.Fill, 0.12), Pen{})
		}
		if view.Zoom < smallestTile {
			b.Box(cell, 0, scene.Theme.SwatchOf(s.Instr.Op()).Edge, Pen{})
		} else {
			blit(b.Image, p.stampFor(stamp{instr: s.Instr, ghost: true}), image.Pt(b.pixel(cell.X), b.pixel(cell.Y)), true)
		}
	}
}

func (e *Editor) drawSelection(b *Bitmap, scene *Scene) {
	view := scene.View
	accent := scene.Theme.Accent.Fill
	const mostOutlines = 150
	switch n := e.Selection.Len(); {
	case n == 0:
	case n <= mostOutlines && view.Zoom >= smallestTile:
		for at := range e.Selection.Within(view.Visible()) {
			b.Box(view.Cell(at).Inset(view.Zoom*0.07), view.Zoom*0.19, Fade(accent, 0.12), Pen{Color: accent, Width: max(view.Zoom/26, 1.5)})
		}
	default:
		tint(b, e.Selection, view, accent)
		b.Box(view.Span(e.Selection.Bounds()).Inset(-1), 0, color.NRGBA{}, Pen{Color: accent, Width: 1.5})
	}
	if e.Marquee != nil {
		b.Box(view.Span(*e.Marquee), 0, Fade(accent, 0.1), Pen{Color: accent, Width: 1})
	}
}

// tint marks many cells quickly: with a frame each, or far out with a stipple.
func tint(b *Bitmap, cells vm.Grid, view View, c color.NRGBA) {
	ink := packed(c)
	eachPatch(b, cells, view, func(patch vm.Patch, xs, ys *[9]int) {
		filled := patch.Filled
		if view.Zoom < 6 && filled == math.MaxUint64 {
			filled = 1
		}
		for ; filled != 0; filled &= filled - 1 {
			slot := bits.TrailingZeros64(filled)
			x, y := xs[slot&7], ys[slot>>3+1]
			b.fill(x, y, max(xs[slot&7+1], x+1), y+1, ink)
			b.fill(x, y, x+1, ys[slot>>3], ink)
		}
	})
}

func (e *Editor) drawCursor(s Surface, scene *Scene) {
	if e.Cursor == nil {
		return
	}
	view := scene.View
	accent := scene.Theme.Accent.Fill
	if scene.Flow != nil {
		scene.drawJumps(s, e.Cursor.Pos, 1)
	}
	size := max(view.Zoom, 14)
	box := Around(view.Cell(e.Cursor.Pos).Center(), size*0.98, size*0.98)
	if angle := angleOf(e.Cursor.Heading); e.Inserting {
		edge := box.Center().along(angle, -size/2)
		s.Line(Pen{Color: accent, Width: max(size/12, 2)}, edge.along(angle+math.Pi/2, size*0.55), edge.along(angle-math.Pi/2, size*0.55))
		return
	}
	for _, corner := range [...]Point{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		inward := corner.Toward(Point{0.5, 0.5}, 0.44)
		s.Line(Pen{Color: accent, Width: max(size/24, 1.5)}, box.At(inward.X, corner.Y), box.At(corner.X, corner.Y), box.At(corner.X, inward.Y))
	}
	if !scene.Grid.Has(e.Cursor.Pos) {
		angle := angleOf(e.Cursor.Heading)
		Arrowhead(s, box.Center().along(angle, size*0.55), angle, size*0.18, accent)
	}
}

func (p *Painter) drawGhost(b *Bitmap, scene *Scene) {
	e := scene.Editor
	theme := scene.Theme
	if e.Ghost.Len() == 0 {
		return
	}
	view := scene.View
	view.X -= float64(e.Offset.X)
	view.Y -= float64(e.Offset.Y)
	frame := view.Span(e.Ghost.Bounds())
	colors := theme.Accent
	if e.Inserting {
		colors = theme.Good
	} else if e.Caption != "" {
		colors = theme.Bad
	}
	frame = Around(frame.Center(), max(frame.W, 8), max(frame.H, 8))
	b.Box(frame, 0, Fade(colors.Fill, 0.14), Pen{Color: colors.Fill, Width: 1.5})
	p.drawCells(b, scene, e.Ghost, view, true)
	if e.Caption == "" {
		return
	}
	font := Font{12 * e.TextScale, true, colors.Text, Middle}
	label := Box{frame.X, frame.Y - font.Size*2 - 3, font.Width(e.Caption) + font.Size, font.Size * 2}
	area := scene.View.Area
	label.X = min(max(label.X, area.X+40), area.W-label.W)
	label.Y = min(max(label.Y, area.Y+4), area.H-2*label.H)
	b.Box(label, 5, colors.Fill, Pen{})
	b.Text(e.Caption, label.Center(), font)
}
