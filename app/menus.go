package app

import (
	"path/filepath"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/panel/gallery"
	"github.com/grid-programs/gridstudio/app/internal/panel/help"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// In these menus, each line is a group of commands, and nil is the separator between two groups.

func (s *studio) buildMenus() {
	s.window.Controls.SetMenus(
		s.fileMenu(),
		s.editMenu(),
		s.viewMenu(),
		s.runMenu(),
		s.learnMenu(),
		help.Menu(s.window),
	)
}

func (s *studio) fileMenu() *command.Command {
	newWindow := &command.Command{
		Label: say("New Window"),
		Key:   fyne.KeyN,
		With:  ctrlShift,
		Do:    func() { s.app.newStudio() },
	}
	saveAs := settling(say("Save As…"), fyne.KeyS, ctrlShift, func() { s.files.SaveAs(func() {}) })
	closeWindow := settling(say("Close Window"), fyne.KeyW, ctrl, func() { s.askToClose(func() {}) })
	quit := settling(say("Quit"), fyne.KeyQ, ctrl, s.app.quit)
	quit.IsQuit = true
	return command.Menu(say("File"),
		s.newFile, newWindow, s.open, s.recentMenu(), nil,
		s.save, saveAs, s.editor.Describe, nil,
		s.exportFigure, s.exportApp, s.workspace.SavePicture, nil,
		closeWindow, quit)
}

func (s *studio) recentMenu() *command.Command {
	menu := command.Menu(say("Open Recent"))
	for _, path := range s.app.settings.Recent() {
		label := say("%s  (%s)", filepath.Base(path), filepath.Base(filepath.Dir(path)))
		menu.Sub = append(menu.Sub, settling(label, "", 0, func() { s.files.Open(path) }))
	}
	return menu
}

func (s *studio) editMenu() *command.Command {
	e := s.editor
	selection := command.Menu(say("Selection"), e.SelectAll, e.SelectIsland, e.RotateRight, e.RotateLeft)
	cell := command.Menu(say("This Cell"), e.Note, e.Aim, e.Expand, e.MakeOrigin, e.Menu)
	tool := command.Menu(say("Tool"), e.Pointer, e.Marquee, e.Wire)
	return command.Menu(say("Edit"),
		e.Undo, e.Redo, nil,
		e.Cut, e.Copy, e.Paste, e.Duplicate, e.Delete, nil,
		e.Insert, e.CloseUp, e.Wrap, e.Unwrap, e.Tidy, e.TidyTightly, s.values.Menu(), s.blocks.Menu(), nil,
		selection, cell, e.Lines, tool)
}

func (s *studio) viewMenu() *command.Command {
	e := s.editor
	appearance := s.app.appearance
	zoom := command.Menu(say("Zoom"), s.workspace.Status.Zooming...)
	menu := command.Menu(say("View"), appearance.Menus()...)
	menu.Sub = append(menu.Sub, nil,
		s.panelsMenu(), zoom, e.GoToCell, e.Find, e.FindNext, nil,
		appearance.NotationToggle(), appearance.RouteToggle(), appearance.MinimapToggle(), appearance.MotionToggle())
	return menu
}

func (s *studio) panelsMenu() *command.Command {
	// The sidebar is in sight only while there is no run.
	inSidebar := func(label phrase.Phrase, key fyne.KeyName, focus func(fyne.Canvas)) *command.Command {
		return settling(label, key, ctrlShift, func() {
			s.run.Stop()
			focus(s.window.Canvas())
		})
	}
	return command.Menu(say("Panels"),
		&command.Command{Label: say("Next Pane"), Key: fyne.KeyF6, Do: s.focusNextPane},
		&command.Command{Label: say("Outline"), Key: fyne.KeyU, With: ctrl, Do: s.focusOutline},
		inSidebar(say("Problems"), fyne.KeyP, s.sidebar.FocusProblems),
		inSidebar(say("Tests"), fyne.KeyT, s.sidebar.FocusCases),
		settling(say("Stacks or Stats"), fyne.KeyI, ctrlShift, s.toggleStats),
		s.workspace.Fill)
}

func (s *studio) runMenu() *command.Command {
	t := s.workspace.Transport
	e := s.editor
	rewind := settling(say("Back to the Previous Breakpoint"), fyne.KeyF9, ctrlShift, s.run.Rewind)
	rewind.Enabled = func() bool { return s.run.Begun() && len(s.doc.File().Breakpoints) > 0 }
	breakpoints := command.Menu(say("Breakpoints"), e.Breakpoint, e.Condition, rewind, e.ClearBreakpoints)
	watching := command.Menu(say("Watching"), t.Faster, t.Slower, s.workspace.Follow, s.workspace.Heat)
	keepAsCase := settling(say("Keep This Run as a Case…"), "", 0, s.sidebar.KeepAsCase)
	return command.Menu(say("Run"),
		t.Play, t.Finish, t.Reset, s.buildMode, nil,
		t.Step, t.StepOver, t.StepOut, s.runTo, t.Several, nil,
		t.Back, t.Reverse, t.GoToStep, nil,
		breakpoints, watching, keepAsCase, s.keepGrid)
}

func (s *studio) learnMenu() *command.Command {
	constructions := command.Menu(say("The Paper's Constructions"), gallery.Constructions(s.window, s.files)...)
	return command.Menu(say("Learn"),
		s.lessons, s.gallery, nil,
		constructions)
}
