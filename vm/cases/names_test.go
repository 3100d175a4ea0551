package cases_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestTheFinalListLeavesOutTheNodesOfNames(t *testing.T) {
	f := gridtest.File(t, "case: list: 1 2 final: 1 2\ncase: list: 1 final: 2\n"+gridtest.Bounce)
	verdict := cases.Judge(t.Context(), f.Program, f, 100)
	assert.True(t, verdict.Results[0].Passed())
	assert.Equal(t, "expected the list 2, got 1", verdict.Results[1].Failure.String())

	m := gridtest.Start(t, f)
	m.Run(t.Context(), 100)
	assert.Equal(t, "7 8", gridfile.FormatValues(cases.Keep(f.Setup, m).Final))
}

func TestATrialRunFindsStepsAgainstTheNames(t *testing.T) {
	for text, want := range map[string]string{
		gridtest.Bounce:                "",
		gridtest.Fibonacci:             "",
		"name: 0 n\nT1 Lprim H":        "",
		`T1 Iter"x" Iter"y" Lter"x" H`: "A trial run goes wrong after 3 steps: Lter was meant for x, but reached y.",
		`T1 Iter"x" Dter H`: "A trial run goes wrong after 2 steps: " +
			"Dter touched the node that was made for x.",
		`T1 Iter"x" Cterprim H`: "A trial run goes wrong after 2 steps: " +
			"Cterprim touched the node that was made for x.",
		"list: 1 2\ncase: list: 1 output: 1\n" + `T1 Nter-"x" Iter"x" Nprim+ Lprim H`: "A trial run of case 1 " +
			"goes wrong after 4 steps: Lprim touched the node that was made for x.",
	} {
		f := gridtest.File(t, text)
		got := ""
		for _, m := range cases.Try(t.Context(), f, flow.Analyse(t.Context(), f.Program, f.Setup)) {
			got += m.Message().String()
		}
		assert.Equal(t, want, got, text)
	}
}
