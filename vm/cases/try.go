package cases

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// The bounds on the trial runs of one file.
const (
	trialSteps = 1_000_000       // for each run
	trialTime  = 2 * time.Second // for all of them together
)

// A Mishap is a fault that a trial run came to.
type Mishap struct {
	Case  int   // from 1; 0 for the file's own setup
	Step  int64 // how many steps were done before the fault
	Cell  vm.Pos
	Fault *vm.Fault
}

// Message says which run failed, and how.
func (m Mishap) Message() phrase.Phrase {
	if m.Case == 0 {
		return phrase.New("A trial run fails after %s: %s.", stepCount(m.Step), m.Fault)
	}
	return phrase.New("A trial run of case %d fails after %s: %s.", m.Case, stepCount(m.Step), m.Fault)
}

// Try runs a file on its setup and on its cases for a while. It returns one mishap
// for each cell that faults, unless the analysis has that problem there already.
func Try(ctx context.Context, f gridfile.File, known *flow.Analysis) (mishaps []Mishap) {
	ctx, cancel := context.WithTimeout(ctx, trialTime)
	defer cancel()

	ownSetup := gridfile.Case{Setup: f.Setup, Script: f.Script}
	for i, c := range slices.Concat([]gridfile.Case{ownSetup}, f.Cases) {
		m, err := vm.NewScripted(f.Program, c.Setup, c.Script)
		if err != nil {
			continue
		}
		if i == 0 && c.Script.Input == nil { // a person would be asked, so needing a line is no fault
			m.OpenInput()
		}
		m.Run(ctx, trialSteps)
		if m.Status() != vm.Faulted {
			continue
		}

		found := Mishap{Case: i, Step: m.Steps(), Cell: m.IP().Pos, Fault: m.Fault()}
		if found.isNews(known, mishaps) {
			mishaps = append(mishaps, found)
		}
	}
	return mishaps
}

// isNews reports whether neither the analysis nor an earlier trial run has told of the mishap.
func (m Mishap) isNews(known *flow.Analysis, earlier []Mishap) bool {
	sameProblem := func(p flow.Problem) bool { return p.Cell == m.Cell && p.Kind == flow.Kind(m.Fault.Kind) }
	sameCell := func(other Mishap) bool { return other.Cell == m.Cell }
	return !slices.ContainsFunc(known.Problems, sameProblem) && !slices.ContainsFunc(earlier, sameCell)
}
