package vm

// A NodeID names a node of the list for as long as the node lives. Replaying a
// run gives every node the same ID again.
type NodeID int32

const noNode NodeID = -1

type node struct {
	value      Value
	next, prev NodeID
}

// A ring is the circular doubly linked list with its three pointers. Nodes live
// in one slice, and deleted ones are chained for reuse.
type ring struct {
	nodes []node
	at    [3]NodeID
	index [3]int // of each pointer from first, kept so that showing it needs no walk
	first NodeID
	free  NodeID
	size  int
}

func newRing(values []Value, pointers [3]int) ring {
	size := max(len(values), 1)
	r := ring{nodes: make([]node, size), index: pointers, free: noNode, size: size}
	for i := range r.nodes {
		r.nodes[i].next, r.nodes[i].prev = NodeID((i+1)%size), NodeID((i+size-1)%size)
	}
	for i, v := range values {
		r.nodes[i].value = v
	}
	for p, i := range pointers {
		r.at[p] = NodeID(i)
	}
	return r
}

func (r *ring) value(p Pointer) *Value { return &r.nodes[r.at[p]].value }

func (r *ring) forward(p Pointer) {
	r.at[p] = r.nodes[r.at[p]].next
	if r.index[p]++; r.index[p] == r.size {
		r.index[p] = 0
	}
}

func (r *ring) back(p Pointer) {
	r.at[p] = r.nodes[r.at[p]].prev
	if r.index[p]--; r.index[p] < 0 {
		r.index[p] = r.size - 1
	}
}

func (r *ring) move(p, to Pointer) { r.at[p], r.index[p] = r.at[to], r.index[to] }

func (r *ring) insert(p Pointer) {
	id := r.free
	if id == noNode {
		id = NodeID(len(r.nodes))
		r.nodes = append(roomForOne(r.nodes), node{})
	} else {
		r.free = r.nodes[id].next
	}
	before, index := r.at[p], r.index[p]
	after := r.nodes[before].next
	r.nodes[id].next, r.nodes[id].prev = after, before
	r.nodes[before].next, r.nodes[after].prev = id, id
	r.size++
	for q := range r.index {
		if r.index[q] > index {
			r.index[q]++
		}
	}
	r.at[p], r.index[p] = id, index+1
}

func (r *ring) delete(p Pointer) {
	if r.size == 1 {
		return
	}
	id, index := r.at[p], r.index[p]
	gone := &r.nodes[id]
	r.nodes[gone.prev].next, r.nodes[gone.next].prev = gone.next, gone.prev
	r.size--
	if r.first == id {
		r.first = gone.next
	}
	for q := range r.at {
		if r.at[q] == id {
			r.at[q], r.index[q] = gone.next, index
			if index == r.size {
				r.index[q] = 0
			}
		} else if r.index[q] > index {
			r.index[q]--
		}
	}
	*gone = node{next: r.free, prev: noNode}
	r.free = id
}

// seek returns the node at an index, walking from the nearest known one.
func (r *ring) seek(index int) NodeID {
	id, distance := r.first, index
	if r.size-index < index {
		distance = index - r.size
	}
	for p, known := range r.index {
		if d := index - known; max(d, -d) < max(distance, -distance) {
			id, distance = r.at[p], d
		}
	}
	for ; distance > 0; distance-- {
		id = r.nodes[id].next
	}
	for ; distance < 0; distance++ {
		id = r.nodes[id].prev
	}
	return id
}

// roomForOne doubles a full slice. Append alone grows large slices by a quarter,
// which copies a runaway stack five times over.
func roomForOne[T Value | node | frame](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return append(make([]T, 0, max(min(2*len(s), MaxEntries), len(s)+16)), s...)
}
