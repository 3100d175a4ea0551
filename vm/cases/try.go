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
	trialSteps = 1_000_000 // for each
	trialTime  = 2 * time.Second
)

// A Mishap is a fault that a trial run came to.
type Mishap struct {
	Case  int   // from 1; 0 for the file's own setup
	Step  int64 // how many were done by then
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

func stepCount(n int64) phrase.Phrase { return phrase.Plural(n, "%d step", "%d steps", n) }

// Try runs a file on its setup and on its cases for a while. It returns one mishap
// for each cell that faults, unless the analysis has that problem there already.
func Try(ctx context.Context, f gridfile.File, known *flow.Analysis) (mishaps []Mishap) {
	ctx, cancel := context.WithTimeout(ctx, trialTime)
	defer cancel()
	for i, c := range slices.Concat([]gridfile.Case{{Setup: f.Setup, Script: f.Script}}, f.Cases) {
		m, err := vm.NewScripted(f.Program, c.Setup, c.Script)
		if err != nil {
			continue
		}
		if i == 0 && c.Script.Input == nil { // a person would be asked
			m.OpenInput()
		}
		m.Run(ctx, trialSteps)
		if m.Status() != vm.Faulted {
			continue
		}
		found := Mishap{i, m.Steps(), m.IP().Pos, m.Fault()}
		foreseen := func(p flow.Problem) bool { return p.Cell == found.Cell && p.Kind == flow.Kind(found.Fault.Kind) }
		if !slices.ContainsFunc(known.Problems, foreseen) && !slices.ContainsFunc(mishaps, func(m Mishap) bool { return m.Cell == found.Cell }) {
			mishaps = append(mishaps, found)
		}
	}
	return mishaps
}
