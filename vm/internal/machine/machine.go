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

	Crowd *Crowd // nil until a Y has run

	program, original Program
	draft             draft
	tileBytes         int64 // in the literals that were written
	status            Status
	fault             *instr.Fault
}

// State is everything that a step depends on or changes. Its IP is the one whose turn it is.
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

	// Rewrites counts the calls of Put, whatever states have been restored, and Rewritten is the cell of the latest.
	Rewrites  int64
	Rewritten plane.Pos

	overwritten value.Value // by the latest write to a node
	effect      Effect      // of the step in hand
	starved     bool        // the latest step was not taken, for want of a line
	scratch     []byte
}

// New returns a machine at step 0. Each pointer must name a node of the list.
func New(program Program, list, stack []value.Value, pointers [3]int) *Machine {
	m := &Machine{Limits: Limits{MaxEntries, maxLiveBytes}, Tape: Tape{Closed: true}}
	m.List = newRing(list)
	m.IP.DS = make([]word.Word, len(stack))
	for i, v := range stack {
		m.IP.DS[i] = word.Word(v)
	}
	for p, i := range pointers {
		m.IP.Pointers.at[p] = NodeID(i)
		m.IP.Pointers.index[p] = i
	}
	m.Allowance = max(maxLiveBytes-m.census(), 0)
	m.World.Pen = Pen{Down: true, Width: 1}
	m.SetProgram(program)
	return m
}

// Status reports whether the run can go on.
func (s *Shared) Status() Status { return s.status }

// Fault returns what ended the run, or nil unless the status is Faulted.
func (s *Shared) Fault() *instr.Fault { return s.fault }

// Node returns the value under a pointer.
func (s *State) Node(p instr.Pointer) *word.Word { return &s.List.nodes[s.IP.Pointers.at[p]].Value }

func (s *State) load(p instr.Pointer) word.Word { return *s.Node(p) }

// Effect returns what the latest step did.
func (m *Machine) Effect() *Effect { return &m.effect }

// SetProgram continues the run in another program, unless it has halted. Cells that the run has written stay so.
func (m *Machine) SetProgram(program Program) {
	m.program, m.original = (Program{m.withWrites(program.Grid), program.UntilPops}), program
	if m.status == Halted {
		return
	}
	m.status = Running
	m.fault = nil
	if id, stranded := m.stranded(); stranded {
		at := m.Find(id).Pose.Pos
		cause := phrase.New("the IP stands on %s, which is empty", at)
		if m.Steps == 0 {
			cause = phrase.New("the origin (0,0) is empty, so there is nothing to start from")
		}
		m.fail(id, &instr.Fault{Kind: instr.OffGrid, Pos: at, Cause: cause})
	}
}

// fail ends the run, through the fault of one IP.
func (m *Machine) fail(id int, fault *instr.Fault) {
	m.status, m.fault = Faulted, fault
	if m.Crowd != nil {
		m.Crowd.blamed = id
		fault.Cause = phrase.New("in IP %d, %s", id, fault.Cause)
	}
}

// Step executes one instruction of a running machine, and reports false if it faults or needs a line.
func (m *Machine) Step() bool {
	from := m.IP.Pose
	in := m.Cell(from.Pos)
	m.effect = Effect{Instr: in, From: from, To: from.Ahead()}
	fault := m.execute(in)
	m.starved = fault == needsLine
	if m.starved {
		return false
	} else if fault != nil {
		fault.Pos = from.Pos
		fault.Instr = in
		m.fail(m.CurrentID(), fault)
		return false
	}
	m.Steps++
	if m.Visits != nil {
		m.Visits[from.Pos]++
	}
	if m.Crowd != nil {
		m.passTurn()
	} else if m.IP.Pose = m.effect.To; !m.has(m.IP.Pose.Pos) {
		m.fail(0, offGrid(from.Pos, in, m.IP.Pose))
	}
	return true
}

// Arrive completes steps of IP 0 alone, the last of which took it from one cell to a pose.
func (m *Machine) Arrive(from plane.Pos, to plane.Pose) {
	m.IP.Pose = to
	if !m.has(to.Pos) {
		m.fail(0, offGrid(from, m.Cell(from), to))
	}
}

func offGrid(from plane.Pos, in instr.Instr, to plane.Pose) *instr.Fault {
	return &instr.Fault{Kind: instr.OffGrid, Pos: from, Instr: in, Cause: phrase.New("it sent the IP %s to %s, which is empty", to.Heading, to.Pos)}
}
