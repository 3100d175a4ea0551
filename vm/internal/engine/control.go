package engine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file translates control flow. A frame that is pushed and popped within
// the symbolic AS costs almost nothing, because its target is known at translation time.

// jump ends the block with a jump to the block for the present state.
func (t *translator) jump() {
	t.forceViewLoads()
	t.flushWalks()
	o := t.emit(Op{Code: OpJump})
	o.after[0] = t.clone()
}

// conditional translates F, W and U. If the condition is not known, it ends the
// block with a branch to two blocks that start at this same cell and do know it.
func (t *translator) conditional(kind instr.Op) bool {
	t.require(1)
	top := t.DS[len(t.DS)-1]
	if t.condition == unknown && !top.IsConstant() {
		t.forceViewLoads()
		t.branch()
		return false
	}

	truth := t.condition == knownTrue || (top.IsConstant() && top.Storage.Truthy())
	switch kind {
	case instr.If:
		t.pushFrame(t.IP.Ahead(), instr.If)
		t.advance(t.IP.Turned(machine.BranchTurn(truth)))
	case instr.While:
		t.while(truth)
	default:
		return t.until(truth)
	}
	return true
}

// while translates a W whose condition is known.
func (t *translator) while(truth bool) {
	t.drop(1)
	if !truth {
		t.advance(t.IP.Ahead())
		return
	}
	t.pushFrame(t.IP, instr.While)
	t.advance(t.IP.Turned(1))
}

// until translates a U whose condition is known.
func (t *translator) until(truth bool) bool {
	pops := 0
	if t.m.Program().UntilPops {
		pops = 1
	}
	if !truth {
		return t.jumpToSaved(0, pops)
	}

	t.drop(pops)
	if len(t.as) > 0 {
		t.popFrame()
	} else {
		t.emit(Op{Code: OpRelease})
		t.recordedDepth = 0
	}
	t.advance(t.IP.Ahead())
	return true
}

// branch ends the block with a test of the top of DS.
func (t *translator) branch() {
	top := len(t.DS) - 1
	ifTrue, ifFalse := t.clone(), t.clone()
	ifTrue.condition = knownTrue
	ifFalse.condition = knownFalse

	producer := t.producerOfTop()
	if producer == nil || producer.Code != OpCompare {
		o := t.emit(Op{Code: OpBranch, A: t.DS[top]})
		o.after = [2]SymbolicState{ifTrue, ifFalse}
		return
	}

	// The comparison itself becomes the branch, and its result a constant on each side.
	ifTrue.DS[top] = t.literal(word.Int(1))
	ifFalse.DS[top] = t.literal(word.Int(0))
	producer.becomeBranch(ifTrue, ifFalse)
}

// becomeBranch turns an OpCompare into a branch. Two opcodes serve all six
// relations: a > b is b < a, and !=, >= and <= are the negations of ==, < and >.
func (o *Op) becomeBranch(ifTrue, ifFalse SymbolicState) {
	o.Code = OpBranchLess
	if o.Relation == arith.Same || o.Relation == arith.Less|arith.Greater {
		o.Code = OpBranchEqual
	}
	if swapsOperands(o.Relation) {
		o.A, o.B = o.B, o.A
	}

	o.after = [2]SymbolicState{ifTrue, ifFalse}
	o.negated = o.Relation != arith.Less && o.Relation != arith.Same && o.Relation != arith.Greater
	if o.negated {
		slices.Reverse(o.after[:])
	}
}

// swapsOperands reports whether the branch for a relation has its operands the other way round.
func swapsOperands(r arith.Relation) bool {
	return r == arith.Greater || r == arith.Less|arith.Same
}

// jumpToSaved goes to the top frame of AS, and pops some frames (0 or 1) and values.
// It translates E, and a U that loops back.
func (t *translator) jumpToSaved(frames, values int) bool {
	if len(t.as) > 0 {
		target := t.as[len(t.as)-1].To.Pose()
		if frames > 0 {
			t.popFrame()
		}
		t.drop(values)
		t.advance(target)
		return true
	}

	t.forceViewLoads()
	o := t.emit(Op{Code: OpReturn, N: int64(frames)})
	t.drop(values)
	t.recordedDepth = frames
	t.endAtUnknownTarget(o)
	return false
}

// endAtUnknownTarget completes the step of a return or a call whose target is found
// only at run time. linkTo later fills in the pose, once for each target.
func (t *translator) endAtUnknownTarget(o *Op) {
	t.advance(plane.Pose{})
	o.after[0] = t.clone()
}

// call translates K. It spills AS, or else a recursion would ask for a block for every chain of calls.
func (t *translator) call() bool {
	t.require(3)
	t.forceViewLoads()
	t.spillValues(4) // keep the three operands and the likely argument
	t.spillFrames()

	operands := t.top(3)
	x, y := operands[0], operands[1]
	heading := operands[2]
	if x.IsConstant() && y.IsConstant() && heading.IsConstant() {
		target, fault := machine.CallTarget(x.Storage, y.Storage, heading.Storage)
		if fault == nil {
			t.drop(3)
			t.callKnown(target)
			return true
		}
	}

	back := machine.AddressOf(t.IP.Ahead())
	o := t.emit(Op{Code: OpCall, A: x, B: y, Dst: heading, N: int64(back), By: instr.Call})
	t.drop(3)
	t.endAtUnknownTarget(o)
	return false
}

// callBlock translates K"name".
func (t *translator) callBlock(name string) bool {
	entry, known := t.m.Program().Grid.Entry(name)
	if !known {
		t.emit(Op{Code: OpLeave})
		return false
	}
	t.spillValues(1) // keep the likely argument
	t.spillFrames()
	t.callKnown(entry)
	return true
}

// callKnown saves the way back on the real AS, and goes on translating at the target.
func (t *translator) callKnown(target plane.Pose) {
	t.pushFrame(t.IP.Ahead(), instr.Call)
	t.spillFrames()
	t.advance(target)
}

// unwind translates Q. The frame of a call is always on the real AS, so all symbolic frames are dropped.
func (t *translator) unwind() bool {
	t.recordDepth()
	t.forceViewLoads()
	o := t.emit(Op{Code: OpUnwind})
	t.as = nil
	t.recordedDepth = 1
	t.endAtUnknownTarget(o)
	return false
}

func (t *translator) pushFrame(pose plane.Pose, by instr.Op) {
	t.as = append(t.as, machine.Saved{To: machine.AddressOf(pose), By: by})
}

func (t *translator) popFrame() {
	t.recordDepth()
	t.as = t.as[:len(t.as)-1]
}

// recordDepth must come before a symbolic frame is dropped. The machine
// reports the deepest that AS has been, and has never seen that frame.
func (t *translator) recordDepth() {
	if len(t.as) > t.recordedDepth {
		t.recordedDepth = len(t.as)
		t.emit(Op{Code: OpRecordDepth, N: int64(len(t.as))})
	}
}

// spillFrames moves every symbolic frame to the real AS.
func (t *translator) spillFrames() {
	for _, frame := range t.as {
		t.emit(Op{Code: OpSave, N: int64(frame.To), By: frame.By})
	}
	t.as = nil
	t.recordedDepth = 0
}
