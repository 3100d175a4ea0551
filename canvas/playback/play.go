package playback

import (
	"cmp"
	"context"
	"math"
	"sync/atomic"
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// FlatOut is the speed that has no limit.
const FlatOut = math.MaxFloat64

// Motion is what a run is doing by itself.
type Motion uint8

// The motions.
const (
	Still     Motion = iota
	Forward          // at the set speed
	Backward         // at the set speed, past any breakpoint
	Rushing          // forward and flat out, to a goal or the end
	Searching        // for a step
)

// Reason is why a run stands where it does, when its last step does not say.
type Reason uint8

// The reasons.
const (
	NoReason Reason = iota
	AtBreakpoint
	NoEarlierBreakpoint
	FromSetup
	Restarted
)

const (
	frame = time.Second / 60
	// Flat out, fewer frames leave more of the machine to the run.
	fastFrame   = time.Second / 25
	trailLength = 6
	scoutSteps  = 200_000
)

type run struct {
	id       int
	file     gridfile.File
	timeline *timeline.Timeline
	view     View
	trail    []vm.Pos
	wanted   atomic.Int64 // the latest step scrubbed to

	// A run that had come to its end is spoiled by an edit to tiles that it has used.
	hadEnded, spoiled bool

	motion    Motion
	goal      *timeline.Goal
	anyIP     bool // may reach that
	reason    Reason
	speed     float64
	nextSlice time.Time

	uses        vm.Usage
	seed        uint64
	penTheme    *paint.Theme
	interrupted Motion // by the wait for a line
	pace
	profiler
	several

	rate      float64
	rateSince time.Time
	rateSteps int64
}

func (r *run) load(id int, f gridfile.File) {
	r.id = id
	r.motion = Still
	r.reason = NoReason
	r.trail = nil
	r.rate = 0
	r.file = f
	r.hadEnded = false
	r.spoiled = false
	r.chosen = 0
	r.uses = vm.UsageOf(f.Program.Grid)
	r.interrupted = Still
	r.pace = pace{}
	r.penTheme = penview.ThemeOf(f)
	f.Script.Seed = cmp.Or(f.Script.Seed, new(vm.FreshSeed()))
	r.seed = *f.Script.Seed
	start := func() (ok bool) {
		var err error
		r.timeline, err = timeline.NewScripted(f.Program, f.Setup, f.Script, timeline.DefaultBudget)
		return err == nil // the editor and the reader admit only good setups
	}
	if !start() {
		return
	}
	// A short run is played through unseen, so that its timeline is whole from the start.
	scouting, cancel := context.WithTimeout(context.Background(), 2*frame)
	defer cancel()
	if !r.uses.Keys || f.Script.Keys != nil { // it would take every key to be unpressed
		r.timeline.Continue(scouting, scoutSteps, nil)
	}
	if _, ended := r.timeline.Frontier(); ended {
		r.timeline.Seek(context.Background(), 0)
	} else {
		start()
	}
	r.timeline.SetBreakpoints(f.Breakpoints)
}

func (r *run) edit(f gridfile.File) {
	m := r.timeline.Machine()
	r.hadEnded = r.hadEnded || m.Status() != vm.Running
	r.spoiled = r.spoiled || r.hadEnded && usedTileDiffers(m, f.Program)
	r.file = f
	r.uses = vm.UsageOf(f.Program.Grid)
	r.timeline.Edit(f.Program)
}

func usedTileDiffers(m *vm.Machine, edited vm.Program) bool {
	was := m.Original()
	for p, visits := range m.Visits() {
		if in := was.Grid.At(p); visits > 0 && (!in.Equal(edited.Grid.At(p)) || in.Op() == vm.Until && was.UntilPops != edited.UntilPops) {
			return true
		}
	}
	return false
}

func (r *run) play(motion Motion, goal *timeline.Goal) {
	if r.timeline == nil {
		return
	}
	steps := r.timeline.Machine().Steps()
	if steps == 0 && motion != Backward && r.reason != AtBreakpoint && r.timeline.AtBreakpoint() {
		r.reason = AtBreakpoint // no step arrives at the origin
		return
	}
	r.motion = motion
	r.goal = goal
	r.reason = NoReason
	r.interrupted = Still
	r.held = nil
	if motion != Backward {
		r.hadEnded = false
		r.spoiled = false
	}
	r.nextSlice = time.Now()
	r.rateSince = time.Now()
	r.rateSteps = steps
}

func (r *run) step() bool {
	m := r.timeline.Machine()
	from := m.IP().Pos
	shown := m.ID() == r.chosen
	if !r.timeline.Step() {
		return false
	}
	r.hadEnded, r.spoiled = false, false
	if shown {
		r.trail = append(r.trail[max(len(r.trail)-trailLength+1, 0):], from)
	}
	return true
}

func (r *run) stopAtBreakpoint() {
	r.reason = AtBreakpoint
	r.choose(r.timeline.Machine().ID())
}

func (r *run) seek(ctx context.Context, step int64) {
	r.hadEnded = r.hadEnded || r.timeline.Machine().Status() != vm.Running
	r.trail = nil
	r.timeline.Seek(ctx, step)
}

// slice plays for one frame, or one step if that is longer.
func (r *run) slice(ctx context.Context) {
	m := r.timeline.Machine()
	steps := int64(vm.Unlimited)
	interval := fastFrame
	if r.motion != Rushing && r.speed != FlatOut {
		steps = int64(math.Ceil(r.speed * frame.Seconds()))
		interval = time.Duration(float64(steps) / r.speed * float64(time.Second))
	}
	r.nextSlice = time.Now().Add(interval)
	var more bool
	if r.motion == Backward {
		frontier, _ := r.timeline.Frontier()
		r.seek(ctx, m.Steps()-min(steps, max(frontier/50, 1)))
		more = m.Steps() > 0
	} else {
		losses := m.LostUpdates()
		more = r.advance(ctx, steps)
		more = !r.troubled(ctx, losses) && more
	}
	if took := time.Since(r.rateSince); took > time.Second/2 || !more && took > 2*fastFrame {
		r.rate = math.Abs(float64(m.Steps()-r.rateSteps)) / took.Seconds()
		r.rateSince = time.Now()
		r.rateSteps = m.Steps()
	}
	if m.NeedsLine() && r.motion != Backward {
		r.interrupted = r.motion
		r.motion = Still
	} else if !more {
		if r.timeline.AtBreakpoint() {
			r.stopAtBreakpoint()
		} else if r.goal != nil && r.anyIP {
			r.choose(m.ID())
		}
		r.motion = Still
		r.goal = nil
	}
}

// advance takes its last few steps singly, for the trail and the sentence.
func (r *run) advance(ctx context.Context, steps int64) (more bool) {
	t := r.timeline
	single := min(steps, trailLength)
	goal := r.goal
	if goal != nil {
		single = 0
	} else if r.uses.Waits && r.motion == Forward {
		goal = timeline.Waiting
	}
	budget, cancel := context.WithTimeout(ctx, fastFrame)
	defer cancel()
	if steps > single && (goal != timeline.Waiting || !t.Machine().AboutToWait()) {
		r.trail = nil
		if t.Continue(budget, steps-single, goal) && (goal != timeline.Waiting || t.AtBreakpoint()) {
			return false
		}
	}
	for range single {
		if !r.step() || t.AtBreakpoint() {
			return false
		} else if r.waited() || ctx.Err() != nil {
			break
		}
	}
	return t.Machine().Status() == vm.Running
}
