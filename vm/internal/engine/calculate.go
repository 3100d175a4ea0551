package engine

import (
	"math/big"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file is the slow path of calculations, where big integers and strings end up.

var concat = instr.MustParse("Aconcat")

// calculate executes a calculation on any values. It reports false if that would fault,
// or if the result needs more memory than the machine's allowance has left.
func (e *Engine) calculate(o *Op) bool {
	a, b := *o.A.Value, *o.B.Value
	dst := o.Dst.Value
	onIntegers := o.inPlace != nil && a.IsIntegral() && b.IsIntegral()

	var result word.Word
	switch {
	case o.Instr == concat && a.Weight()+b.Weight()+word.BoxBytes > e.m.Allowance:
		// Trying would use up the spare room in the string's buffer, and the stepper would then have to copy it.
		return false
	case onIntegers && o.maxResultBits(a, b) <= word.ShortBits:
		// A short result is copied into its word, so it can be built in scratch space.
		result = e.calculateIn(&e.scratch[2], o, a, b)
		if result.Weight() > e.m.Allowance {
			return false
		}
	case onIntegers && e.canReuse(dst, a, b):
		result = e.calculateIn(dst.Big(), o, a, b)
	default:
		var ok bool
		result, ok = evaluate(o.Instr, a, b)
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

// maxResultBits bounds the length of a sum, a difference or a product.
func (o *Op) maxResultBits(a, b word.Word) int {
	if o.Code == OpMultiply {
		return a.BitLen() + b.BitLen()
	}
	return max(a.BitLen(), b.BitLen()) + 1
}

// evaluate has an instruction calculate, and reports false for a fault.
func evaluate(in instr.Instr, a, b word.Word) (word.Word, bool) {
	result, fault := in.Calculate(value.Value(a), value.Value(b))
	return word.Word(result), fault == nil
}

// canReuse reports whether a result may be built in the integer that it replaces.
// That destroys the old value, so the calculation must be sure to succeed.
func (e *Engine) canReuse(dst *word.Word, a, b word.Word) bool {
	if dst.Box() == nil || dst.Box() != e.unshared {
		return false
	}
	bits := a.BitLen() + b.BitLen() + 1
	return bits <= word.MaxIntegerBits && word.BoxBytes+int64(bits/8) <= e.m.Allowance
}

// calculateIn builds the sum, difference or product of two integers in z.
func (e *Engine) calculateIn(z *big.Int, o *Op, a, b word.Word) word.Word {
	x := a.BigIn(&e.scratch[0])
	y := b.BigIn(&e.scratch[1])
	return word.FromBig(o.inPlace(z, x, y))
}
