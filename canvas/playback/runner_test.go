package playback

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const sum = "sec: 1\nH\nLsec\nW Lsec Lprim A+ Ssec Lprim P1 A- Sprim Lprim E\nLprim"

type watched struct {
	*Runner
	waiting chan struct{}
	tb      testing.TB
}

func start(tb testing.TB, text string) watched {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(tb, err)
	w := watched{waiting: make(chan struct{}, 1), tb: tb}
	w.Runner = New(func() { w.waiting <- struct{}{} })
	tb.Cleanup(w.Close)
	w.SetView(View{Window: stateview.Window{Rows: 10, Nodes: 10}, Heat: true, Cells: vm.Everywhere(), Plot: true})
	w.Load(1, f)
	return w
}

// until takes snapshots as a window would, until one is as wanted.
func (w watched) until(wanted func(*Snapshot) bool) *Snapshot {
	w.tb.Helper()
	var s *Snapshot
	for giveUp := time.After(time.Minute); s == nil || !wanted(s); s = w.Take() {
		select {
		case <-w.waiting:
		case <-giveUp:
			require.FailNow(w.tb, "the run never got there", "%+v", s)
		}
	}
	return s
}

func (w watched) stillAt(step int64) *Snapshot {
	w.tb.Helper()
	return w.until(func(s *Snapshot) bool { return s.Motion == Still && s.Steps == step })
}

func TestPlayingForwardAndBackward(t *testing.T) {
	r := start(t, "list: 3 0\n"+sum)
	r.SetSpeed(1000)
	r.Play(Forward)
	s := r.stillAt(37)
	assert.Equal(t, "6", s.Result[0].String())
	assert.EqualValues(t, 4, s.Heat[vm.Pos{Y: 1}])
	r.Play(Backward)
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
	for _, speed := range []float64{600, 10_000, FlatOut} {
		r := start(t, "list: 9 0\nbreak: 0 0\nbreak: 3 1 if top == 7\n"+sum)
		r.SetSpeed(speed)
		r.Play(Forward)
		r.until(func(s *Snapshot) bool { return s.Reason == AtBreakpoint && s.Steps == 0 })
		r.Play(Forward)
		assert.Equal(t, AtBreakpoint, r.stillAt(26).Reason)
		r.Rewind()
		assert.Equal(t, AtBreakpoint, r.stillAt(0).Reason)
	}
}

func TestAnEndlessRunCanBePausedAndMended(t *testing.T) {
	r := start(t, "until: pop\nT1 R P0 U P7 H")
	r.Play(Rushing)
	r.until(func(s *Snapshot) bool { return s.Steps > 1_000_000 })
	r.Pause()
	paused := r.until(func(s *Snapshot) bool { return s.Motion == Still })
	mended := paused.Program
	mended.Grid = mended.Grid.With(vm.Pos{X: 2}, vm.MustParse("P1"))
	r.Edit(gridfile.File{Program: mended}, nil)
	r.Play(Rushing)
	assert.Equal(t, "7", r.until(func(s *Snapshot) bool { return s.Status == vm.Halted }).Result[0].String())
	r.GoTo(5)
	past := r.stillAt(5)
	assert.True(t, past.BeforeAnEdit())
	assert.Equal(t, paused.Program, past.Program)
}

// BenchmarkFlatOut is a billion steps of the sum, with the timeline and snapshots on.
func BenchmarkFlatOut(b *testing.B) {
	for b.Loop() {
		r := start(b, "list: 91000000 0\n"+sum)
		r.Play(Rushing)
		r.until(func(s *Snapshot) bool { return s.Status == vm.Halted })
	}
}

func BenchmarkPause(b *testing.B) {
	for name, row := range map[string]string{"small": "T1 P0 R P1 A+ P0 U", "big": "T1 P3 P200000 Apow R Adup Adup A* X P0 U"} {
		b.Run(name, func(b *testing.B) {
			r, worst := start(b, "until: pop\n"+row), time.Duration(0)
			for b.Loop() {
				r.Play(Rushing)
				r.until(func(s *Snapshot) bool { return s.Motion == Rushing })
				time.Sleep(15 * time.Millisecond)
				asked := time.Now()
				r.Pause()
				r.until(func(s *Snapshot) bool { return s.Motion == Still })
				worst = max(worst, time.Since(asked))
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}
