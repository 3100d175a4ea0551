package app

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// guidance is the status line when nothing has just happened.
func (s *studio) guidance() string {
	switch tool, brush := s.grid.Tool(); {
	case s.grid.Holding():
		return i18n.T("Choose a cell with the pointer, or with the arrows and Enter. Esc cancels.")
	case tool == canvas.Brush:
		return i18n.T("Click or sweep to place %s. Esc puts it down.", brush.Brief())
	case tool == canvas.Wire:
		return i18n.T("Drag along the way the IP should go, and the B and T tiles are laid for you. Esc stops.")
	case tool == canvas.Marquee:
		return i18n.T("Drag a box to select tiles. Esc stops.")
	case s.snapshot != nil:
		return narrate(s.snapshot)
	case s.justBranched():
		return i18n.T("The path divides here. Move the cursor onto a dashed + to build that part.")
	}
	return i18n.T("Drag tiles onto the grid, or type one, such as P1, and press Enter.")
}

// justBranched reports whether the cursor is on the empty cell after an F or a W.
func (s *studio) justBranched() bool {
	cursor := s.grid.CursorPose()
	behind := s.doc.Grid().At(cursor.Pos.Sub(cursor.Heading.Delta())).Op()
	return !s.onTile() && (behind == vm.If || behind == vm.While)
}

func (s *studio) hover(cell vm.Pos, at fyne.Position, on bool) {
	if !on {
		s.layer.Clear()
		return
	}
	s.layer.Tip(cell.String(), at, func() (lines []*ui.Text) {
		f := s.doc.File()
		if in := f.Program.Grid.At(cell); !in.IsEmpty() && !s.showsThePast() {
			lines = ui.Describe(in)
		}
		if note, ok := f.Notes[cell]; ok {
			lines = append(lines, ui.Heading(i18n.Translate(note)))
		}
		if s.analysis == nil || s.showsThePast() {
			return lines
		}
		if known := s.analysis.At(cell); known != nil {
			lines = append(lines, ui.Caption(i18n.T("Data stack on arrival: %s", known.Stack())))
		}
		for _, p := range s.analysis.ProblemsAt(cell) {
			line := ui.Complaint()
			line.Set(i18n.Of(p.Message))
			lines = append(lines, line)
		}
		return lines
	})
}

// narrate says in one sentence where a run stands.
func narrate(run *runner.Snapshot) string {
	var what string
	switch {
	case run.Motion == runner.Searching:
		what = i18n.T("searching; Pause gives up")
	case run.Status == vm.Faulted:
		what = i18n.Of(run.Fault)
	case run.Reason == runner.AtBreakpoint:
		what = i18n.T("paused at the breakpoint on %s", run.IP.Pos)
	case run.Reason == runner.NoEarlierBreakpoint:
		what = i18n.T("no breakpoint was reached earlier")
	case run.Reason == runner.Restarted:
		what = i18n.T("the run has started again, because tiles moved from under it")
	case run.Reason == runner.FromSetup:
		what = i18n.T("that value was there from the start")
	case run.Motion != runner.Still && run.Rate > 100:
		what = i18n.T("%s steps a second", paint.Compact(run.Rate))
	case run.Effect != nil:
		what = i18n.Of(run.Effect.Sentence())
	case run.Status == vm.Halted:
		what = i18n.T("H halted the program")
	default:
		what = i18n.T("the IP is on %s, heading %s", run.IP.Pos, run.IP.Heading)
	}
	if run.BeforeAnEdit() {
		what += " · " + i18n.T("the grid is shown as it was then")
	}
	return i18n.T("Step %s · %s", paint.Count(run.Steps), what)
}
