package stateview

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestNamesAndArgumentsAreShownBesideALongList(t *testing.T) {
	f, err := gridfile.Read(strings.NewReader("list: " + strings.Repeat("0 ", 100) + `
name: 1 count
prim: 50
block: 0 -1 right fib
at 0 0
T1 Nter-"dx" Iter"dx" Iter"fib.n" P4 K"fib" H
at 0 -1
Ster"fib.n" Q`))
	require.NoError(t, err)
	m, err := f.Start()
	require.NoError(t, err)
	m.KeepArguments()
	m.Run(t.Context(), 6)

	drawn := step(m)(1)
	for _, text := range []string{"count", "50", "dx", "fib.", "n", "fib(4)"} {
		assert.Contains(t, drawn, text)
	}
}
