package document

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// pushesBefore returns the three P tiles that lead to a K, past any B and T.
func pushesBefore(grid vm.Grid, routes *flow.Analysis, call vm.Pose) (pushes []vm.Pos) {
	const furthest = 64
	at := call
	for range furthest {
		at = arrival(routes, at)
		at.Pos = at.Pos.Sub(at.Heading.Delta())
		switch op := grid.At(at.Pos).Op(); {
		case op == vm.Push:
			pushes = slices.Insert(pushes, 0, at.Pos)
			if len(pushes) == 3 {
				return pushes
			}
		case op != vm.Blank && op != vm.Turn || routes.At(at.Pos) == nil:
			return nil
		}
	}
	return nil
}

func push(n int) vm.Instr { return vm.Literal(vm.Int(int64(n))) }

// retargeted returns the grid with the literals of each K rewritten, for a
// target that is about to be moved and turned.
func (d *Document) retargeted(to mapping, quarters int) vm.Grid {
	old := d.Grid()
	grid := old.Edit()
	for p, in := range old.All() {
		if in.Op() != vm.Call {
			continue
		}
		pushes := pushesBefore(old, d.routes(), vm.Pose{Pos: p})
		if pushes == nil {
			continue
		}
		target, fault := vm.CallTarget(old.At(pushes[0]).Value(), old.At(pushes[1]).Value(), old.At(pushes[2]).Value())
		moved, ok := to(target.Pos)
		if fault == nil && ok && moved != target.Pos {
			grid.Set(pushes[0], push(moved.X))
			grid.Set(pushes[1], push(moved.Y))
		}
		if fault == nil && ok && quarters != 0 {
			grid.Set(pushes[2], push(int(target.Heading.Turn(quarters))))
		}
	}
	return grid.Grid()
}

// HasComputedCall reports whether some K has a target that is not three literals, or there is a V.
// Neither follows its cell when an edit moves it.
func (d *Document) HasComputedCall() bool {
	for p, in := range d.Grid().All() {
		if in.Info().Category == vm.Rewriting || in.Op() == vm.Call && pushesBefore(d.Grid(), d.routes(), vm.Pose{Pos: p}) == nil {
			return true
		}
	}
	return false
}
