package machine

import (
	"cmp"
	"iter"
	"slices"

	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file keeps track of which node has which label. No rule of the machine reads a label.

// A tag is the label of one node. Tags are kept beside the nodes, so a list without names pays nothing for them.
type tag struct {
	node  NodeID
	label string // "" for a node of the setup whose name an edit has taken away
	made  bool   // by a labelled I, and not given by the setup
}

// findTag returns where a node's tag is in r.tags, or would be.
func (r *Ring) findTag(id NodeID) (index int, found bool) {
	return slices.BinarySearchFunc(r.tags, id, func(t tag, id NodeID) int { return cmp.Compare(t.node, id) })
}

// tagOf returns a node's tag, which has no label if the node has none.
func (r *Ring) tagOf(id NodeID) tag {
	if i, found := r.findTag(id); found {
		return r.tags[i]
	}
	return tag{node: id}
}

func (r *Ring) setTag(t tag) {
	i, found := r.findTag(t.node)
	if found {
		r.tags[i] = t
		return
	}
	r.tags = slices.Insert(r.tags, i, t)
}

func (r *Ring) dropTag(id NodeID) {
	if i, found := r.findTag(id); found {
		r.tags = slices.Delete(r.tags, i, i+1)
	}
}

// Label returns a node's label, or "".
func (r *Ring) Label(id NodeID) string { return r.tagOf(id).label }

// IsMade reports whether a labelled I has made a node.
func (r *Ring) IsMade(id NodeID) bool { return r.tagOf(id).made }

// Named yields the label and the value of each node that has a label, in the order of their IDs.
func (r *Ring) Named() iter.Seq2[string, value.Value] {
	return func(yield func(string, value.Value) bool) {
		for _, t := range r.tags {
			if t.label != "" && !yield(t.label, value.Value(r.nodes[t.node].Value)) {
				return
			}
		}
	}
}

// nodeCalled returns the first node that has a label.
func (r *Ring) nodeCalled(label string) (id NodeID, found bool) {
	for _, t := range r.tags {
		if t.label == label {
			return t.node, true
		}
	}
	return noNode, false
}

// nameSetup replaces the names of the setup's nodes. A node of the setup has its index as its ID.
// Once it is deleted another node may get that ID, so a name goes only to a node that is known to be the setup's.
func (r *Ring) nameSetup(names instr.NodeNames) {
	for i, t := range r.tags {
		if !t.made {
			r.tags[i].label = ""
		}
	}
	for index, name := range names.All() {
		id := NodeID(index)
		i, tagged := r.findTag(id)
		if id < r.intact || (tagged && !r.tags[i].made) {
			r.setTag(tag{node: id, label: name})
		}
	}
}

// followMakers carries the labels of made nodes over to an edited grid. A label stays if some I
// still has it, and changes if a new one has taken its place on the same cell. Otherwise it goes.
func (r *Ring) followMakers(before, after grid.Grid) {
	if !slices.ContainsFunc(r.tags, func(t tag) bool { return t.made }) {
		return
	}
	was := makersOf(before)
	now := makersOf(after)

	for i, t := range r.tags {
		if _, stays := now[t.label]; stays || !t.made {
			continue
		}
		successor := after.At(was[t.label])
		_, isOld := was[successor.Label()]
		r.tags[i].label = ""
		if successor.Role() == instr.Makes && !isOld {
			r.tags[i].label = successor.Label()
		}
	}
	r.tags = slices.DeleteFunc(r.tags, func(t tag) bool { return t.made && t.label == "" })
}

// makersOf returns the cell of the I that has each label.
func makersOf(g grid.Grid) map[string]plane.Pos {
	cells := map[string]plane.Pos{}
	for cell, in := range g.All() {
		if in.Role() == instr.Makes {
			cells[in.Label()] = cell
		}
	}
	return cells
}
