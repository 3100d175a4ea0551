package timeline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Asking returns the action of the tile that the IP is on, if that reads a line which the
// user is to type. Otherwise it returns [instr.NoAction]. In the past the line has been
// typed already, but another may take its place.
func (t *Timeline) Asking() instr.Action {
	if t.script.Input != nil || t.m.Status() != vm.Running {
		return instr.NoAction
	}
	// An Omore asks only when it cannot tell whether a line is left.
	action := t.m.Next().Action()
	if action == instr.Read || action == instr.Number || t.m.NeedsLine() {
		return action
	}
	return instr.NoAction
}

// Answer gives the line that the run is asking for. Whatever came after this step is forgotten.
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

// Press queues a key, unless the script has the keys. If the machine is in the past,
// whatever came after this step is forgotten.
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

// branch lets the run take a new course from the present step, which becomes the frontier.
// It forgets the input that the user gave later, and keeps what the script gave.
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

	// The run goes on in the program as the user now has it, so a later edit takes effect here.
	if last := t.edits[len(t.edits)-1]; last.step > now {
		t.Edit(last.program)
	}
	t.edits = slices.DeleteFunc(t.edits, func(e edit) bool { return e.step > now })
	t.forgetFuture()
}
