package flow

import (
	"context"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// nowhere is the scope that a block returns to when nothing calls it.
var nowhere = &scope{}

// exploreBlocks follows the blocks that no path has called, from any state.
func (a *analyser) exploreBlocks(ctx context.Context) {
	for _, b := range a.program.Grid.Blocks() {
		if cell := a.cells[b.Entry.Pos]; !a.program.Grid.Has(b.Entry.Pos) {
			a.report(b.Entry.Pos, OffGrid, phrase.New("The block %s starts on this cell, which is empty.", vm.Text(b.Name)), nil)
		} else if (cell == nil || !cell.Entered[b.Entry.Heading]) && !a.exhausted {
			start := unknownState()
			start.rewritten = a.known.anywhere
			a.reach(b.Entry, &scope{frame: vm.Frame{By: vm.Call}, outers: []*scope{nowhere}}, &start)
			a.drain(ctx)
		}
	}
}

func (v *visit) callBlock() {
	n := v.node
	if entry, known := v.program.Grid.Entry(v.instr.Callee()); known {
		v.jump(entry, v.enter(n, vm.Frame{Pose: n.pose.Ahead(), By: vm.Call}))
		if v.reviewing && v.nodes[nodeKey{n.pose.Ahead(), n.scope}] != nil { // it comes back there
			v.cells[n.pose.Pos].Exits[n.pose.Heading] = Plain
		}
		if v.program.Grid.Has(entry.Pos) {
			return
		}
	} else {
		v.complain(Domain, phrase.New("There is no block called %s.", vm.Text(v.instr.Callee())))
	}
	v.forget() // one mistake is one problem
	v.walk(n.pose.Ahead(), n.scope, Plain)
}

// unwind is Q: it leaves every scope up to and including that of a call.
func (v *visit) unwind(s *scope, seen map[*scope]bool) {
	if seen[s] || s == nowhere {
		return
	}
	seen[s] = true
	if len(s.outers) == 0 {
		v.complain(Underflow, phrase.New("This Q is outside any call, so it has nowhere to return to."))
		return
	}
	if !slices.Contains(s.leavers, v.node) {
		s.leavers = append(s.leavers, v.node)
	}
	for _, outer := range s.outers {
		v.work++
		if s.frame.By == vm.Call {
			v.jump(s.frame.Pose, outer)
		} else {
			v.unwind(outer, seen)
		}
	}
}

func (v *visit) fork() {
	v.shared = true
	v.rewritten = v.rewritten || v.known.anywhere
	v.walk(v.node.pose.Ahead(), v.node.scope, Plain)
	v.walk(v.node.pose.Turned(1), v.root, Forked)
}

// perform learns the types of an O or a G by trying it.
func (v *visit) perform() {
	takes, gives := v.instr.Arity()
	operands := v.take(takes)
	for i := takes; i < 2; i++ {
		operands[i] = exactly(vm.Int(0))
	}
	example := func(g guess) vm.Value {
		if g.constant && !isModest(g.value) {
			g.constant = false
		}
		if !g.constant && g.types == text {
			return vm.Text("red")
		}
		return g.example()
	}
	result, fault := vm.Try(v.instr, example(operands[0]), example(operands[1]))
	// Whether the pen stays on the paper depends on where it is.
	if fault != nil && (fault.Kind == vm.Type || v.instr.Action() != instr.Forward) {
		v.complainOf(fault, operands[:max(takes, 1)])
	}
	if gives > 0 {
		v.give(guess{types: typeOf(result)})
	}
}
