package cases

import (
	"context"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// wellIntoALoop is the step to show of a run that does not halt. It is late enough to be
// in the endless loop of most programs, and early enough to step back from.
const wellIntoALoop = 1000

// WentWrong returns the step at which to look at a failed case. That is the step that
// faulted, that lost an update, or that made the first wrong text, mark, node or output.
// Where something is only missing, it is the last step.
func WentWrong(ctx context.Context, program vm.Program, c gridfile.Case, maxSteps int64) int64 {
	if c.Script.Input == nil {
		c.Script.Input = []vm.Value{} // with nil, the timeline would stop to ask for lines
	}
	run, err := timeline.NewScripted(program, c.Setup, c.Script, timeline.DefaultBudget)
	if err != nil {
		return 0
	}
	run.Continue(ctx, maxSteps, nil)

	m := run.Machine()
	end := m.Steps()
	firstStepWhere := func(holds func(*vm.Machine) bool) int64 {
		run.SeekFirst(ctx, holds)
		return m.Steps()
	}

	switch {
	case misprinted(m, c):
		return firstStepWhere(func(m *vm.Machine) bool { return misprinted(m, c) })
	case m.Status() == vm.Faulted:
		return end + 1 // a faulting instruction takes no step
	case m.Status() == vm.Running:
		return min(end, wellIntoALoop)
	case m.LostUpdates() > 0:
		return firstStepWhere(func(m *vm.Machine) bool { return m.LostUpdates() > 0 })
	}

	if earlier, found := marksBeforeStray(ctx, m.Picture(), c); found {
		return firstStepWhere(func(m *vm.Machine) bool { return m.Picture().Made > earlier })
	}
	if slot, found := wrongSlot(m, c); found && run.Trace(ctx, slot) {
		return m.Steps()
	}
	return end
}

// marksBeforeStray returns how many marks the run had made, cleared ones included, before
// the first one that a case does not expect.
func marksBeforeStray(ctx context.Context, picture vm.Picture, c gridfile.Case) (count int64, found bool) {
	if len(c.Drawn) == 0 {
		return 0, false
	}
	_, stray := misdrawn(ctx, c.Drawn, picture.Marks)
	if stray < 0 {
		return 0, false
	}
	cleared := picture.Made - int64(len(picture.Marks))
	return cleared + int64(stray), true
}

// wrongSlot returns the place of a wrong output, or else of the first wrong or surplus node.
func wrongSlot(m *vm.Machine, c gridfile.Case) (vm.Slot, bool) {
	output, hasOutput := m.Output()
	if hasOutput && c.Output != nil && !matches(c, *c.Output, output) {
		return vm.Slot{Index: m.StackLen() - 1}, true
	}
	if len(c.Final) == 0 {
		return vm.Slot{}, false
	}

	i := 0
	for id, v := range m.FinalNodes() {
		if i == len(c.Final) || !matches(c, c.Final[i], v) {
			return vm.Slot{InList: true, Node: id}, true
		}
		i++
	}
	return vm.Slot{}, false
}
