package engine

import (
	"runtime"
	"runtime/debug"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// Native is a program's ops, translated ahead of time and compiled by the Go compiler. Run
// stands in for the fast loop, so whatever it declines goes the same slow way as ever.
type Native struct {
	Links    []Link // which, made in order, give the ops that Run was written from
	LongList bool   // is to be expected
	Run      func(e *Engine, pc int, fuel int64) (int, int64)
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
	e.native = n.Run
	e.nativeOps = len(e.ops)
	if n.LongList {
		postponeCollection()
		e.m.List.Reserve(e.m.Limits.Entries)
	}
}

// postponeCollection keeps the collector from reading through room that is only reserved, until there is garbage worth it.
func postponeCollection() {
	const firstAt = 512 << 20
	percent := debug.SetGCPercent(-1)
	limit := debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), firstAt))
	runtime.AddCleanup(new([32]byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}

// Finish puts right what native code does not keep up, for a run that is over.
func (e *Engine) Finish() { e.m.List.Recount(&e.m.IP.Pointers) }

// quick is the native code for as long as that goes, and then the fast loop for a little.
func (e *Engine) quick(pc int, fuel int64) (int, int64) {
	if pc >= e.nativeOps {
		return e.fast(pc, fuel)
	}
	var share int64
	if e.ops[pc].block.pc == pc {
		pc, fuel = e.native(e, pc, fuel)
		e.takeOver(pc)
		share = min(fuel, 256) // so that a loop which native code always declines is not much slower for the asking
	}
	pc, left := e.fast(pc, share)
	return pc, fuel - share + left
}

// takeOver readies the fast loop to go on from an op.
func (e *Engine) takeOver(pc int) {
	for p := range e.nodes {
		e.nodes[p].value = e.m.Node(instr.Pointer(p))
	}
	start := e.ops[pc].block.pc
	live := 0
	for i := range pc - start {
		if code := e.ops[start+i].code; code == opInsert || code == opDelete { // which ends every window
			live = i
		}
	}
	for i, origins := 0, e.origins[:]; start+i < pc && len(origins) > 0; i++ {
		if w := e.ops[start+i].window; w != nil {
			if i >= live {
				w.from = machine.NodeID(origins[0])
				w.shape = e.shape
				w.look(&e.m.List, w.from)
			}
			origins = origins[1:]
		}
	}
}

// Roomy returns a stack with the spare room that native code may fill, and its height.
func Roomy[T word.Word | machine.Saved](e *Engine, stack []T) ([]T, int) {
	return stack[:max(min(cap(stack), e.m.Limits.Entries-stackMargin), len(stack))], len(stack)
}

// Weightless lets native code do an A or an O on values that take next to no memory, and so little time, without leaving.
func (e *Engine) Weightless(pc int, a, b word.Word) (word.Word, bool) {
	if a.Weight()+b.Weight() > 2*letterWeight {
		return a, false
	} else if o := &e.ops[pc]; o.code == opPerform {
		result, fault := e.m.Perform(o.in, a, b)
		return result, fault == nil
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
			if e.stops.Has(e.m, o.before.ip.Pos) { // it has been stepped apart, so the next is too
				enterAfter(o.before.ip.Ahead().Pos)
			}
		default:
		}
	}
	return links
}
