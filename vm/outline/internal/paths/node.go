package paths

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A Node is a tile that does something, a marked place, or an open end.
// It may have been read from a grid, or made by the parser or an edit.
type Node struct {
	Instr vm.Instr // empty for an open end
	Arms  []Path   // in the order of [ArmsOf]
	// Place says what belongs here, if the node is a marked place.
	Place string
	// Callee is the index of the routine that the K of a literal call is aimed at. It is 0 for any other node.
	Callee int
	// Rejoins marks an open end that stands for the way into tiles which the tree already has.
	Rejoins bool

	// OnGrid is set if the node stands for a tile of an existing grid, whose marks it should keep.
	OnGrid bool
	At     vm.Pose  // its cell there, and the heading with which the IP arrives
	Lead   []vm.Pos // the layout tiles between the previous node and this one

	// These are set only for the outline's text, and by package names.

	// Laid holds the tiles just before this one that only serve names, and have been hidden.
	Laid Path
	// Doubted is set if the tile's label may be untrue.
	Doubted bool
	// Effect is that of the routine which a K calls, once [MarkEffects] has found that it returns.
	Effect *Effect
}

// NewNode returns a node for an instruction. Each of its arms, if it has any, is an open end.
func NewNode(in vm.Instr) *Node {
	n := &Node{Instr: in}
	for range ArmsOf(in, vm.Pose{}) {
		n.Arms = append(n.Arms, Path{NewOpenEnd()})
	}
	return n
}

// Tile returns a node without arms for a mnemonic, which must be valid.
func Tile(mnemonic string) *Node { return &Node{Instr: vm.MustParse(mnemonic)} }

// NewOpenEnd returns a node for an empty cell.
func NewOpenEnd() *Node { return &Node{} }

// LiteralCall returns the nodes of a call to a routine.
// The literals are zeros, to be filled in when the routine has been given its cells.
func LiteralCall(callee int) Path {
	call := Tile("K")
	call.Callee = callee
	return Path{Tile("P0"), Tile("P0"), Tile("P0"), call}
}

// Is reports whether a node has an operation.
func (n *Node) Is(op vm.Op) bool { return n.Instr.Op() == op }

// IsOpenEnd reports whether a node stands for an empty cell.
func (n *Node) IsOpenEnd() bool { return n.Instr.IsEmpty() }

// IsPlace reports whether a node is a marked place.
func (n *Node) IsPlace() bool { return n.Place != "" }

// IsLiteralCall reports whether a node is the K of a literal call.
func (n *Node) IsLiteralCall() bool { return n.Callee != 0 }

// PopsCondition reports whether both arms of an F start by throwing away the value that it tested.
func (n *Node) PopsCondition() bool {
	return n.Arms[0][0].Is(vm.Pop) && n.Arms[1][0].Is(vm.Pop)
}

// Cells returns the layout and the hidden tiles that lead to a node, and then its own cell.
func (n *Node) Cells() (cells []vm.Pos) {
	for _, laid := range n.Laid {
		cells = append(cells, laid.Cells()...)
	}
	cells = append(cells, n.Lead...)
	return append(cells, n.At.Pos)
}

// Arity returns how many values a tile takes from DS and gives, with those of the routine that it calls.
func (n *Node) Arity() (takes, gives int, known bool) {
	takes, gives = n.Instr.Arity()
	if !n.Is(vm.Call) && !n.Is(vm.CallBlock) {
		return takes, gives, true
	}
	if n.Effect == nil || !n.Effect.Known {
		return 0, 0, false
	}
	return takes + n.Effect.Takes, n.Effect.Gives, true
}

// SameTile compares two nodes, but not their arms or where they lie.
func (n *Node) SameTile(other *Node) bool {
	return n.Instr.Equal(other.Instr) && n.Place == other.Place && n.Callee == other.Callee
}

// WithArms returns a copy of a node, in which each arm is replaced by what a function makes of it.
func (n *Node) WithArms(change func(arm Path) Path) *Node {
	copied := *n
	copied.Arms = nil
	for _, arm := range n.Arms {
		copied.Arms = append(copied.Arms, change(arm))
	}
	return &copied
}

func (n *Node) equal(other *Node) bool {
	return n.SameTile(other) && slices.EqualFunc(n.Arms, other.Arms, Path.Equal)
}
