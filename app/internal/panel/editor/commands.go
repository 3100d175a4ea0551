package editor

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Commands are what an editor can do.
type Commands struct {
	Undo, Redo, Cut, Copy, Paste, Duplicate, Delete  *command.Command
	SelectAll, SelectIsland, RotateRight, RotateLeft *command.Command
	Lines, Note, Aim, Expand, MakeOrigin, Menu       *command.Command
	Breakpoint, Condition, ClearBreakpoints          *command.Command
	Pointer, Marquee, Wire                           *command.Command
	Insert, CloseUp, Wrap, Unwrap, Tidy              *command.Command
	Describe, GoToCell, Find, FindNext               *command.Command
}

const ctrl, ctrlShift = command.Ctrl, command.CtrlShift

func standard(label phrase.Phrase, shortcut fyne.KeyboardShortcut, enabled func() bool, do func()) *command.Command {
	return &command.Command{Label: label, Key: shortcut.Key(), With: ctrl, Standard: shortcut, Enabled: enabled, Do: do}
}

func (e *Editor) tool(label phrase.Phrase, key fyne.KeyName, tool canvas.Tool) *command.Command {
	cmd := command.OnGrid(label, key, ctrl, nil, func() {
		e.grid.SetTool(tool, vm.Instr{})
		e.grid.Focus()
	})
	cmd.Checked = func() bool { current, _ := e.grid.Tool(); return current == tool }
	return cmd
}

func (e *Editor) line(label phrase.Phrase, heading vm.Heading, edit func(vm.Pose) error) *command.Command {
	return &command.Command{Label: label, Do: func() {
		version := e.doc.Version()
		if e.reshape(func() error { return edit(vm.Pose{Pos: e.Cursor(), Heading: heading}) }) && e.doc.Version() == version {
			e.user.Say(phrase.New("Nothing moved: there are no tiles on that side."))
		}
	}}
}

func (e *Editor) defineCommands() {
	say := phrase.New
	doc := e.doc
	clipboard := e.user.Clipboard()
	under := func() vm.Instr { return doc.Grid().At(e.Cursor()) }
	e.Commands = Commands{
		Undo:      standard(say("Undo"), &fyne.ShortcutUndo{}, doc.CanUndo, e.undo),
		Redo:      &command.Command{Label: say("Redo"), Key: fyne.KeyZ, With: ctrlShift, Standard: &fyne.ShortcutRedo{}, Enabled: doc.CanRedo, Do: e.redo},
		Cut:       standard(say("Cut"), &fyne.ShortcutCut{Clipboard: clipboard}, e.hasSelection, e.cut),
		Copy:      standard(say("Copy"), &fyne.ShortcutCopy{Clipboard: clipboard}, e.hasSelection, func() { e.copy(doc.Selected()) }),
		Paste:     standard(say("Paste"), &fyne.ShortcutPaste{Clipboard: clipboard}, nil, e.paste),
		SelectAll: standard(say("Select All"), &fyne.ShortcutSelectAll{}, nil, func() { doc.Select(vm.Everywhere()) }),

		Duplicate:    command.OnGrid(say("Duplicate"), fyne.KeyD, ctrl, e.hasSelection, func() { e.hold(doc.Selected()) }),
		Delete:       command.OnGrid(say("Delete"), fyne.KeyDelete, 0, e.hasSelection, e.delete),
		SelectIsland: command.OnGrid(say("Select Island"), fyne.KeyI, ctrl, e.OnTile, func() { doc.SelectIsland(e.Cursor()) }),
		RotateRight:  command.OnGrid(say("Rotate Right"), fyne.KeyR, ctrl, e.hasSelection, func() { e.refused(doc.Rotate(true)) }),
		RotateLeft:   command.OnGrid(say("Rotate Left"), fyne.KeyR, ctrlShift, e.hasSelection, func() { e.refused(doc.Rotate(false)) }),
		Lines: command.Menu(say("Rows and Columns"),
			e.line(say("Insert a Row Above"), vm.Up, doc.InsertLine),
			e.line(say("Insert a Row Below"), vm.Down, doc.InsertLine),
			e.line(say("Insert a Column to the Right"), vm.Right, doc.InsertLine),
			e.line(say("Insert a Column to the Left"), vm.Left, doc.InsertLine),
			e.line(say("Remove This Row"), vm.Up, doc.RemoveLine),
			e.line(say("Remove This Column"), vm.Right, doc.RemoveLine)),

		Note:   command.OnGrid(say("Note…"), fyne.KeyF2, 0, nil, e.askForNote),
		Aim:    command.OnGrid(say("Aim the Call…"), fyne.KeyK, ctrl, func() bool { return under().Op() == vm.Call }, e.aimCall),
		Expand: command.OnGrid(say("Expand to Core"), "", 0, func() bool { return expandable(under()) }, e.expand),
		MakeOrigin: command.OnGrid(say("Make This Cell the Origin"), "", 0, func() bool { return e.Cursor() != vm.Pos{} }, func() {
			if e.reshape(func() error { return doc.MakeOrigin(e.Cursor()) }) {
				e.grid.GoTo(vm.Pos{})
			}
		}),
		Menu: command.OnGrid(say("Context Menu"), fyne.KeyReturn, ctrl, nil, func() { e.showContextMenu(e.Cursor(), e.grid.PositionOf(e.Cursor())) }),

		Breakpoint: command.OnGrid(say("Breakpoint"), fyne.KeyF9, 0, func() bool { return e.OnTile() || e.onBreakpoint() }, func() { e.ToggleBreakpoint(e.Cursor()) }),
		Condition:  command.OnGrid(say("Breakpoint Condition…"), fyne.KeyF9, ctrl, e.OnTile, e.askForCondition),
		ClearBreakpoints: &command.Command{
			Label: say("Remove All Breakpoints"), Enabled: func() bool { return len(doc.File().Breakpoints) > 0 },
			Do: func() { doc.Change(func(f *gridfile.File) { f.Breakpoints = nil }) },
		},

		Pointer: e.tool(say("Move and Pan"), fyne.Key1, canvas.Pointer),
		Marquee: e.tool(say("Select a Box"), fyne.Key2, canvas.Marquee),
		Wire:    e.tool(say("Draw a Wire"), fyne.Key3, canvas.Wire),

		Describe: &command.Command{Label: say("Title and Description…"), Do: e.askForDescription},
		GoToCell: &command.Command{Label: say("Go to Cell…"), Key: fyne.KeyG, With: ctrl, Do: e.askForCell},
		Find:     &command.Command{Label: say("Find Instruction…"), Key: fyne.KeyF, With: ctrl, Do: e.askToFind},
		FindNext: &command.Command{Label: say("Find Next"), Key: fyne.KeyF3, Enabled: func() bool { return e.lastFound != "" }, Do: func() { e.refused(e.find(e.lastFound)) }},
	}
	e.defineStructureCommands()
	e.Breakpoint.Checked = e.onBreakpoint
}

func (e *Editor) onBreakpoint() bool {
	_, marked := e.doc.File().Breakpoints[e.Cursor()]
	return marked
}

// ToggleBreakpoint sets or removes a cell's breakpoint.
func (e *Editor) ToggleBreakpoint(cell vm.Pos) {
	e.doc.Change(func(f *gridfile.File) {
		b := &gridfile.Breakpoint{}
		if _, marked := f.Breakpoints[cell]; marked {
			b = nil
		}
		document.SetBreakpoint(f, cell, b)
	})
}
