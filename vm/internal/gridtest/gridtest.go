// Package gridtest builds programs and describes machines for tests.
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
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true"} {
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
	Deepest  int
	Pointers [3]int
	Visits   map[vm.Pos]int64
	Printed  string
	Pen      vm.PenState
	Marks    []vm.Mark

	Others      map[int]State // once a Y has run: IP 0 and the living, with only what is their own
	Turn, Cells int
	Written     map[vm.Pos]string
	Lost        int64
	Shares      map[vm.Pos]vm.Shares
	Milestones  []vm.Milestone
}

// Observe describes a machine.
func Observe(m *vm.Machine) State {
	s := State{
		Steps: m.Steps(), Status: m.Status(),
		List: gridfile.FormatValues(m.List()), Visits: maps.Collect(m.Visits()),
	}
	s.Printed = m.Transcript().Printed()
	s.Pen = m.Picture().Pen
	s.Marks = m.Picture().Marks
	if f := m.Fault(); f != nil {
		s.Kind = f.Kind
		s.Message = f.Error()
	}
	if now, was := m.Program().Grid, m.Original().Grid; now != was {
		s.Cells = now.Len()
		s.Written = map[vm.Pos]string{}
		for p, in := range now.All() {
			if !in.Equal(was.At(p)) {
				s.Written[p] = in.String()
			}
		}
		if len(s.Written) == 0 && s.Cells == was.Len() {
			s.Cells = 0
			s.Written = nil
		}
	}
	if m.Forked() {
		s.Turn = m.ID()
		s.Lost = m.LostUpdates()
		s.Milestones = m.Milestones()
		s.Others = map[int]State{}
		s.Shares = map[vm.Pos]vm.Shares{}
		for _, id := range append(m.Living(), 0) {
			s.Others[id] = withOwn(State{}, m.As(id))
		}
		for p := range s.Visits {
			s.Shares[p] = m.SharesOf(p)
		}
	}
	return withOwn(s, m)
}

func withOwn(s State, m *vm.Machine) State {
	s.IP = m.IP()
	s.Deepest = m.Deepest()
	var ds []vm.Value
	for _, v := range m.Stack(0) {
		ds = append(ds, v)
	}
	s.DS = gridfile.FormatValues(ds)
	for _, f := range m.Frames(0) {
		s.AS = append(s.AS, f)
	}
	for _, p := range vm.Pointers() {
		s.Pointers[p] = m.Index(p)
	}
	return s
}
