package flow

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// changeData applies an instruction that works on DS or the list, and after which the IP walks straight on.
func (t *transfer) changeData() {
	pointers := t.instr.Pointers()
	switch t.instr.Op() {
	case vm.Push:
		t.give(exactly(t.instr.Value()))
	case vm.Pop:
		t.discard()
	case vm.Calculate:
		t.calculate()
	case vm.Load:
		if t.shared {
			t.atPointer[pointers[0]] = anything
		}
		t.give(someOf(t.atPointer[pointers[0]]))
	case vm.Store:
		stored := t.take(1)[0]
		t.store(pointers[0], stored.types)
	case vm.Copy:
		t.store(pointers[1], t.atPointer[pointers[0]])
	case vm.Insert:
		t.list |= number
		t.atPointer[pointers[0]] = number
	case vm.Delete:
		t.atPointer = [3]typeSet{t.list, t.list, t.list}
	case vm.Move:
		t.atPointer[pointers[0]] = t.atPointer[pointers[1]]
	case vm.Next:
		t.atPointer[pointers[0]] = t.list
	case vm.Get:
		t.getTile()
	case vm.Put:
		t.putTile()
	case vm.Outside, vm.Pen:
		t.perform()
	default:
		t.applyStackEffect()
	}
}

// give pushes a result of the instruction.
func (t *transfer) give(v abstractValue) {
	t.push(v)
	t.depthChange++
}

// discard pops a value if there is one.
func (t *transfer) discard() {
	if t.maxDepth > 0 {
		t.depthChange--
	}
	t.pop()
}

// take pops the instruction's n operands and returns them deepest first.
// If they may be missing, it reports that and goes on as if they were there.
func (t *transfer) take(n int) (operands [3]abstractValue) {
	if needed := int32(n); t.minDepth < needed {
		t.reportUnderflow(n)
		t.minDepth = needed
		if t.maxDepth < needed {
			t.maxDepth = needed
			t.widened = true // so that the same shortage is not reported again further on
		}
	}

	for i := n - 1; i >= 0; i-- {
		operands[i] = t.pop()
	}
	t.depthChange -= n
	return operands
}

// applyStackEffect is the rule of an instruction that has none here. The instruction
// table says how many values it takes and gives, and those may be anything.
func (t *transfer) applyStackEffect() {
	takes, gives := t.instr.Arity()
	t.take(takes)
	for range gives {
		t.give(someOf(anything))
	}
}

// calculate is A.
func (t *transfer) calculate() {
	operands := t.take(t.instr.Operands())
	if shuffle := t.instr.Shuffle(); shuffle != nil {
		for _, source := range shuffle {
			t.give(operands[source])
		}
		return
	}

	if t.instr.Operands() == 1 {
		operands[1] = exactly(vm.Int(0))
	}
	result, fault := estimate(t.instr, operands[0], operands[1])
	if fault != nil {
		t.reportFault(fault, operands[:2])
	}
	t.give(result)
}

// perform is O and G. It learns their types by trying them on examples.
func (t *transfer) perform() {
	takes, gives := t.instr.Arity()
	operands := t.take(takes)
	for i := takes; i < 2; i++ {
		operands[i] = exactly(vm.Int(0))
	}

	result, fault := vm.Try(t.instr, operands[0].actionExample(), operands[1].actionExample())
	// Whether a move takes the pen out of range depends on where the pen is, which is not known.
	if fault != nil && (fault.Kind == vm.Type || t.instr.Action() != instr.Forward) {
		t.reportFault(fault, operands[:max(takes, 1)])
	}
	if gives > 0 {
		t.give(someOf(typeOf(result)))
	}
}
