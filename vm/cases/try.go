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

// WrongNode is the kind of a mishap that is a step against the names: see [vm.Effect].
// Unlike a real fault, it does not end a run.
const WrongNode vm.FaultKind = "wrong-node"

// A Mishap is a fault that a trial run came to.
type Mishap struct {
	Case  int   // from 1; 0 for the file's own setup
	Step  int64 // how many steps were done before the fault
	Cell  vm.Pos
	Fault *vm.Fault
}

// Message says which run failed, and how.
func (m Mishap) Message() phrase.Phrase {
	switch {
	case m.Fault.Kind == WrongNode && m.Case == 0:
		return phrase.New("A trial run goes wrong after %s: %s.", stepCount(m.Step), m.Fault.Cause)
	case m.Fault.Kind == WrongNode:
		return phrase.New("A trial run of case %d goes wrong after %s: %s.", m.Case, stepCount(m.Step), m.Fault.Cause)
	case m.Case == 0:
		return phrase.New("A trial run fails after %s: %s.", stepCount(m.Step), m.Fault)
	}
	return phrase.New("A trial run of case %d fails after %s: %s.", m.Case, stepCount(m.Step), m.Fault)
}

// Try runs a file on its setup and on its cases for a while. It returns one mishap
// for each cell that faults, unless the analysis has that problem there already.
// In a program with names, the first step of a run that goes against them is a mishap too.
func Try(ctx context.Context, f gridfile.File, known *flow.Analysis) (mishaps []Mishap) {
	ctx, cancel := context.WithTimeout(ctx, trialTime)
	defer cancel()

	// Faults are looked for first, because that is quick. They are listed last, because a misstep may be their cause.
	found := tryEach(ctx, f, findFault)
	if f.Program.HasNames() {
		found = append(tryEach(ctx, f, findMisstep), found...)
	}
	for _, m := range found {
		if m.isNews(known, mishaps) {
			mishaps = append(mishaps, m)
		}
	}
	return mishaps
}

// tryEach has find run a file on its own setup, and on that of each case.
func tryEach(ctx context.Context, f gridfile.File, find func(context.Context, *vm.Machine) *Mishap) (all []Mishap) {
	ownSetup := gridfile.Case{Setup: f.Setup, Script: f.Script}
	for i, c := range slices.Concat([]gridfile.Case{ownSetup}, f.Cases) {
		m, err := vm.NewScripted(f.Program, c.Setup, c.Script)
		if err != nil {
			continue
		}
		if i == 0 && c.Script.Input == nil { // a person would be asked, so needing a line is no fault
			m.OpenInput()
		}
		if found := find(ctx, m); found != nil {
			found.Case = i
			all = append(all, *found)
		}
	}
	return all
}

func findFault(ctx context.Context, m *vm.Machine) *Mishap {
	m.Run(ctx, trialSteps)
	if m.Status() != vm.Faulted {
		return nil
	}
	return &Mishap{Step: m.Steps(), Cell: m.IP().Pos, Fault: m.Fault()}
}

// findMisstep takes single steps, since only those tell which node a tile has reached.
func findMisstep(ctx context.Context, m *vm.Machine) *Mishap {
	for m.Steps() < trialSteps && ctx.Err() == nil {
		effect, stepped := m.Step()
		if !stepped {
			return nil
		}
		if cause := effect.Misstep(); !cause.IsZero() {
			cell := effect.From.Pos
			fault := &vm.Fault{Kind: WrongNode, Pos: cell, Instr: effect.Instr, Cause: cause}
			return &Mishap{Step: m.Steps() - 1, Cell: cell, Fault: fault}
		}
	}
	return nil
}

// isNews reports whether neither the analysis nor an earlier trial run has told of the mishap.
func (m Mishap) isNews(known *flow.Analysis, earlier []Mishap) bool {
	sameProblem := func(p flow.Problem) bool { return p.Cell == m.Cell && p.Kind == flow.Kind(m.Fault.Kind) }
	sameCell := func(other Mishap) bool { return other.Cell == m.Cell }
	return !slices.ContainsFunc(known.Problems, sameProblem) && !slices.ContainsFunc(earlier, sameCell)
}
