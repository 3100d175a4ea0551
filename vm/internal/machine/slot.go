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
	IP     int    // whose DS
}

// Locate returns nil if the slot does not exist at this step.
func (s *State) Locate(slot Slot) *word.Word {
	switch nodes, ip := s.List.nodes, s.Find(slot.IP); {
	case !slot.InList && ip != nil && slot.Index >= 0 && slot.Index < len(ip.DS):
		return &ip.DS[slot.Index]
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
	} else if slot.IP != e.IP {
		return slot.IP == e.Forked && e.Forked > 0 && m.Locate(slot) != nil
	}
	i := slot.Index - (len(m.Find(e.IP).DS) - int(e.pushes))
	if i >= 0 && slices.Index(e.Instr.Shuffle(), i) == i {
		return false // dup and over leave their operands where they were
	}
	return i >= 0 && i < int(e.pushes)
}
