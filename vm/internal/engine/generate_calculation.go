package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// operandKinds is the kinds of operands that an A has been seen to take.
type operandKinds uint8

const (
	onSmall operandKinds = 1 << iota
	onReal
	onLetters
	onAny operandKinds = math.MaxUint8
)

// observe steps a machine for a while. Code for one kind of value lets the Go compiler drop
// most checks, and if a run brings another kind after all, the fast loop takes that block.
func observe(m *machine.Machine) map[plane.Pos]operandKinds {
	const mostSteps, mostBytes = 300_000, 1 << 24
	seen, start := map[plane.Pos]operandKinds{}, m.Allowance
	for m.Status() == machine.Running && m.Steps < mostSteps && start-m.Allowance < mostBytes && m.Step() {
		e := m.Effect()
		if e.Instr.Op() != instr.Calculate {
			continue
		}
		a, b, kinds := word.Word(e.Popped()[0]), word.Word(e.Popped()[len(e.Popped())-1]), onAny
		switch tile := m.Program().Grid.At(e.From.Pos.Sub(e.From.Heading.Delta())); {
		case a.Box() == nil && b.Box() == nil && word.Word(e.Pushed()[0]).Box() == nil:
			kinds = onSmall
		case a.IsPlainReal() && (b.IsPlainReal() || b.Box() == nil && tile.Op() == instr.Push):
			kinds = onReal
		case a.IsASCII() && b.IsASCII() && a.N() == 1 && b.N() == 1:
			kinds = onLetters
		}
		seen[e.From.Pos] |= kinds
	}
	return seen
}

// An alternative is one branch of the if statement that an op becomes.
type alternative struct {
	kinds           operandKinds
	condition, then string
}

const (
	bothSmall   = "a.Box() == nil && b.Box() == nil"
	bothLetters = "a.Box() != nil && b.Box() != nil && a.Box().Letter() != 0 && b.Box().Letter() != 0"
)

var comparisons = map[arith.Relation]string{
	arith.Less: "<", arith.Same: "==", arith.Greater: ">", arith.Less | arith.Same: "<=", arith.Greater | arith.Same: ">=", arith.Less | arith.Greater: "!=",
}

// calculation names the operands a and b, and tries the kinds of value in turn.
func (g *generator) calculation(pc int, o *op) {
	expected := cmp.Or(g.seen[o.before.ip.Pos], onAny)
	ways := slices.DeleteFunc(g.alternatives(pc, o), func(way alternative) bool { return way.kinds&expected == 0 })
	if o.code < opJump && o.in.String() != "Apow" && (len(ways) == 0 || expected == onAny && o.code < opLength) {
		ways = append(ways, alternative{onAny, fmt.Sprintf("v, ok := e.Weightless(%d, a, b); ok", pc), g.set(o.dst, "v")})
	}
	if len(ways) == 0 {
		g.write("%s", g.exit(pc))
		return
	}
	g.write("{\na, b := %s, %s\n_, _ = a, b", g.value(pc, o.a), g.value(pc, o.b))
	for _, way := range ways {
		fmt.Fprintf(&g.body, "if %s {\n%s\n} else ", way.condition, way.then)
	}
	g.write("{\n%s\n}\n}", g.exit(pc))
}

// reals returns the operands as floats, and the condition for one to be a real and the other exact as one.
func reals(o *op) (x, y, condition string) {
	x, y, conditions := "a.Real()", "b.Real()", []string{"a.IsPlainReal()", "b.IsPlainReal()"}
	if f, exact := o.b.storage.AsFloat(); exact && o.b.isConstant() && f != 0 {
		y, conditions = floatLiteral(f), conditions[:1]
	} else if exact && o.b.isConstant() && o.code != opDivide {
		y, conditions = "0", conditions[:1]
	} else if f, exact := o.a.storage.AsFloat(); exact && o.a.isConstant() {
		x, conditions = floatLiteral(f), conditions[1:]
	}
	return x, y, strings.Join(conditions, " && ")
}

func (g *generator) alternatives(pc int, o *op) []alternative {
	x, y, areReal := reals(o)
	integer := func(condition, n string) alternative { return alternative{onAny, condition, g.setInt(o.dst, n)} }
	checked := func(function, b string) alternative {
		return alternative{onSmall, bothSmall, fmt.Sprintf("n, ok := arith.%s(a.N(), %s)\nif !ok {\n%s\n}\n%s", function, b, g.exit(pc), g.setInt(o.dst, "n"))}
	}
	// The conversion forbids a fused multiply-add.
	real := func(formula string) alternative {
		return alternative{onReal, areReal, fmt.Sprintf("x := float64(%s)\nif !word.IsOrdinary(x) {\nif x != 0 {\n%s\n}\nx = 0\n}\n%s", formula, g.exit(pc), g.set(o.dst, "word.OfReal(x)"))}
	}
	compared := func(operator string, then func(test string) string) []alternative {
		return []alternative{
			{onSmall, bothSmall, then("a.N() " + operator + " b.N()")}, {onReal, areReal, then(x + " " + operator + " " + y)},
			{onLetters, bothLetters, then("a.Box().Letter() " + operator + " b.Box().Letter()")},
		}
	}
	branch := func(test string) string {
		return fmt.Sprintf("if %s {\n%s\n}\n%s", test, g.follow(pc, o.edges[0], ""), g.follow(pc, o.edges[1], ""))
	}
	switch o.code {
	case opAdd, opAccumulate:
		return []alternative{checked("AddSmall", "b.N()"), real(x + " + " + y)}
	case opAddConstant, opCount:
		return []alternative{checked("AddSmall", fmt.Sprint(o.n)), real(x + " " + o.in.String()[1:] + " " + y)}
	case opSubtract:
		return []alternative{checked("SubSmall", "b.N()"), real(x + " - " + y)}
	case opMultiply:
		return []alternative{checked("MulSmall", "b.N()"), real(x + " * " + y)}
	case opDivide:
		return []alternative{real(x + " / " + y)}
	case opRoot:
		areReal = "a.IsPlainReal()"
		return []alternative{real("math.Sqrt(a.Real())")}
	case opFloorDivide:
		return []alternative{integer(bothSmall+" && a.N() >= 0 && b.N() > 0", "a.N() / b.N()")}
	case opModulo:
		return []alternative{integer(bothSmall+" && a.N() >= 0 && b.N() > 0", "a.N() % b.N()")}
	case opShift:
		return []alternative{integer(bothSmall, fmt.Sprint("a.N() >> ", o.n))}
	case opMask:
		return []alternative{integer(bothSmall, fmt.Sprint("a.N() & ", o.n))}
	case opAnd:
		return []alternative{integer(bothSmall, "word.Flag(a.N() != 0).N() & word.Flag(b.N() != 0).N()")}
	case opOr:
		return []alternative{integer(bothSmall, "word.Flag(a.N()|b.N() != 0).N()")}
	case opLength:
		return []alternative{integer("a.Kind() == word.String", "a.N()")}
	case opCode:
		return []alternative{integer("a.Box() != nil && a.Box().Letter() != 0", "int64(a.Box().Letter() - 1)")}
	case opCharacter:
		return []alternative{{
			onAny, "a.IsASCII() && b.Box() == nil && uint64(b.N()) < uint64(a.N()) && m.Allowance >= letterWeight",
			"m.Allowance -= letterWeight\n" + g.set(o.dst, "word.Letter(a.Text()[b.N()])"),
		}}
	case opCompare:
		return compared(comparisons[o.relation], func(test string) string { return g.setInt(o.dst, "word.Flag("+test+").N()") })
	case opBranchEqual:
		return compared("==", branch)
	case opBranchLess:
		return compared("<", branch)
	default:
		return nil
	}
}
