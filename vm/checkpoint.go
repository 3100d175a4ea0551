package vm

import (
	"context"

	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// A Checkpoint is a copy of a machine's state at one step. The lines and keys that the
// machine was given are not part of it, so a restored run reads the same ones again.
type Checkpoint struct {
	state machine.State
	bytes int64
}

// Steps returns the step at which the checkpoint was taken.
func (c *Checkpoint) Steps() int64 { return c.state.Steps }

// Bytes returns about how much memory the checkpoint keeps alive.
func (c *Checkpoint) Bytes() int64 { return c.bytes }

// Footprint returns what [Checkpoint.Bytes] would be for a checkpoint taken now.
func (m *Machine) Footprint() int64 {
	m.collectVisits()
	return m.core.Footprint()
}

// Checkpoint copies the machine's state.
func (m *Machine) Checkpoint() *Checkpoint {
	c := &Checkpoint{bytes: m.Footprint()}
	c.state.CopyFrom(&m.core.State)
	return c
}

// Restore puts the machine back in the state of a checkpoint, program included.
func (m *Machine) Restore(c *Checkpoint) {
	m.collectVisits()
	if m.core.Program() != c.state.Program() {
		m.dropEngines()
	}
	m.core.CopyFrom(&c.state)
}

// RunKeeping is [Machine.Run], and reports whether the slot ends up holding the very value
// that it holds now, as opposed to an equal one made later. A search for the step that
// made a value can use it to skip a long stretch at full speed.
func (m *Machine) RunKeeping(ctx context.Context, steps int64, slot Slot) bool {
	// The value gets a box of its own. Copies carry that box, and calculations do not.
	var mark *word.Box
	if before := m.core.Locate(slot); before != nil {
		*before = before.Marked()
		mark = before.Box()
	}
	m.Run(ctx, steps)

	after := m.core.Locate(slot)
	return mark != nil && after != nil && after.Box() == mark
}

// Wrote reports whether the step just taken by [Machine.Step] put a value in the slot.
func (m *Machine) Wrote(slot Slot) bool { return m.core.Wrote(slot) }
