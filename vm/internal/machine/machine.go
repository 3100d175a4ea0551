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
	UntilPops bool // U pops its condition
}

// Shared is the state that belongs to no one IP. Its status and fault are private,
// because only the stepper may end a run.
type Shared struct {
	List      Ring
	Steps     int64
	Allowance int64 // bytes that may be created before the next census
	World     World
	Visits    map[plane.Pos]int64 // how often each cell has run; nil unless counted

	Crowd *Crowd // nil until a Y has run

	program   Program // with what Vput has written, except for what is still in the draft
	original  Program // as it was given
	draft     draft
	tileBytes int64          // the memory of the literals that Vput has written
	inputs    map[string]int // how many each block takes; the map never changes
	status    Status
	fault     *instr.Fault
}

// State is everything that a step depends on or changes. Its IP is the one whose turn it is.
type State struct {
	Shared
	IP IP
}

// A Machine is a state that can step. Its other fields stay as they are when an
// earlier state is restored.
type Machine struct {
	State
	Limits Limits
	Tape   Tape
	// Stream, if set, gets the text that is written, which is then not kept.
	Stream io.Writer
	// NotesCalls makes calls record their arguments: see arguments.go.
	NotesCalls bool

	// Rewrites counts the calls of Put, and Rewritten is the cell of the latest.
	// They tell the engine when its code may be out of date.
	Rewrites  int64
	Rewritten plane.Pos

	overwritten value.Value // what the latest write to a node replaced
	effect      Effect      // of the step being taken, or else of the latest one
	starved     bool        // the latest step was not taken, because it needs a line
	scratch     []byte      // a buffer that print reuses
}

// New returns a machine at step 0. Each pointer must name a node of the list.
func New(program Program, list, stack []value.Value, pointers [3]int) *Machine {
	m := &Machine{
		Limits: Limits{Entries: MaxEntries, LiveBytes: maxLiveBytes},
		Tape:   Tape{Closed: true},
	}
	m.List = newRing(list)
	m.IP.DS = make([]word.Word, len(stack))
	for i, v := range stack {
		m.IP.DS[i] = word.Word(v)
	}
	for p, index := range pointers {
		m.IP.Pointers.at[p] = NodeID(index) // in a new ring, a node's ID is its index
		m.IP.Pointers.index[p] = index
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

// SetProgram continues the run in another program. A run that has faulted gets to try
// again, and one that has halted stays halted. Cells that Vput has written are kept.
func (m *Machine) SetProgram(program Program) {
	m.List.nameSetup(program.Grid.NodeNames())
	m.List.followMakers(m.original.Grid, program.Grid)
	m.findInputs(program.Grid)

	written := m.withWrites(program.Grid)
	m.program = program
	m.program.Grid = written
	m.original = program
	if m.status == Halted {
		return
	}

	m.status = Running
	m.fault = nil
	id, found := m.findOffGrid()
	if !found {
		return
	}
	at := m.Find(id).Pose.Pos
	cause := phrase.New("the IP stands on %s, which is empty", at)
	if m.Steps == 0 {
		cause = phrase.New("the origin (0,0) is empty, so there is nothing to start from")
	}
	m.fail(id, &instr.Fault{Kind: instr.OffGrid, Pos: at, Cause: cause})
}

// fail ends the run with a fault of the given IP.
func (m *Machine) fail(id int, fault *instr.Fault) {
	m.status = Faulted
	m.fault = fault
	if m.Crowd != nil {
		m.Crowd.faulted = id
		fault.Cause = phrase.New("in IP %d, %s", id, fault.Cause)
	}
}

// Step executes one instruction of a running machine. It reports false if the
// instruction faults or needs a line. A step that leaves the grid counts, and reports true.
func (m *Machine) Step() bool {
	from := m.IP.Pose
	in := m.Cell(from.Pos)
	m.effect = Effect{Instr: in, From: from, To: from.Ahead()}
	if len(m.List.tags) > 0 || in.Role() == instr.Makes {
		m.noteLabels(in)
	}

	fault := m.execute(in)
	m.starved = fault == needsLine
	if m.starved {
		return false
	}
	if fault != nil {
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
		m.finishTurn()
		return true
	}
	m.IP.Pose = m.effect.To
	if !m.isFilled(m.IP.Pose.Pos) {
		m.fail(0, offGrid(from.Pos, in, m.IP.Pose))
	}
	return true
}

// Arrive completes a stretch of steps that the engine ran for IP 0 alone. The last of
// them took the IP from a cell to a pose, which may be off the grid.
func (m *Machine) Arrive(from plane.Pos, to plane.Pose) {
	m.IP.Pose = to
	if !m.isFilled(to.Pos) {
		m.fail(0, offGrid(from, m.Cell(from), to))
	}
}
