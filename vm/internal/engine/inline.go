package engine

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
)

// inlined lists the operations that the fast loop does itself on small integers, reals and ASCII.
// For other values, and for any other A, an op asks the instruction to calculate.
var inlined = map[string]struct {
	code     opcode
	relation arith.Relation
	inPlace  func(z, a, b *big.Int) *big.Int
}{
	"A+":    {code: opAdd, inPlace: (*big.Int).Add},
	"A-":    {code: opSubtract, inPlace: (*big.Int).Sub},
	"A*":    {code: opMultiply, inPlace: (*big.Int).Mul},
	"Aidiv": {code: opFloorDivide},
	"Amod":  {code: opModulo},
	"A/":    {code: opDivide},
	"Aand":  {code: opAnd},
	"Aor":   {code: opOr},
	"Asqrt": {code: opRoot},
	"Alen":  {code: opLength},
	"Achar": {code: opCharacter},
	"Aord":  {code: opCode},
	"Anot":  {code: opCompare, relation: arith.Same}, // b is 0
	"A==":   {code: opCompare, relation: arith.Same},
	"A!=":   {code: opCompare, relation: arith.Less | arith.Greater},
	"A<":    {code: opCompare, relation: arith.Less},
	"A<=":   {code: opCompare, relation: arith.Less | arith.Same},
	"A>":    {code: opCompare, relation: arith.Greater},
	"A>=":   {code: opCompare, relation: arith.Greater | arith.Same},
}

// selectOp picks the op for an A, and a cheaper one if b is a suitable constant.
func selectOp(in instr.Instr, a, b *operand) op {
	inline, known := inlined[in.String()]
	o := op{code: inline.code, a: a, b: b, relation: inline.relation}
	n, isSmall := b.smallConstant()
	powerOfTwo := isSmall && n > 0 && n&(n-1) == 0
	switch {
	case !known:
		o.code = opCalculate
	case o.code == opAdd && isSmall:
		o.code = opAddConstant
		o.n = n
	case o.code == opSubtract && isSmall && n != math.MinInt64:
		o.code = opAddConstant
		o.n = -n
	case o.code == opFloorDivide && powerOfTwo:
		o.code = opShift
		o.n = int64(bits.TrailingZeros64(uint64(n)))
	case o.code == opModulo && powerOfTwo:
		o.code = opMask
		o.n = n - 1
	}
	return o
}

var joining = instr.MustParse("Aconcat")
