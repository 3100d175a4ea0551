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

type node struct {
	value      word.Word
	next, prev NodeID
}

// A Ring is the circular doubly linked list. Nodes live in one slice, and
// deleted ones are chained for reuse.
type Ring struct {
	nodes []node
	first NodeID
	free  NodeID
	size  int
}

func newRing(values []value.Value) Ring {
	size := max(len(values), 1)
	r := Ring{nodes: make([]node, size), free: noNode, size: size}
	for i := range r.nodes {
		r.nodes[i].next, r.nodes[i].prev = NodeID((i+1)%size), NodeID((i+size-1)%size)
	}
	for i, v := range values {
		r.nodes[i].value = word.Word(v)
	}
	return r
}

// Len returns the number of nodes, which is at least 1.
func (r *Ring) Len() int { return r.size }

// From yields the nodes from an index to the last. The pointers shorten the way there.
func (r *Ring) From(ps *Pointers, index int) iter.Seq2[NodeID, value.Value] {
	return func(yield func(NodeID, value.Value) bool) {
		start := min(max(index, 0), r.size)
		id := r.seek(ps, start)
		for i := start; i < r.size && yield(id, value.Value(r.nodes[id].value)); i++ {
			id = r.nodes[id].next
		}
	}
}

// Forward moves a pointer to the next node.
func (r *Ring) Forward(ps *Pointers, p instr.Pointer) {
	ps.at[p] = r.nodes[ps.at[p]].next
	if ps.index[p]++; ps.index[p] == r.size {
		ps.index[p] = 0
	}
}

// Back moves a pointer to the previous node.
func (r *Ring) Back(ps *Pointers, p instr.Pointer) {
	ps.at[p] = r.nodes[ps.at[p]].prev
	if ps.index[p]--; ps.index[p] < 0 {
		ps.index[p] = r.size - 1
	}
}

// Away returns the node some hops after another, or before it if they are negative.
func (r *Ring) Away(id NodeID, hops int) NodeID {
	for ; hops > 0; hops-- {
		id = r.nodes[id].next
	}
	for ; hops < 0; hops++ {
		id = r.nodes[id].prev
	}
	return id
}

// Value returns where a node's value is kept, until a node is inserted.
func (r *Ring) Value(id NodeID) *word.Word { return &r.nodes[id].value }

// Land puts a pointer on the node that is some hops away from it.
func (r *Ring) Land(ps *Pointers, p instr.Pointer, id NodeID, hops int) {
	index := ps.index[p] + hops
	if uint(index) >= uint(r.size) {
		index = (index%r.size + r.size) % r.size
	}
	ps.at[p], ps.index[p] = id, index
}

// Insert adds a node that holds 0 after a pointer, and moves the pointer to it.
func (r *Ring) Insert(ps *Pointers, p instr.Pointer) {
	id := r.free
	if id == noNode {
		id = NodeID(len(r.nodes))
		r.nodes = append(roomForOne(r.nodes), node{})
	} else {
		r.free = r.nodes[id].next
	}
	before, index := ps.at[p], ps.index[p]
	after := r.nodes[before].next
	r.nodes[id].next, r.nodes[id].prev = after, before
	r.nodes[before].next, r.nodes[after].prev = id, id
	r.size++
	for q := range ps.index {
		if ps.index[q] > index {
			ps.index[q]++
		}
	}
	ps.at[p], ps.index[p] = id, index+1
}

// Delete removes the node at a pointer, unless it is the only one.
func (r *Ring) Delete(ps *Pointers, p instr.Pointer) {
	if r.size == 1 {
		return
	}
	id, index := ps.at[p], ps.index[p]
	gone := &r.nodes[id]
	r.nodes[gone.prev].next, r.nodes[gone.next].prev = gone.next, gone.prev
	r.size--
	if r.first == id {
		r.first = gone.next
	}
	for q := range ps.at {
		if ps.at[q] == id {
			ps.at[q], ps.index[q] = gone.next, index
			if index == r.size {
				ps.index[q] = 0
			}
		} else if ps.index[q] > index {
			ps.index[q]--
		}
	}
	*gone = node{next: r.free, prev: noNode}
	r.free = id
}

// seek returns the node at an index, walking from the nearest known one.
func (r *Ring) seek(ps *Pointers, index int) NodeID {
	id, distance := r.first, index
	if r.size-index < index {
		distance = index - r.size
	}
	for p, known := range ps.index {
		if d := index - known; max(d, -d) < max(distance, -distance) {
			id, distance = ps.at[p], d
		}
	}
	return r.Away(id, distance)
}

// roomForOne doubles a full slice. Append alone grows large slices by a quarter,
// which copies a runaway stack five times over.
func roomForOne[T word.Word | node | Saved](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(min(2*len(s), MaxEntries), len(s)+16)), s...)
}
