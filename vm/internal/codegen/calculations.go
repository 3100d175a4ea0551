package codegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// emitCalculation writes an op for the one kind of value that each operand is expected to have.
// It also takes the comparisons that have become branches, and O and G.
func (g *generator) emitCalculation(pc int, o *engine.Op) {
	kindA := g.expectedKind(pc, o.A)
	kindB := g.expectedKind(pc, o.B)
	numbers := kindA.isNumber() && kindB.isNumber()
	integers := kindA == small && kindB == small
	reals := numbers && !integers

	// Only a sum, a difference or a product of reals is sure to carry an infinity through to a later check.
	carriesInfinity := reals && o.Code <= engine.OpMultiply
	if !carriesInfinity {
		g.checkFinite()
	}

	switch {
	case o.Code == engine.OpCompare || o.Code.EndsBlock():
		g.emitComparison(pc, o, kindA, kindB)
	case o.Code >= engine.OpLength && o.Code <= engine.OpCodePoint:
		g.emitStringOp(pc, o, kindB)
	case integers && o.Code < engine.OpRoot && o.Code != engine.OpDivide:
		g.emitIntegerOp(pc, o)
	case carriesInfinity, reals && o.Code == engine.OpDivide, numbers && o.Code == engine.OpRoot:
		g.emitRealOp(pc, o, kindA, kindB)
	default:
		g.emitGeneralOp(pc, o)
	}
}

// emitGeneralOp has the instruction itself calculate, on boxed values.
// It leaves to the engine a branch, and the two operations whose result may be far larger than their operands.
func (g *generator) emitGeneralOp(pc int, o *engine.Op) {
	mnemonic := o.Instr.String()
	if o.Code.EndsBlock() || mnemonic == "Apow" || mnemonic == "Aconcat" {
		g.exit()
		return
	}

	result := g.newTemp()
	a, b := g.peek(pc, o.A), g.peek(pc, o.B)
	g.emit("%s, ok := e.CalculateLight(%d, %s, %s)", result, pc, a.boxed(), b.boxed())
	g.exitIf("!ok")
	if o.Dst != nil {
		g.assign(o.Dst, local{expr: result})
	}
}

// emitIntegerOp writes an op on small integers, with a guard against overflow where one can occur.
func (g *generator) emitIntegerOp(pc int, o *engine.Op) {
	a := g.readVariable(pc, o.A, small)
	b := g.secondInteger(pc, o)

	var result local
	switch o.Code {
	case engine.OpAdd, engine.OpAccumulate:
		// A sum has overflowed if its sign differs from that of both operands.
		result = g.let(small, "%s + %s", a, b)
		g.exitIf("(%[1]s^%[2]s)&(%[1]s^%[3]s) < 0", result.expr, a, b)
	case engine.OpAddConstant, engine.OpCount:
		result = g.addConstant(a, o.N)
	case engine.OpSubtract:
		// A difference has overflowed if the sign of a differs from that of both b and the result.
		result = g.let(small, "%s - %s", a, b)
		g.exitIf("(%[1]s^%[2]s)&(%[1]s^%[3]s) < 0", a, b, result.expr)
	case engine.OpMultiply:
		result = g.multiply(o, a, b)
	case engine.OpFloorDivide, engine.OpModulo:
		result = g.divide(o, a, b)
	case engine.OpShift:
		result = g.let(small, "%s >> %d", a, o.N)
	case engine.OpMask:
		result = g.let(small, "%s & %d", a, o.N)
	case engine.OpAnd:
		result = g.let(small, "word.Flag(%s != 0).N() & word.Flag(%s != 0).N()", a, b)
	default: // OpOr
		result = g.let(small, "word.Flag(%s|%s != 0).N()", a, b)
	}
	g.assign(o.Dst, result)
}

// secondInteger returns the Go for an op's second operand. A constant divisor
// stays a literal, so that the Go compiler can turn the division into a multiplication.
func (g *generator) secondInteger(pc int, o *engine.Op) string {
	b := g.read(pc, o.B, small)
	addsConstant := o.Code == engine.OpAddConstant || o.Code == engine.OpCount
	divides := o.Code == engine.OpFloorDivide || o.Code == engine.OpModulo
	if addsConstant || (divides && b.constant && b.expr != "0") {
		return b.expr
	}
	return g.inVariable(b).expr
}

func (g *generator) addConstant(a string, n int64) local {
	sum := g.let(small, "%s + %d", a, n)
	if n > 0 {
		g.exitIf("%s < %s", sum.expr, a)
	} else {
		g.exitIf("%s > %s", sum.expr, a)
	}
	return sum
}

func (g *generator) multiply(o *engine.Op, a, b string) local {
	product := g.let(small, "%s * %s", a, b)
	if n, known := o.B.SmallConstant(); known && n > 0 {
		g.exitIf("%[1]s > math.MaxInt64/%[2]d || %[1]s < math.MinInt64/%[2]d", a, n)
		return product
	}

	// The product fits if the high half of the signed 128-bit product only repeats the sign of the low half.
	unsignedHigh := fmt.Sprintf("high, _ := bits.Mul64(uint64(%s), uint64(%s))", a, b)
	signedHigh := fmt.Sprintf("int64(high)-(%[1]s>>63)&%[2]s-(%[2]s>>63)&%[1]s", a, b)
	g.exitIf("%s; %s != %s>>63", unsignedHigh, signedHigh, product.expr)
	return product
}

// divide writes idiv or mod for a positive divisor. Go rounds toward zero and the
// language rounds down, so an inexact division of a negative number needs a correction.
func (g *generator) divide(o *engine.Op, a, b string) local {
	operator, correction := "/", "-1"
	if o.Code == engine.OpModulo {
		operator, correction = "%", b
	}

	g.exitIf("%s <= 0", b)
	result := g.let(small, "%s %s %s", a, operator, b)
	g.emit("if %[1]s < 0 && %[1]s%%%[2]s != 0 {", a, b)
	g.emit("%s += %s", result.expr, correction)
	g.emit("}")
	return result
}

// readFloat returns a number as a float64. It guards against an integer that a float cannot hold exactly.
func (g *generator) readFloat(pc int, o *engine.Operand, k kind) string {
	v := g.readVariable(pc, o, k)
	if k == float {
		return v
	}
	if _, exact := o.Storage.AsFloat(); !exact || !o.IsConstant() {
		g.exitIf("uint64(%s+1<<53) > 1<<54", v)
	}
	return "float64(" + v + ")"
}

// emitRealOp writes an op that gives a real. Its result is left unchecked, in place of its operands.
func (g *generator) emitRealOp(pc int, o *engine.Op, kindA, kindB kind) {
	a := g.readFloat(pc, o.A, kindA)

	var result local
	if o.Code == engine.OpRoot {
		result = g.let(float, "math.Sqrt(%s)", a)
	} else {
		b := g.readFloat(pc, o.B, kindB)
		operator := strings.TrimPrefix(o.Instr.String(), "A")
		result = g.let(float, "float64(%s %s %s)", a, operator, b) // the conversion forbids a fused multiply-add
		g.unchecked = slices.DeleteFunc(g.unchecked, func(x string) bool { return x == a || x == b })
	}
	g.unchecked = append(g.unchecked, result.expr)
	g.assign(o.Dst, result)
}

// emitStringOp writes len, char or ord.
func (g *generator) emitStringOp(pc int, o *engine.Op, kindB kind) {
	switch {
	case o.Code == engine.OpCodePoint && g.expectedKind(pc, o.A) == letter:
		a := g.read(pc, o.A, letter)
		g.assign(o.Dst, g.let(small, "int64(%s)", a.expr))

	case o.Code == engine.OpLength:
		a := g.readVariable(pc, o.A, boxed)
		g.exitIf("%s.Kind() != word.String", a)
		g.assign(o.Dst, g.let(small, "%s.N()", a))

	case o.Code == engine.OpCharacter && kindB == small && o.Dst.Kind == engine.InRegister:
		a := g.readVariable(pc, o.A, boxed)
		b := g.readVariable(pc, o.B, small)
		g.exitIf("!%[1]s.IsASCII() || uint64(%[2]s) >= uint64(%[1]s.N()) || m.Allowance < letterWeight", a, b)
		g.emit("m.Allowance -= letterWeight")
		g.assign(o.Dst, g.let(letter, "%s.Text()[%s]", a, b))

	default:
		g.emitGeneralOp(pc, o)
	}
}

var comparisonOperators = map[arith.Relation]string{
	arith.Less:                 "<",
	arith.Same:                 "==",
	arith.Greater:              ">",
	arith.Less | arith.Same:    "<=",
	arith.Greater | arith.Same: ">=",
	arith.Less | arith.Greater: "!=",
}

// emitComparison writes an OpCompare, or a branch that was made from one.
func (g *generator) emitComparison(pc int, o *engine.Op, kindA, kindB kind) {
	var a, b string
	switch {
	case kindA == kindB && kindA != boxed:
		a = g.readVariable(pc, o.A, kindA)
		b = g.readVariable(pc, o.B, kindB)
	case kindA.isNumber() && kindB.isNumber():
		a = g.readFloat(pc, o.A, kindA)
		b = g.readFloat(pc, o.B, kindB)
	default:
		g.emitGeneralOp(pc, o)
		return
	}

	switch o.Code {
	case engine.OpCompare:
		result := g.let(small, "word.Flag(%s %s %s).N()", a, comparisonOperators[o.Relation], b)
		g.assign(o.Dst, result)
	case engine.OpBranchEqual:
		g.emitBranch(o, a+" == "+b)
	default:
		g.emitBranch(o, a+" < "+b)
	}
}
