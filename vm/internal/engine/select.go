package engine

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
)

// This file is instruction selection: it picks the op for each A, and then fuses neighbouring ops.

// inlined lists the operations that the fast loop does itself on small integers, reals and ASCII.
// For other values, and for any other A, an op asks the instruction to calculate.
var inlined = map[string]struct {
	code     Opcode
	relation arith.Relation
	inPlace  bigOperation
}{
	"A+":    {code: OpAdd, inPlace: (*big.Int).Add},
	"A-":    {code: OpSubtract, inPlace: (*big.Int).Sub},
	"A*":    {code: OpMultiply, inPlace: (*big.Int).Mul},
	"Aidiv": {code: OpFloorDivide},
	"Amod":  {code: OpModulo},
	"A/":    {code: OpDivide},
	"Aand":  {code: OpAnd},
	"Aor":   {code: OpOr},
	"Asqrt": {code: OpRoot},
	"Alen":  {code: OpLength},
	"Achar": {code: OpCharacter},
	"Aord":  {code: OpCodePoint},
	"Anot":  {code: OpCompare, relation: arith.Same}, // b is 0
	"A==":   {code: OpCompare, relation: arith.Same},
	"A!=":   {code: OpCompare, relation: arith.Less | arith.Greater},
	"A<":    {code: OpCompare, relation: arith.Less},
	"A<=":   {code: OpCompare, relation: arith.Less | arith.Same},
	"A>":    {code: OpCompare, relation: arith.Greater},
	"A>=":   {code: OpCompare, relation: arith.Greater | arith.Same},
}

// selectOp picks the op for an A, and a cheaper one if b is a suitable constant.
func selectOp(in instr.Instr, a, b *Operand) Op {
	inline, known := inlined[in.Bare().String()]
	o := Op{Code: inline.code, A: a, B: b, Relation: inline.relation}

	n, isSmall := b.SmallConstant()
	powerOfTwo := isSmall && n > 0 && n&(n-1) == 0
	switch {
	case !known:
		o.Code = OpCalculate
	case o.Code == OpAdd && isSmall:
		o.Code = OpAddConstant
		o.N = n
	case o.Code == OpSubtract && isSmall && n != math.MinInt64:
		o.Code = OpAddConstant
		o.N = -n
	case o.Code == OpFloorDivide && powerOfTwo:
		o.Code = OpShift
		o.N = int64(bits.TrailingZeros64(uint64(n)))
	case o.Code == OpModulo && powerOfTwo:
		o.Code = OpMask
		o.N = n - 1
	}
	return o
}

// fuse gives the commonest ops and pairs of ops a shorter way through the fast loop.
// The second op of a pair stays in place, because the slow path runs them one at a time.
func fuse(ops []Op) {
	for i := range len(ops) - 1 {
		o, next := &ops[i], &ops[i+1]
		nextTestsResult := next.Code == OpBranch && next.A == o.Dst
		switch {
		case o.Code == OpAdd && o.Dst == o.B:
			o.Code = OpAccumulate
			o.A, o.B = o.B, o.A
		case o.Code == OpAdd && o.Dst == o.A:
			o.Code = OpAccumulate
		case o.Code == OpAddConstant && o.Dst == o.A && nextTestsResult:
			o.Code = OpCount
		case o.Code == OpSave && next.Code == OpSave:
			o.Code = OpSaveTwo
		}
	}
}

// chooseRealCodes starts each op in its general form, and picks the form that it takes on meeting reals.
func chooseRealCodes(ops []Op) {
	for i := range ops {
		o := &ops[i]
		o.fastCode = o.Code
		switch o.Code {
		case OpAdd, OpAccumulate:
			o.realCode = opAddReals
		case OpSubtract:
			o.realCode = opSubtractReals
		case OpMultiply:
			o.realCode, o.term = fuseProduct(o.Dst, &ops[i+1])
		default:
			o.realCode = o.Code
		}
	}
}

// fuseProduct joins a product to the next op, if that is a sum or a difference and its only reader.
// The fused form never stores the product.
func fuseProduct(product *Operand, next *Op) (code Opcode, term *Operand) {
	stack := next.Before.DS
	first := slices.Index(stack, product)
	onStackOnce := first >= 0 && !slices.Contains(stack[first+1:], product)
	if product.Kind != InRegister || !onStackOnce {
		return opMultiplyReals, nil
	}

	adds := next.Code == OpAdd || next.Code == OpAccumulate
	switch {
	case adds && next.A == product:
		return opAddProduct, next.B
	case adds && next.B == product:
		return opAddProduct, next.A
	case next.Code == OpSubtract && next.B == product:
		return opSubtractProduct, next.A
	}
	return opMultiplyReals, nil
}
