package scene

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm"
)

// An Editor is what editing shows on the grid.
type Editor struct {
	Selection vm.Grid
	Cursor    *vm.Pose // nil to hide it
	Marquee   *vm.Rect // the box being dragged out
	Ghost     vm.Grid  // tiles about to be placed, moved by Offset
	Offset    vm.Pos
	Caption   string  // shown above the ghost
	Minimap   bool    // whether to show one when the program is not all in view
	TextScale float64 // of the rulers and the caption

	// Inserting shows the cursor as a caret, and the ghost as going between tiles and not over them.
	Inserting bool
	Sliding   *Sliding // nil unless tiles are moving
}

// Sliding is the tiles that are moving between cells. They are not in the scene's grid meanwhile.
type Sliding struct {
	Tiles    []Slide
	Progress float64 // from 0 to 1
}

// A Slide is a tile that moves to make room or to close a gap.
type Slide struct {
	Instr    vm.Instr
	From, To vm.Pos
}

func (p *Painter) drawSlides(b *bitmap.Bitmap, sc *Scene) {
	sliding := sc.Editor.Sliding
	if sliding == nil {
		return
	}
	px := bitmap.PixelsOf(b)
	view := sc.View
	isPreview := sc.Editor.Ghost.Len() > 0

	for _, slide := range sliding.Tiles {
		center := view.center(slide.From).Toward(view.center(slide.To), sliding.Progress)
		cell := geom.Square(center, view.Zoom)
		if isPreview { // A tint shows which tiles the drop would move.
			b.Box(cell, 0, style.Fade(sc.Theme.Accent.Fill, 0.12), surface.Pen{})
		}
		if view.Zoom < minTileZoom {
			b.Box(cell, 0, tiles.Swatch(sc.Theme, slide.Instr).Edge, surface.Pen{})
			continue
		}
		l := look{instr: slide.Instr, transparent: true, compact: sc.isCompact()}
		px.Blend(p.sprite(l), px.Corner(cell))
	}
}

func (sc *Scene) drawSelection(b *bitmap.Bitmap) {
	const maxOutlines = 150 // More would be slow to draw.
	view := sc.View
	accent := sc.Theme.Accent.Fill
	selection := sc.Editor.Selection

	switch {
	case selection.Len() == 0:
	case selection.Len() <= maxOutlines && view.Zoom >= minTileZoom:
		pen := surface.Solid(accent, max(view.Zoom/26, 1.5))
		for at := range selection.Within(view.Visible()) {
			b.Box(view.Cell(at).Inset(view.Zoom*0.07), view.Zoom*0.19, style.Fade(accent, 0.12), pen)
		}
	default:
		drawCellEdges(bitmap.PixelsOf(b), selection, view, accent)
		b.Box(view.Span(selection.Bounds()).Inset(-1), 0, style.Transparent, surface.Solid(accent, 1.5))
	}

	if sc.Editor.Marquee != nil {
		b.Box(view.Span(*sc.Editor.Marquee), 0, style.Fade(accent, 0.1), surface.Solid(accent, 1))
	}
}

func (sc *Scene) drawCursor(s surface.Surface) {
	cursor := sc.Editor.Cursor
	if cursor == nil {
		return
	}
	if sc.Flow != nil {
		sc.drawJumps(s, cursor.Pos, 1)
	}

	accent := sc.Theme.Accent.Fill
	size := sc.cursorSize()
	center := sc.View.center(cursor.Pos)
	angle := tiles.Angle(cursor.Heading)
	if sc.Editor.Inserting {
		// The caret lies along the side by which the IP enters the cell.
		right, left := geom.Across(geom.Along(center, angle, -size/2), angle, size*0.55)
		s.Line(surface.Solid(accent, max(size/12, 2)), right, left)
		return
	}

	drawCorners(s, geom.Square(center, size*0.98), surface.Solid(accent, max(size/24, 1.5)))
	if !sc.Grid.Has(cursor.Pos) {
		surface.Arrowhead(s, geom.Along(center, angle, size*0.55), angle, size*0.18, accent)
	}
}

// drawCorners draws a bracket at each corner of a box.
func drawCorners(s surface.Surface, box geom.Box, pen surface.Pen) {
	middle := geom.Point{X: 0.5, Y: 0.5}
	for _, corner := range [...]geom.Point{{X: 0, Y: 0}, {X: 1, Y: 0}, {X: 0, Y: 1}, {X: 1, Y: 1}} {
		inward := corner.Toward(middle, 0.44)
		s.Line(pen, box.At(inward.X, corner.Y), box.At(corner.X, corner.Y), box.At(corner.X, inward.Y))
	}
}

func (p *Painter) drawGhost(b *bitmap.Bitmap, sc *Scene) {
	const minFrame = 8
	e := sc.Editor
	if e.Ghost.Len() == 0 {
		return
	}
	colors := sc.Theme.Accent
	switch {
	case e.Inserting:
		colors = sc.Theme.Good
	case e.Caption != "": // The caption warns about the drop.
		colors = sc.Theme.Bad
	}

	// Moving the view is cheaper than moving the tiles.
	view := sc.View
	view.X -= float64(e.Offset.X)
	view.Y -= float64(e.Offset.Y)
	span := view.Span(e.Ghost.Bounds())
	frame := geom.Around(span.Center(), max(span.W, minFrame), max(span.H, minFrame))

	b.Box(frame, 0, style.Fade(colors.Fill, 0.14), surface.Solid(colors.Fill, 1.5))
	p.drawCells(b, sc, e.Ghost, view, true)
	if e.Caption != "" {
		sc.drawCaption(b, frame, colors)
	}
}

func (sc *Scene) ghostLookOf(at vm.Pos, in vm.Instr) look {
	l := look{instr: in, transparent: true, compact: sc.isCompact()}
	if sc.Editor.Inserting && in.Op() == vm.Blank {
		l.placeholder = handleOf(sc.placeholderAt(at, sc.Editor.Ghost))
	}
	return l
}

// drawCaption writes the caption above the ghost's frame, but in view and clear of the rulers.
func (sc *Scene) drawCaption(s surface.Surface, frame geom.Box, colors style.Swatch) {
	text := sc.Editor.Caption
	area := sc.View.Area
	font := surface.Label(12*sc.Editor.TextScale, colors.Text)

	label := geom.Box{W: font.Width(text) + font.Size, H: font.Size * 2}
	label.X = min(max(frame.X, area.X+40), area.W-label.W)
	label.Y = min(max(frame.Y-label.H-3, area.Y+4), area.H-2*label.H)
	s.Box(label, 5, colors.Fill, surface.Pen{})
	s.Text(text, label.Center(), font)
}
