package timeline

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

const sum = "sec: 1\nH\nLsec\nW Lsec Lprim A+ Ssec Lprim P1 A- Sprim Lprim E\nLprim"

func begin(t require.TestingT, f gridfile.File, budget int64) *Timeline {
	f.Script.Input = append([]vm.Value{}, f.Script.Input...) // nobody is there to ask
	tl, err := NewScripted(f.Program, f.Setup, f.Script, budget)
	require.NoError(t, err)
	tl.SetBreakpoints(f.Breakpoints)
	return tl
}

// runCheckpointing runs with a checkpoint due every so many steps, whatever the clock says.
func runCheckpointing(tl *Timeline, steps, every int64) {
	for end := tl.m.Steps() + steps; tl.m.Steps() < end && tl.m.Status() == vm.Running; {
		tl.history.spacing, tl.history.cost = 0, 0
		tl.advance(context.Background(), min(end, tl.m.Steps()+every), nil)
	}
}

func TestSeekShowsWhatRunningForwardGives(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		const budget = 20_000
		tl := begin(t, f, budget)
		runCheckpointing(tl, 300, 17)
		require.LessOrEqual(t, tl.history.bytes, int64(budget))

		tl.Seek(context.Background(), rapid.Int64Range(0, 300).Draw(t, "edit"))
		editStep, edited := tl.m.Steps(), f.Program
		edited.Grid = edited.Grid.With(tl.m.IP().Pos, vm.MustParse("Adup"))
		tl.Edit(edited)
		runCheckpointing(tl, 300, 23)

		for range 6 {
			tl.Seek(context.Background(), rapid.Int64Range(0, 700).Draw(t, "step"))
			want := gridtest.Start(t, f)
			if tl.m.Steps() >= editStep {
				gridtest.StepTo(want, editStep)
				want.SetProgram(edited)
			}
			gridtest.StepTo(want, tl.m.Steps())
			if tl.m.Status() == vm.Faulted {
				want.Step()
			}
			require.Equal(t, gridtest.Observe(want), gridtest.Observe(tl.m))
			require.Equal(t, want.Original(), tl.m.Original())
		}
	})
}

func TestSteppingBackFromAFaultAndForwardAgain(t *testing.T) {
	tl := begin(t, gridtest.File(t, "T1 P1 P0 A/ H"), DefaultBudget)
	tl.Continue(t.Context(), vm.Unlimited, nil)
	require.Equal(t, vm.Faulted, tl.m.Status())
	tl.Seek(t.Context(), 2)
	effect, _ := tl.LastEffect()
	assert.Equal(t, "P1 pushed 1", effect.Sentence().String())
	assert.Equal(t, vm.Running, tl.m.Status())
	tl.Seek(t.Context(), 99)
	assert.Equal(t, vm.Domain, tl.m.Fault().Kind)
}

func TestBreakpoints(t *testing.T) {
	for line, want := range map[string][]int64{
		"break: 0 1":               {1, 12, 23, 34, 45},
		"break: 0 1 hits 4":        {34, 45},
		"break: 0 1 if top == 2":   {23},
		"break: 0 1 if sec >= 9":   {34, 45},
		`break: 0 1 if prim < "a"`: nil,
	} {
		tl := begin(t, gridtest.File(t, line+"\nlist: 4 0\n"+sum), DefaultBudget)
		var forward, backward []int64
		for tl.Continue(t.Context(), vm.Unlimited, nil) {
			forward = append(forward, tl.m.Steps())
		}
		for tl.Rewind(t.Context()) {
			backward = append([]int64{tl.m.Steps()}, backward...)
		}
		assert.Equal(t, want, forward, line)
		assert.Equal(t, want, backward, line)
		assert.Zero(t, tl.m.Steps())
	}
}

func TestOutStopsWhereSteppingFirstPopsTheFrame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		tl, want := begin(t, f, DefaultBudget), gridtest.Start(t, f)
		tl.Seek(context.Background(), rapid.Int64Range(0, 60).Draw(t, "from"))
		gridtest.StepTo(want, tl.m.Steps())
		depth, end := want.Depth(), want.Steps()+500
		if depth == 0 {
			require.Nil(t, tl.Out())
			return
		}
		tl.Continue(context.Background(), 500, tl.Out())
		id := want.ID()
		for slices.Contains(want.Living(), id) && want.As(id).Depth() >= depth && want.Steps() < end && want.Status() == vm.Running {
			want.Step()
		}
		// Among others, an IP that an E has moved is noticed by its next turn.
		require.InDelta(t, want.Steps(), tl.m.Steps(), float64(max(len(tl.m.Living())-1, 0)))
	})
}

func TestRunToCell(t *testing.T) {
	tl := begin(t, gridtest.File(t, "list: 4 0\n"+sum), DefaultBudget)
	assert.True(t, tl.Continue(t.Context(), vm.Unlimited, Cell(vm.Pos{Y: 2})))
	assert.EqualValues(t, 46, tl.m.Steps())
}

func TestTraceFindsTheStepThatProducedAValue(t *testing.T) {
	// P7 is buried for the whole run; the node at sec is written with 1 every round.
	tl := begin(t, gridtest.File(t, "list: 5 0\nsec: 1\nuntil: pop\nT1 P7 Adup R P1 Ssec P0 U"), DefaultBudget)
	runCheckpointing(tl, 200_000, 30_000)
	for slot, want := range map[vm.Slot]int64{{Index: 0}: 2, {Index: 1}: 3, {InList: true, Node: 1}: 199_998, {InList: true}: 0} {
		tl.Seek(t.Context(), 200_000)
		assert.Equal(t, want > 0, tl.Trace(t.Context(), slot))
		assert.Equal(t, want, tl.m.Steps())
	}
}

// A fuse is a context that is cancelled once it has been asked so many times.
type fuse struct {
	context.Context
	left *int
}

func (f fuse) Err() error {
	if *f.left--; *f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestACancelledSearchStaysWhereItWas(t *testing.T) {
	tl := begin(t, gridtest.File(t, "list: 1000 0\n"+sum), DefaultBudget)
	tl.Seek(t.Context(), 9000)
	tl.SetBreakpoints(gridtest.File(t, "break: 1 1").Breakpoints)
	for _, patience := range []int{0, 1, 10, 100} {
		assert.False(t, tl.Rewind(fuse{t.Context(), new(patience)}))
		assert.EqualValues(t, 9000, tl.m.Steps())
		assert.False(t, tl.Trace(fuse{t.Context(), new(patience)}, vm.Slot{InList: true}))
		assert.EqualValues(t, 9000, tl.m.Steps())
	}
}

func TestASeekIntoThePastIsNotLeftHalfDone(t *testing.T) {
	tl := begin(t, gridtest.File(t, "list: 1000 0\n"+sum), DefaultBudget)
	tl.Seek(t.Context(), 9000)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	tl.Seek(cancelled, 8999)
	assert.EqualValues(t, 8999, tl.m.Steps())
}

func TestSamplesCoverTheRunEvenly(t *testing.T) {
	tl := begin(t, gridtest.File(t, "list: 10000 0\n"+sum), DefaultBudget)
	tl.Continue(t.Context(), vm.Unlimited, nil)
	samples := tl.Samples()
	require.Len(t, samples, 215)
	tl.Seek(t.Context(), 150*512)
	// The sum's loop holds up to two values, and one frame except while on its W.
	assert.Equal(t, Sample{150 * 512, Range{0, 2}, Range{0, 1}, [3]float64{3019, tl.m.Load(vm.Sec).Float64(), 3019}}, samples[150])
}

func TestSamplesOfAShortRunMissNoDepth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		tl, m := begin(t, f, DefaultBudget), gridtest.Start(t, f)
		tl.Seek(context.Background(), rapid.Int64Range(0, 3000).Draw(t, "steps"))
		samples := tl.Samples()
		for i, s := range samples {
			last := tl.frontier
			if i+1 < len(samples) {
				last = samples[i+1].Step - 1
			}
			var ds, as []int
			for step := s.Step; step <= last; step++ {
				ds, as = append(ds, m.As(0).StackLen()), append(as, m.As(0).Depth())
				m.Step()
			}
			require.Equal(t, []Range{{slices.Min(ds), slices.Max(ds)}, {slices.Min(as), slices.Max(as)}}, []Range{s.DS, s.AS}, "from step %d", s.Step)
		}
	})
}

func billionSteps(b *testing.B) gridfile.File { return gridtest.File(b, "list: 91000000 0\n"+sum) }

func BenchmarkSeekInABillionSteps(b *testing.B) {
	tl := begin(b, billionSteps(b), DefaultBudget)
	tl.Continue(b.Context(), vm.Unlimited, nil)
	random := rand.New(rand.NewPCG(1, 1))
	var worst float64
	for b.Loop() {
		before := b.Elapsed()
		tl.Seek(b.Context(), random.Int64N(tl.frontier))
		worst = max(worst, (b.Elapsed() - before).Seconds())
	}
	b.ReportMetric(worst*1000, "worst-ms")
}

func BenchmarkBillionSteps(b *testing.B) {
	b.Run("bare", func(b *testing.B) {
		for b.Loop() {
			gridtest.Start(b, billionSteps(b)).Run(b.Context(), vm.Unlimited)
		}
	})
	b.Run("timeline", func(b *testing.B) {
		for b.Loop() {
			begin(b, billionSteps(b), DefaultBudget).Continue(b.Context(), vm.Unlimited, nil)
		}
	})
}

func BenchmarkSeekInVariants(b *testing.B) {
	for name, text := range map[string]string{
		"several IPs": "T1 Y Y R Lprim P1 A+ Sprim P0 U H\nat 1 -4\nP3 P3\nP0 P0\nP1 P1\nK K",
		"rewriting":   `T1 R Lprim P1 A+ Sprim P"B" Lprim P1000 Amod P5 Vput P0 U H`,
	} {
		b.Run(name, func(b *testing.B) {
			tl, random := begin(b, gridtest.File(b, "until: pop\n"+text), DefaultBudget), rand.New(rand.NewPCG(1, 1))
			tl.Continue(b.Context(), 200_000_000, nil)
			var worst float64
			for b.Loop() {
				before := b.Elapsed()
				tl.Seek(b.Context(), random.Int64N(tl.frontier))
				worst = max(worst, (b.Elapsed() - before).Seconds())
			}
			b.ReportMetric(worst*1000, "worst-ms")
		})
	}
}
