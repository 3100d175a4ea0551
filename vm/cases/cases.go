// Package cases runs the tests that a file carries, and scores lessons.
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
	return Result{judge(ctx, m, c), m.Steps()}
}

// judge says how a finished run falls short of a case, or returns the zero phrase.
func judge(ctx context.Context, m *vm.Machine, c gridfile.Case) phrase.Phrase {
	// Wrong text comes first, since it may be the cause of whatever followed.
	if misprinted(m, c) {
		return compareText(c, m.Transcript().Printed()).message()
	}
	switch {
	case m.Status() == vm.Faulted:
		return phrase.New("%s", m.Fault())
	case m.WaitsForEver():
		return phrase.New("every IP is waiting, and none can go on")
	case m.Status() == vm.Running:
		return phrase.New("it had not halted after %s", stepCount(m.Steps()))
	}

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
	if len(c.Final) > 0 && !slices.EqualFunc(c.Final, m.List(), accepts) {
		return phrase.New("expected the list %s, got %s", Brief(c.Final...), Brief(m.List()...))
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

// Brief spells a few values, abridging long ones and long lists. Characters that
// cannot be seen, such as a no-break space, are given as escapes.
func Brief(values ...vm.Value) (text string) {
	const shown = 12
	for i, v := range values {
		if i > 0 {
			text += " "
		}
		if i == shown {
			return text + "…"
		}
		spelling, _ := v.Abridged(24)
		text += showInvisible(spelling)
	}
	return text
}

// Keep turns a halted run into a case that expects what it gave: the text and a small
// drawing if there are any, and the output if there is one, or with none of those the final list. It has the lines and keys that were read.
func Keep(setup vm.Setup, m *vm.Machine) gridfile.Case {
	c := gridfile.Case{Setup: setup, Script: m.Recorded(), Drawn: keepable(m.Picture().Marks)}
	if m.Written() > 0 {
		c.Printed = new(m.Transcript().Printed())
	}
	if output, ok := m.Output(); ok {
		c.Output = &output
	} else if c.Printed == nil && c.Drawn == nil {
		c.Final = m.List()
	}
	return c
}

// A Verdict is the outcome of all of a file's cases.
type Verdict struct {
	Results []Result
	Passed  int
	Score   gridfile.Score
	Foreign []vm.Pos // cells with instructions outside the lesson's palette
}

// Solved reports whether there are cases, and all passed within the palette.
func (v Verdict) Solved() bool {
	return v.Passed > 0 && v.Passed == len(v.Results) && len(v.Foreign) == 0
}

// Judge tries a program on the cases and the lesson of a file, which need not be its own.
func Judge(ctx context.Context, program vm.Program, against gridfile.File, maxSteps int64) Verdict {
	bounds := program.Grid.Bounds()
	v := Verdict{Score: gridfile.Score{Cells: int64(program.Grid.Len()), Area: int64(bounds.Width()) * int64(bounds.Height())}}
	for _, c := range against.Cases {
		result := Run(ctx, program, c, maxSteps)
		v.Results = append(v.Results, result)
		v.Score.Steps += result.Steps
		if result.Passed() {
			v.Passed++
		}
	}
	if len(against.Lesson.Palette) > 0 {
		for p, in := range program.Grid.All() {
			if !against.Lesson.Allows(in) {
				v.Foreign = append(v.Foreign, p)
			}
		}
	}
	return v
}

// Stars counts the measures of a score that meet a par, from 0 to 3.
func Stars(score, par gridfile.Score) (stars int) {
	for _, pair := range [][2]int64{{score.Cells, par.Cells}, {score.Area, par.Area}, {score.Steps, par.Steps}} {
		if pair[1] == 0 || pair[0] <= pair[1] {
			stars++
		}
	}
	return stars
}
