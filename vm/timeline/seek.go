package timeline

import (
	"context"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

// Seek goes to a step, or to the end of the run if that comes first.
//
// A seek to a step that has been reached before goes on for up to a second after ctx is
// done. It takes milliseconds unless the state is huge, and if it were cut short it
// would leave the machine near some checkpoint, where nobody asked to be.
func (t *Timeline) Seek(ctx context.Context, step int64) {
	step = max(step, 0)
	if t.ended {
		step = min(step, t.frontier)
	}
	if step <= t.frontier {
		extended, release := withGracePeriod(ctx, time.Second)
		defer release()
		ctx = extended
	}

	// The last step is taken singly, so that LastEffect can report it.
	t.goTo(ctx, max(step-1, 0))
	if t.m.Steps() == step-1 {
		t.Step()
	}
	if t.ended && t.m.Steps() == t.frontier {
		t.m.Step() // a faulting instruction takes no step, but ends the run
	}
}

// withGracePeriod returns a context that ends some time after ctx does.
func withGracePeriod(ctx context.Context, grace time.Duration) (extended context.Context, release func()) {
	extended, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stopWatching := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return extended, func() {
		stopWatching()
		cancel()
	}
}

// goTo brings the machine to a step, without recording the effect of the last one.
func (t *Timeline) goTo(ctx context.Context, step int64) {
	checkpoint := t.history.before(step)
	now := t.m.Steps()
	goesBack := step < now
	isShortcut := checkpoint.Steps() > now
	if goesBack || isShortcut || t.m.Status() != vm.Running {
		t.m.Restore(checkpoint)
		t.applyEdit()
	}

	// Someone who has come here may well step back next. A spare checkpoint just
	// short of the target saves those steps from repeating a long replay.
	const spareDistance = 4096
	if step-t.m.Steps() > 4*spareDistance {
		t.advance(ctx, step-spareDistance, nil)
		t.history.keepSpare(t.m)
	}
	t.advance(ctx, step, nil)
}

// SeekFirst goes back to the first step at which a condition holds. It is a binary search,
// so the condition must hold now, and at every step since that first one.
func (t *Timeline) SeekFirst(ctx context.Context, holds func(*vm.Machine) bool) {
	start := t.m.Steps()
	low := int64(0)
	high := start
	for low < high && ctx.Err() == nil {
		middle := low + (high-low)/2
		t.goTo(ctx, middle)
		if holds(t.m) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	if ctx.Err() != nil {
		high = start
	}
	t.Seek(ctx, high)
}

// Rewind goes back to the latest earlier step at which a breakpoint triggers, and reports
// true, or else to step 0. If ctx ends first, it stays where it was.
func (t *Timeline) Rewind(ctx context.Context) (found bool) {
	return t.searchBack(ctx, t.m.Steps()-1, func(from, to int64) int64 {
		return t.lastBreak(ctx, from, to)
	})
}

// notFound is the step that a search returns when there is none.
const notFound int64 = -1

// lastBreak returns the last step of a stretch at which a breakpoint triggers.
func (t *Timeline) lastBreak(ctx context.Context, from, to int64) int64 {
	if len(t.breaks.cells) == 0 {
		return notFound
	}
	t.goTo(ctx, from)

	latest := notFound
	if t.AtBreakpoint() {
		latest = t.m.Steps()
	}
	for t.Continue(ctx, to-t.m.Steps(), nil) {
		latest = t.m.Steps()
	}
	return latest
}

// Trace goes back to the step that put the present value in a slot. For a value that was
// in the setup, it goes to step 0 and reports false. A value that a Y copied to a new IP
// is followed into the parent.
func (t *Timeline) Trace(ctx context.Context, slot vm.Slot) (found bool) {
	lastWrite := func(from, to int64) int64 { return t.lastWrite(ctx, from, to, slot) }
	for t.searchBack(ctx, t.m.Steps(), lastWrite) {
		if t.last.Forked == 0 {
			return true
		}
		slot.IP = t.last.IP
	}
	return false
}

// lastWrite returns the last step of a stretch that puts a value in a slot.
func (t *Timeline) lastWrite(ctx context.Context, from, to int64, slot vm.Slot) int64 {
	t.goTo(ctx, from)

	// Single steps are slow, so first ask the engine whether a long stretch changes the slot at all.
	const worthSkipping = 1 << 14
	if to-from > worthSkipping && t.nextEdit() >= to {
		if t.m.RunKeeping(ctx, to-from, slot) {
			t.applyEdit()
			return notFound
		}
		t.goTo(ctx, from)
	}

	latest := notFound
	for t.m.Steps() < to && ctx.Err() == nil {
		if !t.Step() {
			break
		}
		if t.m.Wrote(slot) {
			latest = t.m.Steps()
		}
	}
	return latest
}

// searchBack looks for the latest step, up to a given one, at which something happens.
// The machine only runs forward, so it calls find on each stretch between checkpoints,
// latest first, and seeks to the first result. With none it seeks to step 0, and if ctx
// ends it goes back to where it started.
func (t *Timeline) searchBack(ctx context.Context, to int64, find func(from, to int64) int64) bool {
	start := t.m.Steps()
	for to >= 0 && ctx.Err() == nil {
		i := t.history.indexBefore(max(to-1, 0))
		from := t.history.checkpoints[i].Steps()
		step := find(from, to)
		if step != notFound && ctx.Err() == nil {
			t.Seek(ctx, step)
			return true
		}
		if from == 0 {
			break
		}
		to = from
	}

	if ctx.Err() == nil {
		t.Seek(ctx, 0)
	} else {
		t.Seek(ctx, start)
	}
	return false
}
