package engine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file deals with programs that rewrite themselves with Vput.
//
// Code is valid only while the cells that it was made from, the covered cells, stay as they are. So the engine
// itself writes only to other cells, and leaves a write to a covered cell to the stepper. After such a write it
// drops all code and marks the cell volatile. A volatile cell is never translated, so it can then change freely.

const (
	maxVolatileCells = 1024
	// After dropping its code the engine idles for minIdleSteps, and for twice as long each further time.
	// A program that keeps invalidating its code thus does not keep paying for translation.
	minIdleSteps     = 64
	maxIdleDoublings = 10
)

// rewriting is the part of an engine that tracks writes to the grid.
type rewriting struct {
	seenRewrites int64              // how many of the machine's rewrites the engine has allowed for
	covered      map[plane.Pos]bool // filled in on demand, so other programs do not pay for it
	coveredOps   int                // how many ops have their cells in covered
	volatile     map[plane.Pos]bool
	// writeEpoch changes whenever a cell may have been emptied or given a tile that occupies memory.
	// Overwriting such a cell needs accounting, so a writeCache from an earlier epoch is invalid.
	writeEpoch    int64
	invalidations int   // how often a write to a covered cell has dropped the code
	idleUntil     int64 // the step before which the engine does not run
}

// A writeCache is what a Vput did last. The fast loop can repeat a write to the
// same cell, of one of the last two tiles, with no more than a store.
type writeCache struct {
	x, y      word.Word
	slot      *instr.Instr // where the machine keeps the cell's tile; nil if the cache is empty
	epoch     int64
	spellings [2]*word.Box
	tiles     [2]instr.Instr // what each of the spellings parses to
}

// staysFilled reports whether a cell holds a tile for as long as the present code lasts.
func (e *Engine) staysFilled(cell plane.Pos) bool {
	return !e.volatile[cell] && !e.m.Cell(cell).IsEmpty()
}

// covers reports whether any code depends on the tile in a cell.
func (e *Engine) covers(cell plane.Pos) bool {
	if e.covered == nil {
		e.covered = map[plane.Pos]bool{}
	}
	for ; e.coveredOps < len(e.ops); e.coveredOps++ {
		o := &e.ops[e.coveredOps]
		e.covered[o.Before.IP.Pos] = true
		if o.Block.PC == e.coveredOps {
			for _, p := range o.Block.Cells {
				e.covered[p] = true
			}
		}
	}
	return !e.volatile[cell] && (e.covered[cell] || e.turns.covers(cell))
}

// dropStaleCode drops all code if the stepper may have written to a covered cell since the engine last ran.
func (e *Engine) dropStaleCode() {
	m := e.m
	missed := m.Rewrites - e.seenRewrites
	e.seenRewrites = m.Rewrites
	if missed > 0 {
		e.writeEpoch++
	}
	if e.idleUntil > m.Steps+minIdleSteps<<maxIdleDoublings { // the run has been wound back
		e.idleUntil = 0
	}

	hasCode := len(e.ops) > 0 || len(e.turns.all) > 0
	if missed == 0 || !hasCode {
		return
	}
	// The machine remembers only the latest cell written, so of several writes the worst is assumed.
	cellIsKnown := missed == 1
	if cellIsKnown && !e.covers(m.Rewritten) {
		return
	}

	e.dropCode()
	if cellIsKnown {
		e.markVolatile(m.Rewritten)
	}
}

// dropCode resets the engine, except for what it has learnt about the program's writes.
func (e *Engine) dropCode() {
	e.CollectVisits()
	fresh := New(e.m, e.stops)
	fresh.volatile = e.volatile
	fresh.invalidations = e.invalidations
	*e = *fresh
}

// markVolatile notes that a write to a cell has cost the engine its code.
func (e *Engine) markVolatile(cell plane.Pos) {
	if e.volatile == nil || len(e.volatile) >= maxVolatileCells {
		e.volatile = map[plane.Pos]bool{}
	}
	e.volatile[cell] = true
	e.idleUntil = e.m.Steps + minIdleSteps<<min(e.invalidations, maxIdleDoublings)
	e.invalidations++
}

// put executes a Vput. It reports false if that would fault, exceed the allowance or invalidate code.
func (e *Engine) put(o *Op) bool {
	m := e.m
	cache := &o.lastWrite
	spelling := *o.Dst.Value
	cell, fault := machine.CellAt(*o.A.Value, *o.B.Value)
	if fault != nil || spelling.Box() == nil || e.covers(cell) {
		return false
	}
	tile, ok := cache.parse(spelling)
	if !ok || machine.Weight(tile) > m.Allowance {
		return false
	}

	slot, fault := m.Put(cell, tile)
	e.seenRewrites = m.Rewrites
	if fault != nil {
		return false
	}

	if tile.IsEmpty() || machine.Weight(tile) > 0 {
		cache.slot = nil
		e.writeEpoch++
		return true
	}
	cache.remember(spelling.Box(), tile)
	cache.x, cache.y = *o.A.Value, *o.B.Value
	cache.slot = slot
	cache.epoch = e.writeEpoch
	return true
}

// parse returns the tile that a boxed value spells, if it spells one.
func (c *writeCache) parse(spelling word.Word) (instr.Instr, bool) {
	switch spelling.Box() {
	case c.spellings[1]:
		return c.tiles[1], true
	case c.spellings[0]:
		return c.tiles[0], true
	}
	tile, fault := machine.TileOf(spelling)
	return tile, fault == nil
}

// remember makes a spelling the most recent. The first one fills both entries,
// because the fast loop would take a nil entry to match a small integer, which has no box.
func (c *writeCache) remember(spelling *word.Box, tile instr.Instr) {
	switch c.spellings[0] {
	case nil:
		c.spellings = [2]*word.Box{spelling, spelling}
		c.tiles = [2]instr.Instr{tile, tile}
	case spelling: // it is the most recent already
	default:
		c.spellings = [2]*word.Box{spelling, c.spellings[0]}
		c.tiles = [2]instr.Instr{tile, c.tiles[0]}
	}
}
