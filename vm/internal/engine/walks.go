package engine

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
)

// A program with many variables keeps them in the ring, and walks a pointer to each. Within
// a block such a walk only changes the sketch. One op finds all the nodes that the block will
// want beside a pointer, and remembers them for as long as neither it nor the ring's shape changes.

// A window is the nodes that a block uses beside a pointer.
type window struct {
	views []*operand // by offset
	from  machine.NodeID
	shape int // the engine's, when the views were found
}

// stale is small enough to inline into the fast loop, as is look.
func (w *window) stale(e *Engine, at machine.NodeID) bool { return at != w.from || w.shape != e.shape }

func (w *window) look(ring *machine.Ring, at machine.NodeID) {
	for _, v := range w.views {
		at = ring.Away(at, v.hops)
		v.value = ring.Value(at)
	}
}

// node returns the operand for the node that a pointer is on, in the sketch.
func (t *translator) node(p instr.Pointer) *operand {
	offset := t.walked[p]
	if offset != 0 && t.windows[p] == nil && !t.walksAgain(p) {
		t.settle(p)
		offset = 0
	}
	if offset == 0 {
		return &t.nodes[p]
	}
	if t.windows[p] == nil {
		t.windows[p] = &window{}
		t.emit(op{code: opLook, p: p, window: t.windows[p]})
	}
	w := t.windows[p]
	i, found := slices.BinarySearchFunc(w.views, offset, func(v *operand, offset int) int { return cmp.Compare(v.offset, offset) })
	if !found {
		view := t.newOperand(inList, t.nodes[p].storage)
		view.offset, w.views = offset, slices.Insert(w.views, i, view)
		previous := 0
		for _, v := range w.views {
			v.hops = v.offset - previous
			previous = v.offset
		}
	}
	return w.views[i]
}

// walksAgain looks down the path for another N of a pointer. Without one, a window would cost more than the walk.
func (t *translator) walksAgain(p instr.Pointer) bool {
	at := t.ip
	for range maxBlockSteps / 4 {
		switch in := t.m.Program().Grid.At(at.Pos); in.Op() {
		case instr.Next:
			if in.Pointers()[0] == p {
				return true
			}
		case instr.Turn:
			at = at.Turned(in.Amount())
			continue
		case instr.Blank, instr.Push, instr.Pop, instr.Calculate, instr.Load, instr.Store, instr.Copy, instr.Pen:
		default:
			return false
		}
		at = at.Ahead()
	}
	return false
}

// settle makes the walks of some pointers real.
func (t *translator) settle(pointers ...instr.Pointer) {
	for _, p := range pointers {
		hops := t.walked[p]
		if hops == 0 {
			continue
		}
		t.detach(&t.nodes[p])
		t.emit(op{code: cmp.Or(map[int]opcode{1: opForward, -1: opBack}[hops], opWalk), p: p, n: int64(hops)})
		t.walked[p] = 0
		t.windows[p] = nil
	}
}

// detachViews copies out loads through windows, which belong to the block that made them.
func (t *translator) detachViews() {
	for _, o := range t.ds {
		if o.kind == inList && o.offset != 0 {
			t.toRegister(o)
		}
	}
}
