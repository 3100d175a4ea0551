package codegen

import (
	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// maxOps bounds the function, because the Go compiler is slow on a longer one.
// The generated program's own engine translates the rest as it runs.
const maxOps = 4000

// A linker has an engine translate blocks before any run reaches them, and records the links that it asks for.
type linker struct {
	engine     *engine.Engine
	successors Successors
	links      []engine.Link
}

// translateAll translates every block that can be reached, up to maxOps. It returns the links in the order made.
func translateAll(e *engine.Engine, successors Successors) []engine.Link {
	l := linker{engine: e, successors: successors}
	l.enterAfter(plane.Pos{}) // the stepper takes the first step of a run

	// Each link may add ops, so the code serves as its own work list.
	for pc := 0; pc < e.Size(); pc++ {
		l.linkOp(pc)
	}
	return l.links
}

// linkOp links all the ways out of an op.
func (l *linker) linkOp(pc int) {
	o := l.engine.Ops()[pc]
	at := o.Before.IP
	switch o.Code {
	case engine.OpBranch, engine.OpBranchEqual, engine.OpBranchLess:
		l.add(engine.Link{Op: pc, Side: 0})
		l.add(engine.Link{Op: pc, Side: 1})
	case engine.OpJump:
		l.add(engine.Link{Op: pc})
	case engine.OpReturn, engine.OpUnwind, engine.OpCall:
		for _, to := range l.successors(at.Pos) {
			l.add(engine.Link{Op: pc, To: machine.AddressOf(to)})
		}
	case engine.OpLeave:
		l.enterAfter(at.Pos)
		// The caller takes the step at a stop by itself. The stepper then takes the first step of the next run.
		if l.engine.Stops().Has(l.engine.Machine(), at.Pos) {
			l.enterAfter(at.Ahead().Pos)
		}
	default:
	}
}

// enterAfter adds the blocks at which the engine takes over once the stepper has executed a cell.
func (l *linker) enterAfter(cell plane.Pos) {
	for _, to := range l.successors(cell) {
		l.add(engine.Link{Op: engine.NoOp, To: machine.AddressOf(to)})
	}
}

func (l *linker) add(link engine.Link) {
	if l.engine.Size() < maxOps {
		l.engine.MakeLink(link)
		l.links = append(l.links, link)
	}
}
