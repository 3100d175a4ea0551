package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

const nodes, nodeValues = "prim, sec, ter", "e.nodes[0].value, e.nodes[1].value, e.nodes[2].value"

// A generator writes ops as Go. Registers become variables, and blocks labels. The
// code for each op is its case of the fast loop, with the operands filled in.
type generator struct {
	*Engine
	body  strings.Builder
	exits map[int]bool // ops that the code may stop at
	seen  map[plane.Pos]operandKinds
}

// Generate translates a program ahead of time, and returns the declaration of a [Native] of some name, for this package.
// It steps trial, a run of the same program, to see what kinds of value to expect.
func (e *Engine) Generate(name string, after func(plane.Pos) []plane.Pose, trial *machine.Machine) string {
	const mostOps = 4000 // the Go compiler slows on a longer function; the rest is translated as it runs
	links, g := e.explore(after, mostOps), generator{Engine: e, exits: map[int]bool{}, seen: observe(trial)}
	var ways, out strings.Builder
	for pc := range e.ops {
		o := &e.ops[pc]
		if o.block.pc == pc {
			g.write("\n// At %s heading %s.", o.block.entry.ip.Pos, o.block.entry.ip.Heading)
		}
		if o.block.pc == pc || alwaysSlow(&e.ops[pc-1]) {
			fmt.Fprintf(&ways, "case %d:\n%sgoto op%[1]d\n", pc, g.loads(pc))
			g.write("op%d:", pc)
		}
		if in := e.m.Program().Grid.At(o.before.ip.Pos); !in.IsEmpty() {
			g.write("// %s %s", o.before.ip.Pos, strings.ReplaceAll(strings.Trim(fmt.Sprintf("%+q", in.Brief()), `"`), `\"`, `'`))
		}
		g.op(pc, o)
	}
	fmt.Fprintf(&out, "var %s = Native{Run: %[1]sRun, Links: []Link{", name)
	for i, l := range links {
		fmt.Fprintf(&out, "%s{%d, %d, %#x},", map[bool]string{true: "\n"}[i%4 == 0], l.Op, l.Side, l.To)
	}
	fmt.Fprintf(&out, "\n}}\n\n// %sRun is the program. Fuel is the steps that it may take, and it returns the op that it has stopped before.\n", name)
	fmt.Fprintf(&out, "func %sRun(e *Engine, pc int, fuel int64) (int, int64) {\nm := e.m\n%s := %s\n_, _, _, _ = m, %[2]s\n", name, nodes, nodeValues)
	g.declare(&out)
	fmt.Fprintf(&out, "switch pc {\n%s}\nreturn pc, fuel\n%s\n", ways.String(), g.body.String())
	for _, pc := range slices.Sorted(maps.Keys(g.exits)) {
		fmt.Fprintf(&out, "exit%d:\n", pc)
		for _, r := range g.live(pc) {
			fmt.Fprintf(&out, "e.registers[%d].storage = r%[1]d\n", r)
		}
		fmt.Fprintf(&out, "return %d, fuel\n", pc)
	}
	return out.String() + "}\n"
}

func alwaysSlow(o *op) bool {
	return o.code == opPerform || o.code == opCalculate
}

func (g *generator) write(format string, args ...any) { fmt.Fprintf(&g.body, format+"\n", args...) }

func (g *generator) declare(out *strings.Builder) {
	for r := range g.registers {
		fmt.Fprintf(out, "var r%d word.Word\n_ = r%[1]d\n", r)
	}
	for _, o := range g.ops {
		for _, v := range cmp.Or(o.window, &window{}).views {
			fmt.Fprintf(out, "var node%d *word.Word\n_ = node%[1]d\n", v.id)
		}
	}
}

// live returns the registers that hold something before an op.
func (g *generator) live(pc int) (registers []int) {
	for r, register := range g.registers {
		if slices.Contains(g.ops[pc].before.ds, register) {
			registers = append(registers, r)
		}
	}
	return registers
}

// loads fills the variables for coming in at an op.
func (g *generator) loads(pc int) (code string) {
	for _, r := range g.live(pc) {
		code += fmt.Sprintf("r%d = e.registers[%[1]d].storage\n", r)
	}
	for earlier := g.ops[pc].block.pc; earlier < pc; earlier++ {
		code += g.viewLoads(earlier)
	}
	return code
}

func (g *generator) viewLoads(pc int) (code string) {
	for i, v := range cmp.Or(g.ops[pc].window, &window{}).views {
		code += fmt.Sprintf("node%d = e.ops[%d].window.views[%d].value // %s%+d\n", v.id, pc, i, g.ops[pc].p, v.offset)
	}
	return code
}

func (g *generator) exit(pc int) string {
	g.exits[pc] = true
	return fmt.Sprint("goto exit", pc)
}

// variable returns the name of a register, or of the pointer to a node.
func (g *generator) variable(o *operand) string {
	switch {
	case o.kind == inRegister:
		return fmt.Sprint("r", slices.Index(g.registers, o))
	case o.offset != 0:
		return fmt.Sprint("node", o.id)
	}
	return instr.Pointer(o.id).String()
}

// value spells an operand. A string is never spelled: it is read from the op.
func (g *generator) value(pc int, o *operand) string {
	switch n, small := o.smallConstant(); {
	case small:
		return fmt.Sprintf("word.Int(%d)", n)
	case o.isConstant() && o.storage.IsPlainReal():
		return fmt.Sprintf("word.OfReal(%s)", floatLiteral(o.storage.Real()))
	case o.isConstant() && o == g.ops[pc].a:
		return fmt.Sprintf("e.ops[%d].a.storage", pc)
	case o.isConstant():
		return fmt.Sprintf("e.ops[%d].b.storage", pc)
	case o.kind == inList:
		return "*" + g.variable(o)
	}
	return g.variable(o)
}

func floatLiteral(f float64) string { return fmt.Sprintf("float64(%v)", f) }

func (g *generator) set(dst *operand, value string) string {
	if dst.kind == inList {
		return g.variable(dst) + ".Set(" + value + ")"
	}
	return g.variable(dst) + " = " + value
}

func (g *generator) setInt(dst *operand, n string) string {
	if dst.kind == inList {
		return g.variable(dst) + ".SetInt(" + n + ")"
	}
	return g.set(dst, "word.Int("+n+")")
}

// follow goes to a block if that can be paid for, and otherwise stops before the op.
func (g *generator) follow(pc int, to edge, before string) string {
	if to.steps == unlinked.steps {
		return g.exit(pc)
	}
	return fmt.Sprintf("if fuel < %d {\n%s\n}\n%sfuel -= %[1]d\ngoto op%[4]d", to.steps, g.exit(pc), before, to.pc)
}

func (g *generator) op(pc int, o *op) {
	const pointers = "&m.IP.Pointers"
	switch moved := fmt.Sprintf("\n%s = m.Node(%d)", o.p, o.p); o.code {
	case opAssign:
		g.write("{\nv := %s\n%s\nif v.Box() != nil {\ne.share(v.Box())\n}\n}", g.value(pc, o.a), g.set(o.dst, "v"))
	case opPush:
		g.write("if n, v := len(m.IP.DS), %s; n < cap(m.IP.DS) && n <= m.Limits.Entries-stackMargin {", g.value(pc, o.a))
		g.write("m.IP.DS = m.IP.DS[:n+1]\nm.IP.DS[n].Set(v)\nif v.Box() != nil {\ne.share(v.Box())\n}\n} else {\n%s\n}", g.exit(pc))
	case opPop:
		g.write("if n := len(m.IP.DS) - 1; n >= 0 {\n%s\nm.IP.DS[n].SetInt(0)\nm.IP.DS = m.IP.DS[:n]\n} else {\n%s\n}", g.set(o.dst, "m.IP.DS[n]"), g.exit(pc))
	case opDiscard:
		g.write("if n := len(m.IP.DS) - 1; n >= 0 {\nm.IP.DS[n].SetInt(0)\nm.IP.DS = m.IP.DS[:n]\n}")
	case opSave, opSaveTwo:
		g.write("if n := len(m.IP.AS); n < cap(m.IP.AS) && n <= m.Limits.Entries-stackMargin {")
		g.write("m.IP.AS = m.IP.AS[:n+1]\nm.IP.AS[n] = machine.Saved{To: %#x, By: %d}\n} else {\n%s\n}", uint64(o.n), o.by, g.exit(pc))
	case opRelease:
		g.write("m.IP.AS = m.IP.AS[:max(len(m.IP.AS)-1, 0)]")
	case opRecord: // a command never reports the deepest that AS has been
	case opForward:
		g.write("m.List.Forward(%s, %d)%s", pointers, o.p, moved)
	case opBack:
		g.write("m.List.Back(%s, %d)%s", pointers, o.p, moved)
	case opWalk:
		g.write("m.List.Land(%s, %d, m.List.Away(m.IP.Pointers.Node(%[2]d), %d), %[3]d)%s", pointers, o.p, o.n, moved)
	case opMove:
		g.write("m.IP.Pointers.Move(%d, %d)\n%[1]s = %[2]s", o.p, o.q)
	case opLook:
		g.write("if w, at := e.ops[%d].window, m.IP.Pointers.Node(%d); w.stale(e, at) {\nw.from, w.shape = at, e.shape\nw.look(&m.List, at)\n}", pc, o.p)
		g.body.WriteString(g.viewLoads(pc))
	case opInsert, opDelete:
		g.write("if !e.slow(&e.ops[%d]) {\n%s\n}\n%s = %s", pc, g.exit(pc), nodes, nodeValues)
	case opPerform, opCall, opLeave:
		g.write("%s", g.exit(pc))
	case opJump:
		g.write("%s", g.follow(pc, o.edges[0], ""))
	case opBranch:
		g.write("if a := %s; a.N() != 0 {\n%s\n} else if a.Box() == nil {\n%s\n}\n%s", g.value(pc, o.a), g.follow(pc, o.edges[0], ""), g.follow(pc, o.edges[1], ""), g.exit(pc))
	case opReturn, opUnwind:
		g.returning(pc, o)
	default:
		g.calculation(pc, o)
	}
}

func (g *generator) returning(pc int, o *op) {
	frame, left := "len(m.IP.AS) - 1", fmt.Sprint("n+", 1-o.n)
	if o.code == opUnwind {
		frame, left = "m.IP.Caller()", "n"
	}
	g.write("if n := %s; n >= 0 {\nswitch m.IP.AS[n].To {", frame)
	for _, to := range append(o.edges[:], o.others...) {
		if to.steps != unlinked.steps {
			g.write("case %#x: // %s\n%s", to.pose, to.pose.Pose().Pos, g.follow(pc, to, "m.IP.AS = m.IP.AS[:"+left+"]\n"))
		}
	}
	g.write("}\n}\n%s", g.exit(pc))
}
