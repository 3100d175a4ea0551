package editor

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// editValue opens the typing box on the literal at a cell. If the literal has just been dropped,
// the typed value is part of the drop's undo step.
func (e *Editor) editValue(cell vm.Pos, dropped bool) {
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
		if dropped && e.doc.Version() == version {
			e.doc.Amend(replace)
		} else {
			e.doc.Change(replace)
		}
		// A name in place of the value brings a walk with it, which moves the tiles after it.
		if in.Label() != "" {
			e.follow(cell)
			e.revealOpenEnd(e.Cursor())
		}
	})
}

// editDropped opens the typing box on the literal that some tiles were dropped with, if they have one to be typed.
func (e *Editor) editDropped(placed vm.Grid, held inHand) {
	literal := held.construct.ToBeTyped(held.clip.Program.Grid)
	if literal.IsEmpty() {
		return
	}
	for cell, in := range placed.All() {
		if in.Equal(literal) {
			e.editValue(cell, true)
			return
		}
	}
}

// revealOpenEnd shows a tile that has just been dropped, and with it the place for the next one.
func (e *Editor) revealOpenEnd(dropped vm.Pos) {
	if e.isLarge() || len(e.ways(dropped)) == 0 {
		return
	}
	if open, found := e.doc.Map().NextOpenEnd(dropped); found {
		e.grid.RevealBoth(dropped, open.Pos)
	}
}
