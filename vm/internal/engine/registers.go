package engine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// This file manages the symbolic DS and allocates registers.
//
// A load is lazy: L pushes the operand of the node itself, and copies nothing. Before anything changes
// that node or moves its pointer, the pending load has to be forced, that is, copied to a register.

func (e *Engine) newOperand(kind OperandKind, v word.Word) *Operand {
	e.operandCount++
	o := &Operand{Storage: v, ID: e.operandCount, Kind: kind}
	o.Value = &o.Storage
	return o
}

// literal returns the one operand for a constant, so that states which hold it have equal keys.
func (e *Engine) literal(v word.Word) *Operand {
	if e.literals[v] == nil {
		e.literals[v] = e.newOperand(literalConstant, v)
	}
	return e.literals[v]
}

// freeRegister returns the first register that is not on the symbolic DS.
func (t *translator) freeRegister() *Operand {
	for _, r := range t.registers {
		if !slices.Contains(t.DS, r) {
			return r
		}
	}
	r := t.newOperand(InRegister, word.Word{})
	t.registers = append(t.registers, r)
	return r
}

func (t *translator) push(o *Operand) { t.DS = append(t.DS, o) }

// top returns the top n operands, deepest first.
func (t *translator) top(n int) []*Operand { return t.DS[len(t.DS)-n:] }

func (t *translator) drop(n int) { t.DS = t.DS[:len(t.DS)-n] }

// require pops values from the real DS into registers until the symbolic DS has n.
func (t *translator) require(n int) {
	for len(t.DS) < n {
		r := t.freeRegister()
		t.emit(Op{Code: OpPop, Dst: r})
		t.DS = slices.Insert(t.DS, 0, r)
	}
}

// spillValues moves all but the top keep values to the real DS.
func (t *translator) spillValues(keep int) {
	for len(t.DS) > keep {
		t.emit(Op{Code: OpPush, A: t.DS[0]})
		t.DS = t.DS[1:]
	}
}

// copyToRegister replaces an operand, wherever it is on the symbolic DS, by a register that holds its value.
func (t *translator) copyToRegister(o *Operand) {
	r := t.freeRegister()
	t.emit(Op{Code: OpAssign, Dst: r, A: o})
	for i := range t.DS {
		if t.DS[i] == o {
			t.DS[i] = r
		}
	}
}

// forceLoad forces the pending load of one node, if there is one.
func (t *translator) forceLoad(node *Operand) {
	if slices.Contains(t.DS, node) {
		t.copyToRegister(node)
	}
}

// forceLoads forces every pending load.
func (t *translator) forceLoads() {
	for _, o := range t.DS {
		if o.Kind == InList {
			t.copyToRegister(o)
		}
	}
}

// forceViewLoads forces the loads through windows, because a window is valid only in the block that opened it.
func (t *translator) forceViewLoads() {
	for _, o := range t.DS {
		if o.Kind == InList && o.Offset != 0 {
			t.copyToRegister(o)
		}
	}
}

// producerOfTop returns the block's last op if it computed the top of DS and
// nothing else refers to its result. Otherwise it returns nil.
func (t *translator) producerOfTop() *Op {
	top := t.DS[len(t.DS)-1]
	duplicated := slices.Contains(t.DS[:len(t.DS)-1], top)
	if !t.hasEmitted() || top.Kind != InRegister || duplicated {
		return nil
	}

	last := &t.ops[len(t.ops)-1]
	if last.Code.IsCalculation() && last.Dst == top {
		return last
	}
	return nil
}
