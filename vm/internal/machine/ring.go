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

// A Ring is the paper's circular doubly linked list. Its nodes live in one slice,
// indexed by ID, so a checkpoint copies it in one go.
type Ring struct {
	nodes []Node
	first NodeID // the node at index 0, from which the list is shown
	free  NodeID // the latest deleted node; the others follow through Next, and all have noNode as Prev
	size  int

	// The nodes with IDs below ordered follow one another in the ring. Compiled code
	// moves among those by adding to the ID, without reading any links.
	ordered NodeID

	tags   []tag  // the labels of nodes, sorted by ID
	intact NodeID // the nodes with IDs below this are all still the setup's
}

// newRing returns a ring of the values, or of one 0 if there are none.
func newRing(values []value.Value) Ring {
	size := max(len(values), 1)
	r := Ring{nodes: make([]Node, size), free: noNode, size: size, ordered: NodeID(size), intact: NodeID(size)}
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

// Storage returns the nodes by ID, and how many of the first follow one another in the
// ring. The slice is valid until a node is inserted.
func (r *Ring) Storage() (nodes []Node, ordered int) { return r.nodes, int(r.ordered) }

// Reserve sets the capacity for nodes, so that the slice need not be copied as it grows.
// The system gives the memory no pages until they are used.
func (r *Ring) Reserve(nodes int) {
	r.nodes = append(make([]Node, 0, max(nodes, len(r.nodes))), r.nodes...)
}

// Recount finds the pointers' indexes after [Pointers.Put].
func (r *Ring) Recount(ps *Pointers) {
	id := r.first
	for index := range r.size {
		for p, at := range ps.at {
			if at == id {
				ps.index[p] = index
			}
		}
		id = r.nodes[id].Next
	}
}

// From yields the nodes from an index to the last. It uses the pointers only as shortcuts to that index.
func (r *Ring) From(ps *Pointers, index int) iter.Seq2[NodeID, value.Value] {
	return func(yield func(NodeID, value.Value) bool) {
		start := min(max(index, 0), r.size)
		id := r.seek(ps, start)
		for i := start; i < r.size; i++ {
			if !yield(id, value.Value(r.nodes[id].Value)) {
				return
			}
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

// Value returns a pointer to a node's value, which is valid until a node is inserted.
func (r *Ring) Value(id NodeID) *word.Word { return &r.nodes[id].Value }

// Land puts a pointer on a node that the caller has found with [Ring.Away]. It needs
// the number of hops only to keep the pointer's index right.
func (r *Ring) Land(ps *Pointers, p instr.Pointer, id NodeID, hops int) {
	index := ps.index[p] + hops
	if uint(index) >= uint(r.size) { // past either end, since a negative index converts to a huge one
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
	after := r.nodes[before].Next
	r.nodes[id].Next = after
	r.nodes[id].Prev = before
	r.nodes[before].Next = id
	r.nodes[after].Prev = id
	r.size++

	// The ordered nodes now end at the insertion, unless the new ID is the very next one.
	r.ordered = min(r.ordered, before+1)
	if id == r.ordered && before == id-1 {
		r.ordered++
	}

	index := ps.index[p]
	ps.adjustForInsert(index)
	ps.at[p] = id
	ps.index[p] = index + 1
}

// adjustForInsert renumbers the pointers that lie beyond a node inserted after an index.
func (ps *Pointers) adjustForInsert(index int) {
	for q := range ps.index {
		if ps.index[q] > index {
			ps.index[q]++
		}
	}
}

// adjustForDelete moves pointers off a node that is about to be deleted, on to the
// next one, and renumbers the pointers that lie beyond it.
func (r *Ring) adjustForDelete(ps *Pointers, id NodeID, index int) {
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
	r.adjustForDelete(ps, id, ps.index[p])

	node := &r.nodes[id]
	r.nodes[node.Prev].Next = node.Next
	r.nodes[node.Next].Prev = node.Prev
	r.size--
	r.ordered = min(r.ordered, id)
	r.intact = min(r.intact, id)
	if len(r.tags) > 0 {
		r.dropTag(id)
	}
	if r.first == id {
		r.first = node.Next
	}

	*node = Node{Next: r.free, Prev: noNode}
	r.free = id
}

// isLive reports whether an ID names a node that is in the ring now.
func (r *Ring) isLive(id NodeID) bool {
	return id >= 0 && int(id) < len(r.nodes) && r.nodes[id].Prev != noNode
}

// seek returns the node at an index. It walks from the first node or from a pointer, whichever is nearest.
func (r *Ring) seek(ps *Pointers, index int) NodeID {
	start := r.first
	hops := index
	if r.size-index < index {
		hops = index - r.size // backward is shorter
	}
	for p, pointerIndex := range ps.index {
		if fromPointer := index - pointerIndex; abs(fromPointer) < abs(hops) {
			start = ps.at[p]
			hops = fromPointer
		}
	}
	return r.Away(start, hops)
}

func abs(n int) int { return max(n, -n) }

// roomForOne doubles the capacity of a full slice. Append alone grows a large slice by a
// quarter, so a stack that grows without end would be copied five times over in all.
func roomForOne[T word.Word | Node | Saved](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(min(2*len(s), MaxEntries), len(s)+16)), s...)
}
