package codegen

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// emitOp writes the op at pc.
func (g *generator) emitOp(pc int) {
	o := &g.ops[pc]
	copiesToRegister := o.Code == engine.OpAssign && o.Dst.Kind == engine.InRegister
	if !o.Code.IsCalculation() && !copiesToRegister {
		g.checkFinite()
	}
	if len(g.unchecked) == 0 {
		g.setSideExit(pc)
	}

	switch o.Code {
	case engine.OpAssign:
		g.assign(o.Dst, g.readCopy(pc, o.A))
	case engine.OpPush:
		g.emitPush(pc, o)
	case engine.OpPop:
		g.emitPop(o)
	case engine.OpDiscard:
		g.emit("if values > 0 {\nvalues--\nds[values].SetInt(0)\n}")
	case engine.OpSave, engine.OpSaveTwo:
		g.exitIf("uint(frames) >= uint(len(as))")
		g.emit("as[frames] = machine.Saved{To: %#x, By: %d}", uint64(o.N), o.By)
		g.emit("frames++")
	case engine.OpRelease:
		g.emit("frames = max(frames-1, 0)")
	case engine.OpRecordDepth:
		// A compiled program never reports the deepest that AS has been.
	case engine.OpForward, engine.OpBack, engine.OpWalk:
		g.emitWalk(o.P, int(o.N))
	case engine.OpMove:
		g.emit("%s, %[1]sAt = %s, %[2]sAt", o.P, o.Q)
		g.pointersMoved(o.P)
	case engine.OpFindWindow:
		g.emitWindow(pc, o)
	case engine.OpInsert:
		g.exitIf("m.List.Len() >= m.Limits.Entries")
		g.emitRingChange("Insert", o.P)
	case engine.OpDelete:
		g.emitRingChange("Delete", o.P)
	case engine.OpCall, engine.OpLeave:
		g.exit()
	case engine.OpJump:
		g.follow(o.Edges[0], "")
	case engine.OpBranch:
		g.emitTruthTest(pc, o)
	case engine.OpReturn, engine.OpUnwind:
		g.emitReturn(o)
	default:
		g.emitCalculation(pc, o)
	}
}

func (g *generator) emitPush(pc int, o *engine.Op) {
	g.exitIf("uint(values) >= uint(len(ds))")
	v := g.readCopy(pc, o.A)
	if v.kind == small {
		g.emit("ds[values].SetN(%s)", v.expr) // no slot above the top has a box: see emitPop
	} else {
		g.emit("ds[values].Set(%s)", v.boxed())
	}
	g.emit("values++")
}

// emitPop writes a pop, which clears the box of the slot that it leaves.
func (g *generator) emitPop(o *engine.Op) {
	g.exitIf("uint(values-1) >= uint(len(ds))")
	g.emit("values--")
	g.assign(o.Dst, g.let(boxed, "ds[values]"))
	g.emit("if ds[values].Box() != nil {\nds[values] = word.Word{}\n}")
}

// emitTruthTest writes an OpBranch.
func (g *generator) emitTruthTest(pc int, o *engine.Op) {
	if k := g.expectedKind(pc, o.A); k.isNumber() {
		g.emitBranch(o, g.readVariable(pc, o.A, k)+" != 0")
		return
	}
	g.emitBranch(o, g.peek(pc, o.A).boxed()+".Truthy()")
}

// emitBranch follows an op's first edge if a condition holds, and otherwise its second.
func (g *generator) emitBranch(o *engine.Op, condition string) {
	g.emit("if %s {", condition)
	g.inBranch(func() { g.follow(o.Edges[0], "") })
	g.emit("}")
	g.follow(o.Edges[1], "")
}

// emitReturn writes a switch on the address in frame n, with a case for each place that it is known to return to.
func (g *generator) emitReturn(o *engine.Op) {
	g.emit("n := frames - 1")
	popFrames := "frames = n\n"
	if o.Code == engine.OpUnwind {
		g.emit("for n >= 0 && as[n].By != %d {\nn--\n}", instr.Call)
	} else if o.N == 0 {
		popFrames = "frames = n + 1\n" // a U that loops back keeps its frame
	}

	g.emit("if uint(n) < uint(len(as)) {")
	g.emit("switch as[n].To {")
	for _, edge := range o.LinkedEdges() {
		g.emit("case %#x: // %s", edge.Address, edge.Address.Pose().Pos)
		g.inBranch(func() { g.follow(edge, popFrames) })
	}
	g.emit("}\n}")
	g.exit()
}
