package app

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A cue is the gesture that a lesson suggests next. This file finds on screen what it points at.

// showCueSoon waits for the layout, which may be under way.
func (s *studio) showCueSoon() {
	if s.doc.File().Lesson.Goal == "" {
		s.hideCue()
		return
	}
	go s.window.Later(s.showCue)
}

func (s *studio) hideCue() { s.coach.Point("", paint.Box{}, paint.Box{}) }

func (s *studio) showCue() {
	snapshot := s.run.Snapshot()
	faulted := snapshot != nil && snapshot.Status == vm.Faulted
	cue := s.course.Cue(course.Moment{Loaded: s.run.Loaded(), Faulted: faulted})
	text := i18n.Of(cue.Text)

	switch cue.Gesture {
	case course.NoGesture:
		s.hideCue()
	case course.Run:
		s.coach.Point(text, s.boxOfButton(s.workspace.Transport.Play), paint.Box{})
	case course.StepBack:
		s.coach.Point(text, s.boxOfButton(s.workspace.Transport.Back), paint.Box{})
	default:
		s.showCueOnGrid(cue)
	}
}

func (s *studio) showCueOnGrid(cue course.Cue) {
	grid := s.workspace.Grid
	gridBox := lesson.BoxOf(grid)
	cells := grid.View().Span(cue.Cells)
	if cue.Gesture == course.Insert { // point at the arrow that leads into the cell
		cells = paint.Around(cells.At(0.5, 1).Add(0, cells.H*0.08), cells.W*0.4, cells.H*0.4)
	}
	cells.X += gridBox.X
	cells.Y += gridBox.Y

	text := i18n.Of(cue.Text)
	paletteTile := s.palette.Find(cue.Tile)
	switch {
	case s.run.Loaded() || !gridBox.Contains(cells.Center()):
		s.hideCue()
	case cue.Gesture == course.Select:
		s.coach.Point(text, s.boxOfButton(s.editor.Marquee), cells)
	case paletteTile != nil && !grid.Holding():
		s.coach.Point(text, lesson.BoxOf(paletteTile), cells)
	default:
		s.coach.Point(text, cells, paint.Box{})
	}
}

func (s *studio) boxOfButton(cmd *command.Command) paint.Box {
	return lesson.BoxOf(s.window.Controls.ButtonOf(cmd))
}
