package app

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/panel/export"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// This file says who is told when a part of a studio changes.

const (
	welcomeTopic   message.Topic = "welcome"
	rewrittenTopic message.Topic = "rewritten"
)

func (s *studio) documentReplaced() {
	s.run.Stop()
	s.run.ForgetSpeed()
	s.workspace.RunChanged(nil)
	s.window.Dismiss(welcomeTopic)
	s.checker.Forget()
	s.course.DocumentReplaced()
	s.editor.DocumentReplaced()
	s.blocks.DocumentReplaced()
	s.sidebar.DocumentReplaced()
	s.outline.Cancel()
	s.contentChanged()

	s.showDocument()
	s.showResults()
	s.body.Refresh()
	s.workspace.Grid.Reset()
	s.editor.KeepMainPathLegible()
	s.window.FocusHome()
}

func (s *studio) documentEdited(before gridfile.File) {
	s.editor.DocumentEdited()
	s.blocks.DocumentEdited()
	s.outline.DocumentEdited()
	s.run.Follow(before, s.doc.File(), s.doc.Displaced())
	s.keepDraft()
	s.contentChanged()
}

// contentChanged takes away what was said of the old content, and checks the new.
func (s *studio) contentChanged() {
	s.window.Hush()
	s.window.Dismiss(message.ErrorTopic)
	s.window.Dismiss(export.Topic)
	s.checker.Check(s.doc.File())
}

func (s *studio) documentSaved() { s.sidebar.Saved() }

func (s *studio) outlineRestored(text string) {
	s.sidebar.ShowOutline()
	s.outline.Resume(text)
}

func (s *studio) filesDropped(_ fyne.Position, dropped []fyne.URI) {
	if len(dropped) > 0 && s.window.Settle() {
		s.files.Open(dropped[0].Path())
	}
}

func (s *studio) runChanged(previous *playback.Snapshot) {
	if s.run.Loaded() {
		s.window.Dismiss(welcomeTopic)
	}
	s.workspace.RunChanged(previous)
	s.showOutline()
	s.showHint()
	s.offerRewrittenGrid(previous)

	watchedToItsEnd := s.run.Ended() && !s.run.Snapshot().BeforeAnEdit()
	if watchedToItsEnd && s.course.Ended() {
		s.showLesson()
	}
}

// offerRewrittenGrid tells the user when a run ends that has written tiles.
func (s *studio) offerRewrittenGrid(previous *playback.Snapshot) {
	if !s.run.Ended() || !s.keepGrid.IsEnabled() {
		s.window.Dismiss(rewrittenTopic)
		return
	}
	if hadEnded := previous != nil && previous.Status != vm.Running; hadEnded {
		return
	}
	s.window.Post(message.Notice{
		Topic:   rewrittenTopic,
		Text:    say("This run has changed the marked cells. The document has not changed."),
		Actions: []message.Action{{Label: s.keepGrid.Label, Do: s.keepGrid.Do}},
	})
}

func (s *studio) gridChanged() {
	grid := s.workspace.Grid
	_, brush := grid.Tool()
	s.palette.ShowBrush(brush)
	if !grid.Holding() {
		s.window.Layer.Land()
	}
	s.editor.GridChanged()
	s.showHint()
	s.window.Controls.Refresh()
}

func (s *studio) lessonStarted() {
	s.run.Stop()
	grid := s.workspace.Grid
	grid.Reset()
	grid.FitWithRoom()

	// In a large program, the work is at its marked places.
	places := markedPlaces(s.doc.File())
	if len(places) == 0 {
		return
	}
	const roomToFill = 12
	first := slices.MinFunc(places, vm.Pos.Compare)
	last := slices.MaxFunc(places, vm.Pos.Compare)
	grid.FitArea(vm.Span(first.Add(vm.Pos{Y: 1}), last.Add(vm.Pos{X: roomToFill})))
	grid.MoveCursor(first)
}

func markedPlaces(f gridfile.File) []vm.Pos {
	var places []vm.Pos
	for cell := range f.Notes {
		if outline.Place(f, cell) != "" {
			places = append(places, cell)
		}
	}
	return places
}

func (s *studio) settingsChanged() {
	s.buildMenus()
	s.showProgram()
}
