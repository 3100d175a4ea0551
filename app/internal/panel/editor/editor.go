// Package editor turns gestures and commands on the grid into edits of the document.
//
// A draft is the document as it would be if the text still being typed, on the grid or in a
// form, were accepted. Drafts go into the recovery copy, so that a crash loses no typing.
// Tiles are in hand while they follow the pointer, waiting to be put down.
// A rearrangement is an edit that slides other tiles aside to keep the program's paths joined.
// A marked place is a cell that a template, such as an empty While, leaves for the user to fill.
package editor

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Host is the window around an editor.
type Host interface {
	message.User
	Clipboard() fyne.Clipboard
	Later(func())
}

// Blocks is what editing asks of the owner of the named blocks.
type Blocks interface {
	Open(name string) bool
	ConfirmDeleting(then func())
	Pack(clip gridfile.File) string
	Unpack(clip gridfile.File, then func(gridfile.File))
	AskForSignature(name string)
	ContextMenu() []*command.Command
	TitleMenu() []*command.Command
}

// Config is what an [Editor] needs from its window.
type Config struct {
	Blocks Blocks
	// Analysis returns the newest analysis, or nil.
	Analysis func() *flow.Analysis
	// ValueMenu is a part of the context menu. It may be nil.
	ValueMenu *command.Command
	// RunTo is the command that ends the context menu. It may be nil.
	RunTo *command.Command
	// OnDraft is called when [Editor.Draft] may have changed.
	OnDraft func()
	// OnRetrace brings into view a part, other than cells, that undo or redo has changed.
	OnRetrace func(document.Part)
}

// An Editor owns what the user is in the middle of: drafts, the search, and the places that undo returns to.
type Editor struct {
	*Core
	Commands
	config Config

	form      func(*gridfile.File) // applies the open form as it stands; nil if there is none
	typed     []vm.Instr
	inHand    inHand
	cursors   map[int]vm.Pose // where the cursor was when each version was left
	version   int             // the document's, as of the latest edit
	lastFound string
}

// New returns an editor, which from now on answers the gestures on the core's grid.
func New(core *Core, config Config) *Editor {
	e := &Editor{Core: core, config: config, cursors: map[int]vm.Pose{}}
	e.defineCommands()

	grid := core.grid
	grid.OnPlace = e.place
	grid.OnDelete = e.delete
	grid.OnMove = e.moveSelection
	grid.OnSelect = e.selectArea
	grid.OnSelectCells = e.doc.SelectCells
	grid.OnActivate = e.activate
	grid.OnMenu = e.showContextMenu
	grid.Inserter = inserter{e}
	grid.Outliner = inserter{e}
	return e
}

func (e *Editor) place(cells vm.Grid) { e.placeClip(document.Clip(cells), vm.Pos{}) }

// placeClip puts tiles down. If a walk to a name is laid before them, the cursor moves on with its tile.
func (e *Editor) placeClip(clip gridfile.File, at vm.Pos) {
	version := e.doc.Version()
	cursor := e.Cursor()
	if e.refused(e.doc.Place(clip, at)) || e.doc.Version() == version {
		return
	}
	e.follow(cursor)
}

func (e *Editor) moveSelection(offset vm.Pos, duplicate bool) {
	if duplicate {
		e.refused(e.doc.Place(e.doc.Selected(), offset))
	} else {
		e.refused(e.doc.Move(offset))
	}
}

func (e *Editor) selectArea(area vm.Rect, mode canvas.SelectMode) {
	if mode == canvas.Replace {
		e.doc.Select(area)
	} else {
		e.doc.Extend(area, mode == canvas.Toggle)
	}
}

func (e *Editor) hasSelection() bool { return e.doc.Selection().Len() > 0 }

func (e *Editor) delete() { e.config.Blocks.ConfirmDeleting(e.doc.Delete) }

// reshape makes an edit that moves other tiles, and warns if that may have misled a K.
func (e *Editor) reshape(edit func() error) (ok bool) {
	computed := e.doc.HasComputedCall()
	if e.refused(edit()) {
		return false
	}
	if computed {
		e.user.Post(message.Notice{
			Topic: message.ErrorTopic,
			Tone:  message.Warning,
			Text: say(
				"Tiles have moved, and a V, or a K that computes its target, cannot follow them. Check it, or undo."),
		})
	}
	return true
}

// showContextMenu opens a menu of the commands that apply to the cursor's cell.
func (e *Editor) showContextMenu(_ vm.Pos, at fyne.Position) {
	commands := slices.Concat(
		[]*command.Command{e.variantMenu(), e.Aim, e.Expand, nil},
		[]*command.Command{e.Cut, e.Copy, e.Paste, e.Duplicate, e.Delete, e.CloseUp, nil},
		[]*command.Command{e.Wrap, e.Unwrap, e.Tidy},
		e.config.Blocks.ContextMenu(),
		[]*command.Command{e.config.ValueMenu, nil, e.Note, e.Breakpoint, e.Condition, e.config.RunTo},
	)
	ui.PopUpMenu(e.grid, at, e.controls.Items(command.Applicable(commands...)...)...)
}

// ShowBlockMenu opens the menu of the selected block.
func (e inserter) ShowBlockMenu(at fyne.Position) {
	commands := append(e.config.Blocks.TitleMenu(), nil, e.Cut, e.Copy, e.Duplicate, e.Tidy)
	ui.PopUpMenu(e.grid, at, e.controls.Items(command.Applicable(commands...)...)...)
}
