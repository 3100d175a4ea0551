package editor

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Type inserts typed tiles, and moves the cursor to where typing goes on.
func (e inserter) Type(at vm.Pose, tiles []vm.Instr) {
	filling := isMarkedPlace(e.doc.File(), at.Pos)
	e.Rearrange(insertTiles(at, tiles...), func(edit outline.Edit) { e.goOnAfterTyping(edit, tiles, filling) })
}

func (e inserter) goOnAfterTyping(edit outline.Edit, tiles []vm.Instr, filledPlace bool) {
	leadsElsewhere := len(tiles) == 1 && tiles[0].Op() != vm.Turn && e.After(edit.First) != edit.First.Ahead()
	switch {
	case leadsElsewhere:
		e.grid.GoOnAfter(edit.First, tiles[0])
	case filledPlace && len(tiles) > 1: // several tiles are a formula, which is all that a place needs
		e.goToOpenEnd(edit.First.Pos, edit.Next)
	default:
		e.grid.GoOnAt(edit.Next)
	}
}

func (e *Editor) goToOpenEnd(after vm.Pos, otherwise vm.Pose) {
	next := otherwise
	if !e.isLarge() {
		if open, found := e.doc.Map().NextOpenEnd(after); found {
			next = open
		}
	}
	e.grid.GoOnAt(next)
}

// Backspace removes the tile before a pose, and closes the gap.
func (e inserter) Backspace(at vm.Pose) {
	grid := e.doc.Grid()
	remove := func(m *outline.Map) (outline.Edit, error) {
		cell, found := m.Before(at)
		if !found {
			return outline.Edit{}, phrase.New("no tile comes before this one")
		}
		return m.Remove(vm.Grid{}.With(cell, grid.At(cell)))
	}
	e.Rearrange(remove, func(edit outline.Edit) {
		at.Pos, _ = edit.To(at.Pos)
		e.grid.GoOnAt(at)
	})
}

// After returns where typing goes on after the tile at a pose.
func (e inserter) After(at vm.Pose) vm.Pose {
	switch e.doc.Grid().At(at.Pos).Op() {
	case vm.If:
		return at.Turned(3)
	case vm.While:
		return at.Turned(1)
	case vm.End, vm.Halt:
		if e.isLarge() || !e.doc.Map().Reaches(at) {
			break
		}
		if open, found := e.doc.Map().NextOpenEnd(at.Pos); found {
			return open
		}
	}
	return at.Ahead()
}

// LabelsAt returns those of the names that may be typed on a cell.
func (e inserter) LabelsAt(cell vm.Pos) []string {
	if e.doc.Grid().Len() > mostTypedInto || !e.doc.File().Program.HasNames() {
		return nil
	}
	return e.doc.Map().LabelsAt(cell)
}

// Line reads a line of the outline that is to go on a cell.
func (e inserter) Line(cell vm.Pos, text string) (outline.Piece, error) {
	if e.doc.Grid().Len() > mostTypedInto {
		return outline.Formula(text)
	}
	return e.doc.Map().Line(cell, text)
}

// mostTypedInto is the most tiles for which the names can be looked up at every key.
const mostTypedInto = 50_000

// TypeLine inserts a line. If that has a body, typing goes on there.
func (e inserter) TypeLine(at vm.Pose, line outline.Piece) {
	filling := isMarkedPlace(e.doc.File(), at.Pos)
	fillsCondition := filling && isFormula(line.Instructions())
	insert := func(m *outline.Map) (outline.Edit, error) { return m.Insert(at, line) }
	e.Rearrange(insert, func(edit outline.Edit) {
		if fillsCondition {
			e.goToOpenEnd(edit.First.Pos, edit.Next)
		} else {
			e.goToFirstPlace(edit)
		}
	})
}

// isFormula reports whether the last of some tiles leaves a value, as that of a statement does not.
func isFormula(tiles []vm.Instr) bool {
	_, gives := tiles[len(tiles)-1].Arity()
	return gives > 0
}

// EditBlock asks for a block's inputs and result.
func (e inserter) EditBlock(name string) { e.config.Blocks.AskForSignature(name) }
