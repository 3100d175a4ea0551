// Package blocks makes, finds, changes and shares a document's named blocks.
//
// A block is a path with a name, by which other tiles call it. An island is a path that lies
// apart and has no name yet. A bundle is a set of blocks on its way from one program to another.
// A visit is a jump of the cursor to a block or to a caller, which the Back command retraces.
package blocks

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/supply"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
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
	ApplyInPlace(outline.Edit)
	Offer(choices ...*command.Command)
}

// A Host is the window around the editor.
type Host interface {
	message.User
	Dialog() *ui.Dialog
}

// Config is what [Commands] need from their window.
type Config struct {
	Document *document.Document
	Editor   Editor
	User     Host
	Supplier *supply.Supplier
	// Known returns the blocks of this version or of one just before.
	Known func() []outline.Block
	// Folder returns where Import starts.
	Folder func() string
}

// Commands are what the user can do with blocks. They own the way back from the blocks visited.
type Commands struct {
	Make, New, NameIsland, Import       *command.Command
	Inline, Rename, Delete, Signature   *command.Command
	GoToBlock, FindCallers, Back, Visit *command.Command

	doc      *document.Document
	editor   Editor
	user     Host
	supplier *supply.Supplier
	known    func() []outline.Block
	folder   func() string

	visits []vm.Pos // where the cursor was before each visit
}

var say = phrase.New

// New returns the commands for a document.
func New(config Config) *Commands {
	c := &Commands{
		doc:      config.Document,
		editor:   config.Editor,
		user:     config.User,
		supplier: config.Supplier,
		known:    config.Known,
		folder:   config.Folder,
	}
	c.defineEditCommands()
	c.defineVisitCommands()
	return c
}

func (c *Commands) defineEditCommands() {
	canMake := func() bool { return c.allowed() && c.doc.Selection().Len() > 0 }
	canName := func() bool { return c.allowed() && c.doc.Grid().Has(c.editor.Cursor()) && !c.onBlock() }

	c.Make = command.OnGrid(say("Make a Block…"), fyne.KeyM, command.Ctrl, canMake, c.askToMake)
	c.New = &command.Command{
		Label:   say("New Block…"),
		Key:     fyne.KeyM,
		With:    command.CtrlShift,
		Enabled: c.allowed,
		Do:      c.askForNew,
		Settles: true,
	}
	c.NameIsland = command.OnGrid(say("Name This Island…"), "", 0, canName, c.askToName)
	c.Import = &command.Command{
		Label:   say("Import Blocks…"),
		Enabled: c.allowed,
		Do:      c.askForFile,
		Settles: true,
	}
	c.Inline = command.OnGrid(say("Inline This Call"), "", 0, c.onCall, c.inline)
	c.Rename = command.OnGrid(say("Rename Block…"), fyne.KeyF2, command.Ctrl, c.onBlock, c.askToRename)
	askForSignature := func() { c.AskForSignature(c.current()) }
	c.Signature = command.OnGrid(say("Inputs and Result…"), "", 0, c.onBlock, askForSignature)
	c.Delete = command.OnGrid(say("Delete Block"), "", 0, c.onBlock, c.delete)
}

func (c *Commands) defineVisitCommands() {
	canGoBack := func() bool { return len(c.visits) > 0 }

	c.GoToBlock = command.OnGrid(say("Go to Its Block"), "", 0, c.onCall, func() { c.Open(c.callee()) })
	c.Visit = &command.Command{
		Label:   say("Go to a Block…"),
		Key:     fyne.KeyJ,
		With:    command.Ctrl,
		Enabled: func() bool { return len(c.known()) > 0 },
		Do:      c.offerBlocks,
	}
	c.FindCallers = command.OnGrid(say("Find Callers"), fyne.KeyJ, command.CtrlShift, c.onBlock, c.offerCallers)
	c.Back = command.OnGrid(say("Back"), fyne.KeyB, command.CtrlShift, canGoBack, c.goBack)
}

// allowed is false in a lesson that does not offer blocks.
func (c *Commands) allowed() bool { return c.doc.File().Lesson.Allows(vm.MustParse("Q")) }

func (c *Commands) onBlock() bool { return c.current() != "" }
func (c *Commands) onCall() bool  { return c.callee() != "" }

func (c *Commands) inline() {
	cell := c.editor.Cursor()
	inline := func(m *outline.Map) (outline.Edit, error) { return m.Inline(cell) }
	c.editor.Rearrange(inline, func(edit outline.Edit) { c.doc.SelectTiles(edit.Placed) })
}

// Menu returns all the commands.
func (c *Commands) Menu() *command.Command {
	return command.Menu(say("Blocks"),
		c.Make, c.New, c.NameIsland, c.Import, nil,
		c.GoToBlock, c.Visit, c.FindCallers, c.Back, nil,
		c.Signature, c.Rename, c.Inline, c.Delete)
}

// DocumentReplaced forgets the way back.
func (c *Commands) DocumentReplaced() { c.visits = nil }

// DocumentEdited lets the way back follow the tiles that an edit slid.
func (c *Commands) DocumentEdited() {
	for i, cell := range c.visits {
		c.visits[i] = c.doc.Followed(cell)
	}
}

// callee returns the block that the cursor's tile calls, if there is one of that name.
func (c *Commands) callee() string {
	name := c.doc.Grid().At(c.editor.Cursor()).Callee()
	if _, known := c.doc.Grid().Entry(name); known {
		return name
	}
	return ""
}

// current returns the block that the cursor's tile calls, or else the one that it is in.
func (c *Commands) current() string {
	if name := c.callee(); name != "" && !c.onSelectedBlock() {
		return name
	}
	return holder(c.known(), c.editor.Cursor())
}

// onSelectedBlock reports whether the cursor is at the entry of a block that is all selected, as after
// a click on its title. That block is then the one meant, even if its first tile calls another.
func (c *Commands) onSelectedBlock() bool {
	startsHere := func(b vm.Block) bool { return b.Entry.Pos == c.editor.Cursor() }
	return c.doc.Selection().Len() > 1 && slices.ContainsFunc(c.doc.WholeBlocks(), startsHere)
}

// holder returns the name of the block that a cell is in, or "".
func holder(blocks []outline.Block, cell vm.Pos) string {
	for _, b := range blocks {
		if b.Bounds.Contains(cell) && (b.Entry.Pos == cell || slices.Contains(b.Cells, cell)) {
			return b.Name
		}
	}
	return ""
}

func (c *Commands) block(name string) outline.Block {
	for _, b := range c.doc.Map().Blocks() {
		if b.Name == name {
			return b
		}
	}
	return outline.Block{}
}

// ContextMenu returns the commands that go in a cell's menu.
func (c *Commands) ContextMenu() []*command.Command {
	block := command.Menu(say("Block"),
		c.GoToBlock, c.FindCallers, c.NameIsland, c.Signature, c.Rename, c.Inline, c.Delete)
	block.Enabled = func() bool { return slices.ContainsFunc(block.Sub, (*command.Command).IsEnabled) }
	return []*command.Command{c.Make, block}
}

// TitleMenu returns the commands that go in the menu of a block's title.
func (c *Commands) TitleMenu() []*command.Command {
	return []*command.Command{c.Rename, c.Signature, c.FindCallers, c.Delete}
}
