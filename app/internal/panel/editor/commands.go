package editor

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Commands are what an editor can do.
type Commands struct {
	Undo, Redo                                       *command.Command
	Cut, Copy, Paste, Duplicate, Delete              *command.Command
	SelectAll, SelectIsland                          *command.Command
	RotateRight, RotateLeft                          *command.Command
	Lines, Note, Aim, Expand, MakeOrigin, Menu       *command.Command
	Breakpoint, Condition, ClearBreakpoints          *command.Command
	Pointer, Marquee, Wire                           *command.Command
	Insert, CloseUp, Wrap, Unwrap, Tidy, TidyTightly *command.Command
	Describe, GoToCell, Find, FindNext               *command.Command
}

const (
	ctrl      = command.Ctrl
	shift     = fyne.KeyModifierShift
	ctrlShift = command.CtrlShift
)

var say = phrase.New

func (e *Editor) defineCommands() {
	e.defineClipboardCommands()
	e.defineSelectionCommands()
	e.defineCellCommands()
	e.defineBreakpointCommands()
	e.defineStructureCommands()
	e.defineFindCommands()

	e.Undo = standard(say("Undo"), &fyne.ShortcutUndo{}, e.doc.CanUndo, e.undo)
	e.Redo = &command.Command{
		Label:    say("Redo"),
		Key:      fyne.KeyZ,
		With:     ctrlShift,
		Standard: &fyne.ShortcutRedo{},
		Enabled:  e.doc.CanRedo,
		Do:       e.redo,
	}
	e.Lines = command.Menu(say("Rows and Columns"),
		e.lineCommand(say("Insert a Row Above"), vm.Up, e.doc.InsertLine),
		e.lineCommand(say("Insert a Row Below"), vm.Down, e.doc.InsertLine),
		e.lineCommand(say("Insert a Column to the Right"), vm.Right, e.doc.InsertLine),
		e.lineCommand(say("Insert a Column to the Left"), vm.Left, e.doc.InsertLine),
		e.lineCommand(say("Remove This Row"), vm.Up, e.doc.RemoveLine),
		e.lineCommand(say("Remove This Column"), vm.Right, e.doc.RemoveLine))
	e.Pointer = e.toolCommand(say("Move and Pan"), fyne.Key1, canvas.Pointer)
	e.Marquee = e.toolCommand(say("Select a Box"), fyne.Key2, canvas.Marquee)
	e.Wire = e.toolCommand(say("Draw a Wire"), fyne.Key3, canvas.Wire)
	e.Describe = &command.Command{Label: say("Title and Description…"), Do: e.askForDescription}
}

func (e *Editor) defineClipboardCommands() {
	clipboard := e.user.Clipboard()
	copySelection := func() { e.copy(e.doc.Selected()) }
	duplicate := func() { e.hold(e.doc.Selected()) }

	e.Cut = standard(say("Cut"), &fyne.ShortcutCut{Clipboard: clipboard}, e.hasSelection, e.cut)
	e.Copy = standard(say("Copy"), &fyne.ShortcutCopy{Clipboard: clipboard}, e.hasSelection, copySelection)
	e.Paste = standard(say("Paste"), &fyne.ShortcutPaste{Clipboard: clipboard}, nil, e.paste)
	e.Duplicate = command.OnGrid(say("Duplicate"), fyne.KeyD, ctrl, e.hasSelection, duplicate)
}

func (e *Editor) defineSelectionCommands() {
	selectAll := func() { e.doc.Select(vm.Everywhere()) }
	selectIsland := func() { e.doc.SelectIsland(e.Cursor()) }
	rotateRight := func() { e.refused(e.doc.Rotate(true)) }
	rotateLeft := func() { e.refused(e.doc.Rotate(false)) }

	e.SelectAll = standard(say("Select All"), &fyne.ShortcutSelectAll{}, nil, selectAll)
	e.SelectIsland = command.OnGrid(say("Select Island"), fyne.KeyI, ctrl, e.OnTile, selectIsland)
	e.Delete = command.OnGrid(say("Delete"), fyne.KeyDelete, 0, e.hasSelection, e.delete)
	e.RotateRight = command.OnGrid(say("Rotate Right"), fyne.KeyR, ctrl, e.hasSelection, rotateRight)
	e.RotateLeft = command.OnGrid(say("Rotate Left"), fyne.KeyR, ctrlShift, e.hasSelection, rotateLeft)
}

func (e *Editor) defineCellCommands() {
	onCall := func() bool { return e.doc.Grid().At(e.Cursor()).Op() == vm.Call }
	canExpand := func() bool { return expandable(e.doc.Grid().At(e.Cursor())) }
	offOrigin := func() bool { return e.Cursor() != vm.Pos{} }
	showMenu := func() { e.showContextMenu(e.Cursor(), e.grid.PositionOf(e.Cursor())) }

	e.Note = command.OnGrid(say("Note…"), fyne.KeyF2, 0, nil, e.askForNote)
	e.Aim = command.OnGrid(say("Aim the Call…"), fyne.KeyK, ctrl, onCall, e.aimCall)
	e.Expand = command.OnGrid(say("Expand to Core"), "", 0, canExpand, e.expand)
	e.MakeOrigin = command.OnGrid(say("Make This Cell the Origin"), "", 0, offOrigin, e.makeOrigin)
	e.Menu = command.OnGrid(say("Context Menu"), fyne.KeyReturn, ctrl, nil, showMenu)
}

// standard returns a command for a shortcut that Fyne has a type of its own for.
func standard(label phrase.Phrase, shortcut fyne.KeyboardShortcut, enabled func() bool, do func()) *command.Command {
	return &command.Command{
		Label:    label,
		Key:      shortcut.Key(),
		With:     ctrl,
		Standard: shortcut,
		Enabled:  enabled,
		Do:       do,
	}
}

func (e *Editor) toolCommand(label phrase.Phrase, key fyne.KeyName, tool canvas.Tool) *command.Command {
	cmd := command.OnGrid(label, key, ctrl, nil, func() {
		e.grid.SetTool(tool, vm.Instr{})
		e.grid.Focus()
	})
	cmd.Checked = func() bool {
		current, _ := e.grid.Tool()
		return current == tool
	}
	return cmd
}

// lineCommand returns a command that inserts or removes a row or a column at the cursor.
func (e *Editor) lineCommand(label phrase.Phrase, heading vm.Heading, edit func(vm.Pose) error) *command.Command {
	return &command.Command{Label: label, Do: func() { e.editLine(heading, edit) }}
}

func (e *Editor) editLine(heading vm.Heading, edit func(vm.Pose) error) {
	at := vm.Pose{Pos: e.Cursor(), Heading: heading}
	version := e.doc.Version()
	ok := e.reshape(func() error { return edit(at) })
	if ok && e.doc.Version() == version {
		e.user.Say(phrase.New("Nothing moved: there are no tiles on that side."))
	}
}

func (e *Editor) makeOrigin() {
	ok := e.reshape(func() error { return e.doc.MakeOrigin(e.Cursor()) })
	if ok {
		e.grid.GoTo(vm.Pos{})
	}
}
