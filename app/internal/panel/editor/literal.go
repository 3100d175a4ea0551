package editor

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A drop is where some tiles have just landed.
type drop struct {
	placed vm.Grid
	next   vm.Pos // the cell that follows them on their path
}

// editValue opens the typing box on the literal at a cell. If the literal is part of a drop,
// the typed value is part of that drop's undo step. Otherwise the drop is nil.
func (e *Editor) editValue(cell vm.Pos, dropped *drop) {
	version := e.doc.Version()
	e.grid.MoveCursor(cell)
	if ways := e.ways(cell); len(ways) > 0 {
		e.grid.SetCursorPose(ways[0]) // The box then keeps clear of the cells that come next.
	}
	e.grid.EditValue(func(in vm.Instr) {
		if in.Equal(e.doc.Grid().At(cell)) {
			return
		}
		replace := func(f *gridfile.File) { f.Program.Grid = f.Program.Grid.With(cell, in) }
		if dropped == nil || e.doc.Version() != version {
			e.doc.Change(replace)
			e.follow(cell)
			return
		}
		e.doc.Amend(replace)
		// A name in place of the value brings a walk with it, which moves the tiles after it.
		e.follow(cell)
		e.revealWhatFollows(e.doc.Followed(dropped.next))
	})
}

// finishDrop shows where the next tile goes, and opens the typing box if the drop has a literal to be typed.
func (e *Editor) finishDrop(dropped drop, held inHand) {
	e.grid.MakeRoom()
	e.revealWhatFollows(dropped.next)
	literal := held.construct.ToBeTyped(held.clip.Program.Grid)
	if literal.IsEmpty() {
		return
	}
	for cell, in := range dropped.placed.All() {
		if in.Equal(literal) {
			e.editValue(cell, &dropped)
			return
		}
	}
}

// revealWhatFollows keeps the cursor in view, and with it the cell after a drop and the next open end.
func (e *Editor) revealWhatFollows(next vm.Pos) {
	// An open end that is further away belongs to other work, and the view should not leave for it.
	const near = 6
	cursor := e.Cursor()
	if !e.isLarge() {
		open, found := e.doc.Map().NextOpenEnd(cursor)
		between := vm.Span(next, open.Pos)
		if found && max(between.Width(), between.Height()) <= near {
			e.grid.RevealBoth(cursor, open.Pos)
		}
	}
	e.grid.RevealBoth(cursor, next)
}
