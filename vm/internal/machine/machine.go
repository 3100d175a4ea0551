// Package machine is the state of a run, and the stepper that changes it. The
// paper's table is step.go.
package machine

import (
	"io"

	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Status says whether a machine can go on.
type Status uint8

// The states of a machine.
const (
	Running Status = iota
	Halted
	Faulted
)

// A Program is a grid and the one setting that changes its meaning.
type Program struct {
	Grid      grid.Grid
	UntilPops bool
}

// Shared is the state that belongs to no one IP. Only the stepper ends a run.
type Shared struct {
	List      Ring
	Steps     int64
	Allowance int64 // bytes that may be created before the next census
	World     World
	Visits    map[plane.Pos]int64 // nil unless counted

	program Program
	status  Status
	fault   *instr.Fault
}

// State is everything that a step depends on or changes.
type State struct {
	Shared
	IP IP
}

// A Machine is a state that can step.
type Machine struct {
	State
	Limits Limits
	Tape   Tape
	// Stream, if set, gets the text that is written, which is then not kept.
	Stream io.Writer

	effect  Effect // of the step in hand
	starved bool   // the latest step was not taken, for want of a line
	scratch []byte
}

// New returns a machine at step 0. Each pointer must name a node of the list.
func New(program Program, list, stack []value.Value, pointers [3]int) *Machine {
	m := &Machine{Limits: Limits{MaxEntries, maxLiveBytes}, Tape: Tape{Closed: true}}
	m.List, m.IP.DS = newRing(list), make([]word.Word, len(stack))
	for i, v := range stack {
		m.IP.DS[i] = word.Word(v)
	}
	for p, i := range pointers {
		m.IP.Pointers.at[p], m.IP.Pointers.index[p] = NodeID(i), i
	}
	m.Allowance = max(maxLiveBytes-m.census(), 0)
	m.World.Pen = Pen{Down: true, Width: 1}
	m.SetProgram(program)
	return m
}

// Program returns the program being run.
func (s *Shared) Program() Program { return s.program }

// Status reports whether the run can go on.
func (s *Shared) Status() Status { return s.status }

// Fault returns what ended the run, or nil unless the status is Faulted.
func (s *Shared) Fault() *instr.Fault { return s.fault }

// Node returns the value under a pointer.
func (s *State) Node(p instr.Pointer) *word.Word { return &s.List.nodes[s.IP.Pointers.at[p]].Value }

func (s *State) load(p instr.Pointer) word.Word { return *s.Node(p) }

// Effect returns what the latest step did.
func (m *Machine) Effect() *Effect { return &m.effect }

// SetProgram continues the run in another program, unless it has halted.
func (m *Machine) SetProgram(program Program) {
	if m.program = program; m.status == Halted {
		return
	}
	m.status, m.fault = Running, nil
	if at := m.IP.Pose.Pos; !program.Grid.Has(at) {
		cause := phrase.New("the IP stands on %s, which is empty", at)
		if m.Steps == 0 {
			cause = phrase.New("the origin (0,0) is empty, so there is nothing to start from")
		}
		m.status, m.fault = Faulted, &instr.Fault{Kind: instr.OffGrid, Pos: at, Cause: cause}
	}
}

// Step executes one instruction of a running machine, and reports false if it faults or needs a line.
func (m *Machine) Step() bool {
	from := m.IP.Pose
	in := m.program.Grid.At(from.Pos)
	m.effect = Effect{Instr: in, From: from, To: from.Ahead()}
	fault := m.execute(in)
	if m.starved = fault == needsLine; m.starved {
		return false
	} else if fault != nil {
		fault.Pos, fault.Instr = from.Pos, in
		m.status, m.fault = Faulted, fault
		return false
	}
	m.Steps++
	if m.Visits != nil {
		m.Visits[from.Pos]++
	}
	m.Arrive(from.Pos, m.effect.To)
	return true
}

// Arrive completes a step that took the IP from one cell to a pose.
func (m *Machine) Arrive(from plane.Pos, to plane.Pose) {
	m.IP.Pose = to
	if !m.program.Grid.Has(to.Pos) {
		cause := phrase.New("it sent the IP %s to %s, which is empty", to.Heading, to.Pos)
		m.status, m.fault = Faulted, &instr.Fault{Kind: instr.OffGrid, Pos: from, Instr: m.program.Grid.At(from), Cause: cause}
	}
}
