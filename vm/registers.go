package vm

import (
	"math"
	"math/bits"
	"slices"
)

// This file is the translator's handling of values: which live in registers,
// which are constants, and which op computes the rest.

// freeRegister returns the first register that the sketch does not use.
func (t *translator) freeRegister() *operand {
	for _, r := range t.registers {
		if !slices.Contains(t.ds, r) {
			return r
		}
	}
	t.registers = append(t.registers, t.newOperand(inRegister, Value{}))
	return t.registers[len(t.registers)-1]
}

// need brings values from the real DS until the sketch has n.
func (t *translator) need(n int) {
	for len(t.ds) < n {
		r := t.freeRegister()
		t.emit(op{code: opPop, dst: r})
		t.ds = slices.Insert(t.ds, 0, r)
	}
}

func (t *translator) take(n int) { t.ds = t.ds[:len(t.ds)-n] }

// spill moves all but the top keep values to the real DS.
func (t *translator) spill(keep int) {
	for len(t.ds) > keep {
		t.emit(op{code: opPush, a: t.ds[0]})
		t.ds = t.ds[1:]
	}
}

func (t *translator) spillFrames() {
	for _, f := range t.as {
		t.emit(op{code: opSave, n: int64(f.pose), by: f.by})
	}
	t.as, t.recorded = nil, 0
}

// toRegister gives the sketch its own copy of an operand.
func (t *translator) toRegister(o *operand) {
	r := t.freeRegister()
	t.emit(op{code: opAssign, dst: r, a: o})
	for i := range t.ds {
		if t.ds[i] == o {
			t.ds[i] = r
		}
	}
}

// detach copies out the loads that a change to these pointers' nodes would spoil.
func (t *translator) detach(pointers ...Pointer) {
	for _, p := range pointers {
		if slices.Contains(t.ds, &t.nodes[p]) {
			t.toRegister(&t.nodes[p])
		}
	}
}

// producerOfTop returns the block's last op if it computed the top of DS and
// nothing else refers to its result.
func (t *translator) producerOfTop() *op {
	top := len(t.ds) - 1
	if len(t.ops) == t.block.pc || t.ds[top].kind != inRegister || slices.Index(t.ds, t.ds[top]) != top {
		return nil
	}
	if o := &t.ops[len(t.ops)-1]; o.code <= opCalculate && o.dst == t.ds[top] {
		return o
	}
	return nil
}

func (t *translator) store(p Pointer) {
	t.need(1)
	top := len(t.ds) - 1
	// Any two pointers may be on one node, so every pending load is at risk.
	if slices.ContainsFunc(t.ds[:top], func(o *operand) bool { return o.kind == inList }) {
		t.detach(Prim, Sec, Ter)
	}
	if o := t.producerOfTop(); o != nil {
		o.dst = &t.nodes[p]
	} else {
		t.emit(op{code: opAssign, dst: &t.nodes[p], a: t.ds[top]})
	}
	t.take(1)
}

func (t *translator) calculate(in *definition) {
	t.need(in.operands)
	operands := append(slices.Clone(t.ds[len(t.ds)-in.operands:]), t.literal(Int(0)))
	if in.shuffle != nil {
		t.take(in.operands)
		for _, source := range in.shuffle {
			t.ds = append(t.ds, operands[source])
		}
		return
	}
	if result, ok := fold(in, operands[0], operands[1]); ok {
		t.take(in.operands)
		t.ds = append(t.ds, t.newOperand(folded, result))
		return
	}
	o := t.emit(selectOp(in, operands[0], operands[1]))
	t.take(in.operands)
	o.instr, o.dst = in, t.freeRegister()
	t.ds = append(t.ds, o.dst)
}

// fold leaves alone whatever occupies memory, which the run must account for.
func fold(in *definition, a, b *operand) (Value, bool) {
	if !a.isConstant() || !b.isConstant() || a.storage.weight()+b.storage.weight() > 0 {
		return Value{}, false
	}
	if in.mnemonic == "Apow" && b.storage.Float64() > 64 {
		return Value{}, false // too slow to try
	}
	result, fault := in.calculate(a.storage, b.storage)
	return result, fault == nil && result.weight() == 0
}

// selectOp picks the op that inlines an A for small integers. For other values
// every op falls back on the instruction's own calculation of a and b.
func selectOp(in *definition, a, b *operand) op {
	o := op{code: opCalculate, a: a, b: b, relation: in.relation}
	n, isSmall := b.smallConstant()
	powerOfTwo := isSmall && n > 0 && n&(n-1) == 0
	switch {
	case in.closed == addition && isSmall:
		o.code, o.n = opAddConstant, n
	case in.closed == subtraction && isSmall && n != math.MinInt64:
		o.code, o.n = opAddConstant, -n
	case in.closed == addition:
		o.code = opAdd
	case in.closed == subtraction:
		o.code = opSubtract
	case in.closed == multiplication:
		o.code = opMultiply
	case in.mnemonic == "Aidiv" && powerOfTwo:
		o.code, o.n = opShift, int64(bits.TrailingZeros64(uint64(n)))
	case in.mnemonic == "Aidiv":
		o.code = opFloorDivide
	case in.mnemonic == "Amod" && powerOfTwo:
		o.code, o.n = opMask, n-1
	case in.mnemonic == "Amod":
		o.code = opModulo
	case in.mnemonic == "Anot":
		o.code, o.relation = opCompare, same // b is 0
	case in.relation != 0:
		o.code = opCompare
	}
	return o
}
