package paint

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A Scene is a grid and all that is shown on it.
type Scene struct {
	Theme       *Theme
	View        View
	Grid        vm.Grid
	Flow        *flow.Analysis // nil to leave the route out
	Notes       map[vm.Pos]string
	Breakpoints map[vm.Pos]gridfile.Breakpoint
	Run         *Run                // nil unless a run is shown
	Editor      *Editor             // nil in a figure
	Translate   func(string) string // nil for English
	Blocks      []outline.Block     // to be framed
	Regions     []outline.Region    // shown in place of tiles too small to read
}

// Draw draws the scene, without the editor's part, shape by shape.
func (scene *Scene) Draw(s Surface) {
	cells := scene.Grid.Within(scene.View.Visible())
	scene.drawAllJumps(s, 0.55) // strong between the tiles; drawMarks repeats them faintly on top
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
	if in.Op() == vm.Blank && len(scene.Notes) > 0 {
		key.place = handleOf(scene.placeAt(at, scene.Grid))
	}
	if scene.Flow == nil {
		return key
	}
	cell := scene.Flow.At(at)
	key.dimmed = cell == nil && scene.Flow.IsUnreachable(at)
	if cell == nil || scene.View.Zoom < smallestRoute {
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

func (scene *Scene) placeAt(at vm.Pos, grid vm.Grid) string {
	if scene.Notes[at] == "" {
		return ""
	}
	what := outline.Place(gridfile.File{Program: vm.Program{Grid: grid}, Notes: scene.Notes}, at)
	if what != "" && scene.Translate != nil {
		return scene.Translate(what)
	}
	return what
}

func (scene *Scene) drawMarks(s Surface) {
	scene.drawHeat(s)
	scene.drawBlocks(s)
	view := scene.View
	theme := scene.Theme
	visible := scene.View.Visible()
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
	} else {
		scene.drawAllJumps(s, 0.22)
	}
}

func (scene *Scene) drawCellMarks(s Surface, at vm.Pos) {
	if len(scene.Notes)+len(scene.Breakpoints) == 0 {
		return
	}
	cell := scene.View.Cell(at)
	theme := scene.Theme
	if _, ok := scene.Notes[at]; ok && scene.placeAt(at, scene.Grid) == "" {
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
		if visible.Contains(at) && !scene.Grid.Has(at) && scene.Editor.Sliding == nil && !scene.Editor.Inserting {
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
	theme := scene.Theme
	drawn := 0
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
