package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
)

var comparisons = map[arith.Relation]string{
	arith.Less: "<", arith.Same: "==", arith.Greater: ">", arith.Less | arith.Same: "<=", arith.Greater | arith.Same: ">=", arith.Less | arith.Greater: "!=",
}

// calculation writes an op for the one kind of value that each operand is expected to have.
func (g *generator) calculation(pc int, o *op) {
	if o.code == opBranch {
		g.test(pc, o)
		return
	}
	ka, kb := g.expect(pc, o.a), g.expect(pc, o.b)
	numbers := (ka == small || ka == float) && (kb == small || kb == float)
	if o.code > opMultiply || !numbers || ka == small && kb == small {
		g.check() // only sums and products are sure to keep an infinity
	}
	switch {
	case o.code == opCompare || o.code >= opJump:
		g.comparison(pc, o, ka, kb, numbers)
	case o.code >= opLength && o.code <= opCode:
		g.onText(pc, o, kb)
	case ka == small && kb == small && o.code < opRoot && o.code != opDivide:
		g.onIntegers(o, g.variable(g.read(pc, o.a, small)).name, g.read(pc, o.b, small))
	case numbers && (o.code <= opMultiply || o.code == opRoot || o.code == opDivide && (ka == float || kb == float)):
		g.onReals(pc, o, ka, kb)
	default:
		g.call(pc, o)
	}
}

// call has the instruction itself calculate.
func (g *generator) call(pc int, o *op) {
	if o.code >= opJump || o.in.String() == "Apow" || o.in == joining {
		g.leave()
		return
	}
	g.names++
	result := local{name: fmt.Sprint("v", g.names)}
	g.write("%s, ok := e.Weightless(%d, %s, %s)", result.name, pc, g.peek(pc, o.a).boxed(), g.peek(pc, o.b).boxed())
	g.unless("!ok")
	if o.dst != nil {
		g.assign(o.dst, result)
	}
}

func (g *generator) onIntegers(o *op, a string, second local) {
	b := second.name
	if o.code != opAddConstant && o.code != opCount && (!second.constant || o.code != opFloorDivide && o.code != opModulo || b == "0") {
		b = g.variable(second).name
	}
	var v local
	switch o.code {
	case opAdd, opAccumulate:
		v = g.let(small, "%s + %s", a, b)
		g.unless(fmt.Sprintf("(%s^%s)&(%[1]s^%[3]s) < 0", v.name, a, b))
	case opAddConstant, opCount:
		v = g.let(small, "%s + %d", a, o.n)
		g.unless(v.name + map[bool]string{true: " < ", false: " > "}[o.n > 0] + a)
	case opSubtract:
		v = g.let(small, "%s - %s", a, b)
		g.unless(fmt.Sprintf("(%s^%s)&(%[1]s^%[3]s) < 0", a, b, v.name))
	case opMultiply:
		v = g.let(small, "%s * %s", a, b)
		if n, known := o.b.smallConstant(); known && n > 0 {
			g.unless(fmt.Sprintf("%s > math.MaxInt64/%d || %[1]s < math.MinInt64/%[2]d", a, n))
		} else {
			g.unless(fmt.Sprintf("high, _ := bits.Mul64(uint64(%s), uint64(%s)); int64(high)-(%[1]s>>63)&%[2]s-(%[2]s>>63)&%[1]s != %[3]s>>63", a, b, v.name))
		}
	case opFloorDivide, opModulo:
		g.unless(b + " <= 0")
		v = g.let(small, "%s %s %s", a, map[opcode]string{opFloorDivide: "/", opModulo: "%"}[o.code], b)
		g.write("if %s < 0 && %[1]s%%%s != 0 {\n%s += %s\n}", a, b, v.name, map[opcode]string{opFloorDivide: "-1", opModulo: b}[o.code])
	case opShift:
		v = g.let(small, "%s >> %d", a, o.n)
	case opMask:
		v = g.let(small, "%s & %d", a, o.n)
	case opAnd:
		v = g.let(small, "word.Flag(%s != 0).N() & word.Flag(%s != 0).N()", a, b)
	default:
		v = g.let(small, "word.Flag(%s|%s != 0).N()", a, b)
	}
	g.assign(o.dst, v)
}

// asFloat leaves if an integer is too long to be exact as one.
func (g *generator) asFloat(pc int, o *operand, k kind) string {
	v := g.variable(g.read(pc, o, k))
	if k == float {
		return v.name
	}
	if _, exact := o.storage.AsFloat(); !exact || !o.isConstant() {
		g.unless(fmt.Sprintf("uint64(%s+1<<53) > 1<<54", v.name))
	}
	return "float64(" + v.name + ")"
}

func (g *generator) onReals(pc int, o *op, ka, kb kind) {
	a := g.asFloat(pc, o.a, ka)
	formula := "math.Sqrt(" + a + ")"
	if o.code != opRoot {
		b := g.asFloat(pc, o.b, kb)
		// The conversion forbids a fused multiply-add.
		formula = fmt.Sprintf("float64(%s %s %s)", a, strings.TrimPrefix(o.in.String(), "A"), b)
		g.unchecked = slices.DeleteFunc(g.unchecked, func(x string) bool { return x == a || x == b })
	}
	v := g.let(float, "%s", formula)
	g.unchecked = append(g.unchecked, v.name)
	g.assign(o.dst, v)
}

func (g *generator) onText(pc int, o *op, kb kind) {
	switch {
	case o.code == opCode && g.expect(pc, o.a) == letter:
		g.assign(o.dst, g.let(small, "int64(%s)", g.read(pc, o.a, letter).name))
	case o.code == opLength:
		a := g.variable(g.read(pc, o.a, boxed)).name
		g.unless(a + ".Kind() != word.String")
		g.assign(o.dst, g.let(small, "%s.N()", a))
	case o.code == opCharacter && kb == small && o.dst.kind == inRegister:
		a := g.variable(g.read(pc, o.a, boxed)).name
		b := g.variable(g.read(pc, o.b, small)).name
		g.unless(fmt.Sprintf("!%s.IsASCII() || uint64(%s) >= uint64(%[1]s.N()) || m.Allowance < letterWeight", a, b))
		g.write("m.Allowance -= letterWeight")
		g.assign(o.dst, g.let(letter, "%s.Text()[%s]", a, b))
	default:
		g.call(pc, o)
	}
}

func (g *generator) comparison(pc int, o *op, ka, kb kind, numbers bool) {
	var a, b string
	switch {
	case ka == kb && ka != boxed:
		a = g.variable(g.read(pc, o.a, ka)).name
		b = g.variable(g.read(pc, o.b, kb)).name
	case numbers:
		a, b = g.asFloat(pc, o.a, ka), g.asFloat(pc, o.b, kb)
	default:
		g.call(pc, o)
		return
	}
	switch o.code {
	case opCompare:
		g.assign(o.dst, g.let(small, "word.Flag(%s %s %s).N()", a, comparisons[o.relation], b))
	case opBranchEqual:
		g.branch(o, a+" == "+b)
	default:
		g.branch(o, a+" < "+b)
	}
}

func (g *generator) test(pc int, o *op) {
	if k := g.expect(pc, o.a); k == small || k == float {
		g.branch(o, g.variable(g.read(pc, o.a, k)).name+" != 0")
	} else {
		g.branch(o, g.peek(pc, o.a).boxed()+".Truthy()")
	}
}

func (g *generator) branch(o *op, test string) {
	g.write("if %s {", test)
	g.apart(func() { g.follow(o.edges[0], "") })
	g.write("}")
	g.follow(o.edges[1], "")
}
