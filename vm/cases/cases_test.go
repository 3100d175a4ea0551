package cases_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestFailuresSayWhatWentWrong(t *testing.T) {
	for text, want := range map[string]string{
		"case: stack: 2 output: 2\nH":     "",
		"case: stack: 2 output: 2.0\nH":   "expected 2.0, got 2",
		"case: output: 1\nH":              "expected 1, but the data stack is empty",
		"case: list: 1 2 final: 2 1\nH":   "expected the list 2 1, got 1 2",
		"case: output: 1\nA+":             "A+ at (0,0): it needs 2 values, but the data stack is empty",
		"case: output: 1\nT1 P0 R U H":    "it had not halted after 100 steps",
		"stack: 5\ncase: output: 5\nT1 H": "expected 5, but the data stack is empty",
	} {
		f := gridtest.File(t, text)
		assert.Equal(t, want, cases.Run(t.Context(), f.Program, f.Cases[0], 100).Failure.String(), text)
	}
}

func TestJudgeScoresAndEnforcesThePalette(t *testing.T) {
	f := gridtest.File(t, "palette: P1 H\ncase: output: 1\ncase: stack: 3 output: 1\nT1 H\nP1")
	verdict := cases.Judge(t.Context(), f.Program, f, 100)
	assert.Equal(t, 2, verdict.Passed)
	assert.Equal(t, []vm.Pos{{Y: 1}}, verdict.Foreign)
	assert.False(t, verdict.Solved())
	assert.Equal(t, gridfile.Score{Cells: 3, Area: 4, Steps: 6}, verdict.Score)
	assert.Equal(t, 2, cases.Stars(verdict.Score, gridfile.Score{Cells: 2, Area: 4}))
}
