package app

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// showCue finds on screen what the lesson points at.
func (s *studio) showCue() {
	run := s.run.Snapshot()
	cue := s.course.Cue(course.Moment{Loaded: s.run.Loaded(), Faulted: run != nil && run.Status == vm.Faulted})
	grid := lesson.BoxOf(s.stage.Grid)
	buttons := s.window.Controls
	cells := s.stage.Grid.View().Span(cue.Cells)
	if cue.Gesture == course.Insert {
		cells = paint.Around(cells.At(0.5, 1).Add(0, cells.H*0.08), cells.W*0.4, cells.H*0.4)
	}
	cells.X, cells.Y = cells.X+grid.X, cells.Y+grid.Y
	var from, to paint.Box
	switch tile := s.palette.Find(cue.Tile); {
	case cue.Gesture == course.Run:
		from = lesson.BoxOf(buttons.ButtonOf(s.stage.Play))
	case cue.Gesture == course.StepBack:
		from = lesson.BoxOf(buttons.ButtonOf(s.stage.Back))
	case cue.Gesture == course.NoGesture || s.run.Loaded() || !grid.Contains(cells.Center()):
		s.coach.Point("", from, to)
		return
	case cue.Gesture == course.Select:
		from = lesson.BoxOf(buttons.ButtonOf(s.editor.Marquee))
		to = cells
	case tile != nil && !s.stage.Grid.Holding():
		from = lesson.BoxOf(tile)
		to = cells
	default:
		from = cells
	}
	s.coach.Point(i18n.Of(cue.Text), from, to)
}

// showCueSoon waits for the layout, which may be under way.
func (s *studio) showCueSoon() {
	if s.doc.File().Lesson.Goal == "" {
		s.coach.Point("", paint.Box{}, paint.Box{})
	} else {
		go s.window.Later(s.showCue)
	}
}
