package timeline

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Goal is a place to pause at, besides the breakpoints.
type Goal struct {
	// The engine runs at full speed between the cells that the goal watches.
	// Only on those does it pause to ask whether the goal is reached.
	watches func(vm.Pos, vm.Instr) bool
	reached func(*vm.Machine) bool
}

// Cell returns the goal of the IP arriving at p.
func Cell(p vm.Pos) *Goal {
	return &Goal{
		watches: func(at vm.Pos, _ vm.Instr) bool { return at == p },
		reached: func(m *vm.Machine) bool { return m.IP().Pos == p },
	}
}

// Waiting is the goal of the IP arriving at any Owait.
var Waiting = &Goal{
	watches: vm.IsWait,
	reached: (*vm.Machine).AboutToWait,
}

// Out returns the goal of the top frame of AS being popped, or nil if AS is empty.
func (t *Timeline) Out() *Goal { return t.OutOf(t.m.ID()) }

// OutOf is [Timeline.Out] for any living IP. The goal is also reached if that one ends.
func (t *Timeline) OutOf(id int) *Goal {
	ip := t.m.As(id)
	depth := ip.Depth()
	for _, top := range ip.Frames(depth - 1) { // yields the top frame, if there is one
		return frameGoal(id, depth, top)
	}
	return nil
}

// frameGoal is reached when an IP pops the frame that it has at a depth, or ends.
func frameGoal(id, depth int, frame vm.Frame) *Goal {
	return &Goal{
		watches: func(at vm.Pos, in vm.Instr) bool {
			return at == frame.Pose.Pos || popsAnywhere(in) // an E lands on the frame's cell
		},
		reached: func(m *vm.Machine) bool {
			return !slices.Contains(m.Living(), id) || m.As(id).Depth() < depth
		},
	}
}

// popsAnywhere reports whether an instruction can be done with a frame without landing on
// that frame's cell. Such an instruction is watched itself, and is taken as a single step.
func popsAnywhere(in vm.Instr) bool {
	return in.Op() == vm.Until || in.Op() == vm.Return || in.Op() == vm.Halt
}

// breakpoints is where a run pauses.
type breakpoints struct {
	cells map[vm.Pos]gridfile.Breakpoint
	goal  *Goal
	stops *vm.Stops // for those cells and that goal; a new Stops would mean compiling again
}

// SetBreakpoints replaces the breakpoints. The map must not change afterwards.
func (t *Timeline) SetBreakpoints(cells map[vm.Pos]gridfile.Breakpoint) {
	t.breaks = breakpoints{cells: cells}
}

// stopsFor returns the cells with a breakpoint and those that a goal watches, or nil if there are none.
func (b *breakpoints) stopsFor(goal *Goal) *vm.Stops {
	if len(b.cells) == 0 && goal == nil {
		return nil
	}
	if b.stops != nil && b.goal == goal {
		return b.stops
	}

	cells := b.cells // the function must stay pure when b is given other breakpoints
	b.goal = goal
	b.stops = vm.NewStops(func(p vm.Pos, in vm.Instr) bool {
		_, marked := cells[p]
		return marked || (goal != nil && goal.watches(p, in))
	})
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
		}
		if t.AtBreakpoint() || (goal != nil && goal.reached(t.m)) {
			return true
		}
	}
	return false
}
