// Package cases runs the tests that a file carries, and scores lessons.
//
// A case gives an input and expects any of an output, a final list, a printed text and a
// drawing. [Run] tries a program on one case, and explains a failure in a learner's words.
// [Judge] tries it on all the cases of a file, and gives a verdict with a score.
// [WentWrong] finds the step to show in the debugger for a case that failed.
//
// A trial run is different: [Try] runs a program briefly only to see whether it faults,
// and each fault that it finds is a mishap. So is a tile that reaches the wrong named node.
package cases

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// DefaultSteps is the step limit of one case, unless the caller has another.
const DefaultSteps = 10_000_000

// A Result is the outcome of one case.
type Result struct {
	Failure phrase.Phrase // zero if the case passed
	Steps   int64
}

// Passed reports whether the program did what the case expects.
func (r Result) Passed() bool { return r.Failure.IsZero() }

// Run tries a program on a case, for at most maxSteps and until ctx is done.
func Run(ctx context.Context, program vm.Program, c gridfile.Case, maxSteps int64) Result {
	m, err := vm.NewScripted(program, c.Setup, c.Script)
	if err != nil {
		return Result{Failure: phrase.New("%s", err)}
	}
	m.Run(ctx, maxSteps)
	return Result{Failure: shortfall(ctx, m, c), Steps: m.Steps()}
}

// shortfall says how a finished run falls short of a case, or returns the zero phrase.
func shortfall(ctx context.Context, m *vm.Machine, c gridfile.Case) phrase.Phrase {
	switch {
	case misprinted(m, c): // wrong text comes first, since it may be the cause of whatever followed
		return compareText(c, m.Transcript().Printed()).message()
	case m.Status() == vm.Faulted:
		return phrase.New("%s", m.Fault())
	case m.WaitsForEver():
		return phrase.New("every IP is waiting, and none can go on")
	case m.Status() == vm.Running:
		return phrase.New("it had not halted after %s", stepCount(m.Steps()))
	}
	return wrongResult(ctx, m, c)
}

// wrongResult describes the first expectation that a halted run does not meet, or returns the zero phrase.
func wrongResult(ctx context.Context, m *vm.Machine, c gridfile.Case) phrase.Phrase {
	if c.Output != nil {
		output, hasOutput := m.Output()
		if !hasOutput {
			return phrase.New("expected %s, but the data stack is empty", Brief(*c.Output))
		}
		if !matches(c, *c.Output, output) {
			return wrongOutput(*c.Output, output)
		}
	}

	accepts := func(want, got vm.Value) bool { return matches(c, want, got) }
	if len(c.Final) > 0 && !slices.EqualFunc(c.Final, m.FinalList(), accepts) {
		return phrase.New("expected the list %s, got %s", Brief(c.Final...), Brief(m.FinalList()...))
	}

	if c.Printed != nil {
		if text := compareText(c, m.Transcript().Printed()); !text.isComplete() {
			return text.message()
		}
	}

	if len(c.Drawn) > 0 {
		failure, _ := misdrawn(ctx, c.Drawn, m.Picture().Marks)
		return failure
	}
	return phrase.Phrase{}
}

// Keep turns a halted run into a case that expects the same again. The case gives the lines
// and keys that the run read. It expects the text, the output and a small drawing, as far
// as the run had those, and if it had none of them, the final list.
func Keep(setup vm.Setup, m *vm.Machine) gridfile.Case {
	c := gridfile.Case{Setup: setup, Script: m.Recorded(), Drawn: expectedMarks(m.Picture().Marks)}
	if m.Written() > 0 {
		c.Printed = new(m.Transcript().Printed())
	}
	if output, ok := m.Output(); ok {
		c.Output = &output
	} else if c.Printed == nil && c.Drawn == nil {
		c.Final = m.FinalList()
	}
	return c
}
