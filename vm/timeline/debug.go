package timeline

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Goal is a place to pause at, besides the breakpoints.
type Goal struct {
	watches func(vm.Pos, vm.Instr) bool // the cells worth stopping at to ask reached
	reached func(*vm.Machine) bool
}

// Cell returns the goal of the IP arriving at p.
func Cell(p vm.Pos) *Goal {
	return &Goal{
		watches: func(at vm.Pos, _ vm.Instr) bool { return at == p },
		reached: func(m *vm.Machine) bool { return m.IP().Pos == p },
	}
}

// Out returns the goal of the top frame of AS being popped, or nil if AS is empty.
func (t *Timeline) Out() *Goal { return t.OutOf(t.m.ID()) }

// OutOf is [Timeline.Out] for any living IP. The goal is also reached if that one ends.
func (t *Timeline) OutOf(id int) *Goal {
	depth := t.m.As(id).Depth()
	for _, top := range t.m.As(id).Frames(depth - 1) {
		// An E lands on the frame's cell.
		return &Goal{
			watches: func(at vm.Pos, in vm.Instr) bool { return at == top.Pose.Pos || popsAnywhere(in) },
			reached: func(m *vm.Machine) bool { return !slices.Contains(m.Living(), id) || m.As(id).Depth() < depth },
		}
	}
	return nil
}

func popsAnywhere(in vm.Instr) bool {
	return in.Op() == vm.Until || in.Op() == vm.Return || in.Op() == vm.Halt
}

type breakpoints struct {
	cells map[vm.Pos]gridfile.Breakpoint
	goal  *Goal
	stops *vm.Stops // for those two, kept because code is compiled for it
}

// SetBreakpoints replaces the breakpoints. The map must not change afterwards.
func (t *Timeline) SetBreakpoints(cells map[vm.Pos]gridfile.Breakpoint) {
	t.breaks = breakpoints{cells: cells}
}

func (b *breakpoints) stopsFor(goal *Goal) *vm.Stops {
	if len(b.cells) == 0 && goal == nil {
		return nil
	}
	if cells := b.cells; b.stops == nil || b.goal != goal {
		b.goal = goal
		b.stops = vm.NewStops(func(p vm.Pos, in vm.Instr) bool {
			_, marked := cells[p]
			return marked || goal != nil && goal.watches(p, in)
		})
	}
	return b.stops
}

// AtBreakpoint reports whether the IP is on a breakpoint that triggers.
func (t *Timeline) AtBreakpoint() bool {
	b, marked := t.breaks.cells[t.m.IP().Pos]
	return marked && t.m.Status() == vm.Running && b.Triggers(t.m)
}

// Continue runs at most budget steps, and reports whether it paused at a
// breakpoint or at the goal, which may be nil.
func (t *Timeline) Continue(ctx context.Context, budget int64, goal *Goal) (paused bool) {
	end := t.m.Steps() + min(budget, vm.Unlimited-t.m.Steps())
	stops := t.breaks.stopsFor(goal)
	for t.canGoOn() && t.m.Steps() < end && ctx.Err() == nil {
		if stops != nil && popsAnywhere(t.m.Next()) {
			t.Step()
		} else {
			t.advance(ctx, end, stops)
		}
		if t.m.NeedsLine() {
			break
		} else if t.AtBreakpoint() || goal != nil && goal.reached(t.m) {
			return true
		}
	}
	return false
}

// Rewind goes back to the latest earlier step at which a breakpoint triggers,
// or else to step 0, and reports which. Cancelled, it stays where it was.
func (t *Timeline) Rewind(ctx context.Context) (found bool) {
	return t.searchBack(ctx, t.m.Steps()-1, func(from, to int64) int64 {
		latest := int64(-1)
		if len(t.breaks.cells) == 0 {
			return latest
		}
		t.goTo(ctx, from)
		for hit := t.AtBreakpoint(); hit || t.Continue(ctx, to-t.m.Steps(), nil); hit = false {
			latest = t.m.Steps()
		}
		return latest
	})
}

// Trace goes back to the step that put the present value in a slot. It reports
// false, at step 0, for a value that was in the setup. One that a Y copied is followed into the parent.
func (t *Timeline) Trace(ctx context.Context, slot vm.Slot) (found bool) {
	for t.traceOnce(ctx, slot) {
		if t.last.Forked == 0 {
			return true
		}
		slot.IP = t.last.IP
	}
	return false
}

func (t *Timeline) traceOnce(ctx context.Context, slot vm.Slot) (found bool) {
	return t.searchBack(ctx, t.m.Steps(), func(from, to int64) int64 {
		const worthSkipping = 1 << 14
		t.goTo(ctx, from)
		if to-from > worthSkipping && t.nextEdit() >= to {
			if t.m.RunKeeping(ctx, to-from, slot) {
				t.applyEdit()
				return -1
			}
			t.goTo(ctx, from)
		}
		latest := int64(-1)
		for t.m.Steps() < to && ctx.Err() == nil && t.Step() {
			if t.m.Wrote(slot) {
				latest = t.m.Steps()
			}
		}
		return latest
	})
}

// searchBack offers find the stretches between checkpoints, latest first, and
// seeks to the first step that it returns. Find returns -1 for none.
func (t *Timeline) searchBack(ctx context.Context, to int64, find func(from, to int64) int64) bool {
	start := t.m.Steps()
	for to >= 0 && ctx.Err() == nil {
		from := t.history.checkpoints[t.history.indexBefore(max(to-1, 0))].Steps()
		if step := find(from, to); step >= 0 && ctx.Err() == nil {
			t.Seek(ctx, step)
			return true
		}
		to = from
		if from == 0 {
			break
		}
	}
	if ctx.Err() == nil {
		t.Seek(ctx, 0)
	} else {
		t.Seek(ctx, start)
	}
	return false
}
