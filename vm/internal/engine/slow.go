package engine

import (
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// This file is the slow path: the general form of each op that the fast loop stops at.

// slow executes an op that does not end a block, and reports whether it could.
func (e *Engine) slow(o *Op) bool {
	if o.Code.IsCalculation() {
		return e.calculate(o)
	}

	m := e.m
	switch o.Code {
	case OpPush:
		m.IP.Keep(*o.A.Value)
		e.unshared = nil
	case OpSave, OpSaveTwo:
		m.IP.Save(o.frame())
	case OpInsert:
		if m.List.Len() >= m.Limits.Entries {
			return false
		}
		m.List.Insert(&m.IP.Pointers, o.P)
		e.ringChanged()
	case OpDelete:
		m.List.Delete(&m.IP.Pointers, o.P)
		e.ringChanged()
	case OpNoteCall:
		e.noteArguments(o)
	case OpPerform:
		result, fault := m.Perform(o.Instr, *o.A.Value, *o.B.Value)
		if fault != nil {
			return false
		}
		if o.Dst != nil {
			*o.Dst.Value = result
		}
	case OpPut:
		return e.put(o)
	default:
		return false
	}
	return true
}

// noteArguments executes an OpNoteCall. The call's frame will lie above both the real and the symbolic ones.
func (e *Engine) noteArguments(o *Op) {
	before := &o.Before
	arguments := make([]word.Word, 0, machine.MaxArguments)
	for _, operand := range before.DS[len(before.DS)-int(o.N):] {
		arguments = append(arguments, *operand.Value)
		e.markShared(operand.Value.Box())
	}
	e.m.IP.NoteCall(len(e.m.IP.AS)+len(before.as), before.IP, o.Instr.Callee(), arguments)
}

// frame returns the frame that an OpSave or an OpCall pushes.
func (o *Op) frame() machine.Saved {
	return machine.Saved{To: machine.Address(o.N), By: o.By}
}

// leaveBlock executes the op that ends a block and returns the next block, which it
// translates if need be. If it returns nil it has not changed the machine.
func (e *Engine) leaveBlock(pc int) *Block {
	o := &e.ops[pc]
	switch o.Code {
	case OpJump:
		return e.link(pc, 0)
	case OpBranch:
		return e.link(pc, sideFor(o.A.Value.Truthy()))
	case OpBranchEqual, OpBranchLess:
		return e.compareAndBranch(pc)
	case OpReturn:
		height := len(e.m.IP.AS)
		return e.returnToFrame(pc, height-1, height-int(o.N))
	case OpUnwind:
		caller := e.m.IP.Caller()
		return e.returnToFrame(pc, caller, caller)
	case OpCall:
		return e.callComputed(pc)
	default:
		return nil
	}
}

// sideFor returns the index of the edge that a branch takes.
func sideFor(truth bool) int {
	if truth {
		return 0
	}
	return 1
}

// compareAndBranch runs the comparison that a branch was made from, as the program wrote it.
func (e *Engine) compareAndBranch(pc int) *Block {
	o := &e.ops[pc]
	a, b := *o.A.Value, *o.B.Value
	if swapsOperands(o.Relation) {
		a, b = b, a
	}
	result, ok := evaluate(o.Instr, a, b)
	if !ok {
		return nil
	}
	return e.link(pc, sideFor(result.Truthy() != o.negated))
}

// returnToFrame goes to the frame at an index of the real AS, and cuts AS to a height.
// The index is negative if there is no frame to go to.
func (e *Engine) returnToFrame(pc, index, height int) *Block {
	if index < 0 {
		return nil
	}
	next := e.linkTo(pc, e.m.IP.AS[index].To)
	if next != nil {
		e.m.IP.AS = e.m.IP.AS[:height]
	}
	return next
}

// callComputed executes a K whose target was not known at translation time.
func (e *Engine) callComputed(pc int) *Block {
	o := &e.ops[pc]
	target, fault := machine.CallTarget(*o.A.Value, *o.B.Value, *o.Dst.Value)
	if fault != nil {
		return nil
	}
	next := e.linkTo(pc, machine.AddressOf(target))
	if next != nil {
		e.m.IP.Save(o.frame())
	}
	return next
}
