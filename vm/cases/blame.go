package cases

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

const wellIntoALoop = 1000

// WentWrong returns the step at which to look at a failed case: the fault, a lost update, or the step that wrote the first wrong
// text, mark or node, or that made the wrong output. Where something is only missing, it is the last step.
func WentWrong(ctx context.Context, program vm.Program, c gridfile.Case, maxSteps int64) int64 {
	c.Script.Input = append([]vm.Value{}, c.Script.Input...) // nobody is asked
	run, err := timeline.NewScripted(program, c.Setup, c.Script, timeline.DefaultBudget)
	if err != nil {
		return 0
	}
	run.Continue(ctx, maxSteps, nil)
	m := run.Machine()
	end := m.Steps()
	switch {
	case misprinted(m, c):
		run.SeekFirst(ctx, func(m *vm.Machine) bool { return misprinted(m, c) })
		return m.Steps()
	case m.Status() == vm.Faulted:
		return end + 1 // a faulting instruction takes no step
	case m.Status() == vm.Running:
		return min(end, wellIntoALoop)
	case m.LostUpdates() > 0:
		run.SeekFirst(ctx, func(m *vm.Machine) bool { return m.LostUpdates() > 0 })
		return m.Steps()
	}
	if picture := m.Picture(); len(c.Drawn) > 0 {
		if _, stray := misdrawn(ctx, c.Drawn, picture.Marks); stray >= 0 {
			run.SeekFirst(ctx, func(m *vm.Machine) bool { return m.Picture().Made > picture.Made-int64(len(picture.Marks)-stray) })
			return m.Steps()
		}
	}
	if slot, found := wrongSlot(m, c); found && run.Trace(ctx, slot) {
		return m.Steps()
	}
	return end
}

func wrongSlot(m *vm.Machine, c gridfile.Case) (vm.Slot, bool) {
	if output, ok := m.Output(); ok && c.Output != nil && !matches(c, *c.Output, output) {
		return vm.Slot{Index: m.StackLen() - 1}, true
	}
	want := slices.Clip(c.Final)
	for id, v := range m.Nodes(0) {
		if len(c.Final) > 0 && (len(want) == 0 || !matches(c, want[0], v)) {
			return vm.Slot{InList: true, Node: id}, true
		}
		want = want[min(len(want), 1):]
	}
	return vm.Slot{}, false
}
