package console_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/console"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestATraceTellsOfNamesAndTheResultLeavesThemOut(t *testing.T) {
	var out bytes.Buffer
	options := console.Options{MaxSteps: 100, Trace: true, In: strings.NewReader(""), Out: &out, Err: io.Discard}
	s, err := console.Open(gridtest.File(t, gridtest.Bounce), options)
	require.NoError(t, err)
	require.NoError(t, s.Run(t.Context()))
	_, err = s.Report()
	require.NoError(t, err)

	assert.Contains(t, out.String(), "\n        dx became 3\n")
	assert.True(t, strings.HasSuffix(out.String(), "\n7 8\n"))
}
