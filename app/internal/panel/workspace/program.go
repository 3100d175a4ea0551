package workspace

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A Program is what the grid shows, apart from the run.
type Program struct {
	File      gridfile.File
	Selection vm.Grid
	Analysis  *flow.Analysis // may be nil
	Blocks    []outline.Block
	Regions   []outline.Region
	Route     bool // draw the analysis
	Minimap   bool
}

// ShowProgram puts a program on the grid, unless the run is at a step when it was different.
func (s *Stage) ShowProgram(p Program) {
	if past, showing := s.run.Past(); showing {
		p.File.Program.Grid = past
		p.Selection = vm.Grid{}
		p.Analysis = nil
		p.Blocks = nil
		p.Regions = nil
	}
	s.program = p
	s.Grid.Still = s.prefs.Get().ReduceMotion
	s.Grid.Update(func(scene *paint.Scene) {
		scene.Grid = s.shownGrid()
		scene.Notes = p.File.Notes
		scene.Breakpoints = p.File.Breakpoints
		scene.Flow = nil
		scene.Blocks = p.Blocks
		scene.Regions = p.Regions
		scene.Editor.Selection, scene.Editor.Minimap = p.Selection, p.Minimap
		if p.Route {
			scene.Flow = p.Analysis
		}
	})
}

// shownGrid is the run's once that has rewritten it. A written tile shows when it has landed.
func (s *Stage) shownGrid() vm.Grid {
	switch run := s.run.Snapshot(); {
	case run == nil || run.Original == nil:
		return s.program.File.Program.Grid
	case s.marks.Progress < 1 && len(s.sky.flights) > 0 && !s.sky.backward:
		return s.leaving
	default:
		return run.Program.Grid
	}
}

func (s *Stage) hover(cell vm.Pos, at fyne.Position, on bool) {
	if on {
		s.window.Layer.Tip(cell.String(), at, func() []*ui.Text { return s.describe(cell) })
	} else {
		s.window.Layer.Clear()
	}
}

// describe adds what the run has done on a cell.
func (s *Stage) describe(cell vm.Pos) []*ui.Text {
	shown := s.program
	run := s.run.Snapshot()
	shown.File.Program.Grid = s.shownGrid()
	lines := shown.describe(cell)
	if run == nil {
		return lines
	}
	if run.Original != nil && !run.Original.At(cell).Equal(run.Program.Grid.At(cell)) {
		lines = append(lines, ui.Caption(i18n.T("This run has written here. The document has %s.", run.Original.At(cell).Brief())))
	}
	for id, visits := range run.Shares[cell] {
		if text := i18n.T("Visits by IP %d: %s", id, paint.Count(visits)); visits > 0 && id < len(vm.Shares{})-1 {
			lines = append(lines, ui.Caption(text))
		} else if visits > 0 {
			lines = append(lines, ui.Caption(i18n.T("Visits by later IPs: %s", paint.Count(visits))))
		}
	}
	return lines
}

func (p Program) describe(cell vm.Pos) (lines []*ui.Text) {
	if in := p.File.Program.Grid.At(cell); !in.IsEmpty() {
		lines = ui.Reference{UntilPops: p.File.Program.UntilPops}.Describe(in)
	}
	if i := slices.IndexFunc(p.Blocks, func(b outline.Block) bool { return b.Name == p.File.Program.Grid.At(cell).Callee() }); i >= 0 {
		lines = ui.DescribeBlock(p.Blocks[i])
	}
	if note, ok := p.File.Notes[cell]; ok {
		lines = append(lines, ui.Heading(i18n.Translate(note)))
	}
	if p.Analysis == nil {
		return lines
	}
	if known := p.Analysis.At(cell); known != nil {
		lines = append(lines, ui.Caption(i18n.T("Data stack on arrival: %s", known.Stack())))
	}
	for _, problem := range p.Analysis.ProblemsAt(cell) {
		line := ui.Complaint()
		line.Set(i18n.Of(problem.Message))
		lines = append(lines, line)
	}
	return lines
}
