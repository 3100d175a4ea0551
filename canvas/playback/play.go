package playback

import (
	"context"
	"math"
	"time"

	"github.com/grid-programs/gridstudio/canvas/internal/deadline"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

const (
	frame = time.Second / 60
	// fastFrame is for running flat out, where fewer frames leave more of the processor to the run.
	fastFrame   = time.Second / 25
	trailLength = 6
)

// Play sets the run in motion. One that an edit has spoiled starts afresh.
func (p *Player) Play(motion Motion) {
	if p.spoiled && motion != Backward {
		p.Load(p.file)
	}
	p.play(motion, nil)
}

// GoOn plays forward from the present step, even of a spoiled run.
func (p *Player) GoOn() { p.play(Forward, nil) }

// RunTo runs until an IP arrives at a cell.
func (p *Player) RunTo(cell vm.Pos) {
	if p.stop() {
		p.play(Rushing, timeline.Cell(cell))
		p.anyIP = true
	}
}

func (p *Player) play(motion Motion, goal *timeline.Goal) {
	if !p.Loaded() {
		return
	}
	steps := p.Machine().Steps()
	// No step arrives at the origin, so a breakpoint there must be noticed before the first.
	starting := steps == 0 && motion != Backward && p.reason != AtBreakpoint
	if starting && p.timeline.AtBreakpoint() {
		p.reason = AtBreakpoint
		return
	}

	p.activity = activity{motion: motion, goal: goal, anyIP: p.anyIP}
	p.wait.picture = nil
	if motion != Backward {
		p.hadEnded = false
		p.spoiled = false
	}
	p.nextTick = p.clock()
	p.rate.restart(p.clock(), steps)
}

// NextTick returns when [Player.Tick] next has work to do, or false if the run is still.
func (p *Player) NextTick() (due time.Time, moving bool) { return p.nextTick, p.motion != Still }

// Tick plays for one frame, or for one step if that is longer. It does nothing before it is due.
// If ctx ends, it stops early and gives up any search.
func (p *Player) Tick(ctx context.Context) {
	if p.motion == Still || p.clock().Before(p.nextTick) {
		return
	}
	if p.motion == Searching {
		p.continueSearch(ctx)
		return
	}

	steps, interval := p.pace()
	p.nextTick = p.clock().Add(interval)
	var more bool
	if p.motion == Backward {
		more = p.playBackward(ctx, steps)
	} else {
		more = p.playForward(ctx, steps)
	}
	m := p.Machine()
	p.rate.update(p.clock(), m.Steps(), !more)

	if m.NeedsLine() && p.motion != Backward {
		p.interrupted = p.motion
		p.motion = Still
	} else if !more {
		p.comeToRest()
	}
}

// pace returns how many steps a tick should take, and how long after it the next is due.
func (p *Player) pace() (steps int64, interval time.Duration) {
	if p.motion == Rushing || p.speed == FlatOut {
		return vm.Unlimited, fastFrame
	}
	steps = int64(math.Ceil(p.speed * frame.Seconds()))
	seconds := float64(steps) / p.speed
	return steps, time.Duration(seconds * float64(time.Second))
}

func (p *Player) comeToRest() {
	if p.timeline.AtBreakpoint() {
		p.stopAtBreakpoint()
	} else if p.goal != nil && p.anyIP {
		p.Choose(p.Machine().ID())
	}
	p.motion = Still
	p.goal = nil
}

func (p *Player) stopAtBreakpoint() {
	p.reason = AtBreakpoint
	p.Choose(p.Machine().ID())
}

// playBackward takes at least fifty frames over a whole run, so that even flat out it can be followed.
func (p *Player) playBackward(ctx context.Context, steps int64) (more bool) {
	const leastFrames = 50
	frontier, _ := p.timeline.Frontier()
	steps = min(steps, max(frontier/leastFrames, 1))
	p.seek(ctx, p.Machine().Steps()-steps)
	return p.Machine().Steps() > 0
}

func (p *Player) playForward(ctx context.Context, steps int64) (more bool) {
	losses := p.Machine().LostUpdates()
	more = p.advance(ctx, steps)
	if p.pauseOnLoss && p.Machine().LostUpdates() > losses {
		p.seekLoss(ctx, losses+1)
		return false
	}
	return more && !p.foundStuck()
}

// advance runs most of its steps through the engine. It takes the last few singly,
// because only a single step reports what it did, for the trail and the sentence.
func (p *Player) advance(ctx context.Context, steps int64) (more bool) {
	singly := min(steps, trailLength)
	if p.goal != nil {
		singly = 0
	}
	if steps > singly && p.runInBulk(ctx, steps-singly) {
		return false
	}
	for range singly {
		if !p.step() || p.timeline.AtBreakpoint() {
			return false
		}
		if p.beginWait() || ctx.Err() != nil {
			break
		}
	}
	return p.Machine().Status() == vm.Running
}

// runInBulk goes on for at most one frame, and reports whether it came to the goal or to a breakpoint.
// When waits are to be honoured it stops short of each, which is no reason to pause.
func (p *Player) runInBulk(ctx context.Context, steps int64) (arrived bool) {
	goal := p.goal
	honoursWaits := goal == nil && p.uses.Waits && p.motion == Forward
	if honoursWaits {
		if p.Machine().AboutToWait() {
			return false
		}
		goal = timeline.Waiting
	}
	p.trail = nil
	stopped := p.timeline.Continue(deadline.After(ctx, p.clock, fastFrame), steps, goal)
	if honoursWaits {
		return stopped && p.timeline.AtBreakpoint()
	}
	return stopped
}
