package animation

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// snapshots returns one for each step of a program, from step 0.
func snapshots(t *testing.T, text string) []*playback.Snapshot {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	m, err := f.Start()
	require.NoError(t, err)
	window := stateview.Window{Rows: 5, Nodes: 5}
	all := []*playback.Snapshot{playback.Capture(m, window, nil)}
	for effect, ok := m.Step(); ok; effect, ok = m.Step() {
		all = append(all, playback.Capture(m, window, new(effect)))
	}
	return all
}

const product = "T1 P2 P3 A* H"

func TestAStepGlidesFliesAndShowsItsWorking(t *testing.T) {
	steps := snapshots(t, product)
	var a Animator
	assert.Zero(t, a.Show(steps[3]).Duration)
	assert.Equal(t, singleStep, a.Show(steps[4]).Duration)

	start := a.Frame()
	assert.Equal(t, vm.Pos{X: 3}, start.Run.From.Pos)
	assert.Equal(t, vm.Pos{X: 4}, start.Run.To.Pos)
	assert.Len(t, start.Flights, 3)
	assert.Empty(t, start.Run.Working)
	a.SetProgress(1)
	assert.Equal(t, "2 × 3 = 6", a.Frame().Run.Working)
}

func TestAStepBackIsTheSameStepInReverse(t *testing.T) {
	steps := snapshots(t, product)
	var a Animator
	a.Show(steps[4])
	a.Show(steps[3])
	a.SetProgress(0.25)
	frame := a.Frame()
	assert.Len(t, frame.Flights, 3)
	assert.Equal(t, 0.75, frame.FlightProgress)
	assert.Equal(t, vm.Pos{X: 4}, frame.Run.From.Pos)
}

func TestMotionThinsOutWithSpeed(t *testing.T) {
	for speed, want := range map[float64]struct{ glides, flies bool }{2: {true, true}, 16: {true, false}, 600: {}} {
		steps := snapshots(t, product)
		steps[4].Motion = playback.Forward
		steps[4].Speed = speed
		var a Animator
		a.Show(steps[3])
		transition := a.Show(steps[4])
		assert.Equal(t, want.glides, transition.Duration > 0, speed)
		assert.Equal(t, want.glides, transition.Follow, speed)
		assert.Equal(t, want.flies, len(a.Frame().Flights) > 0, speed)
	}
}

func TestASnapshotOfTheSameStepLeavesTheAnimationGoing(t *testing.T) {
	steps := snapshots(t, product)
	var a Animator
	a.Show(steps[3])
	a.Show(steps[4])
	a.SetProgress(0.5)
	assert.False(t, a.Show(steps[4]).Moved)
	assert.Equal(t, 0.5, a.Frame().Run.Progress)
}

func TestAWrittenTileShowsOnceItHasLanded(t *testing.T) {
	steps := snapshots(t, `T1 P"B" P0 P5 Vput H`)
	var a Animator
	a.Show(steps[4])
	a.Show(steps[5])
	assert.False(t, a.Frame().Rewritten.Has(vm.Pos{Y: 5}))
	a.SetProgress(1)
	assert.True(t, a.Frame().Rewritten.Has(vm.Pos{Y: 5}))
}
