package samples_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
)

func TestAForgottenTileThatMakesASampleFaultIsReported(t *testing.T) {
	faulting, foreseen := 0, 0
	for _, name := range samples.Names() {
		whole, err := samples.Named(name)
		require.NoError(t, err)
		if whole.Program.Grid.Len() > 100 || vm.UsageOf(whole.Program.Grid).Reads {
			continue
		}
		for cell := range whole.Program.Grid.All() {
			f := whole
			f.Program.Grid, f.Cases = whole.Program.Grid.With(cell, vm.MustParse("B")), nil
			m, err := f.Start()
			require.NoError(t, err)
			if m.Run(t.Context(), 20_000); m.Status() != vm.Faulted {
				continue
			}
			faulting++
			analysis := flow.Analyse(t.Context(), f.Program, f.Setup)
			if slices.ContainsFunc(analysis.Problems, func(p flow.Problem) bool { return p.Kind != flow.Growth && p.Kind != flow.Unreachable }) {
				foreseen++
			} else {
				assert.Len(t, cases.Try(t.Context(), f, analysis), 1, "%s without %s", name, cell)
			}
		}
	}
	t.Logf("the analysis alone foresees %d of %d", foreseen, faulting)
	assert.Greater(t, float64(foreseen)/float64(faulting), 0.84)
}
