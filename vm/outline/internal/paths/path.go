package paths

import (
	"iter"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A Path is nodes in the order that they run. The body of an R is not an arm: R and U stand in
// the path like any other tile.
//
// A path that was read from a grid is never empty. Its last node is an H, a Q, an E, an open end,
// or an F whose arms never return.
type Path []*Node

// Last returns the last node of a path, which must not be empty.
func (p Path) Last() *Node { return p[len(p)-1] }

// Each visits every node, a tile before its arms.
func (p Path) Each(visit func(*Node)) {
	for _, n := range p {
		visit(n)
		for _, arm := range n.Arms {
			arm.Each(visit)
		}
	}
}

// Flat returns every node, a tile before its arms.
func (p Path) Flat() (nodes Path) {
	p.Each(func(n *Node) { nodes = append(nodes, n) })
	return nodes
}

// First returns the first node that has an operation, looking into arms too, or nil.
func (p Path) First(op vm.Op) *Node {
	for _, n := range p.Flat() {
		if n.Is(op) {
			return n
		}
	}
	return nil
}

// Covers reports whether a cell is that of a node of a path or its arms, or of a tile that leads to one.
func (p Path) Covers(cell vm.Pos) bool {
	return slices.ContainsFunc(p.Flat(), func(n *Node) bool { return slices.Contains(n.Cells(), cell) })
}

// HasArms reports whether any node of a path has an arm.
func (p Path) HasArms() bool {
	return slices.ContainsFunc(p, func(n *Node) bool { return len(n.Arms) > 0 })
}

// Equal reports whether two paths have the same tiles, wherever those lie.
func (p Path) Equal(other Path) bool { return slices.EqualFunc(p, other, (*Node).equal) }

// Ends reports whether no tile could run after the last node of a path.
// It is false after an E, which walks on when AS is empty.
func (p Path) Ends() bool {
	if len(p) == 0 {
		return false
	}
	last := p.Last()
	if last.Is(vm.If) {
		return !last.Arms[0].Returns() && !last.Arms[1].Returns()
	}
	return last.Is(vm.Halt) || last.Is(vm.Return) || last.IsOpenEnd()
}

// Returns reports whether the IP may come back from an arm, because it ends in E or is unfinished.
func (p Path) Returns() bool { return p.Last().Is(vm.End) || p.Last().IsOpenEnd() }

// Retyped returns new nodes with the same instructions, and with no arms or marks.
func (p Path) Retyped() (fresh Path) {
	for _, n := range p {
		fresh = append(fresh, &Node{Instr: n.Instr})
	}
	return fresh
}

// WithoutPlaces returns a path without its marked places. Those in its arms stay.
func (p Path) WithoutPlaces() Path { return slices.DeleteFunc(slices.Clone(p), (*Node).IsPlace) }

// Loops yields the index of each R that has a U, and the index of that U. An inner loop comes before an outer one.
func (p Path) Loops() iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		var open []int
		for i, n := range p {
			switch {
			case n.Is(vm.Repeat):
				open = append(open, i)
			case n.Is(vm.Until) && len(open) > 0:
				start := open[len(open)-1]
				open = open[:len(open)-1]
				if !yield(start, i) {
					return
				}
			}
		}
	}
}
