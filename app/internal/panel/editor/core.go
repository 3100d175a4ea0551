package editor

import (
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// largeProgram is the most tiles that are rearranged while the window waits. Beyond it, the work is in the background.
const largeProgram = 8000

// A Core is what every editing command needs: the cursor, and a way to make an edit and show it.
// The commands for blocks are built on it, and the [Editor] on both.
type Core struct {
	doc      *document.Document
	grid     *canvas.Grid
	user     Host
	controls *command.Controls
}

// NewCore returns the core for a document and the grid that shows it.
func NewCore(doc *document.Document, grid *canvas.Grid, user Host, controls *command.Controls) *Core {
	return &Core{doc: doc, grid: grid, user: user, controls: controls}
}

// Cursor returns the cell that commands act on.
func (c *Core) Cursor() vm.Pos { return c.grid.CursorPose().Pos }

// OnTile reports whether the cursor's cell holds a tile.
func (c *Core) OnTile() bool { return c.doc.Grid().Has(c.Cursor()) }

// SelectCells selects some tiles and brings the first into view, leaving the keyboard where it is.
func (c *Core) SelectCells(cells []vm.Pos) {
	if len(cells) > 0 {
		c.grid.MoveCursor(cells[0])
		c.grid.Reveal(cells[0])
	}
	c.doc.SelectCells(cells)
}

// GoTo selects a cell and brings it into view.
func (c *Core) GoTo(cell vm.Pos) {
	c.grid.MoveCursor(cell)
	c.grid.Reveal(cell)
	c.grid.Focus()
}

// GoOnAt puts the cursor where typing should go on.
func (c *Core) GoOnAt(at vm.Pose) { c.grid.GoOnAt(at) }

// Offer opens a menu at the cursor.
func (c *Core) Offer(choices ...*command.Command) {
	ui.PopUpMenu(c.grid, c.grid.PositionOf(c.Cursor()), c.controls.Items(choices...)...)
}

// refused reports whether err is an error, and if so shows it.
func (c *Core) refused(err error) bool { return message.Refused(c.user, err) }

// A rearrangement works out an edit from a program's structure. It may run in the background.
type rearrangement = func(*outline.Map) (outline.Edit, error)

// Rearrange works out an edit of the structure, makes it and animates it.
func (c *Core) Rearrange(work rearrangement, then func(outline.Edit)) {
	c.workOut(work, func(edit outline.Edit) {
		c.Apply(edit)
		then(edit)
	})
}

func (c *Core) isLarge() bool { return c.doc.Grid().Len() > largeProgram }

// workOut works out an edit, in the background if the program is large, and hands it to apply.
// The edit is refused if the document has changed by then, since it would undo that change.
func (c *Core) workOut(work rearrangement, apply func(outline.Edit)) {
	finish := func(edit outline.Edit, err error) {
		if !c.refused(err) {
			apply(edit)
		}
	}
	if !c.isLarge() {
		finish(work(c.doc.Map()))
		return
	}
	f := c.doc.File()
	version := c.doc.Version()
	c.user.Say(phrase.New("Working…"))
	go func() {
		edit, err := work(samples.Lending().Survey(f))
		c.user.Later(func() {
			c.user.Say(phrase.Phrase{})
			if c.doc.Version() != version {
				err = phrase.New("the program was changed meanwhile")
			}
			finish(edit, err)
		})
	}()
}

// Apply makes an edit of the present version, and shows its tiles sliding.
func (c *Core) Apply(edit outline.Edit) {
	before := c.doc.Grid()
	c.doc.Apply(edit, vm.Grid{})
	c.grid.Slide(before, edit)
	// A few tiles are found again at a glance, and for those the view should hold still under the pointer.
	const fewTiles = 3
	if edit.Placed.Len() > fewTiles {
		c.grid.KeepInSight(before)
	}
	c.reveal(edit.Placed)
}

func (c *Core) reveal(cells vm.Grid) {
	if cells.Len() > 0 {
		c.grid.Reveal(cells.Bounds().Max)
		c.grid.Reveal(cells.Bounds().Min)
	}
}

// ApplyInPlace is [Core.Apply] for an edit that is not made at the cursor, which then stays with its tile.
func (c *Core) ApplyInPlace(edit outline.Edit) {
	version := c.doc.Version()
	cursor := c.Cursor()
	c.Apply(edit)
	if c.doc.Version() != version {
		c.follow(cursor)
	}
}

// follow puts the cursor where the latest edit has taken a cell, if that has moved along a path.
func (c *Core) follow(cell vm.Pos) {
	moved := c.doc.Followed(cell)
	if moved == cell {
		return
	}
	if ways := c.doc.Map().Ways(moved); len(ways) > 0 {
		c.grid.SetCursorPose(ways[0])
	}
}

// KeepMainPathLegible shows only the main path of a program whose blocks would make its tiles too small to read.
func (c *Core) KeepMainPathLegible() {
	const widest, tallest, mostTiles = 40, 28, 20_000 // the cells that can be read in a small window
	fits := func(r vm.Rect) bool { return r.Width() <= widest && r.Height() <= tallest }
	grid := c.doc.Grid()
	if fits(grid.Bounds()) || len(grid.Blocks()) == 0 || grid.Len() > mostTiles {
		return
	}
	if main := c.doc.Map().MainBounds(); fits(main) {
		c.grid.FitArea(main)
	}
}
