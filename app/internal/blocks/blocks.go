// Package blocks makes, finds, changes and shares a document's named blocks.
package blocks

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/command"
	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Editor is the grid that the blocks are on.
type Editor interface {
	Cursor() vm.Pos
	GoTo(vm.Pos)
	GoOnAt(vm.Pose)
	Rearrange(work func(*outline.Map) (outline.Edit, error), then func(outline.Edit))
	Offer(choices ...*command.Command)
}

// A Host is the window around it.
type Host interface {
	talk.User
	Dialog() *ui.Dialog
}

// A Keeper owns the way back from the blocks visited, and the blocks that a paste may bring.
type Keeper struct {
	Make, New, NameIsland, Import       *command.Command
	Inline, Rename, Delete              *command.Command
	GoToBlock, FindCallers, Back, Visit *command.Command
	// Known returns the blocks of this version or of one just before.
	Known func() []outline.Block
	// Folder is where Import starts.
	Folder func() string

	doc    *document.Document
	editor Editor
	user   Host
	visits []vm.Pos
	pasted outline.Bundle
}

var say = phrase.New

// New returns a keeper, which from now on completes the document's edits with the blocks that they call.
func New(doc *document.Document, editor Editor, user Host) *Keeper {
	k := &Keeper{doc: doc, editor: editor, user: user}
	doc.Complete = k.supply
	allowed := func() bool { return doc.File().Lesson.Allows(vm.MustParse("Q")) }
	onBlock := func() bool { return k.current() != "" }
	onCall := func() bool { return k.callee() != "" }
	k.Make = command.OnGrid(say("Make a Block…"), fyne.KeyM, command.Ctrl, func() bool { return allowed() && doc.Selection().Len() > 0 }, k.askToMake)
	k.New = &command.Command{Label: say("New Block…"), Key: fyne.KeyM, With: command.CtrlShift, Enabled: allowed, Do: k.askForNew, Settles: true}
	k.NameIsland = command.OnGrid(say("Name This Island…"), "", 0, func() bool { return allowed() && doc.Grid().Has(editor.Cursor()) && !onBlock() }, k.askToName)
	k.Import = &command.Command{Label: say("Import Blocks…"), Enabled: allowed, Do: k.askForFile, Settles: true}
	k.Inline = command.OnGrid(say("Inline This Call"), "", 0, onCall, func() {
		cell := editor.Cursor()
		editor.Rearrange(func(m *outline.Map) (outline.Edit, error) { return m.Inline(cell) }, func(edit outline.Edit) { doc.SelectTiles(edit.Placed) })
	})
	k.Rename = command.OnGrid(say("Rename Block…"), fyne.KeyF2, command.Ctrl, onBlock, func() { k.askToRename(k.current()) })
	k.Delete = command.OnGrid(say("Delete Block"), "", 0, onBlock, k.delete)
	k.GoToBlock = command.OnGrid(say("Go to Its Block"), "", 0, onCall, func() { k.Open(k.callee()) })
	k.Visit = &command.Command{Label: say("Go to a Block…"), Key: fyne.KeyJ, With: command.Ctrl, Enabled: func() bool { return len(k.Known()) > 0 }, Do: k.offerBlocks}
	k.FindCallers = command.OnGrid(say("Find Callers"), fyne.KeyJ, command.CtrlShift, onBlock, k.offerCallers)
	k.Back = command.OnGrid(say("Back"), fyne.KeyB, command.CtrlShift, func() bool { return len(k.visits) > 0 }, k.goBack)
	return k
}

// Menu returns all the commands.
func (k *Keeper) Menu() *command.Command {
	return command.Menu(say("Blocks"), k.Make, k.New, k.NameIsland, k.Import, nil, k.GoToBlock, k.Visit, k.FindCallers, k.Back, nil, k.Rename, k.Inline, k.Delete)
}

// DocumentReplaced forgets the way back.
func (k *Keeper) DocumentReplaced() { k.visits = nil }

// DocumentEdited lets the way back follow the tiles that an edit slid.
func (k *Keeper) DocumentEdited() {
	for i, cell := range k.visits {
		k.visits[i] = k.doc.Followed(cell)
	}
}

// callee returns the block that the cursor's tile calls, if there is one of that name.
func (k *Keeper) callee() string {
	name := k.doc.Grid().At(k.editor.Cursor()).Callee()
	if _, known := k.doc.Grid().Entry(name); known {
		return name
	}
	return ""
}

// current returns the block that the cursor's tile calls, or else the one that it is in.
func (k *Keeper) current() string {
	if name := k.callee(); name != "" {
		return name
	}
	return holder(k.Known(), k.editor.Cursor())
}

func holder(blocks []outline.Block, cell vm.Pos) string {
	for _, b := range blocks {
		if b.Bounds.Contains(cell) && (b.Entry.Pos == cell || slices.Contains(b.Cells, cell)) {
			return b.Name
		}
	}
	return ""
}

func (k *Keeper) block(name string) outline.Block {
	for _, b := range k.doc.Map().Blocks() {
		if b.Name == name {
			return b
		}
	}
	return outline.Block{}
}
