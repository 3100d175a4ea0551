package scene

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// drawMarks draws what lies over the tiles and under the cursor and the IP.
func (sc *Scene) drawMarks(s surface.Surface) {
	sc.drawHeat(s)
	sc.drawBlocks(s)
	sc.drawStart(s)
	if sc.View.Zoom < minRouteZoom {
		return
	}

	visible := sc.View.Visible()
	for at := range sc.Grid.Within(visible) {
		sc.drawCellMarks(s, at)
	}
	if sc.Editor == nil {
		sc.drawAllJumps(s, 0.22)
		return
	}
	sc.drawEmptyCellMarks(s, visible)
	sc.drawProblems(s, visible)
}

// drawStart draws the arrow by which the IP enters the origin from below.
func (sc *Scene) drawStart(s surface.Surface) {
	size := max(sc.View.Zoom, 24)
	ink := sc.Theme.Good.Fill
	head := sc.View.Cell(vm.Pos{}).At(0.5, 1).Add(0, size*0.06)
	if !sc.Grid.Has(vm.Pos{Y: -1}) { // The shaft would cover a tile there.
		s.Line(surface.Solid(ink, size*0.08), head, head.Add(0, size*0.34))
	}
	surface.Arrowhead(s, head, 0, size*0.24, ink)
}

// drawCellMarks shows a note as a folded corner, and a breakpoint as a dot.
func (sc *Scene) drawCellMarks(s surface.Surface, at vm.Pos) {
	if len(sc.Notes)+len(sc.Breakpoints) == 0 {
		return
	}
	cell := sc.View.Cell(at)

	_, hasNote := sc.Notes[at]
	if hasNote && sc.placeholderAt(at, sc.Grid) == "" {
		s.Polygon(sc.Theme.Warning.Fill, cell.At(0.68, 0.1), cell.At(0.9, 0.1), cell.At(0.9, 0.32))
	}

	breakpoint, ok := sc.Breakpoints[at]
	if !ok {
		return
	}
	label := ""
	if breakpoint.Hits > 1 || breakpoint.When.String() != "" {
		label = "?" // It does not stop every time.
	}
	center := cell.At(0.14, 0.14)
	halo := geom.Square(center, cell.W*0.34)
	s.Box(halo, cell.W, sc.Theme.Canvas, surface.Pen{})
	surface.Badge(s, label, center, cell.W*0.27, sc.Theme.Bad)
}

// drawEmptyCellMarks draws the notes and breakpoints of cells with no tile.
func (sc *Scene) drawEmptyCellMarks(s surface.Surface, visible vm.Rect) {
	// While tiles move, their marks would be left behind on cells that only seem empty.
	if sc.Editor.Sliding != nil || sc.Editor.Inserting {
		return
	}
	drawIfEmpty := func(at vm.Pos) {
		if visible.Contains(at) && !sc.Grid.Has(at) {
			sc.drawCellMarks(s, at)
		}
	}
	for at := range sc.Notes {
		drawIfEmpty(at)
	}
	for at := range sc.Breakpoints {
		drawIfEmpty(at)
	}
}

func (sc *Scene) drawProblems(s surface.Surface, visible vm.Rect) {
	const maxMarks = 100 // More would be slow to draw and of no more use.
	if sc.Flow == nil {
		return
	}

	drawn := 0
	for _, p := range sc.Flow.Problems {
		// Unreachable cells are listed last, and are dimmed instead of marked.
		if p.Kind == flow.Unreachable || drawn == maxMarks {
			return
		}
		if !visible.Contains(p.Cell) {
			continue
		}
		drawn++

		switch {
		case p.Kind != flow.OffGrid:
			drawCornerBadge(s, "!", sc.View.Cell(p.Cell), sc.Theme.Warning)
		case !sc.Grid.Has(p.Cell):
			sc.drawOpenEnd(s, p.Cell)
		}
	}
}

// drawCornerBadge draws a badge at the bottom right of a cell.
func drawCornerBadge(s surface.Surface, text string, cell geom.Box, colors style.Swatch) {
	surface.Badge(s, text, cell.At(0.86, 0.86), cell.W*0.3, colors)
}

// drawOpenEnd invites a tile on an empty cell that the route runs into.
func (sc *Scene) drawOpenEnd(s surface.Surface, at vm.Pos) {
	cell := sc.View.Cell(at)
	accent := sc.Theme.Accent.Fill
	pen := surface.Dashed(accent, max(cell.W/40, 1))
	s.Box(cell.Inset(cell.W*0.12), cell.W*0.15, style.Fade(accent, 0.07), pen)
	s.Text("+", cell.At(0.5, 0.47), surface.Centered(cell.W*0.4, accent))
	sc.lookOf(at, vm.Instr{}).drawEntries(s, sc.Theme, cell)
}
