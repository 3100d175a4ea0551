package grid

import (
	"math/bits"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// bias makes every coordinate positive.
const bias = 1 << 30

// ownership identifies the builder that may still change a node in place. It
// has a size so that two of them never share an address.
type ownership struct{ _ byte }

// A node covers an aligned square with 8×8 slots, of which only the filled
// ones are stored. An inner node has at least two children, which may be much
// smaller than their slots: distance between islands costs nothing.
type node struct {
	bounds   plane.Rect // of the filled cells
	count    int
	filled   uint64
	shift    uint // a slot is 1<<shift cells wide
	instrs   []instr.Instr
	children []*node
	owner    *ownership
}

func (n *node) isLeaf() bool { return n.shift == 0 }

func (n *node) slotOf(p plane.Pos) uint {
	return uint(p.Y+bias)>>n.shift&7<<3 | uint(p.X+bias)>>n.shift&7
}

// find returns where a slot is, or would be, stored.
func (n *node) find(slot uint) (index int, present bool) {
	return bits.OnesCount64(n.filled & (1<<slot - 1)), n.filled>>slot&1 == 1
}

func (n *node) ownedBy(owner *ownership) *node {
	if n.owner == owner {
		return n
	}
	own := *n
	own.instrs = slices.Clone(n.instrs)
	own.children = slices.Clone(n.children)
	own.owner = owner
	return &own
}

// sharedShift returns the shift of the smallest node that covers p and q.
func sharedShift(p, q plane.Pos) uint {
	differing := uint((p.X+bias)^(q.X+bias)) | uint((p.Y+bias)^(q.Y+bias))
	return uint(bits.Len(differing|1)-1) / 3 * 3
}

func (n *node) with(p plane.Pos, in instr.Instr, isNew bool, owner *ownership) *node {
	if n == nil {
		n = &node{bounds: plane.Rect{Min: p, Max: p}, owner: owner}
	} else if shift := sharedShift(p, n.bounds.Min); shift > n.shift {
		n = &node{bounds: n.bounds, count: n.count, shift: shift, children: []*node{n}, owner: owner}
		n.filled = 1 << n.slotOf(n.bounds.Min)
	}
	n = n.ownedBy(owner)
	slot := n.slotOf(p)
	switch i, present := n.find(slot); {
	case n.isLeaf() && present:
		n.instrs[i] = in
	case n.isLeaf():
		n.instrs = slices.Insert(n.instrs, i, in)
	case present:
		n.children[i] = n.children[i].with(p, in, isNew, owner)
	default:
		n.children = slices.Insert(n.children, i, (*node)(nil).with(p, in, isNew, owner))
	}
	if isNew {
		n.filled |= 1 << slot
		n.count++
		n.bounds = n.bounds.Union(plane.Rect{Min: p, Max: p})
	}
	return n
}

// without takes a cell that is filled.
func (n *node) without(p plane.Pos, owner *ownership) *node {
	if n.count == 1 {
		return nil
	}
	n = n.ownedBy(owner)
	n.count--
	slot := n.slotOf(p)
	i, _ := n.find(slot)
	if n.isLeaf() {
		n.instrs = slices.Delete(n.instrs, i, i+1)
		n.filled &^= 1 << slot
	} else if n.children[i] = n.children[i].without(p, owner); n.children[i] == nil {
		n.children = slices.Delete(n.children, i, i+1)
		n.filled &^= 1 << slot
		if len(n.children) == 1 {
			return n.children[0]
		}
	}
	if b := n.bounds; p.X == b.Min.X || p.X == b.Max.X || p.Y == b.Min.Y || p.Y == b.Max.Y {
		n.bounds = n.measure()
	}
	return n
}

func (n *node) measure() plane.Rect {
	if !n.isLeaf() {
		bounds := n.children[0].bounds
		for _, child := range n.children[1:] {
			bounds = bounds.Union(child.bounds)
		}
		return bounds
	}
	var columns uint8
	for rows := n.filled; rows != 0; rows >>= 8 {
		columns |= uint8(rows)
	}
	return plane.Rect{
		Min: n.origin().Add(plane.Pos{X: bits.TrailingZeros8(columns), Y: bits.TrailingZeros64(n.filled) >> 3}),
		Max: n.origin().Add(plane.Pos{X: bits.Len8(columns) - 1, Y: (bits.Len64(n.filled) - 1) >> 3}),
	}
}

func (n *node) origin() plane.Pos {
	mask := 8<<n.shift - 1
	return plane.Pos{X: (n.bounds.Min.X+bias)&^mask - bias, Y: (n.bounds.Min.Y+bias)&^mask - bias}
}

func (n *node) patches(r plane.Rect, detail int, scratch []instr.Instr, yield func(Patch) bool) bool {
	switch {
	case !n.bounds.Overlaps(r):
		return true
	case n.isLeaf():
		return yield(Patch{n.origin(), 1, n.filled, n.instrs})
	case 1<<n.shift <= detail:
		for _, child := range n.children {
			for !child.isLeaf() {
				child = child.children[0]
			}
			scratch = append(scratch, child.instrs[0])
		}
		return yield(Patch{n.origin(), 1 << n.shift, n.filled, scratch})
	}
	for _, child := range n.children {
		if !child.patches(r, detail, scratch, yield) {
			return false
		}
	}
	return true
}

// equal relies on a set of cells having only one tree.
func (n *node) equal(other *node) bool {
	if n == other || n == nil || other == nil {
		return n == other
	}
	return n.bounds == other.bounds && n.filled == other.filled &&
		slices.EqualFunc(n.instrs, other.instrs, instr.Instr.Equal) &&
		slices.EqualFunc(n.children, other.children, (*node).equal)
}
