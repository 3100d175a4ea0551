package codegen

import (
	"fmt"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// This file reads and writes the operands of ops, and unboxes and boxes their values.

// newTemp returns the name of a new variable.
func (g *generator) newTemp() string {
	g.tempCount++
	return fmt.Sprint("v", g.tempCount)
}

// let declares a variable that holds an expression.
func (g *generator) let(k kind, format string, args ...any) local {
	name := g.newTemp()
	g.emit("%s := %s", name, fmt.Sprintf(format, args...))
	return local{expr: name, kind: k}
}

// inVariable returns v in a form that later stores do not change, and that Go does not take for a constant.
// Go would reject a constant expression that overflows or divides by zero.
func (g *generator) inVariable(v local) local {
	if v.constant {
		return g.let(v.kind, "%s(%s)", forms[v.kind].goType, v.expr)
	}
	if readsMemory := strings.ContainsAny(v.expr, ".*"); readsMemory {
		return g.let(v.kind, "%s", v.expr)
	}
	return v
}

// convert returns v as another kind. Unboxing writes a guard.
func (g *generator) convert(v local, k kind) local {
	if v.kind == k {
		return v
	}
	if k == boxed {
		return local{expr: v.boxed()}
	}
	g.exitIf(forms[k].isNot, v.boxed())
	return g.let(k, forms[k].unbox, v.boxed())
}

// locate returns the Go for an operand's value if it is a node, and its location if the value may be cached.
func (g *generator) locate(o *engine.Operand) (node string, at *location) {
	switch {
	case o.IsConstant():
		return "", nil
	case o.Kind == engine.InRegister:
		return "", new(g.registerLocation(o))
	case o.Offset == 0:
		return instr.Pointer(o.ID).String() + ".Value", &location{index: o.ID}
	}
	return g.views[o].expr, g.views[o].at
}

// cached returns the value that the scope has for a location, which may be nil.
func (g *generator) cached(at *location) (local, bool) {
	if at == nil {
		return local{}, false
	}
	v, known := g.locals[*at]
	return v, known
}

// peek returns an operand of the op at pc in whatever form it has now. It writes no code.
func (g *generator) peek(pc int, o *engine.Operand) local {
	if o.IsConstant() {
		return g.constant(pc, o)
	}
	node, at := g.locate(o)
	if v, known := g.cached(at); known {
		return v
	}
	return local{expr: node}
}

// constant returns a constant operand as a Go literal. One that has no
// unboxed form is read from the op, so a user's string never appears as code.
func (g *generator) constant(pc int, o *engine.Operand) local {
	w := o.Storage
	switch kindOf(w) {
	case small:
		return local{expr: fmt.Sprint(w.N()), kind: small, constant: true}
	case float:
		return local{expr: fmt.Sprint(w.Real()), kind: float, constant: true}
	case letter:
		return local{expr: fmt.Sprint(w.Box().Letter() - 1), kind: letter, constant: true}
	}

	field := "B"
	if o == g.ops[pc].A {
		field = "A"
	}
	return local{expr: fmt.Sprintf("e.ops[%d].%s.Storage", pc, field)}
}

// expectedKind returns the kind that an operand is known or likely to have.
// If the operand is a parameter of a kind that the trial run contradicts, it rejects that parameter.
func (g *generator) expectedKind(pc int, o *engine.Operand) kind {
	v := g.peek(pc, o)
	if o.IsConstant() {
		return v.kind
	}

	before := g.ops[pc].Before
	depth := 1
	if len(before.DS) < 2 || before.DS[len(before.DS)-1] == o {
		depth = 0
	}
	likely, seen := g.trial.commonestKind(before.IP.Pos, depth)

	switch {
	case v.kind != boxed:
		if seen && likely != v.kind {
			g.reject(v.param)
		}
		return v.kind
	case seen:
		return likely
	}
	return small
}

// read returns an operand as a kind, and caches the unboxed value for later ops.
func (g *generator) read(pc int, o *engine.Operand, k kind) local {
	v := g.convert(g.peek(pc, o), k)
	if v.param != nil {
		v.param.used = true
	}
	if _, at := g.locate(o); at != nil && k != boxed {
		g.locals[*at] = v
	}
	return v
}

// readVariable is read, but returns the name of a variable.
func (g *generator) readVariable(pc int, o *engine.Operand, k kind) string {
	return g.inVariable(g.read(pc, o, k)).expr
}

// readCopy returns an operand's value for storing elsewhere. The engine
// must hear of a copied box, or it might reuse the digits of a big integer.
func (g *generator) readCopy(pc int, o *engine.Operand) local {
	v := g.peek(pc, o)
	if v.kind == boxed {
		v = g.inVariable(v)
		g.emit("e.markShared(%s.Box())", v.expr)
	}
	return v
}

// assign completes an op by giving its destination a value.
func (g *generator) assign(dst *engine.Operand, v local) {
	node, at := g.locate(dst)
	if dst.Kind == engine.InRegister {
		g.locals[*at] = g.inVariable(v)
		return
	}

	g.checkFinite()
	old, _ := g.cached(at)
	g.forgetAliases(at)
	switch {
	case old.kind == v.kind && v.kind.isNumber(): // the node has the right box already
		g.emit("%s.SetN(%s.N())", node, v.boxed())
	case v.kind == small:
		g.emit("%s.SetInt(%s)", node, v.expr)
	default:
		g.emit("%s = %s", node, v.boxed())
	}

	if at != nil && v.kind != boxed {
		g.locals[*at] = g.inVariable(v)
	}
}
