package vm

import (
	"iter"

	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
)

// A Machine is a run of a program.
//
// A run may have several IPs, each with its own pose, stacks and pointers. The methods
// that report those describe the current IP: the one whose turn is next, or after a
// fault the one that faulted, or after the halt IP 0. [Machine.As] describes the others.
type Machine struct {
	core *machine.Machine
	// Compiled code is tied to its stops. Keeping an engine for runs without stops and one
	// for the latest stops lets a debugger alternate between the two without recompiling.
	engines [2]*engine.Engine
	viewed  *int // the IP to describe, in a view made by As
}

// New returns a machine at step 0. If the origin is empty it has already faulted.
func New(program Program, setup Setup) (*Machine, error) {
	if err := setup.Check(); err != nil {
		return nil, err
	}
	core := machine.New(machine.Program(program), setup.List, setup.Stack, setup.Pointers)
	return &Machine{core: core}, nil
}

// SetProgram continues the run in another program. A machine that had faulted
// gets to try again; one that has halted stays so. What Vput has written stays, unless the
// new program has changed that cell too.
func (m *Machine) SetProgram(program Program) {
	m.collectVisits()
	m.dropEngines()
	m.core.SetProgram(machine.Program(program))
}

// Step executes one instruction and reports what it changed. It reports false,
// and changes nothing but the status, if the instruction faults or needs a line, or
// the run had already ended.
func (m *Machine) Step() (Effect, bool) {
	if m.Status() != Running || !m.core.Step() {
		return Effect{}, false
	}
	return *m.core.Effect(), true
}

// Program returns the program being run, with what Vput has written.
func (m *Machine) Program() Program { return Program(m.core.Program()) }

// Original returns the program as it was given, without what Vput has written.
func (m *Machine) Original() Program { return Program(m.core.Original()) }

// Next returns the instruction that the IP is on.
func (m *Machine) Next() Instr { return m.core.Cell(m.IP().Pos) }

// Status reports whether the machine can go on.
func (m *Machine) Status() Status { return m.core.Status() }

// Fault returns what ended the run, or nil unless the status is Faulted.
func (m *Machine) Fault() *Fault { return m.core.Fault() }

// Steps returns the number of instructions executed.
func (m *Machine) Steps() int64 { return m.core.Steps }

// IP returns the cell to be executed next, and the heading.
func (m *Machine) IP() Pose { return m.ip().Pose }

// Output returns the top of IP 0's DS, if the machine has halted with one.
func (m *Machine) Output() (Value, bool) {
	if m.Status() != Halted {
		return Value{}, false
	}
	top, ok := m.core.IP.Top()
	return Value(top), ok
}

// Top returns the top of DS, if there is one.
func (m *Machine) Top() (Value, bool) {
	top, ok := m.ip().Top()
	return Value(top), ok
}

// StackLen returns the number of values on DS.
func (m *Machine) StackLen() int { return len(m.ip().DS) }

// Stack yields the values of DS with their indexes, upward from an index. The
// bottom is 0.
func (m *Machine) Stack(from int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for i := max(from, 0); i < m.StackLen(); i++ {
			if !yield(i, Value(m.ip().DS[i])) {
				return
			}
		}
	}
}

// Depth returns the number of frames on AS.
func (m *Machine) Depth() int { return len(m.ip().AS) }

// Deepest returns the greatest depth that AS has reached.
func (m *Machine) Deepest() int { return m.ip().Deepest }

// Frames yields the frames of AS with their indexes, upward from an index.
func (m *Machine) Frames(from int) iter.Seq2[int, Frame] {
	return func(yield func(int, Frame) bool) {
		for i := max(from, 0); i < m.Depth(); i++ {
			if !yield(i, m.ip().AS[i].Frame()) {
				return
			}
		}
	}
}

// ListLen returns the number of nodes in the list, which is at least 1.
func (m *Machine) ListLen() int { return m.core.List.Len() }

// Nodes yields the nodes of the list from an index to the last.
func (m *Machine) Nodes(from int) iter.Seq2[NodeID, Value] {
	return m.core.List.From(&m.ip().Pointers, from)
}

// List returns a copy of the list's values, from its first node.
func (m *Machine) List() []Value {
	values := make([]Value, 0, m.core.List.Len())
	for _, v := range m.Nodes(0) {
		values = append(values, v)
	}
	return values
}

// Index returns the index of the node that p is on.
func (m *Machine) Index(p Pointer) int { return m.ip().Pointers.Index(p) }

// Load returns the value of the node that p is on.
func (m *Machine) Load(p Pointer) Value {
	node := m.ip().Pointers.Node(p)
	return Value(*m.core.List.Value(node))
}
