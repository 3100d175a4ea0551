package playback

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const named = "list: 7\n" + `T1 Nter-"x" Iter"x" P3 Ster"x" B B H`

func TestANamedNodeIsPlottedAndTracedButIsNoResult(t *testing.T) {
	r := load(t, named)
	r.view = View{Window: stateview.Window{Nodes: 5}, Plot: true, Label: "x"}
	r.timeline.Seek(t.Context(), 100)
	s := r.Snapshot()
	assert.Equal(t, "7", gridfile.FormatValues(s.Result))
	assert.Equal(t, []string{"x"}, s.Labels)
	assert.True(t, math.IsNaN(s.Named[2]))
	assert.Equal(t, []float64{0, 0, 3}, s.Named[3:6])

	require.True(t, r.timeline.Trace(t.Context(), s.State.Nodes[1].Slot))
	assert.Equal(t, "Step 5 · x became 3", Narrate(r.Snapshot()).String())
}

func TestANewNameRestartsTheRunButARenamingDoesNot(t *testing.T) {
	for text, want := range map[string]Reason{
		strings.ReplaceAll(named, `"x"`, `"y"`):    NoReason,
		strings.Replace(named, "P3", `Iter"y"`, 1): NamesChanged,
	} {
		r := load(t, named)
		r.timeline.Seek(t.Context(), 5)
		f, err := gridfile.Read(strings.NewReader(text))
		require.NoError(t, err)
		r.Edit(f, nil)
		assert.Equal(t, want, r.Snapshot().Reason, text)
	}
}
