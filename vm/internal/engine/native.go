package engine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Native is a program's ops, translated ahead of time and compiled by the Go compiler. Run
// stands in for the fast loop, so whatever it declines goes the same slow way as ever.
type Native struct {
	Links []Link // which, made in order, give the ops that Run was written from
	Run   func(e *Engine, pc int, fuel int64) (int, int64)
}

// A Link asks for the block that an op leads to: by one of its sides, or else at a place. An Op of -1 is a way in.
type Link struct {
	Op, Side int
	To       machine.Address
}

func (e *Engine) makeLink(l Link) {
	switch {
	case l.Op < 0:
		e.entryAt(l.To.Pose())
	case e.ops[l.Op].code >= opReturn:
		e.linkTo(l.Op, l.To)
	default:
		e.link(l.Op, l.Side)
	}
}

// Adopt gives native code to an engine that has translated nothing yet.
func (e *Engine) Adopt(n Native) {
	for _, l := range n.Links {
		e.makeLink(l)
	}
	e.native, e.nativeOps = n.Run, len(e.ops)
}

// quick is the native code for as long as that goes, and then the fast loop to the end of the block.
func (e *Engine) quick(pc int, fuel int64) (int, int64) {
	if pc >= e.nativeOps {
		return e.fast(pc, fuel)
	}
	pc, fuel = e.native(e, pc, fuel)
	for p := range e.nodes {
		e.nodes[p].value = e.m.Node(instr.Pointer(p))
	}
	pc, _ = e.fast(pc, 0)
	return pc, fuel
}

// Weightless lets native code calculate on values that take no memory, and so little time, without leaving.
func (e *Engine) Weightless(pc int, a, b word.Word) (word.Word, bool) {
	if a.Weight()+b.Weight() > 0 {
		return a, false
	}
	result, ok := calculate(e.ops[pc].in, a, b)
	return result, ok && result.Weight() == 0
}

// explore translates all that can be reached, up to a number of ops. after says where the IP may go from a cell.
func (e *Engine) explore(after func(plane.Pos) []plane.Pose, mostOps int) (links []Link) {
	add := func(l Link) {
		if len(e.ops) < mostOps {
			e.makeLink(l)
			links = append(links, l)
		}
	}
	// The stepper takes a run's first step, and those that have no translation.
	enterAfter := func(cell plane.Pos) {
		for _, to := range after(cell) {
			add(Link{Op: -1, To: machine.AddressOf(to)})
		}
	}
	enterAfter(plane.Pos{})
	for pc := 0; pc < len(e.ops); pc++ {
		switch o := e.ops[pc]; o.code {
		case opBranch, opBranchEqual, opBranchLess:
			add(Link{Op: pc})
			add(Link{Op: pc, Side: 1})
		case opJump:
			add(Link{Op: pc})
		case opReturn, opUnwind, opCall:
			for _, to := range after(o.before.ip.Pos) {
				add(Link{Op: pc, To: machine.AddressOf(to)})
			}
		case opLeave:
			enterAfter(o.before.ip.Pos)
			if e.stops.Has(e.m.Program().Grid, o.before.ip.Pos) { // it has been stepped apart, so the next is too
				enterAfter(o.before.ip.Ahead().Pos)
			}
		default:
		}
	}
	return links
}
