package vm_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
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
		s := finish(t, "T1 "+row+" H")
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
