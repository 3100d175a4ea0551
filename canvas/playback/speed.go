package playback

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/canvas/internal/deadline"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// FlatOut is the speed that has no limit.
const FlatOut = math.MaxFloat64

// DefaultSpeed is slow enough to follow each step. Like every speed, it is in steps a second.
const DefaultSpeed = 2

// Speeds returns the speeds to offer, from the slowest to [FlatOut].
func Speeds() []float64 { return []float64{1, 2, 4, 8, 16, 30, 60, 600, 10_000, 1_000_000, FlatOut} }

// SetSpeed takes effect on the next tick, but does not cut a wait short.
func (p *Player) SetSpeed(speed float64) {
	p.speed = speed
	p.nextTick = p.clock()
	if p.wait.ends.After(p.nextTick) {
		p.nextTick = p.wait.ends
	}
}

// FittingSpeed returns the speed at which a program is best met: a game at its own pace,
// a drawing or a text within some seconds, and anything else slowly enough to follow.
func FittingSpeed(f gridfile.File) float64 {
	const mostTiles, seconds, mostSteps = 100_000, 8, 8_000_000
	if f.Program.Grid.Len() > mostTiles {
		return DefaultSpeed
	}
	uses := vm.UsageOf(f.Program.Grid)
	if uses.Waits || uses.Keys || uses.Reads {
		return FlatOut
	}
	if !uses.Draws && !uses.Writes {
		return DefaultSpeed
	}

	m, err := f.Start()
	if err != nil {
		return DefaultSpeed
	}
	m.Run(deadline.After(context.Background(), time.Now, 20*time.Millisecond), mostSteps)
	if m.Status() == vm.Running {
		return FlatOut
	}
	needed := max(float64(m.Steps())/seconds, DefaultSpeed)
	speeds := Speeds()
	slowest, _ := slices.BinarySearch(speeds, needed)
	return speeds[slowest]
}

// A rateMeter measures how many steps a second a run has lately taken.
type rateMeter struct {
	perSecond float64
	since     time.Time
	steps     int64 // at that time
}

func (r *rateMeter) restart(now time.Time, steps int64) {
	r.since = now
	r.steps = steps
}

// update takes a reading every half second, and a last one if the run has gone on long enough to time.
func (r *rateMeter) update(now time.Time, steps int64, last bool) {
	period := time.Second / 2
	if last {
		period = 2 * fastFrame
	}
	if elapsed := now.Sub(r.since); elapsed > period {
		r.perSecond = math.Abs(float64(steps-r.steps)) / elapsed.Seconds()
		r.restart(now, steps)
	}
}
