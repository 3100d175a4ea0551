package engine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// The translator follows a path of the grid and executes it symbolically: its stacks hold operands, not values.
// An instruction that only moves data about, such as a push, a load or a swap, changes the symbolic state and
// emits nothing. An op is emitted only where there is work that cannot be done until run time. For example:
//
//	tile    symbolic DS   code
//	Lprim   prim
//	P2      prim 2
//	P3      prim 2 3
//	A*      prim 6        none: the product of two constants is folded
//	A+      r0            r0 = prim + 6
//	Ssec                  the last op is changed to sec = prim + 6
//
// So six steps become one op. Each op keeps a copy of the state from before its instruction. If prim turns out
// to hold a string, the engine pushes that string and 6 on the real DS, and the stepper reports the fault at A+.

const (
	maxBlockSteps    = 256
	maxSymbolicDepth = 16 // of either stack, inside a block
)

// translated lists the instructions that step knows. The stepper runs any other.
var translated = map[instr.Op]bool{
	instr.Blank: true, instr.If: true, instr.While: true, instr.Repeat: true, instr.Until: true, instr.End: true,
	instr.Call: true, instr.Turn: true, instr.Push: true, instr.Pop: true, instr.Calculate: true, instr.Load: true,
	instr.Store: true, instr.Insert: true, instr.Delete: true, instr.Move: true, instr.Copy: true, instr.Next: true,
	instr.CallBlock: true, instr.Return: true, instr.Outside: true, instr.Pen: true, instr.Put: true,
}

// A translator writes one block. Those of its methods that translate
// an instruction and return a bool report whether the block goes on.
type translator struct {
	*Engine
	SymbolicState
	block   *Block
	windows [3]*Window // the open window of each pointer, or nil
}

// translate emits the ops of the block, up to and including the one that ends it.
func (t *translator) translate() {
	for !t.isLongEnough() {
		cell := t.IP.Pos
		in := t.m.Program().Grid.At(cell)
		isKnown := translated[in.Op()] && in.Role() != instr.Makes // only the stepper labels a node
		if !isKnown || t.stops.Has(t.m, cell) || t.volatile[cell] {
			t.emit(Op{Code: OpLeave})
			return
		}

		if len(t.DS) > maxSymbolicDepth {
			t.spillValues(maxSymbolicDepth / 2)
		}
		if len(t.as) > maxSymbolicDepth {
			t.spillFrames()
		}
		if !t.step(in) {
			return
		}
	}
	t.jump()
}

// isLongEnough reports whether to cut a long path here. It prefers every 32nd diagonal of the grid, so that
// blocks that enter one path at different cells are cut at the same place, and share the code after it.
func (t *translator) isLongEnough() bool {
	steps := len(t.block.Cells)
	onDiagonal := (t.IP.Pos.X+t.IP.Pos.Y)&31 == 0
	return steps >= maxBlockSteps || (steps >= maxBlockSteps/4 && onDiagonal)
}

// emit adds an op that falls back to the present state. The result is valid until the next emit.
func (t *translator) emit(o Op) *Op {
	o.Edges = [2]Edge{unlinked, unlinked}
	o.detail = &detail{Block: t.block, Before: t.clone(), stepsDone: len(t.block.Cells)}
	t.ops = append(t.ops, o)
	return &t.ops[len(t.ops)-1]
}

// hasEmitted reports whether the block has any ops yet.
func (t *translator) hasEmitted() bool { return len(t.ops) > t.block.PC }

// advance completes a step, and moves the IP to a pose.
func (t *translator) advance(to plane.Pose) {
	t.block.Cells = append(t.block.Cells, t.IP.Pos)
	t.IP = to
	t.condition = unknown
}

// step translates one instruction. It mirrors the stepper's own switch.
func (t *translator) step(in instr.Instr) bool {
	next := t.IP.Ahead()
	pointers := in.Pointers()
	switch in.Op() {
	case instr.If, instr.While, instr.Until:
		return t.conditional(in.Op())
	case instr.End:
		return t.jumpToSaved(1, 0)
	case instr.Call:
		return t.call()
	case instr.CallBlock:
		t.noteCall(in)
		return t.callBlock(in.Callee())
	case instr.Return:
		return t.unwind()
	case instr.Outside, instr.Pen:
		return t.perform(in)

	case instr.Turn:
		next = t.IP.Turned(in.Amount())
	case instr.Repeat:
		t.pushFrame(next, instr.Repeat)
	case instr.Put:
		t.put()
	case instr.Push:
		t.push(t.literal(word.Word(in.Value())))
	case instr.Pop:
		t.discard()
	case instr.Calculate:
		t.calculate(in)
	case instr.Load:
		t.push(t.node(pointers[0]))
	case instr.Store:
		t.store(pointers[0])
	case instr.Copy:
		t.copyNode(pointers[0], pointers[1])
	case instr.Insert:
		t.changeRing(OpInsert, pointers[0])
	case instr.Delete:
		t.changeRing(OpDelete, pointers[0])
	case instr.Move:
		t.movePointer(pointers[0], pointers[1])
	case instr.Next:
		t.pendingHops[pointers[0]] += in.Amount()
	}
	t.advance(next)
	return true
}

// noteCall has the arguments of a K"name" recorded, if the machine wants them.
func (t *translator) noteCall(in instr.Instr) {
	count := t.m.NotedInputs(in.Callee())
	if count == 0 {
		return
	}
	t.require(count)
	o := t.emit(Op{Code: OpNoteCall, N: int64(count)})
	o.Instr = in
}

// discard translates X.
func (t *translator) discard() {
	if len(t.DS) == 0 {
		t.emit(Op{Code: OpDiscard})
		return
	}
	t.drop(1)
}

// calculate translates A.
func (t *translator) calculate(in instr.Instr) {
	count := in.Operands()
	t.require(count)
	// The zero stands in for the second operand of an A that takes only one.
	operands := append(slices.Clone(t.top(count)), t.literal(word.Int(0)))

	if shuffle := in.Shuffle(); shuffle != nil {
		t.drop(count)
		for _, source := range shuffle {
			t.push(operands[source])
		}
		return
	}

	a, b := operands[0], operands[1]
	if result, ok := fold(in, a, b); ok {
		t.drop(count)
		t.push(t.newOperand(foldedConstant, result))
		return
	}

	o := t.emit(selectOp(in, a, b))
	t.drop(count)
	o.Instr = in
	o.inPlace = inlined[in.Bare().String()].inPlace
	o.Dst = t.freeRegister()
	t.push(o.Dst)
}

// fold calculates an A on constants at translation time. It leaves alone
// any value that occupies memory, because the run must account for that.
func fold(in instr.Instr, a, b *Operand) (word.Word, bool) {
	if !a.IsConstant() || !b.IsConstant() {
		return word.Word{}, false
	}
	if a.Storage.Weight()+b.Storage.Weight() > 0 {
		return word.Word{}, false
	}
	if in.String() == "Apow" && b.Storage.Float64() > 64 {
		return word.Word{}, false // too slow to try
	}
	result, ok := evaluate(in, a.Storage, b.Storage)
	return result, ok && result.Weight() == 0
}

// store translates S. If the last op computed the value, that op writes to the node directly.
func (t *translator) store(p instr.Pointer) {
	t.require(1)
	top := len(t.DS) - 1
	// Any two pointers may be on one node, so the store may overwrite any pending load.
	if slices.ContainsFunc(t.DS[:top], func(o *Operand) bool { return o.Kind == InList }) {
		t.forceLoads()
	}

	node := t.node(p)
	if producer := t.producerOfTop(); producer != nil {
		producer.Dst = node
	} else {
		t.emit(Op{Code: OpAssign, Dst: node, A: t.DS[top]})
	}
	t.drop(1)
}

// copyNode translates C.
func (t *translator) copyNode(p, q instr.Pointer) {
	t.forceLoads()
	from := t.node(p)
	to := t.node(q)
	t.emit(Op{Code: OpAssign, Dst: to, A: from})
}

// changeRing translates I and D, which make every window out of date.
func (t *translator) changeRing(code Opcode, p instr.Pointer) {
	t.forceLoads()
	t.flushWalks()
	t.emit(Op{Code: code, P: p})
	t.windows = [3]*Window{}
}

// movePointer translates M. Neither pending walk has to be flushed, because p takes over that of q.
func (t *translator) movePointer(p, q instr.Pointer) {
	if p == q {
		return
	}
	t.forceLoad(&t.nodes[p])
	t.emit(Op{Code: OpMove, P: p, Q: q})
	t.pendingHops[p] = t.pendingHops[q]
	t.windows[p] = nil
}

// perform translates O and G. It leaves to the stepper those that
// read a line or a key, since that may have to wait or take memory.
func (t *translator) perform(in instr.Instr) bool {
	takes, gives := in.Arity()
	if takes == 0 && gives > 0 {
		t.emit(Op{Code: OpLeave})
		return false
	}

	t.require(takes)
	zero := t.literal(word.Int(0))
	operands := append(slices.Clone(t.top(takes)), zero, zero)
	o := t.emit(Op{Code: OpPerform, A: operands[0], B: operands[1]})
	o.Instr = in

	t.drop(takes)
	if gives > 0 {
		o.Dst = t.freeRegister()
		t.push(o.Dst)
	}
	t.advance(t.IP.Ahead())
	return true
}

// put translates Vput.
func (t *translator) put() {
	t.require(3)
	operands := t.top(3)
	t.emit(Op{Code: OpPut, Dst: operands[0], A: operands[1], B: operands[2]})
	t.drop(3)
}
