package vm

import (
	"iter"
	"slices"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Status says whether a machine can go on.
type Status uint8

// The states of a machine.
const (
	Running Status = iota
	Halted
	Faulted
)

// A Frame is an entry of the address stack.
type Frame struct {
	Pose Pose // where an E or U goes
	By   Op   // the F, W, R or K that saved it
}

type frame struct {
	pose packedPose
	by   Op
}

func (f frame) unpack() Frame { return Frame{f.pose.unpack(), f.by} }

// state is everything that a step depends on or changes.
type state struct {
	program   Program
	ip        Pose
	ds        []Value
	as        []frame
	list      ring
	steps     int64
	deepest   int
	status    Status
	fault     *Fault
	allowance int64         // bytes that may be created before the next census
	visits    map[Pos]int64 // nil unless counted
}

// A Machine is a run of a program.
type Machine struct {
	state
	limits  limits
	effect  Effect     // of the step in hand
	engines [2]*engine // the latest without and with stops
}

// New returns a machine at step 0. If the origin is empty it has already faulted.
func New(program Program, setup Setup) (*Machine, error) {
	if err := setup.Check(); err != nil {
		return nil, err
	}
	m := &Machine{limits: limits{MaxEntries, maxLiveBytes}}
	m.ds = slices.Clone(setup.Stack)
	m.list = newRing(setup.List, setup.Pointers)
	m.allowance = max(maxLiveBytes-m.census(), 0)
	m.SetProgram(program)
	return m, nil
}

// SetProgram continues the run in another program. A machine that had faulted
// gets to try again; one that has halted stays so.
func (m *Machine) SetProgram(program Program) {
	m.collectVisits()
	m.program, m.engines = program, [2]*engine{}
	if m.status == Halted {
		return
	}
	m.status, m.fault = Running, nil
	if !program.Grid.Has(m.ip.Pos) {
		cause := phrase.New("the IP stands on %s, which is empty", m.ip.Pos)
		if m.steps == 0 {
			cause = phrase.New("the origin (0,0) is empty, so there is nothing to start from")
		}
		m.status, m.fault = Faulted, &Fault{Kind: OffGrid, Pos: m.ip.Pos, Cause: cause}
	}
}

// Program returns the program being run.
func (m *Machine) Program() Program { return m.program }

// Status reports whether the machine can go on.
func (m *Machine) Status() Status { return m.status }

// Fault returns what ended the run, or nil unless the status is Faulted.
func (m *Machine) Fault() *Fault { return m.fault }

// Steps returns the number of instructions executed.
func (m *Machine) Steps() int64 { return m.steps }

// IP returns the cell to be executed next, and the heading.
func (m *Machine) IP() Pose { return m.ip }

// Output returns the top of DS, if the machine has halted with one.
func (m *Machine) Output() (Value, bool) {
	if m.status != Halted {
		return Value{}, false
	}
	return m.Top()
}

// Top returns the top of DS, if there is one.
func (m *Machine) Top() (Value, bool) {
	if len(m.ds) == 0 {
		return Value{}, false
	}
	return m.ds[len(m.ds)-1], true
}

// StackLen returns the number of values on DS.
func (m *Machine) StackLen() int { return len(m.ds) }

// Stack yields the values of DS with their indexes, upward from an index. The
// bottom is 0.
func (m *Machine) Stack(from int) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		for i := max(from, 0); i < len(m.ds) && yield(i, m.ds[i]); i++ {
		}
	}
}

// Depth returns the number of frames on AS.
func (m *Machine) Depth() int { return len(m.as) }

// Deepest returns the greatest depth that AS has reached.
func (m *Machine) Deepest() int { return m.deepest }

// Frames yields the frames of AS with their indexes, upward from an index.
func (m *Machine) Frames(from int) iter.Seq2[int, Frame] {
	return func(yield func(int, Frame) bool) {
		for i := max(from, 0); i < len(m.as) && yield(i, m.as[i].unpack()); i++ {
		}
	}
}

// ListLen returns the number of nodes in the list, which is at least 1.
func (m *Machine) ListLen() int { return m.list.size }

// Nodes yields the nodes of the list from an index to the last.
func (m *Machine) Nodes(from int) iter.Seq2[NodeID, Value] {
	return func(yield func(NodeID, Value) bool) {
		start := min(max(from, 0), m.list.size)
		id := m.list.seek(start)
		for i := start; i < m.list.size && yield(id, m.list.nodes[id].value); i++ {
			id = m.list.nodes[id].next
		}
	}
}

// List returns a copy of the list's values, from its first node.
func (m *Machine) List() []Value {
	values := make([]Value, 0, m.list.size)
	for _, v := range m.Nodes(0) {
		values = append(values, v)
	}
	return values
}

// Index returns the index of the node that p is on.
func (m *Machine) Index(p Pointer) int { return m.list.index[p] }

// Load returns the value of the node that p is on.
func (m *Machine) Load(p Pointer) Value { return *m.list.value(p) }
