package paint

import (
	"math"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Scene is a grid and all that is shown on it.
type Scene struct {
	Theme       *Theme
	View        View
	Grid        vm.Grid
	Flow        *flow.Analysis // nil to leave the route out
	Notes       map[vm.Pos]string
	Breakpoints map[vm.Pos]gridfile.Breakpoint
	Run         *Run    // nil unless a run is shown
	Editor      *Editor // nil in a figure
}

// Draw draws the scene, without the editor's part, shape by shape.
func (scene *Scene) Draw(s Surface) {
	cells := scene.Grid.Within(scene.View.Visible())
	for at, in := range cells {
		scene.stampOf(at, in).drawTile(s, scene.Theme, scene.View.Cell(at))
	}
	for at, in := range cells {
		scene.stampOf(at, in).drawExits(s, scene.Theme, scene.View.Cell(at))
	}
	scene.drawMarks(s)
	scene.drawRun(s)
}

func (scene *Scene) stampOf(at vm.Pos, in vm.Instr) stamp {
	key := stamp{instr: in}
	if scene.Flow == nil {
		return key
	}
	cell := scene.Flow.At(at)
	if key.dimmed = cell == nil && scene.Flow.IsUnreachable(at); cell == nil || scene.View.Zoom < smallestRoute {
		return key
	}
	key.out = cell.Exits
	for h, entered := range cell.Entered {
		if !entered {
			continue
		}
		if from := scene.Flow.At(at.Sub(vm.Heading(h).Delta())); from != nil {
			key.in[h] = from.Exits[h]
		}
	}
	return key
}

func (scene *Scene) drawMarks(s Surface) {
	view, theme, visible := scene.View, scene.Theme, scene.View.Visible()
	size := max(view.Zoom, 24)
	start := view.Cell(vm.Pos{}).At(0.5, 1).Add(0, size*0.06)
	if !scene.Grid.Has(vm.Pos{Y: -1}) {
		s.Line(Pen{Color: theme.Good.Fill, Width: size * 0.08}, start, start.Add(0, size*0.34))
	}
	Arrowhead(s, start, 0, size*0.24, theme.Good.Fill)
	if view.Zoom < smallestRoute {
		return
	}
	for at := range scene.Grid.Within(visible) {
		scene.drawCellMarks(s, at)
	}
	if scene.Editor != nil {
		scene.drawLooseMarks(s, visible)
		scene.drawProblems(s, visible)
	} else if scene.Flow != nil {
		for at := range scene.Grid.Within(visible) {
			scene.drawJumps(s, at, 0.55)
		}
	}
}

func (scene *Scene) drawCellMarks(s Surface, at vm.Pos) {
	if len(scene.Notes)+len(scene.Breakpoints) == 0 {
		return
	}
	cell, theme := scene.View.Cell(at), scene.Theme
	if _, ok := scene.Notes[at]; ok {
		s.Polygon(theme.Warning.Fill, cell.At(0.68, 0.1), cell.At(0.9, 0.1), cell.At(0.9, 0.32))
	}
	if b, ok := scene.Breakpoints[at]; ok {
		label := ""
		if b.Hits > 1 || b.When.String() != "" {
			label = "?"
		}
		s.Box(Around(cell.At(0.14, 0.14), cell.W*0.34, cell.W*0.34), cell.W, theme.Canvas, Pen{})
		Badge(s, label, cell.At(0.14, 0.14), cell.W*0.27, theme.Bad)
	}
}

// drawLooseMarks draws the notes and breakpoints of empty cells.
func (scene *Scene) drawLooseMarks(s Surface, visible vm.Rect) {
	draw := func(at vm.Pos) {
		if visible.Contains(at) && !scene.Grid.Has(at) {
			scene.drawCellMarks(s, at)
		}
	}
	for at := range scene.Notes {
		draw(at)
	}
	for at := range scene.Breakpoints {
		draw(at)
	}
}

func (scene *Scene) drawProblems(s Surface, visible vm.Rect) {
	if scene.Flow == nil {
		return
	}
	const mostMarks = 100 // more would be slow to draw and no more use
	theme, drawn := scene.Theme, 0
	for _, p := range scene.Flow.Problems {
		if p.Kind == flow.Unreachable || drawn == mostMarks {
			return
		}
		if !visible.Contains(p.Cell) {
			continue
		}
		drawn++
		cell := scene.View.Cell(p.Cell)
		if p.Kind != flow.OffGrid {
			Badge(s, "!", cell.At(0.86, 0.86), cell.W*0.3, theme.Warning)
		} else if !scene.Grid.Has(p.Cell) {
			s.Box(cell.Inset(cell.W*0.12), cell.W*0.15, Fade(theme.Accent.Fill, 0.07), Pen{theme.Accent.Fill, max(cell.W/40, 1), true})
			s.Text("+", cell.At(0.5, 0.47), Font{cell.W * 0.4, false, theme.Accent.Fill, Middle})
			for h, exit := range scene.stampOf(p.Cell, vm.Instr{}).in {
				if exit != flow.None {
					link(s, theme, cell, vm.Heading(h), exit, true)
				}
			}
		}
	}
}

// drawJumps shows where the E, U or K on a cell can go.
func (scene *Scene) drawJumps(s Surface, at vm.Pos, opacity float64) {
	const mostJumps = 32
	cell := scene.Flow.At(at)
	if cell == nil {
		return
	}
	zoom, ink := max(scene.View.Zoom, 20), Fade(scene.Theme.Pointers[vm.Prim].Fill, opacity)
	for _, target := range cell.Jumps[:min(len(cell.Jumps), mostJumps)] {
		from, to := scene.View.Cell(at).Center(), scene.View.Cell(target.Pos).Center()
		var path []Point
		for i := range 65 {
			p := arc(from, to, scene.View.Zoom, float64(i)/64)
			if !scene.View.Cell(at).Inset(zoom*margin).Contains(p) && !scene.View.Cell(target.Pos).Contains(p) {
				path = append(path, p)
			}
		}
		if n := len(path); n >= 2 {
			s.Line(Pen{ink, zoom * 0.035, true}, path...)
			Arrowhead(s, path[n-1], math.Atan2(path[n-1].X-path[n-2].X, path[n-2].Y-path[n-1].Y), zoom*0.17, ink)
		}
	}
}

// arc returns the point a fraction t along the curve that a jump takes.
func arc(from, to Point, zoom, t float64) Point {
	dx, dy := to.X-from.X, to.Y-from.Y
	length := max(math.Hypot(dx, dy), 1e-9)
	bulge := 4 * t * (1 - t) * min(zoom*0.55+length*0.09, zoom*1.4) / length
	if dx < 0 || dx == 0 && dy < 0 { // always bow upward, or to the right
		bulge = -bulge
	}
	return from.Toward(to, t).Add(dy*bulge, -dx*bulge)
}

// Count spells a count with its digits in threes, as in 1 000 000.
func Count[T int | int64](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	var b strings.Builder
	for i, digit := range digits {
		if i > 0 && len(digits) > 4 && (len(digits)-i)%3 == 0 {
			b.WriteRune('\u202F')
		}
		b.WriteRune(digit)
	}
	return b.String()
}

// Compact spells a number in a few characters, as in 12k or 3.4M.
func Compact(f float64) string {
	size := math.Abs(f)
	if size < 1000 || size >= 1e15 {
		return strconv.FormatFloat(f, 'g', 3, 64)
	}
	thousands := int(math.Log10(size)) / 3
	f /= math.Pow10(3 * thousands)
	return strings.TrimSuffix(strconv.FormatFloat(f, 'f', 1, 64), ".0") + "kMGT"[thousands-1:thousands]
}
