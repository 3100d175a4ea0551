package app

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// editCommands are the commands that stand in more than one place.
type editCommands struct {
	newFile, open, save, undo, redo                  *command
	cut, copy, paste, duplicate, remove              *command
	selectAll, selectIsland, rotateRight, rotateLeft *command
	note, aim, expand, makeOrigin, menu              *command
	breakpoint, condition, runTo                     *command
	pointer, marquee, wire, buildMode, runMode       *command
	lines                                            []*command
}

func (s *studio) cursor() vm.Pos     { return s.grid.CursorPose().Pos }
func (s *studio) hasSelection() bool { return s.doc.Selection().Len() > 0 }
func (s *studio) onTile() bool       { return s.doc.Grid().Has(s.cursor()) }

func (s *studio) defineEditCommands() {
	clipboard := s.app.fyne.Clipboard()
	onGrid := func(label string, key fyne.KeyName, with fyne.KeyModifier, enabled func() bool, do func()) *command {
		return &command{label: label, key: key, with: with, enabled: enabled, do: do, gridOnly: true}
	}
	standard := func(label string, shortcut fyne.KeyboardShortcut, enabled func() bool, do func()) *command {
		return &command{label: label, key: shortcut.Key(), with: ctrl, standard: shortcut, enabled: enabled, do: do}
	}
	tool := func(label string, key fyne.KeyName, tool canvas.Tool) *command {
		cmd := onGrid(label, key, ctrl, nil, func() {
			s.grid.SetTool(tool, vm.Instr{})
			s.grid.Focus()
		})
		cmd.checked = func() bool { current, _ := s.grid.Tool(); return current == tool }
		return cmd
	}
	line := func(label string, heading vm.Heading, edit func(*document.Document, vm.Pose) error) *command {
		return &command{label: label, do: func() { s.reshape(func() error { return edit(s.doc, vm.Pose{Pos: s.cursor(), Heading: heading}) }) }}
	}
	under := func() vm.Instr { return s.doc.Grid().At(s.cursor()) }
	s.edit = editCommands{
		newFile: &command{label: i18n.T("New"), key: fyne.KeyN, with: ctrl, do: func() { s.afterKeepingWork(func() { s.show(gridfile.File{}, origin{}) }) }},
		open:    &command{label: i18n.T("Open…"), key: fyne.KeyO, with: ctrl, do: func() { s.afterKeepingWork(s.askToOpen) }},
		save:    &command{label: i18n.T("Save"), key: fyne.KeyS, with: ctrl, do: func() { s.save(func() {}) }},

		undo:      standard(i18n.T("Undo"), &fyne.ShortcutUndo{}, func() bool { return s.doc.CanUndo() }, s.undo),
		redo:      &command{label: i18n.T("Redo"), key: fyne.KeyZ, with: ctrlShift, standard: &fyne.ShortcutRedo{}, enabled: func() bool { return s.doc.CanRedo() }, do: s.redo},
		cut:       standard(i18n.T("Cut"), &fyne.ShortcutCut{Clipboard: clipboard}, s.hasSelection, s.cut),
		copy:      standard(i18n.T("Copy"), &fyne.ShortcutCopy{Clipboard: clipboard}, s.hasSelection, func() { s.copy() }),
		paste:     standard(i18n.T("Paste"), &fyne.ShortcutPaste{Clipboard: clipboard}, nil, s.paste),
		selectAll: standard(i18n.T("Select All"), &fyne.ShortcutSelectAll{}, nil, func() { s.doc.Select(vm.Everywhere()) }),

		duplicate:    onGrid(i18n.T("Duplicate"), fyne.KeyD, ctrl, s.hasSelection, func() { s.hold(s.doc.Selected()) }),
		remove:       onGrid(i18n.T("Delete"), fyne.KeyDelete, 0, s.hasSelection, func() { s.doc.Delete() }),
		selectIsland: onGrid(i18n.T("Select Island"), fyne.KeyI, ctrl, s.onTile, func() { s.doc.SelectIsland(s.cursor()) }),
		rotateRight:  onGrid(i18n.T("Rotate Right"), fyne.KeyR, ctrl, s.hasSelection, func() { s.report(s.doc.Rotate(true)) }),
		rotateLeft:   onGrid(i18n.T("Rotate Left"), fyne.KeyR, ctrlShift, s.hasSelection, func() { s.report(s.doc.Rotate(false)) }),
		lines: []*command{
			line(i18n.T("Insert a Row Above"), vm.Up, (*document.Document).InsertLine),
			line(i18n.T("Insert a Row Below"), vm.Down, (*document.Document).InsertLine),
			line(i18n.T("Insert a Column to the Right"), vm.Right, (*document.Document).InsertLine),
			line(i18n.T("Insert a Column to the Left"), vm.Left, (*document.Document).InsertLine),
			line(i18n.T("Remove This Row"), vm.Up, (*document.Document).RemoveLine),
			line(i18n.T("Remove This Column"), vm.Right, (*document.Document).RemoveLine),
		},

		note:       onGrid(i18n.T("Note…"), fyne.KeyF2, 0, nil, s.askForNote),
		aim:        onGrid(i18n.T("Aim the Call…"), fyne.KeyK, ctrl, func() bool { return under().Op() == vm.Call }, s.aimCall),
		expand:     onGrid(i18n.T("Expand to Core"), "", 0, func() bool { return expandable(under()) }, func() { s.reshape(func() error { return s.doc.Expand(s.grid.CursorPose()) }) }),
		makeOrigin: onGrid(i18n.T("Make This Cell the Origin"), "", 0, func() bool { return s.cursor() != vm.Pos{} }, s.makeOrigin),
		menu:       onGrid(i18n.T("Context Menu"), fyne.KeyReturn, ctrl, nil, func() { s.showContextMenu(s.cursor(), s.grid.PositionOf(s.cursor())) }),

		breakpoint: onGrid(i18n.T("Breakpoint"), fyne.KeyF9, 0, func() bool { return s.onTile() || s.onBreakpoint() }, s.toggleBreakpoint),
		condition:  onGrid(i18n.T("Breakpoint Condition…"), fyne.KeyF9, ctrl, s.onTile, s.askForCondition),
		runTo:      onGrid(i18n.T("Run to This Cell"), fyne.KeyF4, 0, func() bool { return s.onTile() && !s.ended() }, s.whenLoaded(func() { s.runner.RunTo(s.cursor()) })),

		pointer:   tool(i18n.T("Move and Pan"), fyne.Key1, canvas.Pointer),
		marquee:   tool(i18n.T("Select a Box"), fyne.Key2, canvas.Marquee),
		wire:      tool(i18n.T("Draw a Wire"), fyne.Key3, canvas.Wire),
		buildMode: &command{label: i18n.T("Build"), key: fyne.KeyB, with: ctrl, do: s.unload, checked: func() bool { return !s.running }},
		runMode:   &command{label: i18n.T("Watch"), do: s.whenLoaded(func() {}), checked: func() bool { return s.running }},
	}
	s.edit.breakpoint.checked = s.onBreakpoint
	// Fyne reports Ctrl+Y as Redo, and the menu can show only one of the two.
	s.grid.OnShortcut = func(shortcut fyne.Shortcut) {
		if _, isRedo := shortcut.(*fyne.ShortcutRedo); isRedo {
			s.controls.run(s.edit.redo)
		}
	}
}

// reshape makes an edit that moves other tiles, and warns if that may have misled a K.
func (s *studio) reshape(edit func() error) (ok bool) {
	computed := s.doc.HasComputedCall()
	err := edit()
	if s.report(err); err == nil && computed {
		s.notices.Post(ui.Notice{Topic: complaintTopic, Tint: warning, Text: func() string {
			return i18n.T("Tiles have moved, and a K that computes its target cannot follow them. Check it, or undo.")
		}})
	}
	return err == nil
}

func (s *studio) makeOrigin() {
	if s.reshape(func() error { return s.doc.MakeOrigin(s.cursor()) }) {
		s.grid.GoTo(vm.Pos{})
	}
}

func (s *studio) goTo(cell vm.Pos) {
	s.grid.MoveCursor(cell)
	s.grid.Reveal(cell)
	s.grid.Focus()
}

func (s *studio) find(mnemonic string) error {
	in, err := gridfile.ParseInstr(mnemonic)
	if err != nil {
		return err
	}
	cell, count := s.doc.FindNext(in, s.cursor())
	if count == 0 {
		return phrase.New("the program has no %s", in.Brief())
	}
	s.lastFound = mnemonic
	s.grid.GoTo(cell)
	s.status.Set(i18n.T("%s at %s, one of %s. F3 finds the next.", in.Brief(), cell, paint.Count(count)))
	return nil
}

func (s *studio) onBreakpoint() bool {
	_, marked := s.doc.File().Breakpoints[s.cursor()]
	return marked
}

func (s *studio) toggleBreakpoint() {
	if s.onBreakpoint() {
		s.doc.SetBreakpoint(s.cursor(), nil)
	} else {
		s.doc.SetBreakpoint(s.cursor(), &gridfile.Breakpoint{})
	}
}

func (s *studio) removeBreakpoints() { s.doc.Change(func(f *gridfile.File) { f.Breakpoints = nil }) }
