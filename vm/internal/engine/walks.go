package engine

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// A program with many variables keeps them in the ring, and walks a pointer to each in turn. Within a block
// such a walk emits no code: an N only changes the pointer's pending hops. A load or a store away from the real
// pointer uses a view, which is an operand for the node at that offset. One op finds all the views of a pointer,
// and does so again only when the pointer is on another node or the ring has changed. For example,
//
//	Nprim+ Lprim Nprim+ Lprim A+ Nprim- Nprim- Sprim
//
// becomes two ops, and the real pointer never moves:
//
//	find the nodes at prim+1 and prim+2
//	prim = (prim+1) + (prim+2)

// A Window is the nodes that a block uses near one pointer.
type Window struct {
	Views       []*Operand     // sorted by offset
	origin      machine.NodeID // the pointer's node when the views were found
	ringVersion int            // the engine's, at that time
}

// isStale reports whether the views have to be found again for a pointer on the node at.
// Like find, it must stay small enough to inline into the fast loop.
func (w *Window) isStale(e *Engine, at machine.NodeID) bool {
	return at != w.origin || w.ringVersion != e.ringVersion
}

// find points every view at its node, for a pointer on the node at.
// The caller records origin and ringVersion.
func (w *Window) find(ring *machine.Ring, at machine.NodeID) {
	for _, v := range w.Views {
		at = ring.Away(at, v.hops)
		v.Value = ring.Value(at)
	}
}

// node returns the operand for the node that a pointer is on, counting its pending hops.
func (t *translator) node(p instr.Pointer) *Operand {
	if t.pendingHops[p] == 0 {
		return &t.nodes[p]
	}

	if t.windows[p] == nil {
		if !t.walksAgain(p) {
			t.flushWalk(p)
			return &t.nodes[p]
		}
		t.windows[p] = &Window{}
		t.emit(Op{Code: OpFindWindow, P: p, Window: t.windows[p]})
	}
	return t.viewAt(t.windows[p], t.pendingHops[p])
}

// viewAt returns a window's view at an offset, which it adds if need be.
func (t *translator) viewAt(w *Window, offset int) *Operand {
	i, found := slices.BinarySearchFunc(w.Views, offset, func(v *Operand, offset int) int {
		return cmp.Compare(v.Offset, offset)
	})
	if found {
		return w.Views[i]
	}

	view := t.newOperand(InList, word.Word{})
	view.Offset = offset
	w.Views = slices.Insert(w.Views, i, view)

	previous := 0
	for _, v := range w.Views {
		v.hops = v.Offset - previous
		previous = v.Offset
	}
	return view
}

// walksAgain looks down the path for another N of a pointer. Without one, a window would cost more than the walk.
func (t *translator) walksAgain(p instr.Pointer) bool {
	at := t.IP
	for range maxBlockSteps / 4 {
		in := t.m.Program().Grid.At(at.Pos)
		switch in.Op() {
		case instr.Next:
			if in.Pointers()[0] == p {
				return true
			}
			at = at.Ahead()
		case instr.Turn:
			at = at.Turned(in.Amount())
		case instr.Blank, instr.Push, instr.Pop, instr.Calculate, instr.Load, instr.Store, instr.Copy, instr.Pen:
			at = at.Ahead()
		default:
			return false
		}
	}
	return false
}

// flushWalk moves a real pointer by its pending hops.
func (t *translator) flushWalk(p instr.Pointer) {
	hops := t.pendingHops[p]
	code := OpWalk
	switch hops {
	case 0:
		return
	case 1:
		code = OpForward
	case -1:
		code = OpBack
	}

	t.forceLoad(&t.nodes[p])
	t.emit(Op{Code: code, P: p, N: int64(hops)})
	t.pendingHops[p] = 0
	t.windows[p] = nil
}

func (t *translator) flushWalks() {
	for _, p := range instr.Pointers() {
		t.flushWalk(p)
	}
}
