package flow

import (
	"maps"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// writes is where a program's Vput tiles may write.
type writes struct {
	cells    map[vm.Pos]bool
	anywhere bool
	round    int
}

func (w writes) next() writes {
	more := writes{map[vm.Pos]bool{}, w.anywhere, w.round + 1}
	maps.Copy(more.cells, w.cells)
	return more
}

// exceed gives up after a few rounds, by when any cell that is still new lies beyond one that was written.
func (w writes) exceed(known writes) bool {
	const mostRounds = 3
	return w.round < mostRounds && (len(w.cells) > len(known.cells) || w.anywhere != known.anywhere)
}

// address is Vget and Vput.
func (v *visit) address() {
	takes, _ := v.instr.Arity()
	operands := v.take(takes)
	at := v.node.pose.Pos
	x := operands[takes-2]
	y := operands[takes-1]
	isPut := v.instr.Op() == vm.Put
	cell, fault := machine.CellAt(word.Word(x.example()), word.Word(y.example()))
	if s := operands[0]; isPut && (s.types == number || s.constant && isModest(s.value)) {
		if _, misspelt := machine.TileOf(word.Word(s.example())); misspelt != nil {
			fault = misspelt
		}
	}
	if fault != nil {
		v.complainOf(fault, operands[:takes])
	}
	switch {
	case !isPut:
		v.give(guess{types: text})
		if v.caveat.IsZero() {
			v.caveat = phrase.New("The Vget at %s reads tiles as data, so tiles that no path reaches are not reported.", at)
		}
		return
	case x.constant && y.constant:
		v.writes.cells[cell] = true
	default:
		v.writes.anywhere = true
		v.rewritten = true
	}
	v.caveat = phrase.New("The Vput at %s changes the grid, so paths were checked only up to the cells that it may write.", at)
}
