package app

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/panel/export"
	"github.com/grid-programs/gridstudio/app/internal/panel/gallery"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	ctrl      = command.Ctrl
	ctrlShift = command.CtrlShift
)

var say = phrase.New

// commands are a studio's own: those that join two parts, and stand in more than one place.
type commands struct {
	newFile, open, save         *command.Command
	buildMode, watchMode, runTo *command.Command
	exportFigure, exportApp     *command.Command
	gallery, lessons, keepGrid  *command.Command
}

// settling returns a command that first takes in what is being typed.
func settling(label phrase.Phrase, key fyne.KeyName, with fyne.KeyModifier, do func()) *command.Command {
	return &command.Command{Label: label, Key: key, With: with, Do: do, Settles: true}
}

func (s *studio) defineCommands() {
	s.newFile = settling(say("New"), fyne.KeyN, ctrl, s.startNewFile)
	s.open = settling(say("Open…"), fyne.KeyO, ctrl, s.files.AskToOpen)
	s.save = settling(say("Save"), fyne.KeyS, ctrl, func() { s.files.Save(func() {}) })
	s.exportFigure, s.exportApp = export.Commands(s.doc, s.window, s.files)
	s.gallery = settling(say("Gallery…"), fyne.KeyO, ctrlShift, s.showGallery)
	s.lessons = settling(say("Lessons…"), fyne.KeyL, ctrl, s.showLessons)

	s.buildMode = &command.Command{
		Label:   say("Build"),
		Key:     fyne.KeyB,
		With:    ctrl,
		Checked: func() bool { return !s.run.Loaded() },
		Do:      s.run.Stop,
	}
	s.watchMode = &command.Command{
		Label:   say("Watch"),
		Settles: true,
		Checked: s.run.Loaded,
		Do:      func() { s.run.Ensure() },
	}
	s.runTo = &command.Command{
		Label:    say("Run to This Cell"),
		Key:      fyne.KeyF4,
		GridOnly: true,
		Settles:  true,
		Enabled:  func() bool { return s.editor.OnTile() && s.run.CanGoOn() },
		Do:       func() { s.run.RunTo(s.editor.Cursor()) },
	}
	s.keepGrid = &command.Command{Label: say("Keep This Grid"), Enabled: s.runHasWritten, Do: s.keepRewrittenGrid}
}

func (s *studio) startNewFile() {
	s.files.AfterKeepingWork(func() { s.files.Show(gridfile.File{}, nil) })
}

func (s *studio) showGallery() {
	gallery.ShowSamples(s.window.Dialog(), s.window.Canvas(), s.window.Later, s.course.Open, s.playAnimation)
}

func (s *studio) showLessons() {
	s.files.Shelve() // so that the list shows the progress in the open lesson
	gallery.ShowLessons(s.window.Dialog(), s.window.Canvas(), s.app.store, s.course.Open)
}

func (s *studio) runHasWritten() bool {
	_, changed := s.run.Rewritten()
	return changed
}

// keepRewrittenGrid makes the tiles that the run has written a part of the document.
func (s *studio) keepRewrittenGrid() {
	grid, changed := s.run.Rewritten()
	if !changed {
		return
	}
	s.run.Stop()
	s.doc.Change(func(f *gridfile.File) { f.Program.Grid = grid })
}

func (s *studio) toggleStats() {
	if s.run.Ensure() {
		s.workspace.Machine.ToggleStats()
	}
}
