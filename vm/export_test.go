package vm

// Shrink lowers the limits so that a test reaches them in few steps.
func (m *Machine) Shrink(entries int, liveBytes int64) {
	m.limits, m.allowance = limits{entries, liveBytes}, liveBytes
}

// Allowance exposes the memory accounting, which the engine must match too.
func (m *Machine) Allowance() int64 { return m.allowance }

// CompiledOps returns the size of the code that Run has made.
func (m *Machine) CompiledOps() int { return len(m.engines[0].ops) }

// NodeAt returns the node under a pointer, apart from the index kept for it.
func (m *Machine) NodeAt(p Pointer) NodeID { return m.list.at[p] }
