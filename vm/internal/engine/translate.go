package engine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

const (
	maxBlockSteps  = 256
	maxSketchDepth = 16 // of either stack, inside a block
)

// translated lists the instructions that step knows. The stepper runs any other.
var translated = map[instr.Op]bool{
	instr.Blank: true, instr.If: true, instr.While: true, instr.Repeat: true, instr.Until: true, instr.End: true,
	instr.Call: true, instr.Turn: true, instr.Push: true, instr.Pop: true, instr.Calculate: true, instr.Load: true,
	instr.Store: true, instr.Insert: true, instr.Delete: true, instr.Move: true, instr.Copy: true, instr.Next: true,
	instr.CallBlock: true, instr.Return: true, instr.Outside: true, instr.Pen: true, instr.Put: true,
}

// A translator writes one block by running the program on a sketch.
type translator struct {
	*Engine
	sketch
	block   *block
	windows [3]*window
}

func (t *translator) translate() {
	for !t.atBlockEnd() {
		in := t.m.Program().Grid.At(t.ip.Pos)
		if !translated[in.Op()] || t.stops.Has(t.m, t.ip.Pos) || t.volatile[t.ip.Pos] {
			t.emit(op{code: opLeave})
			return
		}
		if len(t.ds) > maxSketchDepth {
			t.spill(maxSketchDepth / 2)
		}
		if len(t.as) > maxSketchDepth {
			t.spillFrames()
		}
		if !t.step(in) {
			return
		}
	}
	t.jump()
}

// atBlockEnd prefers to cut long paths at certain diagonals, so that blocks
// entered at different cells of one path soon fall in with each other.
func (t *translator) atBlockEnd() bool {
	steps := len(t.block.cells)
	return steps >= maxBlockSteps || steps >= maxBlockSteps/4 && (t.ip.Pos.X+t.ip.Pos.Y)&31 == 0
}

// emit adds an op that falls back to the present sketch.
func (t *translator) emit(o op) *op {
	o.edges = [2]edge{unlinked, unlinked}
	o.detail = &detail{block: t.block, before: t.clone(), done: len(t.block.cells)}
	t.ops = append(t.ops, o)
	return &t.ops[len(t.ops)-1]
}

func (t *translator) jump() {
	t.detachViews()
	t.settle(instr.Prim, instr.Sec, instr.Ter)
	t.emit(op{code: opJump}).after[0] = t.clone()
}

// advance completes a step.
func (t *translator) advance(to plane.Pose) bool {
	t.block.cells = append(t.block.cells, t.ip.Pos)
	t.ip = to
	t.test = undecided
	return true
}

// step mirrors the stepper. It reports whether the block goes on.
func (t *translator) step(in instr.Instr) bool {
	switch in.Op() {
	case instr.If, instr.While, instr.Until:
		return t.conditional(in.Op())
	case instr.Turn:
		return t.advance(t.ip.Turned(in.Amount()))
	case instr.Repeat:
		t.save(t.ip.Ahead(), instr.Repeat)
	case instr.End:
		return t.jumpToSaved(1, 0)
	case instr.Call:
		return t.call()
	case instr.CallBlock:
		return t.callBlock(in.Callee())
	case instr.Return:
		return t.unwind()
	case instr.Outside, instr.Pen:
		return t.perform(in)
	case instr.Put:
		t.put()
	case instr.Push:
		t.ds = append(t.ds, t.literal(word.Word(in.Value())))
	case instr.Pop:
		if len(t.ds) == 0 {
			t.emit(op{code: opDiscard})
		} else {
			t.take(1)
		}
	case instr.Calculate:
		t.calculate(in)
	case instr.Load:
		node := t.node(in.Pointers()[0])
		t.ds = append(t.ds, node)
	case instr.Store:
		t.store(in.Pointers()[0])
	case instr.Copy:
		t.detachAll()
		from := t.node(in.Pointers()[0])
		to := t.node(in.Pointers()[1])
		t.emit(op{code: opAssign, dst: to, a: from})
	case instr.Insert:
		t.reshape(opInsert, in.Pointers()[0])
	case instr.Delete:
		t.reshape(opDelete, in.Pointers()[0])
	case instr.Move:
		t.movePointer(in.Pointers()[0], in.Pointers()[1])
	case instr.Next:
		t.walked[in.Pointers()[0]] += in.Amount()
	}
	return t.advance(t.ip.Ahead())
}

func (t *translator) reshape(code opcode, p instr.Pointer) {
	t.detachAll()
	t.settle(instr.Prim, instr.Sec, instr.Ter)
	t.emit(op{code: code, p: p})
	t.windows = [3]*window{}
}

// movePointer has no need to finish either walk: p takes over that of q.
func (t *translator) movePointer(p, q instr.Pointer) {
	if p != q {
		t.detach(&t.nodes[p])
		t.emit(op{code: opMove, p: p, q: q})
		t.walked[p] = t.walked[q]
		t.windows[p] = nil
	}
}

// conditional executes an F, W or U whose condition is known. Otherwise it ends
// the block with a branch to two blocks that start here and do know it.
func (t *translator) conditional(kind instr.Op) bool {
	t.need(1)
	top := t.ds[len(t.ds)-1]
	if t.test == undecided && !top.isConstant() {
		t.detachViews()
		t.branch(t.ds[len(t.ds)-1])
		return false
	}
	truth := t.test == isTrue || top.isConstant() && top.storage.Truthy()
	pops := 0
	if kind == instr.While || kind == instr.Until && t.m.Program().UntilPops {
		pops = 1
	}
	if kind == instr.Until && !truth {
		return t.jumpToSaved(0, pops)
	}
	t.take(pops)
	switch {
	case kind == instr.If:
		t.save(t.ip.Ahead(), instr.If)
		return t.advance(t.ip.Turned(machine.BranchTurn(truth)))
	case kind == instr.While && truth:
		t.save(t.ip, instr.While)
		return t.advance(t.ip.Turned(1))
	case kind == instr.Until && len(t.as) > 0:
		t.release()
	case kind == instr.Until:
		t.emit(op{code: opRelease})
		t.recorded = 0
	}
	return t.advance(t.ip.Ahead())
}

func (t *translator) branch(top *operand) {
	outcomes := [2]sketch{t.clone(), t.clone()}
	outcomes[0].test, outcomes[1].test = isTrue, isFalse
	o := t.producerOfTop()
	if o == nil || o.code != opCompare {
		t.emit(op{code: opBranch, a: top}).after = outcomes
		return
	}
	// The comparison becomes the branch, and its result a constant on each side.
	outcomes[0].ds[len(t.ds)-1], outcomes[1].ds[len(t.ds)-1] = t.literal(word.Int(1)), t.literal(word.Int(0))
	o.code = opBranchLess
	switch o.relation {
	case arith.Same, arith.Less | arith.Greater:
		o.code = opBranchEqual
	case arith.Greater, arith.Less | arith.Same:
		o.a, o.b = o.b, o.a
	}
	o.negated = o.relation != arith.Less && o.relation != arith.Same && o.relation != arith.Greater
	if o.negated {
		slices.Reverse(outcomes[:])
	}
	o.after = outcomes
}

func (t *translator) save(pose plane.Pose, by instr.Op) {
	t.as = append(t.as, machine.Saved{To: machine.AddressOf(pose), By: by})
}

// release pops a frame that was never real, so the depth has to be noted.
func (t *translator) release() {
	if len(t.as) > t.recorded {
		t.recorded = len(t.as)
		t.emit(op{code: opRecord, n: int64(len(t.as))})
	}
	t.as = t.as[:len(t.as)-1]
}

// jumpToSaved is E, and U when it loops back.
func (t *translator) jumpToSaved(frames, values int) bool {
	if n := len(t.as); n > 0 {
		target := t.as[n-1].To.Pose()
		if frames > 0 {
			t.release()
		}
		t.take(values)
		return t.advance(target)
	}
	t.detachViews()
	o := t.emit(op{code: opReturn, n: int64(frames)})
	t.take(values)
	t.recorded = frames
	t.advance(plane.Pose{})
	o.after[0] = t.clone()
	return false
}

// call makes AS real, or recursion would ask for a block for every call chain.
func (t *translator) call() bool {
	t.need(3)
	t.detachViews()
	t.spill(4) // the three operands and the likely argument
	t.spillFrames()
	back := machine.Saved{To: machine.AddressOf(t.ip.Ahead()), By: instr.Call}
	x := t.ds[len(t.ds)-3]
	y := t.ds[len(t.ds)-2]
	d := t.ds[len(t.ds)-1]
	if x.isConstant() && y.isConstant() && d.isConstant() {
		if target, fault := machine.CallTarget(x.storage, y.storage, d.storage); fault == nil {
			t.take(3)
			t.as = append(t.as, back)
			t.spillFrames()
			return t.advance(target)
		}
	}
	o := t.emit(op{code: opCall, a: x, b: y, dst: d, n: int64(back.To), by: instr.Call})
	t.take(3)
	t.advance(plane.Pose{})
	o.after[0] = t.clone()
	return false
}

func (t *translator) callBlock(name string) bool {
	entry, known := t.m.Program().Grid.Entry(name)
	if !known {
		t.emit(op{code: opLeave})
		return false
	}
	t.spill(1) // the likely argument
	t.spillFrames()
	t.save(t.ip.Ahead(), instr.Call)
	t.spillFrames()
	return t.advance(entry)
}

// unwind is Q. The frame of a call is always real, so those in the sketch just go.
func (t *translator) unwind() bool {
	if len(t.as) > t.recorded {
		t.recorded = len(t.as)
		t.emit(op{code: opRecord, n: int64(len(t.as))})
	}
	t.detachViews()
	o := t.emit(op{code: opUnwind})
	t.as = nil
	t.recorded = 1
	t.advance(plane.Pose{})
	o.after[0] = t.clone()
	return false
}

// perform leaves to the stepper what reads a line or a key, since that may wait or take memory.
func (t *translator) perform(in instr.Instr) bool {
	takes, gives := in.Arity()
	if takes == 0 && gives > 0 {
		t.emit(op{code: opLeave})
		return false
	}
	t.need(takes)
	zero := t.literal(word.Int(0))
	operands := append(slices.Clone(t.ds[len(t.ds)-takes:]), zero, zero)
	o := t.emit(op{code: opPerform, a: operands[0], b: operands[1]})
	t.take(takes)
	if gives > 0 {
		o.dst = t.freeRegister()
		t.ds = append(t.ds, o.dst)
	}
	o.in = in
	return t.advance(t.ip.Ahead())
}
