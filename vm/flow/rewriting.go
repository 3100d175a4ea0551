package flow

import (
	"maps"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A writeSet is where a program's Vput tiles may write.
type writeSet struct {
	cells    map[vm.Pos]bool
	anywhere bool // some Vput computes its cell
	round    int  // which exploration has filled the set, counting from 1
}

// forNextRound returns a copy, for the next exploration to add to.
func (w writeSet) forNextRound() writeSet {
	next := writeSet{cells: map[vm.Pos]bool{}, anywhere: w.anywhere, round: w.round + 1}
	maps.Copy(next.cells, w.cells)
	return next
}

// needsAnotherRound reports whether an exploration has found writes that it did not assume. It gives up after
// a few rounds. By then any cell that is still new lies beyond a written one, where nothing is claimed anyway.
func (w writeSet) needsAnotherRound(assumed writeSet) bool {
	const maxRounds = 3
	grown := len(w.cells) > len(assumed.cells) || w.anywhere != assumed.anywhere
	return grown && w.round < maxRounds
}

// exampleCell returns a cell that two coordinates may name.
func exampleCell(x, y abstractValue) (vm.Pos, *vm.Fault) {
	return machine.CellAt(word.Word(x.example()), word.Word(y.example()))
}

// getTile is Vget.
func (t *transfer) getTile() {
	operands := t.take(2)
	if _, fault := exampleCell(operands[0], operands[1]); fault != nil {
		t.reportFault(fault, operands[:2])
	}
	t.give(someOf(text))

	if t.caveat.IsZero() {
		t.caveat = phrase.New(
			"The Vget at %s reads tiles as data, so tiles that no path reaches are not reported.",
			t.node.pose.Pos)
	}
}

// putTile is Vput.
func (t *transfer) putTile() {
	operands := t.take(3)
	spelling := operands[0]
	x, y := operands[1], operands[2]

	cell, fault := exampleCell(x, y)
	if spelling.types == number || spelling.isCheapConstant() {
		if _, misspelt := machine.TileOf(word.Word(spelling.example())); misspelt != nil {
			fault = misspelt
		}
	}
	if fault != nil {
		t.reportFault(fault, operands[:])
	}

	if x.constant && y.constant {
		t.foundWrites.cells[cell] = true
	} else {
		t.foundWrites.anywhere = true
		t.rewritten = true
	}
	t.caveat = phrase.New(
		"The Vput at %s changes the grid, so paths were checked only up to the cells that it may write.",
		t.node.pose.Pos)
}
