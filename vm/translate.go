package vm

import "slices"

const (
	maxBlockSteps  = 256
	maxSketchDepth = 16 // of either stack, inside a block
)

// A translator writes one block by running the program on a sketch.
type translator struct {
	*engine
	sketch
	block *block
}

func (t *translator) translate() {
	for !t.atBlockEnd() {
		in := t.m.program.Grid.At(t.ip.Pos)
		if in.IsEmpty() || in.Op() == Halt || t.stops.has(t.m.program.Grid, t.ip.Pos) {
			t.emit(op{code: opLeave})
			return
		}
		if len(t.ds) > maxSketchDepth {
			t.spill(maxSketchDepth / 2)
		}
		if len(t.as) > maxSketchDepth {
			t.spillFrames()
		}
		if !t.step(in.def) {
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

func (t *translator) jump() { t.emit(op{code: opJump}).after[0] = t.clone() }

// advance completes a step.
func (t *translator) advance(to Pose) bool {
	t.block.cells = append(t.block.cells, t.ip.Pos)
	t.ip, t.test = to, undecided
	return true
}

// step mirrors Machine.execute. It reports whether the block goes on.
func (t *translator) step(in *definition) bool {
	switch in.op {
	case If, While, Until:
		return t.conditional(in.op)
	case Turn:
		return t.advance(t.ip.Turned(in.amount))
	case Repeat:
		t.save(t.ip.Ahead(), Repeat)
	case End:
		return t.jumpToSaved(1, 0)
	case Call:
		return t.call()
	case Push:
		t.ds = append(t.ds, t.literal(in.value))
	case Pop:
		if len(t.ds) == 0 {
			t.emit(op{code: opDiscard})
		} else {
			t.take(1)
		}
	case Calculate:
		t.calculate(in)
	case Load:
		t.ds = append(t.ds, &t.nodes[in.pointers[0]])
	case Store:
		t.store(in.pointers[0])
	case Copy:
		t.detach(Prim, Sec, Ter)
		t.emit(op{code: opAssign, dst: &t.nodes[in.pointers[1]], a: &t.nodes[in.pointers[0]]})
	case Insert:
		t.movePointer(opInsert, in, in.pointers[0])
	case Delete:
		t.movePointer(opDelete, in, Prim, Sec, Ter)
	case Move:
		t.movePointer(opMove, in, in.pointers[0])
	case Next:
		if in.amount > 0 {
			t.movePointer(opForward, in, in.pointers[0])
		} else {
			t.movePointer(opBack, in, in.pointers[0])
		}
	}
	return t.advance(t.ip.Ahead())
}

func (t *translator) movePointer(code opcode, in *definition, affected ...Pointer) {
	t.detach(affected...)
	t.emit(op{code: code, p: in.pointers[0], q: in.pointers[len(in.pointers)-1]})
}

// conditional executes an F, W or U whose condition is known. Otherwise it ends
// the block with a branch to two blocks that start here and do know it.
func (t *translator) conditional(kind Op) bool {
	t.need(1)
	top := t.ds[len(t.ds)-1]
	if t.test == undecided && !top.isConstant() {
		t.branch(top)
		return false
	}
	truth := t.test == isTrue || top.isConstant() && top.storage.Truthy()
	pops := 0
	if kind == While || kind == Until && t.m.program.UntilPops {
		pops = 1
	}
	if kind == Until && !truth {
		return t.jumpToSaved(0, pops)
	}
	t.take(pops)
	switch {
	case kind == If:
		t.save(t.ip.Ahead(), If)
		return t.advance(t.ip.Turned(branchTurn(truth)))
	case kind == While && truth:
		t.save(t.ip, While)
		return t.advance(t.ip.Turned(1))
	case kind == Until && len(t.as) > 0:
		t.release()
	case kind == Until:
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
	outcomes[0].ds[len(t.ds)-1], outcomes[1].ds[len(t.ds)-1] = t.literal(Int(1)), t.literal(Int(0))
	o.code = opBranchLess
	switch o.relation {
	case same, less | greater:
		o.code = opBranchEqual
	case greater, less | same:
		o.a, o.b = o.b, o.a
	}
	if o.negated = o.relation != less && o.relation != same && o.relation != greater; o.negated {
		slices.Reverse(outcomes[:])
	}
	o.after = outcomes
}

func (t *translator) save(pose Pose, by Op) {
	t.as = append(t.as, frame{pose.pack(), by})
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
		target := t.as[n-1].pose.unpack()
		if frames > 0 {
			t.release()
		}
		t.take(values)
		return t.advance(target)
	}
	o := t.emit(op{code: opReturn, n: int64(frames)})
	t.take(values)
	t.recorded = frames
	t.advance(Pose{})
	o.after[0] = t.clone()
	return false
}

// call makes AS real, or recursion would ask for a block for every call chain.
func (t *translator) call() bool {
	t.need(3)
	t.spill(4) // the three operands and the likely argument
	t.spillFrames()
	back := frame{t.ip.Ahead().pack(), Call}
	x, y, d := t.ds[len(t.ds)-3], t.ds[len(t.ds)-2], t.ds[len(t.ds)-1]
	if x.isConstant() && y.isConstant() && d.isConstant() {
		if target, fault := CallTarget(x.storage, y.storage, d.storage); fault == nil {
			t.take(3)
			t.as = append(t.as, back)
			t.spillFrames()
			return t.advance(target)
		}
	}
	o := t.emit(op{code: opCall, a: x, b: y, dst: d, n: int64(back.pose), by: Call})
	t.take(3)
	t.advance(Pose{})
	o.after[0] = t.clone()
	return false
}
