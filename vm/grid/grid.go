// Package grid is the immutable map from cells to instructions, together with the names of a program's blocks.
//
// A grid is a persistent tree: an edit copies the nodes on one path from the root, and shares all the
// others with the old version. Each node divides a square of the plane into 8×8 slots. In a leaf a slot
// is one cell, and in an inner node it is a smaller square. A [Patch] is such a node as a view sees it.
package grid

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// A Grid maps cells to instructions. It is immutable: an edit returns a new
// grid that shares all but a few nodes with the old one, so keeping a version
// for undo or for a running machine is free. The zero Grid is empty.
type Grid struct {
	root   *node
	blocks *blocks
	names  instr.NodeNames
}

// Len returns the number of filled cells.
func (g Grid) Len() int {
	if g.root == nil {
		return 0
	}
	return g.root.count
}

// Bounds returns the smallest rectangle around the filled cells, or the origin
// alone if there are none.
func (g Grid) Bounds() plane.Rect {
	if g.root == nil {
		return plane.Rect{}
	}
	return g.root.bounds
}

// At returns the instruction at p, which is empty if there is none.
func (g Grid) At(p plane.Pos) instr.Instr {
	for n := g.root; n != nil && n.bounds.Contains(p); {
		i, present := n.find(n.slotOf(p))
		if !present {
			return instr.Instr{}
		}
		if n.isLeaf() {
			return n.instrs[i]
		}
		n = n.children[i]
	}
	return instr.Instr{}
}

// Has reports whether the cell at p is filled.
func (g Grid) Has(p plane.Pos) bool { return !g.At(p).IsEmpty() }

// With returns g with one cell set, as [Builder.Set] does.
func (g Grid) With(p plane.Pos, in instr.Instr) Grid {
	b := g.Edit()
	b.Set(p, in)
	return b.Grid()
}

// All yields every filled cell, in an order that depends only on the cells.
func (g Grid) All() iter.Seq2[plane.Pos, instr.Instr] { return g.Within(plane.Everywhere()) }

// Within yields the filled cells inside r. Its cost depends on how many there are, not on the area of r.
func (g Grid) Within(r plane.Rect) iter.Seq2[plane.Pos, instr.Instr] {
	return func(yield func(plane.Pos, instr.Instr) bool) {
		for patch := range g.Patches(r, 1) {
			filled := patch.Filled
			for _, in := range patch.Instrs {
				// The instructions are in the order of the set bits, so take the lowest bit and clear it.
				slot := bits.TrailingZeros64(filled)
				filled &= filled - 1

				p := patch.Origin.Add(plane.Pos{X: slot & 7, Y: slot >> 3})
				if r.Contains(p) && !yield(p, in) {
					return
				}
			}
		}
	}
}

// A Patch summarises a square of the grid as 8×8 slots.
type Patch struct {
	Origin plane.Pos     // the bottom left cell
	Side   int           // the cells along one slot's side
	Filled uint64        // bit 8×row+column is set if that slot holds anything
	Instrs []instr.Instr // one instruction from each filled slot, in the order of the bits; do not change or keep it
}

// Patches yields patches that cover the filled cells inside r, with slots as
// large as possible but no more than detail cells wide. It lets a zoomed-out
// view be drawn without visiting every cell.
func (g Grid) Patches(r plane.Rect, detail int) iter.Seq[Patch] {
	return func(yield func(Patch) bool) {
		if g.root != nil {
			scratch := make([]instr.Instr, 0, 64)
			g.root.patches(r, detail, scratch, yield)
		}
	}
}

// Equal reports whether two grids hold the same instructions in the same cells, and name the same blocks and nodes.
func (g Grid) Equal(other Grid) bool {
	return g.root.equal(other.root) && slices.Equal(g.blocks.all(), other.blocks.all()) && g.names == other.names
}

// IsCore reports whether the grid uses only the paper's own instructions.
func (g Grid) IsCore() bool {
	for _, in := range g.All() {
		if !in.IsCore() {
			return false
		}
	}
	return true
}

// NodeNames returns the names of the setup's nodes. A node that the program makes has its name on its I tile.
func (g Grid) NodeNames() instr.NodeNames { return g.names }

// WithNodeNames returns g with other names for the setup's nodes.
func (g Grid) WithNodeNames(names instr.NodeNames) Grid {
	g.names = names
	return g
}

// HasLabels reports whether any tile has a label.
func (g Grid) HasLabels() bool {
	for _, in := range g.All() {
		if in.Role() != instr.Unlabelled {
			return true
		}
	}
	return false
}

// A Builder makes many edits to a grid, copying each node only once. The zero
// Builder starts from an empty grid.
type Builder struct {
	root   *node
	owner  *ownership // marks the nodes that no Grid has seen yet, which may be changed in place
	blocks *blocks
	names  instr.NodeNames
}

// Edit returns a builder that starts from g.
func (g Grid) Edit() *Builder { return &Builder{root: g.root, blocks: g.blocks, names: g.names} }

// Set fills the cell at p, or clears it if in is empty, and returns what it
// held. A cell out of range stays empty.
func (b *Builder) Set(p plane.Pos, in instr.Instr) (old instr.Instr) {
	if b.owner == nil {
		b.owner = new(ownership)
	}
	old = Grid{root: b.root}.At(p)
	if !p.InRange() || old == in {
		return old
	}

	if in.IsEmpty() {
		b.root = b.root.without(p, b.owner)
	} else {
		b.root = b.root.with(p, in, old.IsEmpty(), b.owner)
	}
	return old
}

// Grid returns the grid built so far. Later edits do not change it.
func (b *Builder) Grid() Grid {
	b.owner = nil // the next edit takes a new identity, and so copies the nodes again
	return Grid{root: b.root, blocks: b.blocks, names: b.names}
}
