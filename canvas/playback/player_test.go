package playback

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A rig is a player on a clock that moves a little each time it is read, and otherwise only when told.
type rig struct {
	*Player
	t   *testing.T
	now time.Time
}

func load(t *testing.T, text string) *rig {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	r := &rig{t: t, now: time.Unix(0, 0)}
	r.Player = New(func() time.Time {
		r.now = r.now.Add(100 * time.Microsecond)
		return r.now
	})
	r.Load(f)
	return r
}

// playFor ticks as a caller would, and returns how much of the time went by before the run came to rest.
func (r *rig) playFor(limit time.Duration) time.Duration {
	start := r.now
	for due, moving := r.NextTick(); moving && due.Sub(start) < limit; due, moving = r.NextTick() {
		if due.After(r.now) {
			r.now = due
		}
		r.Tick(r.t.Context())
	}
	return r.now.Sub(start)
}

const endless = "until: pop\nT1 R P0 U"

func TestTheSpeedSetsTheStepsASecond(t *testing.T) {
	for _, speed := range []float64{2, 60, 600} {
		r := load(t, endless)
		r.SetSpeed(speed)
		r.Play(Forward)
		r.playFor(10 * time.Second)
		assert.InEpsilon(t, 10*speed, r.Snapshot().Steps, 0.06)
	}
}

func TestATickOfAnEndlessLoopEndsByTheClockAlone(t *testing.T) {
	r := load(t, endless)
	r.Play(Rushing)
	start := r.now
	r.Tick(context.Background())
	assert.InDelta(t, fastFrame, r.now.Sub(start), float64(5*time.Millisecond))
	assert.Positive(t, r.Snapshot().Steps)
	assert.Equal(t, Rushing, r.Motion())
}

func TestATickBeforeItIsDueDoesNothing(t *testing.T) {
	r := load(t, endless)
	r.Play(Forward)
	for range 5 {
		r.Tick(t.Context())
	}
	assert.EqualValues(t, 1, r.Snapshot().Steps)
}

func TestWaitsOfSeveralIPsOverlap(t *testing.T) {
	r := load(t, "H\nJ\nOwait\nP2\nY P2 Owait H\nY P2 Owait H")
	r.SetSpeed(FlatOut)
	r.Play(Forward)
	assert.InDelta(t, 2, r.playFor(time.Minute).Seconds(), 0.1)
	assert.Equal(t, vm.Halted, r.Snapshot().Status)
}

func TestRushingDoesNotWait(t *testing.T) {
	r := load(t, "T1 P60 Owait H")
	r.Play(Rushing)
	assert.Less(t, r.playFor(time.Hour), time.Second)
	assert.Equal(t, vm.Halted, r.Snapshot().Status)
}

func TestAPromptInterruptsAndItsAnswerResumes(t *testing.T) {
	r := load(t, "T1 Onumber P2 A* H")
	r.Play(Forward)
	r.playFor(time.Minute)
	require.True(t, r.Snapshot().Starved)
	r.Answer("21")
	r.playFor(time.Minute)
	c, halted := r.AsCase()
	require.True(t, halted)
	assert.Equal(t, "42", c.Output.String())
}

func TestAKeyInThePastReplacesTheFuture(t *testing.T) {
	r := load(t, "T1 Okey H")
	for _, key := range []string{"up", "down"} {
		r.Seek(t.Context(), 0)
		r.Press(key, false)
		r.playFor(time.Minute)
		assert.Equal(t, key, r.Snapshot().Result[0].Content())
	}
}

func TestAFarStepIsReachedOverManyTicksAndCanBeGivenUp(t *testing.T) {
	const far = 3_000_000
	r := load(t, endless)
	r.GoTo(far)
	r.Tick(t.Context())
	assert.Equal(t, Searching, r.Motion())
	r.playFor(time.Hour)
	assert.EqualValues(t, far, r.Snapshot().Steps)

	r.GoTo(vm.Unlimited)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	r.Tick(cancelled)
	assert.Equal(t, Still, r.Motion())
}

func TestEditingATileThatAFinishedRunUsedSpoilsIt(t *testing.T) {
	r := load(t, "T1 P1 H")
	r.Play(Rushing)
	r.playFor(time.Minute)
	r.Seek(t.Context(), 2)
	edited := r.file
	edited.Program.Grid = edited.Program.Grid.With(vm.Pos{X: 1}, vm.MustParse("P2"))
	r.Edit(edited, nil)
	assert.True(t, r.Snapshot().Spoiled)
	r.Play(Rushing)
	r.playFor(time.Minute)
	assert.Equal(t, "2", r.Snapshot().Result[0].String())
}

func TestCommandsWithNoRunDoNothing(t *testing.T) {
	p := New(time.Now)
	for _, command := range []func(){p.Step, p.StepOver, p.StepOut, p.StepRound, p.GoOn, p.Rewind, p.FindLoss, p.EndInput} {
		command()
		p.Tick(t.Context())
	}
	assert.Nil(t, p.Snapshot())
	assert.Equal(t, Still, p.Motion())
}
