package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// A Slot is a place that holds a value: an entry of DS, or a node of the list.
type Slot struct {
	InList bool
	Index  int    // for an entry of DS: its distance from the bottom
	Node   NodeID // if InList
	IP     int    // for an entry of DS: the IP whose stack it is
}

// Locate returns a pointer to the value in a slot, or nil if the slot does not exist at this step.
func (s *State) Locate(slot Slot) *word.Word {
	if slot.InList {
		if !s.List.isLive(slot.Node) {
			return nil
		}
		return s.List.Value(slot.Node)
	}
	ip := s.Find(slot.IP)
	if ip == nil || slot.Index < 0 || slot.Index >= len(ip.DS) {
		return nil
	}
	return &ip.DS[slot.Index]
}

// Wrote reports whether the latest step put a value in the slot.
func (m *Machine) Wrote(slot Slot) bool {
	e := &m.effect
	if slot.InList {
		return e.Node.ID == slot.Node && (e.Node.Action == Written || e.Node.Action == Inserted)
	}
	if slot.IP != e.IP {
		// Only a Y writes to another IP's stack: it fills that of the new IP.
		return e.Forked > 0 && slot.IP == e.Forked && m.Locate(slot) != nil
	}

	firstPushed := len(m.Find(e.IP).DS) - int(e.pushes)
	i := slot.Index - firstPushed
	if i < 0 || i >= int(e.pushes) {
		return false
	}
	// Dup and over pop their operands and push them back where they were, which is no write.
	stayed := slices.Index(e.Instr.Shuffle(), i) == i
	return !stayed
}
