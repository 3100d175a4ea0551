package machine

import (
	"iter"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/value"
)

// A NodeID names a node of the list for as long as the node lives. Replaying a
// run gives every node the same ID again.
type NodeID int32

const noNode NodeID = -1

// A Node is one value of the list, and its neighbours.
type Node struct {
	Value      word.Word
	Next, Prev NodeID
}

// A Ring is the circular doubly linked list. Nodes live in one slice, and
// deleted ones are chained for reuse.
type Ring struct {
	nodes []Node
	first NodeID
	free  NodeID
	size  int
	// The IDs below ordered follow one another in the ring, so a walk among them is a sum.
	ordered NodeID
}

func newRing(values []value.Value) Ring {
	size := max(len(values), 1)
	r := Ring{nodes: make([]Node, size), free: noNode, size: size, ordered: NodeID(size)}
	for i := range r.nodes {
		r.nodes[i].Next = NodeID((i + 1) % size)
		r.nodes[i].Prev = NodeID((i + size - 1) % size)
	}
	for i, v := range values {
		r.nodes[i].Value = word.Word(v)
	}
	return r
}

// Len returns the number of nodes, which is at least 1.
func (r *Ring) Len() int { return r.size }

// Storage returns the nodes by ID, until one is inserted, and how many of the first are in the order of their IDs.
func (r *Ring) Storage() (nodes []Node, ordered int) { return r.nodes, int(r.ordered) }

// Reserve makes room for some nodes in all, which takes no memory until it is used.
func (r *Ring) Reserve(nodes int) {
	r.nodes = append(make([]Node, 0, max(nodes, len(r.nodes))), r.nodes...)
}

// Recount finds the pointers' indexes after [Pointers.Put].
func (r *Ring) Recount(ps *Pointers) {
	for id, index := r.first, 0; index < r.size; id, index = r.nodes[id].Next, index+1 {
		for p, at := range ps.at {
			if at == id {
				ps.index[p] = index
			}
		}
	}
}

// From yields the nodes from an index to the last. The pointers shorten the way there.
func (r *Ring) From(ps *Pointers, index int) iter.Seq2[NodeID, value.Value] {
	return func(yield func(NodeID, value.Value) bool) {
		start := min(max(index, 0), r.size)
		id := r.seek(ps, start)
		for i := start; i < r.size && yield(id, value.Value(r.nodes[id].Value)); i++ {
			id = r.nodes[id].Next
		}
	}
}

// Forward moves a pointer to the next node.
func (r *Ring) Forward(ps *Pointers, p instr.Pointer) {
	ps.at[p] = r.nodes[ps.at[p]].Next
	ps.index[p]++
	if ps.index[p] == r.size {
		ps.index[p] = 0
	}
}

// Back moves a pointer to the previous node.
func (r *Ring) Back(ps *Pointers, p instr.Pointer) {
	ps.at[p] = r.nodes[ps.at[p]].Prev
	ps.index[p]--
	if ps.index[p] < 0 {
		ps.index[p] = r.size - 1
	}
}

// Away returns the node some hops after another, or before it if they are negative.
func (r *Ring) Away(id NodeID, hops int) NodeID {
	for ; hops > 0; hops-- {
		id = r.nodes[id].Next
	}
	for ; hops < 0; hops++ {
		id = r.nodes[id].Prev
	}
	return id
}

// Value returns where a node's value is kept, until a node is inserted.
func (r *Ring) Value(id NodeID) *word.Word { return &r.nodes[id].Value }

// Land puts a pointer on the node that is some hops away from it.
func (r *Ring) Land(ps *Pointers, p instr.Pointer, id NodeID, hops int) {
	index := ps.index[p] + hops
	if uint(index) >= uint(r.size) {
		index = (index%r.size + r.size) % r.size
	}
	ps.at[p] = id
	ps.index[p] = index
}

// Insert adds a node that holds 0 after a pointer, and moves the pointer to it.
func (r *Ring) Insert(ps *Pointers, p instr.Pointer) {
	id := r.free
	if id == noNode {
		id = NodeID(len(r.nodes))
		r.nodes = append(roomForOne(r.nodes), Node{})
	} else {
		r.free = r.nodes[id].Next
	}
	before := ps.at[p]
	index := ps.index[p]
	after := r.nodes[before].Next
	r.nodes[id].Next = after
	r.nodes[id].Prev = before
	r.nodes[before].Next = id
	r.nodes[after].Prev = id
	r.size++
	r.ordered = min(r.ordered, before+1)
	if id == r.ordered && before == id-1 {
		r.ordered++
	}
	ps.makeWay(index)
	ps.at[p] = id
	ps.index[p] = index + 1
}

// makeWay is for a node that is inserted after an index.
func (ps *Pointers) makeWay(index int) {
	for q := range ps.index {
		if ps.index[q] > index {
			ps.index[q]++
		}
	}
}

// vacate is for a node that is about to be deleted.
func (r *Ring) vacate(ps *Pointers, id NodeID, index int) {
	for q := range ps.at {
		if ps.at[q] == id {
			ps.at[q] = r.nodes[id].Next
			if index == r.size-1 {
				ps.index[q] = 0
			}
		} else if ps.index[q] > index {
			ps.index[q]--
		}
	}
}

// Delete removes the node at a pointer, unless it is the only one.
func (r *Ring) Delete(ps *Pointers, p instr.Pointer) {
	if r.size == 1 {
		return
	}
	id := ps.at[p]
	r.vacate(ps, id, ps.index[p])
	gone := &r.nodes[id]
	r.nodes[gone.Prev].Next, r.nodes[gone.Next].Prev = gone.Next, gone.Prev
	r.size--
	r.ordered = min(r.ordered, id)
	if r.first == id {
		r.first = gone.Next
	}
	*gone = Node{Next: r.free, Prev: noNode}
	r.free = id
}

// seek returns the node at an index, walking from the nearest known one.
func (r *Ring) seek(ps *Pointers, index int) NodeID {
	id := r.first
	distance := index
	if r.size-index < index {
		distance = index - r.size
	}
	for p, known := range ps.index {
		if d := index - known; max(d, -d) < max(distance, -distance) {
			id = ps.at[p]
			distance = d
		}
	}
	return r.Away(id, distance)
}

// roomForOne doubles a full slice. Append alone grows large slices by a quarter,
// which copies a runaway stack five times over.
func roomForOne[T word.Word | Node | Saved](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(min(2*len(s), MaxEntries), len(s)+16)), s...)
}
