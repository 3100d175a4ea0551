// Package editor turns gestures and commands on the grid into edits of the document.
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
	"github.com/grid-programs/gridstudio/vm/phrase"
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
	ContextMenu() []*command.Command
}

// Config is what an [Editor] needs from its window.
type Config struct {
	Blocks Blocks
	// Analysis returns the newest analysis, or nil.
	Analysis func() *flow.Analysis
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
	cursors   map[int]vm.Pose // on leaving each version
	version   int
	lastFound string
}

// New returns an editor, which from now on answers the gestures on the core's grid.
func New(core *Core, config Config) *Editor {
	e := &Editor{Core: core, config: config, cursors: map[int]vm.Pose{}}
	doc, grid := core.doc, core.grid
	e.defineCommands()
	grid.OnPlace = func(cells vm.Grid) { e.refused(doc.Place(document.Clip(cells), vm.Pos{})) }
	grid.OnDelete = e.delete
	grid.OnSelectCells = doc.SelectCells
	grid.OnMove = func(offset vm.Pos, duplicate bool) {
		if duplicate {
			e.refused(doc.Place(doc.Selected(), offset))
		} else {
			e.refused(doc.Move(offset))
		}
	}
	grid.OnSelect = func(area vm.Rect, mode canvas.SelectMode) {
		if mode == canvas.Replace {
			doc.Select(area)
		} else {
			doc.Extend(area, mode == canvas.Toggle)
		}
	}
	grid.Inserter = inserter{e}
	grid.OnActivate = e.activate
	grid.OnMenu = e.showContextMenu
	return e
}

func (e *Editor) hasSelection() bool { return e.doc.Selection().Len() > 0 }

func (e *Editor) delete() { e.config.Blocks.ConfirmDeleting(e.doc.Delete) }

// reshape makes an edit that moves other tiles, and warns if that may have misled a K.
func (e *Editor) reshape(edit func() error) (ok bool) {
	computed := e.doc.HasComputedCall()
	ok = !e.refused(edit())
	if ok && computed {
		e.user.Post(message.Notice{
			Topic: message.ErrorTopic, Tone: message.Warning,
			Text: phrase.New("Tiles have moved, and a V, or a K that computes its target, cannot follow them. Check it, or undo."),
		})
	}
	return ok
}

// showContextMenu leaves out what does not apply to the cell.
func (e *Editor) showContextMenu(_ vm.Pos, at fyne.Position) {
	commands := slices.Concat(
		[]*command.Command{e.variantMenu(), e.Aim, e.Expand, nil, e.Cut, e.Copy, e.Paste, e.Duplicate, e.Delete, e.CloseUp, nil, e.Wrap, e.Unwrap, e.Tidy},
		e.config.Blocks.ContextMenu(), []*command.Command{nil, e.Note, e.Breakpoint, e.Condition, e.config.RunTo})
	ui.PopUpMenu(e.grid, at, e.controls.Items(command.Applicable(commands...)...)...)
}
