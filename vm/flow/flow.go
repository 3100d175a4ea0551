package flow

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Kind classifies a problem.
type Kind string

// The kinds of problem. The first four would end a run with the fault of that name.
const (
	OffGrid     Kind = "off-grid"
	Underflow   Kind = "underflow"
	Type        Kind = "type"
	Domain      Kind = "domain"
	Growth      Kind = "growth"
	NoHalt      Kind = "no-halt"
	Unreachable Kind = "unreachable"
	Names       Kind = "names" // a tile may not reach the node that it is named for
)

// A Problem is a likely mistake. If a path runs off the grid, the problem's cell is the empty one that it reaches.
type Problem struct {
	Cell    vm.Pos
	Kind    Kind
	Message phrase.Phrase
	Fix     *Fix // nil if none is obvious
}

// A Fix is an edit that mends a problem.
type Fix struct {
	Label     phrase.Phrase
	Cells     map[vm.Pos]vm.Instr // to set; an empty instruction clears
	UntilPops bool                // whether to make U pop its condition
}

// Apply returns the program with the fix made.
func (f *Fix) Apply(program vm.Program) vm.Program {
	for p, in := range f.Cells {
		program.Grid = program.Grid.With(p, in)
	}
	program.UntilPops = program.UntilPops || f.UntilPops
	return program
}

// An Exit is a way of walking out of a cell.
type Exit uint8

// The exits. An F has True and False, a W has Body and Done, and a Y has Plain and Forked.
const (
	None Exit = iota
	Plain
	True
	False
	Body
	Done
	Forked
)

// A Cell is what is known of a cell that the IP can reach. The cell itself may be empty.
type Cell struct {
	Entered [4]bool   // by the heading that the IP arrives with
	Exits   [4]Exit   // by the heading that it walks out with
	Jumps   []vm.Pose // where an E, U or K sends it
	first   *node     // the head of the list of the cell's nodes
}

// Stack describes DS on arrival at the cell, top on the right.
func (c *Cell) Stack() phrase.Phrase {
	joined := c.first.state.stack
	for n := c.first.sibling; n != nil; n = n.sibling {
		joined.join(&n.state.stack)
	}
	return joined.describe()
}

// Nesting returns how many loops and branches of its own block the cell is inside, up to a limit,
// and the op that opens the innermost: If, While or Repeat, or Empty if there is none.
// If paths differ in that, it answers for one of them.
func (c *Cell) Nesting(limit int) (innermost vm.Op, depth int) {
	for s := c.first.scope; depth < limit && !s.isEmpty(); s = s.parents[0] {
		by := s.frame.By
		if by != vm.If && by != vm.While && by != vm.Repeat {
			break
		}
		if depth == 0 {
			innermost = by
		}
		depth++
	}
	return innermost, depth
}

// An Analysis is the result of [Analyse]. It is immutable.
type Analysis struct {
	Problems    []Problem     // in reading order, and then one that stands for all unreachable cells
	Unreachable int           // how many filled cells are unreachable
	Caveat      phrase.Phrase // why not every path could be followed; zero if all were

	grid     vm.Grid
	cells    map[vm.Pos]*Cell
	deadArms map[vm.Pos]phrase.Phrase // why a cell beside an F or a W is never reached
	closers  map[vm.Pos]bool          // the cells that only close the path after a "forever"
}

// At returns what is known of a cell, or nil if no path was found to it.
func (a *Analysis) At(p vm.Pos) *Cell { return a.cells[p] }

// ProblemsAt returns the problems of one cell.
func (a *Analysis) ProblemsAt(p vm.Pos) []Problem {
	if a.grid.Has(p) && a.IsUnreachable(p) {
		return []Problem{a.unreachableAt(p)}
	}
	return slices.DeleteFunc(slices.Clone(a.Problems), func(other Problem) bool { return other.Cell != p })
}

// IsUnreachable reports whether it is certain that the IP never gets to p.
// It makes an exception of the tiles that only close the path after the outline's "forever".
func (a *Analysis) IsUnreachable(p vm.Pos) bool {
	return a.Caveat.IsZero() && a.cells[p] == nil && !a.closers[p]
}

// Analyse examines a program. Its work is bounded, and it gives up early, with
// a caveat, when ctx is done.
func Analyse(ctx context.Context, program vm.Program, setup vm.Setup) *Analysis {
	a := explore(ctx, program, setup, writeSet{})
	// A Vput that is found late may change cells on paths that were followed before it, so start again.
	for a.foundWrites.needsAnotherRound(a.assumedWrites) {
		a = explore(ctx, program, setup, a.foundWrites)
	}
	a.finalPass()

	result := &Analysis{
		Problems: append(a.problems, nameProblems(program, setup)...),
		Caveat:   a.caveat,
		grid:     program.Grid,
		cells:    a.cells,
		deadArms: a.deadArms(),
		closers:  a.closers,
	}
	slices.SortStableFunc(result.Problems, byCell)
	result.noteUnreachable()
	return result
}
