package grid

import (
	"math/bits"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The tree is a radix trie on coordinates. Each level takes three bits of X and three of Y, which pick one of
// 8×8 slots. A node stores only its filled slots, packed in a slice, and has a bitmap that says which those are.
// A level at which a node would have one child is left out, so the distance between islands costs nothing.
//
// For example, the cells (1,0), (2,1) and (100,0) make three nodes:
//
//	root: shift 6, so a slot is 64 cells wide; slots 0 and 1 are filled
//	    leaf for the square from (0,0) to (7,7): slots 1 and 10
//	    leaf for the square from (96,0) to (103,7): slot 4
//
// There is no node of shift 3. To find (2,1), take slot 0 of the root, and then slot 8×1+2 = 10 of that
// leaf. One bit is set below bit 10 of its bitmap, so the instruction is at index 1 of its slice.

// bias is added to coordinates to make them positive.
const bias = 1 << 30

// ownership identifies the builder that may still change a node in place. It
// has a size so that two of them never share an address.
type ownership struct{ _ byte }

// A node covers an aligned square with 8×8 slots. An inner node has at least two children, each of which may
// cover much less than its slot. So a set of cells has exactly one tree, whatever edits led to it.
type node struct {
	bounds   plane.Rect    // of the filled cells
	count    int           // of the filled cells
	filled   uint64        // bit 8×row+column is set if that slot holds anything
	shift    uint          // a slot is 1<<shift cells wide
	instrs   []instr.Instr // of a leaf, one for each filled slot
	children []*node       // of an inner node, likewise
	owner    *ownership
}

func (n *node) isLeaf() bool { return n.shift == 0 }

// slotOf returns the slot that holds p, which must lie in the node's square.
func (n *node) slotOf(p plane.Pos) uint {
	row := (uint(p.Y+bias) >> n.shift) & 7
	column := (uint(p.X+bias) >> n.shift) & 7
	return row<<3 | column
}

// find returns the index at which a slot is, or would be, stored.
func (n *node) find(slot uint) (index int, present bool) {
	filledBelow := n.filled & (1<<slot - 1)
	return bits.OnesCount64(filledBelow), (n.filled>>slot)&1 == 1
}

// ownedBy returns a node that the owner may change in place: n itself, or else a copy.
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
	highestBit := uint(bits.Len(differing|1) - 1)
	return highestBit / 3 * 3
}

// with returns the tree n, which may be nil, with the cell at p set. isNew says that the cell was empty.
func (n *node) with(p plane.Pos, in instr.Instr, isNew bool, owner *ownership) *node {
	n = n.covering(p, owner).ownedBy(owner)
	slot := n.slotOf(p)
	i, present := n.find(slot)
	switch {
	case n.isLeaf() && present:
		n.instrs[i] = in
	case n.isLeaf():
		n.instrs = slices.Insert(n.instrs, i, in)
	case present:
		n.children[i] = n.children[i].with(p, in, isNew, owner)
	default:
		var empty *node
		n.children = slices.Insert(n.children, i, empty.with(p, in, isNew, owner))
	}

	if isNew {
		n.filled |= 1 << slot
		n.count++
		n.bounds = n.bounds.Union(plane.Rect{Min: p, Max: p})
	}
	return n
}

// covering returns a node with the cells of n whose square includes p:
// a new leaf if n is nil, a new parent if p lies outside n, and otherwise n.
func (n *node) covering(p plane.Pos, owner *ownership) *node {
	if n == nil {
		return &node{bounds: plane.Rect{Min: p, Max: p}, owner: owner}
	}
	shift := sharedShift(p, n.bounds.Min)
	if shift <= n.shift {
		return n
	}

	parent := &node{bounds: n.bounds, count: n.count, shift: shift, children: []*node{n}, owner: owner}
	parent.filled = 1 << parent.slotOf(n.bounds.Min)
	return parent
}

// without returns the tree n with the cell at p cleared, or nil if that was its last. The cell must be filled.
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
	} else {
		n.children[i] = n.children[i].without(p, owner)
		if n.children[i] == nil {
			n.children = slices.Delete(n.children, i, i+1)
			n.filled &^= 1 << slot
		}
		if len(n.children) == 1 {
			return n.children[0]
		}
	}

	if onBorder(p, n.bounds) {
		n.bounds = n.computeBounds()
	}
	return n
}

// onBorder reports whether p, which lies in r, is in one of its outermost rows or columns.
func onBorder(p plane.Pos, r plane.Rect) bool {
	return p.X == r.Min.X || p.X == r.Max.X || p.Y == r.Min.Y || p.Y == r.Max.Y
}

// computeBounds finds the bounds afresh, from the children or from the bitmap.
func (n *node) computeBounds() plane.Rect {
	if !n.isLeaf() {
		bounds := n.children[0].bounds
		for _, child := range n.children[1:] {
			bounds = bounds.Union(child.bounds)
		}
		return bounds
	}

	// Each byte of the bitmap is a row, so their union has a bit for each column in use.
	var columns uint8
	for rows := n.filled; rows != 0; rows >>= 8 {
		columns |= uint8(rows)
	}
	bottomLeft := plane.Pos{X: bits.TrailingZeros8(columns), Y: bits.TrailingZeros64(n.filled) >> 3}
	topRight := plane.Pos{X: bits.Len8(columns) - 1, Y: (bits.Len64(n.filled) - 1) >> 3}

	origin := n.origin()
	return plane.Rect{Min: origin.Add(bottomLeft), Max: origin.Add(topRight)}
}

// origin returns the bottom left cell of the node's square.
func (n *node) origin() plane.Pos {
	mask := 8<<n.shift - 1
	return plane.Pos{
		X: (n.bounds.Min.X+bias)&^mask - bias,
		Y: (n.bounds.Min.Y+bias)&^mask - bias,
	}
}

// patches yields the patches of the tree n, as [Grid.Patches] describes, and reports whether to go on.
// scratch is an empty slice with room for the instructions of one patch.
func (n *node) patches(r plane.Rect, detail int, scratch []instr.Instr, yield func(Patch) bool) bool {
	if !n.bounds.Overlaps(r) {
		return true
	}
	if n.isLeaf() {
		return yield(Patch{Origin: n.origin(), Side: 1, Filled: n.filled, Instrs: n.instrs})
	}
	if side := 1 << n.shift; side <= detail {
		for _, child := range n.children {
			scratch = append(scratch, child.firstInstr())
		}
		return yield(Patch{Origin: n.origin(), Side: side, Filled: n.filled, Instrs: scratch})
	}

	for _, child := range n.children {
		if !child.patches(r, detail, scratch, yield) {
			return false
		}
	}
	return true
}

// firstInstr returns the instruction that stands for the whole tree in a zoomed-out view.
func (n *node) firstInstr() instr.Instr {
	for !n.isLeaf() {
		n = n.children[0]
	}
	return n.instrs[0]
}

// equal reports whether two trees hold the same cells. It can compare
// them node by node, because a set of cells has only one tree.
func (n *node) equal(other *node) bool {
	if n == other || n == nil || other == nil {
		return n == other
	}
	return n.bounds == other.bounds && n.filled == other.filled &&
		slices.EqualFunc(n.instrs, other.instrs, instr.Instr.Equal) &&
		slices.EqualFunc(n.children, other.children, (*node).equal)
}
