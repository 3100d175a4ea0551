package timeline

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Waiting is the goal of the IP arriving at any Owait.
var Waiting = &Goal{
	watches: vm.IsWait,
	reached: (*vm.Machine).AboutToWait,
}

// Asking returns the action of the tile that the IP is on, if it reads a line that the user is to type.
// In the past that line has been typed already, but another may take its place.
func (t *Timeline) Asking() instr.Action {
	action := t.m.Next().Action()
	if t.script.Input != nil || t.m.Status() != vm.Running || action != instr.Read && action != instr.Number && !t.m.NeedsLine() {
		return instr.NoAction
	}
	return action
}

// Answer gives the line that the run is asking for. What had come after this step is forgotten.
func (t *Timeline) Answer(line string) {
	t.branch()
	t.m.ForgetLines()
	t.m.Feed(line)
}

// EndInput is [Timeline.Answer] with the end of the input.
func (t *Timeline) EndInput() {
	t.branch()
	t.m.ForgetLines()
	t.m.CloseInput()
}

// Press queues a key, unless the script has the keys. In the past, what had come after this step is forgotten.
func (t *Timeline) Press(key string) {
	if t.script.Keys == nil && t.m.Status() == vm.Running {
		t.branch()
		t.m.Press(key)
	}
}

// Repeat is [Timeline.Press] for the repeats of a key that is held down. One is
// dropped while that key is unread, or a game would obey it long after its release.
func (t *Timeline) Repeat(key string) {
	inThePast := t.m.Steps() < t.frontier
	if inThePast || !t.m.IsUnread(key) {
		t.Press(key)
	}
}

// branch makes the present step the frontier.
func (t *Timeline) branch() {
	now := t.m.Steps()
	if now == t.frontier && !t.ended {
		return
	}
	if t.script.Keys == nil {
		t.m.ForgetKeys()
	}
	if t.script.Input == nil {
		t.m.ForgetLines()
	}
	if last := t.edits[len(t.edits)-1]; last.step > now { // the run goes on in the program as it now stands
		t.Edit(last.program)
	}
	t.edits = slices.DeleteFunc(t.edits, func(e edit) bool { return e.step > now })
	t.forgetFuture()
}

// FurthestPicture returns the drawing as it is at the frontier.
func (t *Timeline) FurthestPicture() vm.Picture { return t.furthest }

// Milestones returns the births and ends of IPs up to the frontier.
func (t *Timeline) Milestones() []vm.Milestone { return t.milestones }

// SeekFirst goes back to the first step at which something holds. It must hold now, and at every step between.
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
