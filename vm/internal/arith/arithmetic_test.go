package arith_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestOperations(t *testing.T) {
	data, err := os.ReadFile("testdata/operations.txt")
	require.NoError(t, err)
	covered := map[string]bool{}
	for line := range strings.Lines(string(data)) {
		row, want, isCase := strings.Cut(strings.TrimSpace(line), " → ")
		if !isCase {
			continue
		}
		f := gridtest.File(t, "T1 "+row+" H")
		stepped, compiled := gridtest.Start(t, f), gridtest.Start(t, f)
		gridtest.StepTo(stepped, vm.Unlimited)
		compiled.Run(t.Context(), vm.Unlimited)
		s := gridtest.Observe(stepped)
		assert.Equal(t, s, gridtest.Observe(compiled), row)
		got := s.DS
		if s.Status == vm.Faulted {
			got = string(s.Kind)
		}
		assert.Equal(t, want, got, row)
		covered[row[strings.LastIndex(row, " ")+1:]] = true
	}
	for _, in := range vm.Instructions() {
		assert.True(t, in.Op() != vm.Calculate || covered[in.String()], "%s has no case", in)
	}
}
