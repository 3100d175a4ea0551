package codegen

import (
	"fmt"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/engine"
)

// This file writes the ops that move pointers and reach nodes.
//
// The ring keeps its nodes in a slice, indexed by ID. Those below the index "ordered" also follow one another
// in the ring. Among them, the node three hops after prim is simply nodes[primAt+3], and no link is followed.

// outOfOrder returns the condition that a pointer, or a node between two offsets from it, is not among those.
func outOfOrder(p instr.Pointer, from, to int) string {
	condition := fmt.Sprintf("%sAt+%d >= ordered", p, max(to, 0))
	if from < 0 {
		condition += fmt.Sprintf(" || %sAt < %d", p, -from)
	}
	return condition
}

// nodeAt returns the Go for the node at a location, whether or not the block has a window on it.
func (g *generator) nodeAt(at location) string {
	p := at.pointer()
	if at.offset == 0 {
		return p.String()
	}
	g.exitIf("%s", outOfOrder(p, at.offset, at.offset))
	return fmt.Sprintf("nodes[%sAt%+d]", p, at.offset)
}

func (g *generator) emitWalk(p instr.Pointer, hops int) {
	link := "Next"
	distance := hops
	if hops < 0 {
		link = "Prev"
		distance = -hops
	}
	bind := fmt.Sprintf("%s = &nodes[%[1]sAt]", p)
	hop := fmt.Sprintf("%sAt = int(%[1]s.%s)\n%s", p, link, bind)

	if distance == 1 {
		g.emit("%s", hop)
	} else {
		g.emit("if %s {", outOfOrder(p, hops, hops))
		g.emit("for range %d {\n%s\n}", distance, hop)
		g.emit("} else {")
		g.emit("%sAt += %d\n%s", p, hops, bind)
		g.emit("}")
	}
	g.pointersMoved(p)
}

// emitRingChange calls the ring's Insert or Delete, after which any node may have moved.
func (g *generator) emitRingChange(method string, p instr.Pointer) {
	g.emit(storePointers)
	g.emit("m.List.%s(&m.IP.Pointers, %d)", method, p)
	g.emit("e.ringVersion++")
	g.emit("nodes, ordered = m.List.Storage()")
	g.emit(loadPointers)
	g.pointersMoved(instr.Prim, instr.Sec, instr.Ter)
}

// emitWindow writes an OpFindWindow, in the quicker form if the trial run found its nodes in order.
func (g *generator) emitWindow(pc int, o *engine.Op) {
	index := g.windowCount
	g.windowCount++
	if index >= engine.MaxNativeWindows {
		g.emitLinkedWindow(pc, o)
		return
	}

	g.emit("e.windowOrigins[%d] = %sAt", index, o.P)
	if g.trial.walksOutOfOrder(o.Block, o.P, g.grid.At) {
		g.emitLinkedWindow(pc, o)
	} else {
		g.emitOrderedWindow(o)
	}
}

// emitLinkedWindow finds a window's nodes as the fast loop does, by following links.
func (g *generator) emitLinkedWindow(pc int, o *engine.Op) {
	g.emit("if w := e.ops[%d].Window; w.isStale(e, machine.NodeID(%sAt)) {", pc, o.P)
	g.emit("w.origin, w.ringVersion = machine.NodeID(%sAt), e.ringVersion", o.P)
	g.emit("w.find(&m.List, w.origin)")
	g.emit("}")

	for i, v := range o.Window.Views {
		address := g.let(boxed, "e.ops[%d].Window.Views[%d].Value", pc, i)
		g.views[v] = view{expr: "(*" + address.expr + ")"}
	}
}

// emitOrderedWindow takes a window's nodes as one array, so that Go checks the bounds only once.
func (g *generator) emitOrderedWindow(o *engine.Op) {
	views := o.Window.Views
	from := views[0].Offset
	to := views[len(views)-1].Offset
	g.exitIf("%s", outOfOrder(o.P, from, to))

	slice := fmt.Sprintf("nodes[%[1]sAt%+[2]d : %[1]sAt%+[3]d]", o.P, from, to+1)
	array := g.let(boxed, "(*[%d]machine.Node)(%s)", to-from+1, slice)
	for _, v := range views {
		g.views[v] = view{
			expr: fmt.Sprintf("%s[%d].Value", array.expr, v.Offset-from),
			at:   &location{index: int(o.P), offset: v.Offset},
		}
	}
}
