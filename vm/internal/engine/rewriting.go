package engine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Code is good only while the cells that it was made from stay as they are. The engine itself writes
// other cells only. When the stepper writes one of these, all code goes, and from then on that cell is the stepper's.

type rewriting struct {
	seen        int64              // of the machine's rewrites
	covered     map[plane.Pos]bool // what the first ops were made from; filled only once something is written
	indexed     int                // how many ops that is
	volatile    map[plane.Pos]bool
	heavyWrites int64 // after which a slot may hold a tile that must be accounted for
	losses      int   // of all code
	idleUntil   int64 // a step, so that a program which keeps spoiling code does not keep paying for more
}

// A write is what a Vput did last, which it can do again with no more than a store.
type write struct {
	x, y        word.Word
	slot        *instr.Instr
	heavyWrites int64
	spellings   [2]*word.Box
	tiles       [2]instr.Instr
}

func (t *translator) put() {
	t.need(3)
	operands := t.ds[len(t.ds)-3:]
	t.emit(op{code: opPut, dst: operands[0], a: operands[1], b: operands[2]})
	t.take(3)
}

func (e *Engine) staysFilled(cell plane.Pos) bool {
	return !e.volatile[cell] && !e.m.Cell(cell).IsEmpty()
}

func (e *Engine) covers(cell plane.Pos) bool {
	if e.covered == nil {
		e.covered = map[plane.Pos]bool{}
	}
	for ; e.indexed < len(e.ops); e.indexed++ {
		o := &e.ops[e.indexed]
		e.covered[o.before.ip.Pos] = true
		if o.block.pc == e.indexed {
			for _, p := range o.block.cells {
				e.covered[p] = true
			}
		}
	}
	return !e.volatile[cell] && (e.covered[cell] || e.turns.covers(cell))
}

// catchUp drops the code if it may be stale.
func (e *Engine) catchUp() {
	const mostVolatile, shortestRest, mostDoublings = 1024, 64, 10
	m, missed := e.m, e.m.Rewrites-e.seen
	if missed > 0 {
		e.heavyWrites++
	}
	e.seen = m.Rewrites
	if e.idleUntil > m.Steps+shortestRest<<mostDoublings { // the run has been wound back
		e.idleUntil = 0
	}
	if missed == 0 || len(e.ops)+len(e.turns.all) == 0 || missed == 1 && !e.covers(m.Rewritten) {
		return
	}
	e.CollectVisits()
	fresh := New(m, e.stops)
	fresh.volatile = e.volatile
	fresh.losses = e.losses
	if missed == 1 {
		if fresh.volatile == nil || len(fresh.volatile) >= mostVolatile {
			fresh.volatile = map[plane.Pos]bool{}
		}
		fresh.volatile[m.Rewritten], fresh.losses, fresh.idleUntil = true, e.losses+1, m.Steps+shortestRest<<min(e.losses, mostDoublings)
	}
	*e = *fresh
}

// put reports whether it could write the cell without spoiling any code.
func (e *Engine) put(o *op) bool {
	m := e.m
	w := &o.write
	spelling := *o.dst.value
	cell, fault := machine.CellAt(*o.a.value, *o.b.value)
	if fault != nil || spelling.Box() == nil || e.covers(cell) {
		return false
	}
	tile := w.tiles[0]
	if spelling.Box() == w.spellings[1] {
		tile = w.tiles[1]
	} else if spelling.Box() != w.spellings[0] {
		tile, fault = machine.TileOf(spelling)
	}
	if fault != nil || machine.Weight(tile) > m.Allowance {
		return false
	}
	slot, fault := m.Put(cell, tile)
	e.seen = m.Rewrites
	if fault != nil {
		return false
	}
	w.slot = nil
	if tile.IsEmpty() || machine.Weight(tile) > 0 {
		e.heavyWrites++
		return true
	}
	if w.spellings[0] == nil {
		w.spellings[0] = spelling.Box()
		w.tiles[0] = tile
	}
	if spelling.Box() != w.spellings[0] || w.spellings[1] == nil {
		w.spellings = [2]*word.Box{spelling.Box(), w.spellings[0]}
		w.tiles = [2]instr.Instr{tile, w.tiles[0]}
	}
	w.x = *o.a.value
	w.y = *o.b.value
	w.slot = slot
	w.heavyWrites = e.heavyWrites
	return true
}
