package runner

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const sum = "sec: 1\nH\nLsec\nW Lsec Lprim A+ Ssec Lprim P1 A- Sprim Lprim E\nLprim"

type watched struct {
	*Runner
	file  gridfile.File
	queue chan func()
	tb    testing.TB
}

func start(tb testing.TB, text string) watched {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(tb, err)
	w := watched{file: f, queue: make(chan func(), 100), tb: tb}
	w.Runner = New(Config{
		Later:    func(work func()) { w.queue <- work },
		Source:   func() (gridfile.File, bool) { return f, true },
		OnChange: func(*playback.Snapshot) {},
	})
	tb.Cleanup(w.Close)
	w.SetView(playback.View{Window: stateview.Window{Rows: 10, Nodes: 10}, Heat: true, Cells: vm.Everywhere(), Plot: true})
	w.Start()
	return w
}

// until takes snapshots as a window would, until one is as wanted.
func (w watched) until(wanted func(*playback.Snapshot) bool) *playback.Snapshot {
	w.tb.Helper()
	var s *playback.Snapshot
	for giveUp := time.After(time.Minute); s == nil || !wanted(s); s = w.Snapshot() {
		select {
		case work := <-w.queue:
			work()
		case <-giveUp:
			require.FailNow(w.tb, "the run never got there", "%+v", s)
		}
	}
	return s
}

func (w watched) stillAt(step int64) *playback.Snapshot {
	w.tb.Helper()
	return w.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Still && s.Steps == step })
}

func TestPlayingForwardAndBackward(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	r.SetSpeed(1000)
	r.Play(playback.Forward)
	s := r.stillAt(37)
	assert.Equal(t, "6", s.Result[0].String())
	assert.EqualValues(t, 4, s.Heat[vm.Pos{Y: 1}])
	r.Play(playback.Backward)
	assert.True(t, r.stillAt(0).Ended)
}

func TestSteppingOverOutAndBack(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	r.Step()
	r.StepOver()
	r.stillAt(12)
	r.RunTo(vm.Pos{X: 3, Y: 1})
	r.stillAt(15)
	r.StepOut()
	r.stillAt(23)
	r.StepBack()
	assert.Equal(t, "Lprim pushed 1, the value at prim", r.stillAt(22).Effect.Sentence().String())
	r.Trace(vm.Slot{InList: true, Node: 1})
	r.stillAt(17)
}

func TestBreakpointsPauseAtEverySpeed(t *testing.T) {
	for _, speed := range []float64{600, 10_000, playback.FlatOut} {
		r := start(t, "list: 9 0\nbreak: 0 0\nbreak: 3 1 if top == 7\n"+sum)
		r.SetSpeed(speed)
		r.Play(playback.Forward)
		r.until(func(s *playback.Snapshot) bool { return s.Reason == playback.AtBreakpoint && s.Steps == 0 })
		r.Play(playback.Forward)
		assert.Equal(t, playback.AtBreakpoint, r.stillAt(26).Reason)
		r.Rewind()
		assert.Equal(t, playback.AtBreakpoint, r.stillAt(0).Reason)
	}
}

func TestAnEndlessRunCanBePausedAndMended(t *testing.T) {
	r := start(t, "until: pop\nT1 R P0 U P7 H")
	r.Play(playback.Rushing)
	r.until(func(s *playback.Snapshot) bool { return s.Steps > 1_000_000 })
	r.PlayOrPause()
	paused := r.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Still })
	mended := paused.Program
	mended.Grid = mended.Grid.With(vm.Pos{X: 2}, vm.MustParse("P1"))
	r.Follow(r.file, gridfile.File{Program: mended}, nil)
	r.Play(playback.Rushing)
	assert.Equal(t, "7", r.until(func(s *playback.Snapshot) bool { return s.Status == vm.Halted }).Result[0].String())
	r.GoTo(5)
	past := r.stillAt(5)
	assert.True(t, past.BeforeAnEdit())
	assert.Equal(t, paused.Program, past.Program)
}

func TestALateSnapshotOfAnEarlierRunIsIgnored(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	r.Step()
	// The first run's snapshot is waiting when the second begins.
	require.Eventually(t, func() bool { return len(r.queue) > 0 }, time.Minute, time.Millisecond)
	other, err := gridfile.Read(strings.NewReader("H"))
	require.NoError(t, err)
	r.Load(other)
	first := r.until(func(*playback.Snapshot) bool { return true })
	assert.Equal(t, other.Program, first.Program)
}

func TestASnapshotThatArrivesAfterStopIsIgnored(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	require.Eventually(t, func() bool { return len(r.queue) > 0 }, time.Minute, time.Millisecond)
	r.Stop()
	(<-r.queue)()
	assert.Nil(t, r.Snapshot())
}

func TestCommandsActInOrderAndAnEndlessSearchCanBePaused(t *testing.T) {
	r := start(t, "until: pop\nT1 R P0 U")
	r.GoTo(1_000_000)
	r.Step()
	r.stillAt(1_000_001)
	r.GoTo(vm.Unlimited)
	r.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Searching })
	r.PlayOrPause()
	r.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Still })
}

func TestAChangeOfSetupStartsTheRunAgain(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	r.Step()
	r.stillAt(1)
	changed := r.file
	changed.Setup.List = []vm.Value{vm.Int(4), vm.Int(0)}
	r.Follow(r.file, changed, nil)
	r.Play(playback.Rushing)
	halted := r.until(func(s *playback.Snapshot) bool { return s.Status == vm.Halted })
	assert.Equal(t, "10", halted.Result[0].String())
}

// BenchmarkFlatOut is a billion steps of the sum, with the timeline and snapshots on.
func BenchmarkFlatOut(b *testing.B) {
	for b.Loop() {
		r := start(b, "list: 91000000 0\n"+sum)
		r.Play(playback.Rushing)
		r.until(func(s *playback.Snapshot) bool { return s.Status == vm.Halted })
	}
}

func BenchmarkPause(b *testing.B) {
	for name, row := range map[string]string{"small": "T1 P0 R P1 A+ P0 U", "big": "T1 P3 P200000 Apow R Adup Adup A* X P0 U"} {
		b.Run(name, func(b *testing.B) {
			r, worst := start(b, "until: pop\n"+row), time.Duration(0)
			for b.Loop() {
				r.Play(playback.Rushing)
				r.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Rushing })
				time.Sleep(15 * time.Millisecond)
				asked := time.Now()
				r.PlayOrPause()
				r.until(func(s *playback.Snapshot) bool { return s.Motion == playback.Still })
				worst = max(worst, time.Since(asked))
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}
