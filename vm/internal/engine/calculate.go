package engine

import (
	"math/big"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file is the calculations that the fast loop declines.

func (e *Engine) calculate(o *op) bool {
	a := *o.a.value
	b := *o.b.value
	dst := o.dst.value
	var result word.Word
	switch {
	case o.in == joining && a.Weight()+b.Weight()+word.BoxBytes > e.m.Allowance:
		return false // trying would take the room beside the string, and the stepper would then have to copy it
	case o.inPlace != nil && a.IsIntegral() && b.IsIntegral() && o.longest(a, b) <= word.ShortBits:
		result = e.calculateIn(&e.scratch[2], o, a, b)
		if result.Weight() > e.m.Allowance {
			return false
		}
	case e.canReuse(o, a, b, dst):
		result = e.calculateIn(dst.Big(), o, a, b)
	default:
		var ok bool
		result, ok = calculate(o.in, a, b)
		if !ok || result.Weight() > e.m.Allowance {
			return false
		}
	}
	e.m.Allowance -= result.Weight()
	if result.IsBig() {
		e.unshared = nil
		if o.inPlace != nil && result.HoldsBig() { // other operations may return an operand
			e.unshared = result.Box()
		}
	}
	*dst = result
	return true
}

// longest bounds the bits of a sum, a difference or a product.
func (o *op) longest(a, b word.Word) int {
	if o.code == opMultiply {
		return a.BitLen() + b.BitLen()
	}
	return max(a.BitLen(), b.BitLen()) + 1
}

func calculate(in instr.Instr, a, b word.Word) (word.Word, bool) {
	result, fault := in.Calculate(value.Value(a), value.Value(b))
	return word.Word(result), fault == nil
}

// canReuse reports whether a result may be built in the integer it replaces.
// There is no way back from that, so it must be sure to succeed.
func (e *Engine) canReuse(o *op, a, b word.Word, dst *word.Word) bool {
	bits := a.BitLen() + b.BitLen() + 1
	return dst.Box() != nil && dst.Box() == e.unshared && o.inPlace != nil && a.IsIntegral() && b.IsIntegral() &&
		bits <= word.MaxIntegerBits && word.BoxBytes+int64(bits/8) <= e.m.Allowance
}

func (e *Engine) calculateIn(z *big.Int, o *op, a, b word.Word) word.Word {
	return word.FromBig(o.inPlace(z, a.BigIn(&e.scratch[0]), b.BigIn(&e.scratch[1])))
}
