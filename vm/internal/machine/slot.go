package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// A Slot is a place that holds a value: an entry of DS, or a node of the list.
type Slot struct {
	InList bool
	Index  int    // from the bottom of DS
	Node   NodeID // if InList
}

// Locate returns nil if the slot does not exist at this step.
func (s *State) Locate(slot Slot) *word.Word {
	switch nodes := s.List.nodes; {
	case !slot.InList && slot.Index >= 0 && slot.Index < len(s.IP.DS):
		return &s.IP.DS[slot.Index]
	case slot.InList && slot.Node >= 0 && int(slot.Node) < len(nodes) && nodes[slot.Node].Prev != noNode:
		return &nodes[slot.Node].Value
	}
	return nil
}

// Wrote reports whether the latest step put a value in the slot.
func (m *Machine) Wrote(slot Slot) bool {
	e := &m.effect
	if slot.InList {
		return e.Node.ID == slot.Node && (e.Node.Action == Written || e.Node.Action == Inserted)
	}
	i := slot.Index - (len(m.IP.DS) - int(e.pushes))
	if i >= 0 && slices.Index(e.Instr.Shuffle(), i) == i {
		return false // dup and over leave their operands where they were
	}
	return i >= 0 && i < int(e.pushes)
}
