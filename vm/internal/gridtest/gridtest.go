// Package gridtest builds programs and describes machines for tests.
//
// Its main use is differential testing: [Programs] makes a random program, a test runs
// that in two ways, such as by the stepper and by the engine, and [Observe] shows any difference.
package gridtest

import (
	"flag"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Main runs a package's tests with rapid seeded. Flags on the command line win.
func Main(m *testing.M) {
	defaults := map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true"}
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// File reads .grid text.
func File(t require.TestingT, text string) gridfile.File {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	return f
}

// Start returns a machine at step 0 of a file, counting visits.
func Start(t require.TestingT, f gridfile.File) *vm.Machine {
	m, err := f.Start()
	require.NoError(t, err)
	m.CountVisits()
	return m
}

// StepTo single-steps until the machine reaches a step or the run ends.
func StepTo(m *vm.Machine, step int64) {
	for m.Steps() < step && m.Status() == vm.Running {
		m.Step()
	}
}

// State is all that can be observed of a machine.
type State struct {
	Steps    int64
	Status   vm.Status
	Kind     vm.FaultKind
	Message  string
	IP       vm.Pose
	DS, List string
	AS       []vm.Frame
	Calls    map[int]string // the arguments of frames, by index
	Labels   map[int]string // of nodes, by index
	Deepest  int
	Pointers [3]int
	Visits   map[vm.Pos]int64
	Printed  string
	Pen      vm.PenState
	Marks    []vm.Mark

	// These are set only if the grid differs from the original.
	Cells   int               // how many are filled
	Written map[vm.Pos]string // the mnemonics of the filled cells that differ

	// These are set only once a Y has run.
	Others     map[int]State // IP 0 and the living IPs, each with only what is its own
	Turn       int           // the IP that goes next
	Lost       int64         // the count of lost updates
	Shares     map[vm.Pos]vm.Shares
	Milestones []vm.Milestone
}

// Observe describes a machine.
func Observe(m *vm.Machine) State {
	s := State{
		Steps:   m.Steps(),
		Status:  m.Status(),
		List:    gridfile.FormatValues(m.List()),
		Visits:  maps.Collect(m.Visits()),
		Printed: m.Transcript().Printed(),
		Pen:     m.Picture().Pen,
		Marks:   m.Picture().Marks,
	}
	if f := m.Fault(); f != nil {
		s.Kind = f.Kind
		s.Message = f.Error()
	}

	s.observeLabels(m)
	s.observeRewrites(m)
	if m.Forked() {
		s.observeCrowd(m)
	}
	s.observeIP(m)
	return s
}

func (s *State) observeLabels(m *vm.Machine) {
	s.Labels = map[int]string{}
	index := 0
	for id := range m.Nodes(0) {
		if label := m.Label(id); label != "" {
			s.Labels[index] = label
		}
		index++
	}
}

// observeRewrites notes how Vput has changed the grid. Writes that restore the original leave no trace.
func (s *State) observeRewrites(m *vm.Machine) {
	now, original := m.Program().Grid, m.Original().Grid
	if now == original {
		return
	}

	written := map[vm.Pos]string{}
	for p, in := range now.All() {
		if !in.Equal(original.At(p)) {
			written[p] = in.String()
		}
	}
	if len(written) > 0 || now.Len() != original.Len() {
		s.Cells = now.Len()
		s.Written = written
	}
}

// observeCrowd notes what only a run with several IPs has.
func (s *State) observeCrowd(m *vm.Machine) {
	s.Turn = m.ID()
	s.Lost = m.LostUpdates()
	s.Milestones = m.Milestones()

	s.Others = map[int]State{}
	for _, id := range append(m.Living(), 0) {
		var other State
		other.observeIP(m.As(id))
		s.Others[id] = other
	}

	s.Shares = map[vm.Pos]vm.Shares{}
	for p := range s.Visits {
		s.Shares[p] = m.SharesOf(p)
	}
}

// observeIP notes what belongs to the current IP: its pose, its stacks and its pointers.
func (s *State) observeIP(m *vm.Machine) {
	s.IP = m.IP()
	s.Deepest = m.Deepest()

	var ds []vm.Value
	for _, v := range m.Stack(0) {
		ds = append(ds, v)
	}
	s.DS = gridfile.FormatValues(ds)

	s.Calls = map[int]string{}
	for i, f := range m.Frames(0) {
		s.AS = append(s.AS, f)
		if arguments := m.Arguments(i); arguments != nil {
			s.Calls[i] = gridfile.FormatValues(arguments)
		}
	}
	for _, p := range vm.Pointers() {
		s.Pointers[p] = m.Index(p)
	}
}
