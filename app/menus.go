package app

import (
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/export"
	"github.com/grid-programs/gridstudio/app/internal/panel/gallery"
	"github.com/grid-programs/gridstudio/app/internal/panel/help"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const ctrl, ctrlShift = command.Ctrl, command.CtrlShift

const welcomeTopic, rewrittenTopic message.Topic = "welcome", "rewritten"

var say = phrase.New

// commands are those that join two parts and stand in more than one place.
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
	w := s.window
	k := s.files
	run := s.run
	s.commands = commands{
		newFile: settling(say("New"), fyne.KeyN, ctrl, func() { k.AfterKeepingWork(func() { k.Show(gridfile.File{}, nil) }) }),
		open:    settling(say("Open…"), fyne.KeyO, ctrl, k.AskToOpen),
		save:    settling(say("Save"), fyne.KeyS, ctrl, func() { k.Save(func() {}) }),

		buildMode: &command.Command{Label: say("Build"), Key: fyne.KeyB, With: ctrl, Do: run.Stop, Checked: func() bool { return !run.Loaded() }},
		watchMode: &command.Command{Label: say("Watch"), Do: run.Order(func(*playback.Runner) {}), Checked: run.Loaded, Settles: true},
		runTo: &command.Command{
			Label: say("Run to This Cell"), Key: fyne.KeyF4, GridOnly: true, Settles: true,
			Enabled: func() bool { return s.editor.OnTile() && run.CanGoOn() }, Do: run.Order(func(r *playback.Runner) { r.RunTo(s.editor.Cursor()) }),
		},

		keepGrid: &command.Command{Label: say("Keep This Grid"), Do: s.keepRewritten, Enabled: func() bool { _, changed := run.Rewritten(); return changed }},

		gallery: settling(say("Gallery…"), fyne.KeyO, ctrlShift, func() { gallery.ShowSamples(w.Dialog(), w.Canvas(), w.Later, s.course.Open) }),
		lessons: settling(say("Lessons…"), fyne.KeyL, ctrl, func() {
			k.Shelve()
			gallery.ShowLessons(w.Dialog(), w.Canvas(), s.app.store, s.course.Open)
		}),
	}
	s.exportFigure, s.exportApp = export.Commands(s.doc, w, k)
	s.editor.MoreMenu = []*command.Command{s.runTo}
	b := s.blocks
	block := command.Menu(say("Block"), b.GoToBlock, b.FindCallers, b.NameIsland, b.Rename, b.Inline, b.Delete)
	block.Enabled = func() bool { return slices.ContainsFunc(block.Sub, (*command.Command).IsEnabled) }
	s.editor.BlockMenu = []*command.Command{b.Make, block}
}

// welcome fills a window that was given no file: with the latest one, or else a sample.
func (s *studio) welcome(greet bool) {
	if recent := s.app.prefs.Recent(); len(recent) > 0 && s.files.Load(recent[0]) == nil {
		return
	}
	s.course.Open(samples.Names()[0])
	if greet {
		s.window.Post(message.Notice{
			Topic: welcomeTopic, Text: say("Press Run to watch this program work out 5 factorial."),
			Actions: []message.Action{{Label: say("Lessons"), Do: s.lessons.Do}, {Label: say("Gallery"), Do: s.gallery.Do}},
		})
	}
}

func (s *studio) buildMenus() {
	s.window.Controls.SetMenus(s.fileMenu(), s.editMenu(), s.viewMenu(), s.runMenu(), s.learnMenu(), help.Menu(s.window))
}

func (s *studio) fileMenu() *command.Command {
	recent := command.Menu(say("Open Recent"))
	for _, path := range s.app.prefs.Recent() {
		label := say("%s  (%s)", filepath.Base(path), filepath.Base(filepath.Dir(path)))
		recent.Sub = append(recent.Sub, settling(label, "", 0, func() { s.files.Open(path) }))
	}
	quit := settling(say("Quit"), fyne.KeyQ, ctrl, s.app.quit)
	quit.IsQuit = true
	return command.Menu(say("File"),
		s.newFile, &command.Command{Label: say("New Window"), Key: fyne.KeyN, With: ctrlShift, Do: func() { s.app.newStudio() }}, s.open, recent, nil,
		s.save, settling(say("Save As…"), fyne.KeyS, ctrlShift, func() { s.files.SaveAs(func() {}) }), s.editor.Describe, nil,
		s.exportFigure, s.exportApp, s.stage.SavePicture, nil, settling(say("Close Window"), fyne.KeyW, ctrl, func() { s.askToClose(func() {}) }), quit)
}

func (s *studio) editMenu() *command.Command {
	e := s.editor
	return command.Menu(say("Edit"),
		e.Undo, e.Redo, nil, e.Cut, e.Copy, e.Paste, e.Duplicate, e.Delete, nil, e.Insert, e.CloseUp, e.Wrap, e.Unwrap, e.Tidy, s.blocks.Menu(), nil,
		command.Menu(say("Selection"), e.SelectAll, e.SelectIsland, e.RotateRight, e.RotateLeft),
		command.Menu(say("This Cell"), e.Note, e.Aim, e.Expand, e.MakeOrigin, e.Menu), e.Lines, command.Menu(say("Tool"), e.Pointer, e.Marquee, e.Wire))
}

func (s *studio) viewMenu() *command.Command {
	e := s.editor
	prefs := s.app.prefs
	building := func(label phrase.Phrase, key fyne.KeyName, focus func(fyne.Canvas)) *command.Command {
		return settling(label, key, ctrlShift, func() {
			s.run.Stop()
			focus(s.window.Canvas())
		})
	}
	panels := command.Menu(say("Panels"),
		&command.Command{Label: say("Next Pane"), Key: fyne.KeyF6, Do: s.focusNextPane}, &command.Command{Label: say("Outline"), Key: fyne.KeyU, With: ctrl, Do: s.focusOutline},
		building(say("Problems"), fyne.KeyP, s.sidebar.FocusProblems), building(say("Tests"), fyne.KeyT, s.sidebar.FocusCases),
		settling(say("Stacks or Stats"), fyne.KeyI, ctrlShift, s.run.Order(func(*playback.Runner) { s.stage.View.ToggleStats() })), s.stage.Fill)
	return command.Menu(say("View"), slices.Concat(prefs.StyleMenus(), []*command.Command{
		nil, panels, command.Menu(say("Zoom"), s.stage.Zooming...), e.GoToCell, e.Find, e.FindNext, nil,
		prefs.Toggle(say("Route and Problems"), func(settings *store.Settings) *bool { return &settings.Route }),
		prefs.Toggle(say("Minimap"), func(settings *store.Settings) *bool { return &settings.Minimap }), prefs.MotionToggle(),
	})...)
}

func (s *studio) runMenu() *command.Command {
	t := s.stage
	e := s.editor
	rewind := settling(say("Back to the Previous Breakpoint"), fyne.KeyF9, ctrlShift, s.run.Order((*playback.Runner).Rewind))
	rewind.Enabled = func() bool { return s.run.Begun() && e.ClearBreakpoints.IsEnabled() }
	return command.Menu(say("Run"),
		t.Play, t.Finish, t.Reset, s.buildMode, nil, t.Step, t.StepOver, t.StepOut, s.runTo, t.Several, nil, t.Back, t.Reverse, t.GoToStep, nil,
		command.Menu(say("Breakpoints"), e.Breakpoint, e.Condition, rewind, e.ClearBreakpoints),
		command.Menu(say("Watching"), t.Faster, t.Slower, t.Follow, t.Heat),
		settling(say("Keep This Run as a Case…"), "", 0, s.sidebar.KeepAsCase), s.keepGrid)
}

func (s *studio) learnMenu() *command.Command {
	return command.Menu(say("Learn"), s.lessons, s.gallery, nil, command.Menu(say("The Paper's Constructions"), gallery.Constructions(s.window, s.files)...))
}
