package scene

import (
	"image/color"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// This file shows the loops and the branches among tiles that can be read.
// Further out, regions take its place.

// deepestTint is the nesting beyond which the tint gets no stronger.
const deepestTint = 3

// A tint is the background of a cell that is inside a loop or a branch. The zero tint is the canvas.
type tint struct {
	depth uint8
	loop  bool // the innermost is a loop
}

func tintOf(cell *flow.Cell) tint {
	innermost, depth := cell.Nesting(deepestTint)
	return tint{depth: uint8(depth), loop: innermost == vm.While || innermost == vm.Repeat}
}

// colors returns those of the tile that opens the loop or the branch.
func (t tint) colors(theme *style.Theme) style.Swatch {
	if t.loop {
		return theme.While
	}
	return theme.Control
}

func (t tint) fill(theme *style.Theme) color.NRGBA {
	if t.depth == 0 {
		return theme.Canvas
	}
	return style.Mix(theme.Canvas, t.colors(theme).Edge, 0.13+0.09*float64(t.depth))
}

// drawWaysBack joins the end of each loop to its start, and the end of each arm to where the arms meet.
func (sc *Scene) drawWaysBack(b *bitmap.Bitmap) {
	const (
		maxWays = 150 // More would be slow to draw, and too many to follow.
		reach   = 24  // A way that starts this many cells out of view is still drawn.
	)
	if sc.Flow == nil || sc.Editor.Sliding != nil {
		return
	}
	near := sc.View.Visible()
	near.Min = near.Min.Sub(vm.Pos{X: reach, Y: reach})
	near.Max = near.Max.Add(vm.Pos{X: reach, Y: reach})

	drawn := 0
	for at, in := range sc.Grid.Within(near) {
		if in.Op() != vm.End && in.Op() != vm.Until {
			continue
		}
		cell := sc.Flow.At(at)
		// An E that ends a call goes to every caller, which says nothing of the structure.
		if cell == nil || len(cell.Jumps) != 1 || tintOf(cell).depth == 0 {
			continue
		}
		target := cell.Jumps[0].Pos
		if target == at || !geom.Overlap(sc.View.Span(vm.Span(at, target)), sc.View.Area) {
			continue
		}

		colors := tintOf(cell).colors(sc.Theme)
		sc.drawWayBack(b, at, target, style.Mix(colors.Edge, colors.Text, 0.25))
		drawn++
		if drawn == maxWays {
			return
		}
	}
}

// drawWayBack draws a line from a dot to an arrowhead. It keeps to the borders of cells, so it crosses no text.
func (sc *Scene) drawWayBack(b *bitmap.Bitmap, source, target vm.Pos, ink color.NRGBA) {
	zoom := sc.View.Zoom
	from := sc.View.center(source)
	to := sc.View.center(target)
	toSource := geom.Point{X: 1, Y: -1} // The way between cells of one row runs above them.
	if from.X < to.X {
		toSource.X = -1
	}
	if from.Y > to.Y {
		toSource.Y = 1
	}

	// The ends are off the middle of a cell's side, where the route's arrows are.
	end := to.Add(toSource.X*zoom*0.25, toSource.Y*zoom/2)
	bend := geom.Point{X: from.X - toSource.X*zoom/2, Y: end.Y}
	if source.X == target.X {
		bend.X = from.X + zoom/2
	}
	start := geom.Point{X: bend.X, Y: from.Y + math.Copysign(zoom*0.3, bend.Y-from.Y)}

	width := max(zoom/40, 1)
	drawRule(b, start, bend, width, ink)
	drawRule(b, bend, end, width, ink)
	size := max(zoom*0.13, 4.5)
	b.Box(geom.Square(start, size*0.7), size, ink, surface.Pen{})
	angle := 0.0
	if toSource.Y < 0 {
		angle = math.Pi
	}
	surface.Arrowhead(b, geom.Along(end, angle, size*0.3), angle, size, ink)
}

// drawRule draws a level or an upright line as a box, which needs no rasterising.
func drawRule(b *bitmap.Bitmap, from, to geom.Point, width float64, ink color.NRGBA) {
	line := geom.Around(from.Toward(to, 0.5), math.Abs(to.X-from.X)+width, math.Abs(to.Y-from.Y)+width)
	b.Box(line, 0, ink, surface.Pen{})
}
