package vm

import "iter"

// Label returns the label of a node, or "". A node of the setup has its label from the grid's NodeNames,
// and any other from the I that made it. A label follows its node, and goes when the node is deleted.
func (m *Machine) Label(id NodeID) string { return m.core.List.Label(id) }

// Named yields the label and the value of each node that has a label.
func (m *Machine) Named() iter.Seq2[string, Value] { return m.core.List.Named() }

// FinalNodes yields the nodes that count as the program's result. Those are all of the
// list's, apart from the ones that labelled I tiles have made.
func (m *Machine) FinalNodes() iter.Seq2[NodeID, Value] {
	return func(yield func(NodeID, Value) bool) {
		for id, v := range m.Nodes(0) {
			if !m.core.List.IsMade(id) && !yield(id, v) {
				return
			}
		}
	}
}

// FinalList returns a copy of the values of [Machine.FinalNodes].
func (m *Machine) FinalList() []Value {
	values := make([]Value, 0, m.ListLen())
	for _, v := range m.FinalNodes() {
		values = append(values, v)
	}
	return values
}

// KeepArguments makes the machine remember from now on what each call of a block with
// inputs is given. That slows those calls a little, and nothing else.
func (m *Machine) KeepArguments() {
	m.collectVisits()
	m.dropEngines()
	m.core.NotesCalls = true
}

// Arguments returns what was given to the call that saved the frame at an index of AS. It needs
// [Machine.KeepArguments], and is nil for a frame deeper than 10,000, for more than six inputs,
// and if a value is very long.
func (m *Machine) Arguments(frame int) (values []Value) {
	for _, w := range m.core.Arguments(m.ip(), frame) {
		values = append(values, Value(w))
	}
	return values
}
