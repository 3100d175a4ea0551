package vm

import (
	"context"
	"maps"
	"slices"
)

// A Checkpoint is a machine's whole state at one step.
type Checkpoint struct {
	state state
	bytes int64
}

// Steps returns the step at which the checkpoint was taken.
func (c *Checkpoint) Steps() int64 { return c.state.steps }

// Bytes returns about how much memory the checkpoint keeps alive.
func (c *Checkpoint) Bytes() int64 { return c.bytes }

// Footprint returns what [Checkpoint.Bytes] would be for a checkpoint taken now.
func (m *Machine) Footprint() int64 {
	const fixed, perValue, perFrame, perNode, perVisit = 512, 16, 16, 24, 48
	m.collectVisits()
	return int64(fixed+perValue*len(m.ds)+perFrame*len(m.as)+perNode*len(m.list.nodes)+perVisit*len(m.visits)) + m.census()
}

// Checkpoint copies the machine's state.
func (m *Machine) Checkpoint() *Checkpoint {
	c := &Checkpoint{bytes: m.Footprint()}
	c.state.copyFrom(&m.state)
	return c
}

// Restore puts the machine back in the state of a checkpoint, program included.
func (m *Machine) Restore(c *Checkpoint) {
	m.collectVisits()
	if m.program != c.state.program {
		m.engines = [2]*engine{}
	}
	m.copyFrom(&c.state)
}

// copyFrom reuses the buffers of s.
func (s *state) copyFrom(source *state) {
	clear(s.ds)
	clear(s.list.nodes)
	ds, as, nodes := s.ds[:0], s.as[:0], s.list.nodes[:0]
	*s = *source
	ds = append(ds, source.ds...)
	as = append(as, source.as...)
	nodes = append(nodes, source.list.nodes...)
	s.ds, s.as, s.list.nodes = ds, as, nodes
	s.visits = maps.Clone(source.visits)
}

// A Slot is a place that holds a value: an entry of DS, or a node of the list.
type Slot struct {
	InList bool
	Index  int    // from the bottom of DS
	Node   NodeID // if InList
}

// locate returns nil if the slot does not exist at this step.
func (m *Machine) locate(slot Slot) *Value {
	switch nodes := m.list.nodes; {
	case !slot.InList && slot.Index >= 0 && slot.Index < len(m.ds):
		return &m.ds[slot.Index]
	case slot.InList && slot.Node >= 0 && int(slot.Node) < len(nodes) && nodes[slot.Node].prev != noNode:
		return &nodes[slot.Node].value
	}
	return nil
}

// RunKeeping is [Machine.Run], and reports whether the slot ends up holding the
// very value that it holds now, as opposed to an equal one made later.
func (m *Machine) RunKeeping(ctx context.Context, steps int64, slot Slot) bool {
	// The value gets a box of its own, which copies carry and calculations drop.
	var mark *box
	if v := m.locate(slot); v != nil {
		mark = &box{kind: Integer}
		if v.box != nil {
			*mark = *v.box
		}
		v.box = mark
	}
	m.Run(ctx, steps)
	v := m.locate(slot)
	return mark != nil && v != nil && v.box == mark
}

// Wrote reports whether the step just taken by [Machine.Step] put a value in the slot.
func (m *Machine) Wrote(slot Slot) bool {
	e := &m.effect
	if slot.InList {
		return e.Node.ID == slot.Node && (e.Node.Action == Written || e.Node.Action == Inserted)
	}
	i := slot.Index - (len(m.ds) - int(e.pushes))
	if shuffle := e.Instr.definition().shuffle; i >= 0 && slices.Index(shuffle, i) == i {
		return false // dup and over leave their operands where they were
	}
	return i >= 0 && i < int(e.pushes)
}
