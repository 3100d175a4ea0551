package vm

import "github.com/grid-programs/gridstudio/vm/internal/machine"

// Shrink lowers the limits so that a test reaches them in few steps.
func (m *Machine) Shrink(entries int, liveBytes int64) {
	m.core.Limits, m.core.Allowance = machine.Limits{Entries: entries, LiveBytes: liveBytes}, liveBytes
}

// Allowance exposes the memory accounting, which the engine must match too.
func (m *Machine) Allowance() int64 { return m.core.Allowance }

// CompiledOps returns the size of the code that Run has made.
func (m *Machine) CompiledOps() int { return m.engines[0].Size() }

// NodeAt returns the node under a pointer, apart from the index kept for it.
func (m *Machine) NodeAt(p Pointer) NodeID { return m.ip().Pointers.Node(p) }
