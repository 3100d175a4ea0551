package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// A kind is how native code holds a value.
type kind uint8

const (
	boxed kind = iota
	small
	float
	letter
)

// forms has the Go for each kind. Adding 0 turns a negative zero into the only zero that the language has.
var forms = [...]struct{ suffix, goType, isNot, unboxed, boxed string }{
	boxed:  {"", "word.Word", "", "%s", "%s"},
	small:  {"Int", "int64", "%s.Box() != nil", "%s.N()", "word.Int(%s)"},
	float:  {"Real", "float64", "!%s.IsPlainReal()", "%s.Real()", "word.OfReal(%s + 0)"},
	letter: {"Letter", "byte", "!%s.IsLetter()", "%s.Box().Letter() - 1", "word.Letter(%s)"},
}

func kindOf(w word.Word) kind {
	switch {
	case w.Box() == nil:
		return small
	case w.IsPlainReal():
		return float
	case w.IsLetter():
		return letter
	}
	return boxed
}

// A place is a register, or the node at an offset from a pointer.
type place struct {
	isRegister    bool
	index, offset int
}

func (p place) compare(q place) int { return strings.Compare(p.variable(boxed), q.variable(boxed)) }

func (p place) variable(k kind) string {
	if p.isRegister {
		return fmt.Sprint("r", p.index, forms[k].suffix)
	}
	return instr.Pointer(p.index).String() + strings.Replace(fmt.Sprint(p.offset), "-", "Back", 1) + forms[k].suffix
}

// A local is a Go variable that is never assigned again in its block, or a constant.
type local struct {
	name     string
	kind     kind
	constant bool
	inlet    *inlet // that it came by
}

func (v local) boxed() string { return fmt.Sprintf(forms[v.kind].boxed, v.name) }

// A scope is what the generator knows at one point of a block.
type scope struct {
	block   *block
	held    map[place]local // every live register, and some nodes
	views   map[*operand]view
	windows int
	differ  [3]bool // the two pointers other than each are on different nodes
	exit    string  // the statements that leave the rest to the fast loop
	ended   bool
	// unchecked are reals that may not be finite. Sums and products of such are not finite either, so
	// the check can wait for the end of a formula. Until then, exit leads to its start.
	unchecked []string
}

// A view is how native code reaches a node of a window.
type view struct {
	node string
	at   *place // nil unless the node is known to differ from others at other offsets from its pointer
}

// apart writes code for one way out of a block, and forgets what that has found out.
func (g *generator) apart(write func()) {
	held := maps.Clone(g.held)
	write()
	g.held = held
}

func (g *generator) register(o *operand) place {
	return place{isRegister: true, index: slices.Index(g.registers, o)}
}

// locate returns the Go for a node's value, and its place if its value may be held.
func (g *generator) locate(o *operand) (node string, at *place) {
	switch {
	case o.isConstant():
		return "", nil
	case o.kind == inRegister:
		return "", new(g.register(o))
	case o.offset == 0:
		return instr.Pointer(o.id).String() + ".Value", &place{index: o.id}
	}
	return g.views[o].node, g.views[o].at
}

// exitAt makes failed checks go on from an op.
func (g *generator) exitAt(pc int) {
	g.exit = ""
	for r, register := range g.registers {
		if slices.Contains(g.ops[pc].before.ds, register) {
			g.exit += fmt.Sprintf("e.registers[%d].storage = %s\n", r, g.held[g.register(register)].boxed())
		}
	}
	g.exit += fmt.Sprintf("pc = %d\ngoto leave", pc)
}

func (g *generator) unless(failure string) { g.write("if %s {\n%s\n}", failure, g.exit) }

func (g *generator) leave() {
	g.write("%s", g.exit)
	g.ended = true
}

// check must come before anything that the fast loop could not do again.
func (g *generator) check() {
	for _, x := range g.unchecked {
		g.unless(fmt.Sprintf("%s-%[1]s != 0", x))
	}
	g.unchecked = nil
}

func (g *generator) let(k kind, format string, args ...any) local {
	g.names++
	v := local{name: fmt.Sprint("v", g.names), kind: k}
	g.write("%s := %s", v.name, fmt.Sprintf(format, args...))
	return v
}

// peek returns an operand as it is held, or else as an expression. A string is never spelled: it is read from the op.
func (g *generator) peek(pc int, o *operand) local {
	if !o.isConstant() {
		node, at := g.locate(o)
		if v, known := g.held[*cmp.Or(at, &place{index: -1})]; known {
			return v
		}
		return local{name: node}
	}
	switch w := o.storage; kindOf(w) {
	case small:
		return local{name: fmt.Sprint(w.N()), kind: small, constant: true}
	case float:
		return local{name: fmt.Sprint(w.Real()), kind: float, constant: true}
	case letter:
		return local{name: fmt.Sprint(w.Box().Letter() - 1), kind: letter, constant: true}
	default:
		return local{name: fmt.Sprintf("e.ops[%d].%s.storage", pc, map[bool]string{true: "a", false: "b"}[o == g.ops[pc].a])}
	}
}

// variable returns a value that later stores do not change, and that Go does not take for a constant.
func (g *generator) variable(v local) local {
	if v.constant {
		return g.let(v.kind, "%s(%s)", forms[v.kind].goType, v.name)
	} else if strings.ContainsAny(v.name, ".*") {
		return g.let(v.kind, "%s", v.name)
	}
	return v
}

// convert leaves if the value is of another kind.
func (g *generator) convert(v local, k kind) local {
	if v.kind == k {
		return v
	} else if k == boxed {
		return local{name: v.boxed()}
	}
	g.unless(fmt.Sprintf(forms[k].isNot, v.boxed()))
	return g.let(k, forms[k].unboxed, v.boxed())
}

// expect returns the kind that an operand is known or likely to have.
func (g *generator) expect(pc int, o *operand) kind {
	v := g.peek(pc, o)
	ds := g.ops[pc].before.ds
	depth := 1
	if len(ds) < 2 || ds[len(ds)-1] == o {
		depth = 0
	}
	likely, seen := g.trial.kindAt(g.ops[pc].before.ip.Pos, depth)
	switch {
	case o.isConstant():
		return v.kind
	case v.kind != boxed:
		if seen && likely != v.kind {
			g.refuse(v.inlet)
		}
		return v.kind
	case seen:
		return likely
	}
	return small
}

// read returns an operand unboxed, and holds it so.
func (g *generator) read(pc int, o *operand, k kind) local {
	v := g.convert(g.peek(pc, o), k)
	if v.inlet != nil {
		v.inlet.used = true
	}
	if _, at := g.locate(o); at != nil && k != boxed {
		g.held[*at] = v
	}
	return v
}

// assign completes an op by giving its destination a value.
func (g *generator) assign(dst *operand, v local) {
	node, at := g.locate(dst)
	if dst.kind == inRegister {
		g.held[*at] = g.variable(v)
		return
	}
	g.check()
	old := g.held[*cmp.Or(at, &place{index: -1})]
	g.forgetAliases(at)
	switch {
	case old.kind == v.kind && (v.kind == small || v.kind == float):
		g.write("%s.SetN(%s.N())", node, v.boxed())
	case v.kind == small:
		g.write("%s.SetInt(%s)", node, v.name)
	default:
		g.write("%s = %s", node, v.boxed())
	}
	if at != nil && v.kind != boxed {
		g.held[*at] = g.variable(v)
	}
}

// forgetAliases drops what a store may spoil. For two pointers that were not seen to meet, it checks instead.
func (g *generator) forgetAliases(stored *place) {
	for _, at := range slices.SortedFunc(maps.Keys(g.held), place.compare) {
		p := instr.Pointer(at.index)
		switch {
		case at.isRegister || stored != nil && at.index == stored.index && at.offset != stored.offset:
		case stored != nil && at != *stored && at.offset == 0 && stored.offset == 0 && !g.trial.coincide(g.block, p, instr.Pointer(stored.index)):
			if other := 3 - at.index - stored.index; !g.differ[other] {
				g.unless(fmt.Sprint(p, " == ", instr.Pointer(stored.index)))
				g.differ[other] = true
			}
		default:
			delete(g.held, at)
		}
	}
}

// moved forgets what was known by way of some pointers.
func (g *generator) moved(pointers ...instr.Pointer) {
	by := func(at place) bool { return !at.isRegister && slices.Contains(pointers, instr.Pointer(at.index)) }
	g.differ = [3]bool{}
	maps.DeleteFunc(g.held, func(at place, _ local) bool { return by(at) })
	for o, v := range g.views {
		if v.at != nil && by(*v.at) {
			g.views[o] = view{node: v.node}
		}
	}
}
