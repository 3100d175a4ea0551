package engine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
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
	t.registers = append(t.registers, t.newOperand(inRegister, word.Word{}))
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
		t.emit(op{code: opSave, n: int64(f.To), by: f.By})
	}
	t.as = nil
	t.recorded = 0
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

// detach copies out a load that a change to its node, or to its pointer, would spoil.
func (t *translator) detach(node *operand) {
	if slices.Contains(t.ds, node) {
		t.toRegister(node)
	}
}

func (t *translator) detachAll() {
	for _, o := range t.ds {
		if o.kind == inList {
			t.toRegister(o)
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

func (t *translator) store(p instr.Pointer) {
	t.need(1)
	top := len(t.ds) - 1
	// Any two pointers may be on one node, so every pending load is at risk.
	if slices.ContainsFunc(t.ds[:top], func(o *operand) bool { return o.kind == inList }) {
		t.detachAll()
	}
	if node, o := t.node(p), t.producerOfTop(); o != nil {
		o.dst = node
	} else {
		t.emit(op{code: opAssign, dst: node, a: t.ds[top]})
	}
	t.take(1)
}

func (t *translator) calculate(in instr.Instr) {
	t.need(in.Operands())
	operands := append(slices.Clone(t.ds[len(t.ds)-in.Operands():]), t.literal(word.Int(0)))
	if in.Shuffle() != nil {
		t.take(in.Operands())
		for _, source := range in.Shuffle() {
			t.ds = append(t.ds, operands[source])
		}
		return
	}
	if result, ok := fold(in, operands[0], operands[1]); ok {
		t.take(in.Operands())
		t.ds = append(t.ds, t.newOperand(folded, result))
		return
	}
	o := t.emit(selectOp(in, operands[0], operands[1]))
	t.take(in.Operands())
	o.in = in
	o.inPlace = inlined[in.String()].inPlace
	o.dst = t.freeRegister()
	t.ds = append(t.ds, o.dst)
}

// fold leaves alone whatever occupies memory, which the run must account for.
func fold(in instr.Instr, a, b *operand) (word.Word, bool) {
	if !a.isConstant() || !b.isConstant() || a.storage.Weight()+b.storage.Weight() > 0 {
		return word.Word{}, false
	}
	if in.String() == "Apow" && b.storage.Float64() > 64 {
		return word.Word{}, false // too slow to try
	}
	result, ok := calculate(in, a.storage, b.storage)
	return result, ok && result.Weight() == 0
}
