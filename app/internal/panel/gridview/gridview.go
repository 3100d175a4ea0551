// Package gridview decides what the grid shows: the program being edited, and a run on top of it.
// It is the only writer of the grid's content.
package gridview

import (
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/playback"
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

// A View fills one grid.
type View struct {
	grid     *canvas.Grid
	tooltips *ui.Layer

	program  Program
	snapshot *playback.Snapshot // nil unless a run is shown
	frame    animation.Frame    // the moment of that run
}

// New returns a view of an empty program, which from now on explains the cell under the pointer.
func New(grid *canvas.Grid, tooltips *ui.Layer) *View {
	v := &View{grid: grid, tooltips: tooltips}
	grid.OnHover = v.hover
	return v
}

// ShowProgram replaces the program.
func (v *View) ShowProgram(p Program) {
	v.program = p
	v.Redraw()
}

// ShowRun shows one moment of a run.
func (v *View) ShowRun(snapshot *playback.Snapshot, frame animation.Frame) {
	v.snapshot = snapshot
	v.frame = frame
	v.Redraw()
}

// HideRun leaves the program alone on the grid.
func (v *View) HideRun() { v.ShowRun(nil, animation.Frame{}) }

// Redraw is for when the theme or the text size has changed.
func (v *View) Redraw() {
	p := v.shownProgram()
	content := canvas.Content{
		Theme:       style.Colors(),
		TextScale:   float64(style.Scale()),
		Minimap:     p.Minimap,
		Grid:        p.File.Program.Grid,
		Selection:   p.Selection,
		Notes:       p.File.Notes,
		Breakpoints: p.File.Breakpoints,
		Blocks:      p.Blocks,
		Regions:     p.Regions,
	}
	if p.Route {
		content.Flow = p.Analysis
	}
	if v.snapshot != nil {
		content.Run = &v.frame.Run
	}
	v.grid.SetContent(content)
}

// shownProgram is the program as the run sees it at its present step.
func (v *View) shownProgram() Program {
	p := v.program
	if v.snapshot != nil && v.snapshot.BeforeAnEdit() {
		// The selection and the checks are of the edited program, so they would not fit this one.
		p = Program{File: p.File, Minimap: p.Minimap}
		p.File.Program.Grid = v.snapshot.Program.Grid
	}
	if v.frame.Rewritten != nil {
		p.File.Program.Grid = *v.frame.Rewritten
	}
	return p
}

// IPAt returns an IP that is on a cell. If there are several, it returns the one after the chosen IP.
func (v *View) IPAt(cell vm.Pos) (id int, found bool) {
	var here []int
	for _, walker := range v.frame.Run.Walkers {
		if walker.To.Pos == cell {
			here = append(here, walker.ID)
		}
	}
	if len(here) == 0 {
		return 0, false
	}
	next := slices.Index(here, v.frame.Run.Chosen) + 1
	return here[next%len(here)], true
}
