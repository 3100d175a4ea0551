package timeline_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

func live(t testing.TB, text string) *timeline.Timeline {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	run, err := timeline.NewScripted(f.Program, f.Setup, f.Script, timeline.DefaultBudget)
	require.NoError(t, err)
	return run
}

func TestALineIsAskedForOnceUnlessAnotherIsGiven(t *testing.T) {
	run := live(t, "T1 Oread Oprint Oread Oprint H")
	for _, line := range []string{"a", "b"} {
		run.Continue(t.Context(), vm.Unlimited, nil)
		require.True(t, run.Machine().NeedsLine())
		run.Answer(line)
	}
	run.Continue(t.Context(), vm.Unlimited, nil)
	run.Seek(t.Context(), 0)
	assert.Empty(t, run.Machine().Transcript().Text)
	run.Continue(t.Context(), vm.Unlimited, nil)
	assert.Equal(t, "a\na\nb\nb\n", string(run.Machine().Transcript().Text))

	run.Seek(t.Context(), 1)
	assert.Equal(t, instr.Read, run.Asking())
	run.Answer("c")
	run.Continue(t.Context(), vm.Unlimited, nil)
	assert.Equal(t, "c\n", run.Machine().Transcript().Printed())
	assert.True(t, run.Machine().NeedsLine())
}

func TestAKeyPressedInThePastStartsAnotherFuture(t *testing.T) {
	run := live(t, "T1 Okey Owrite Okey Owrite Okey Owrite H")
	for _, key := range []string{"a", "b", "c"} {
		run.Press(key)
	}
	run.Continue(t.Context(), vm.Unlimited, nil)
	run.Seek(t.Context(), 3)
	run.Press("x")
	frontier, ended := run.Frontier()
	assert.Equal(t, int64(3), frontier)
	assert.False(t, ended)
	run.Continue(t.Context(), vm.Unlimited, nil)
	assert.Equal(t, "ax", run.Machine().Transcript().Printed())
	assert.Equal(t, []string{"a", "x"}, run.Machine().Recorded().Keys)
}

const spiral = "until: pop\nlist: 100000\nT1 R Lprim Gforward P59 Gturn Lprim P1 A- Sprim Lprim Anot U H"

func TestSeekFirstFindsTheStepThatMadeAMark(t *testing.T) {
	run := live(t, spiral)
	run.Continue(t.Context(), vm.Unlimited, nil)
	run.SeekFirst(t.Context(), func(m *vm.Machine) bool { return m.Picture().Made >= 70_000 })
	e, _ := run.LastEffect()
	assert.Equal(t, instr.Forward, e.Instr.Action())
	assert.Len(t, run.Machine().Picture().Marks, 70_000)
	assert.Len(t, run.FurthestPicture().Marks, 100_000)
}

func TestSteppingOutOfAnArmEndsAtAReturn(t *testing.T) {
	run := live(t, "block: 3 0 right b\nat 0 -1\nH\nB\nK\"b\" . . F\n. . . Q")
	run.Seek(t.Context(), 2)
	require.Equal(t, 2, run.Machine().Depth())
	assert.True(t, run.Continue(t.Context(), vm.Unlimited, run.Out()))
	assert.Equal(t, vm.Pos{Y: 1}, run.Machine().IP().Pos)
}

func BenchmarkSeekAmongMarks(b *testing.B) {
	run, random := live(b, spiral), rand.New(rand.NewPCG(1, 2))
	run.Continue(b.Context(), vm.Unlimited, nil)
	end, _ := run.Frontier()
	for b.Loop() {
		run.Seek(b.Context(), random.Int64N(end))
	}
}
