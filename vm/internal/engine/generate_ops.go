package engine

import (
	"fmt"

	"github.com/grid-programs/gridstudio/vm/instr"
)

// op writes one op. Those that calculate are in generate_calculation.go.
func (g *generator) op(pc int, o *op) {
	if o.code > opCalculate && o.code != opAssign || o.code == opAssign && o.dst.kind != inRegister {
		g.check()
	}
	if len(g.unchecked) == 0 {
		g.exitAt(pc)
	}
	switch o.code {
	case opAssign:
		g.assign(o.dst, g.copyOf(pc, o.a))
	case opPush:
		g.unless("uint(values) >= uint(len(ds))")
		if v := g.copyOf(pc, o.a); v.kind == small { // no box is left above the top
			g.write("ds[values].SetN(%s)\nvalues++", v.name)
		} else {
			g.write("ds[values].Set(%s)\nvalues++", v.boxed())
		}
	case opPop:
		g.unless("uint(values-1) >= uint(len(ds))")
		g.write("values--")
		g.assign(o.dst, g.let(boxed, "ds[values]"))
		g.write("if ds[values].Box() != nil {\nds[values] = word.Word{}\n}")
	case opDiscard:
		g.write("if values > 0 {\nvalues--\nds[values].SetInt(0)\n}")
	case opSave, opSaveTwo:
		g.unless("uint(frames) >= uint(len(as))")
		g.write("as[frames] = machine.Saved{To: %#x, By: %d}\nframes++", uint64(o.n), o.by)
	case opRelease:
		g.write("frames = max(frames-1, 0)")
	case opRecord: // a command never reports the deepest that AS has been
	case opForward, opBack, opWalk:
		g.walk(o.p, int(o.n))
	case opMove:
		g.write("%s, %[1]sAt = %s, %[2]sAt", o.p, o.q)
		g.moved(o.p)
	case opLook:
		g.look(pc, o)
	case opInsert, opDelete:
		if o.code == opInsert {
			g.unless("m.List.Len() >= m.Limits.Entries")
		}
		g.write("%s\nm.List.%s(&m.IP.Pointers, %d)\ne.shape++", putPointers, map[opcode]string{opInsert: "Insert", opDelete: "Delete"}[o.code], o.p)
		g.write("nodes, ordered = m.List.Storage()\n%s", getPointers)
		g.moved(instr.Prim, instr.Sec, instr.Ter)
	case opCall, opLeave:
		g.leave()
	case opJump:
		g.follow(o.edges[0], "")
	case opReturn, opUnwind:
		g.returning(o)
	default:
		g.calculation(pc, o)
	}
}

func (g *generator) copyOf(pc int, o *operand) local {
	v := g.peek(pc, o)
	if v.kind == boxed {
		v = g.variable(v)
		g.write("e.share(%s.Box())", v.name)
	}
	return v
}

// outOfOrder is the test that a sum does not find the nodes from one offset to another.
func outOfOrder(p instr.Pointer, from, to int) string {
	test := fmt.Sprintf("%sAt+%d >= ordered", p, max(to, 0))
	if from < 0 {
		test += fmt.Sprintf(" || %sAt < %d", p, -from)
	}
	return test
}

func (g *generator) walk(p instr.Pointer, hops int) {
	link := map[bool]string{true: "Next", false: "Prev"}[hops > 0]
	hop := fmt.Sprintf("%sAt = int(%[1]s.%s)\n%[1]s = &nodes[%[1]sAt]", p, link)
	if hops == 1 || hops == -1 {
		g.write("%s", hop)
	} else {
		g.write("if %s {\nfor range %d {\n%s\n}\n} else {\n%sAt += %d\n%[4]s = &nodes[%[4]sAt]\n}", outOfOrder(p, hops, hops), max(hops, -hops), hop, p, hops)
	}
	g.moved(p)
}

func (g *generator) look(pc int, o *op) {
	views := o.window.views
	nth := g.windows
	from := views[0].offset
	to := views[len(views)-1].offset
	g.windows++
	if nth < len(g.origins) {
		g.write("e.origins[%d] = %sAt", nth, o.p)
	}
	if nth >= len(g.origins) || g.trial.leaps(o.block, o.p, g.m.Program().Grid.At) {
		g.write("if w := e.ops[%d].window; w.stale(e, machine.NodeID(%sAt)) {\nw.from, w.shape = machine.NodeID(%[2]sAt), e.shape\nw.look(&m.List, w.from)\n}", pc, o.p)
		for i, v := range views {
			g.views[v] = view{node: "(*" + g.let(boxed, "e.ops[%d].window.views[%d].value", pc, i).name + ")"}
		}
		return
	}
	g.unless(outOfOrder(o.p, from, to))
	row := g.let(boxed, "(*[%d]machine.Node)(nodes[%sAt%+d : %[2]sAt%+[4]d])", to-from+1, o.p, from, to+1)
	for _, v := range views {
		g.views[v] = view{fmt.Sprintf("%s[%d].Value", row.name, v.offset-from), &place{index: int(o.p), offset: v.offset}}
	}
}

func (g *generator) returning(o *op) {
	g.write("n := frames - 1")
	left := fmt.Sprint("frames = n + ", 1-o.n, "\n")
	if o.code == opUnwind {
		g.write("for n >= 0 && as[n].By != %d {\nn--\n}", instr.Call)
	}
	if o.code == opUnwind || o.n == 1 {
		left = "frames = n\n"
	}
	g.write("if uint(n) < uint(len(as)) {\nswitch as[n].To {")
	for _, to := range append(o.edges[:], o.others...) {
		if to.steps != unlinked.steps {
			g.write("case %#x: // %s", to.pose, to.pose.Pose().Pos)
			g.apart(func() { g.follow(to, left) })
		}
	}
	g.write("}\n}")
	g.leave()
}
