package playback

import (
	"context"

	"github.com/grid-programs/gridstudio/canvas/internal/deadline"
	"github.com/grid-programs/gridstudio/vm"
)

// A search looks for a step. It is called on each tick until it is done.
type search func(ctx context.Context) (reason Reason, done bool)

func (p *Player) beginSearch(s search) {
	if p.stop() {
		p.activity = activity{motion: Searching, search: s}
		p.trail = nil
		p.nextTick = p.clock()
	}
}

func (p *Player) continueSearch(ctx context.Context) {
	reason, done := p.search(ctx)
	if ctx.Err() != nil {
		p.stop()
	} else if done {
		p.activity = activity{reason: reason}
	}
}

// Seek goes at once to a step that the run has reached before, as a drag along the timeline does.
func (p *Player) Seek(ctx context.Context, step int64) {
	if p.stop() {
		p.seek(ctx, step)
	}
}

func (p *Player) seek(ctx context.Context, step int64) {
	p.noteEnding()
	p.trail = nil
	p.timeline.Seek(ctx, step)
}

// GoTo searches for any step. Beyond the frontier it works for a frame on each tick.
func (p *Player) GoTo(step int64) {
	p.beginSearch(func(ctx context.Context) (Reason, bool) {
		if frontier, _ := p.timeline.Frontier(); step > frontier {
			p.seek(ctx, frontier)
			ctx = deadline.After(ctx, p.clock, fastFrame)
		}
		p.seek(ctx, step)
		m := p.Machine()
		return NoReason, m.Steps() >= step || m.Status() != vm.Running || m.NeedsLine()
	})
}

// Rewind searches back for the previous breakpoint.
func (p *Player) Rewind() {
	p.beginSearch(func(ctx context.Context) (Reason, bool) {
		if !p.timeline.Rewind(ctx) {
			return NoEarlierBreakpoint, true
		}
		p.Choose(p.Machine().ID())
		return AtBreakpoint, true
	})
}

// Trace searches back for the step that put the present value in a slot.
func (p *Player) Trace(slot vm.Slot) {
	p.beginSearch(func(ctx context.Context) (Reason, bool) {
		if !p.timeline.Trace(ctx, slot) {
			return FromSetup, true
		}
		p.chooseMover()
		return NoReason, true
	})
}

// Find searches back for the first step at which something holds that has held ever since.
func (p *Player) Find(holds func(*vm.Machine) bool) {
	p.beginSearch(func(ctx context.Context) (Reason, bool) {
		p.timeline.SeekFirst(ctx, holds)
		return NoReason, true
	})
}
