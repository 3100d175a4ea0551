package document

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// pushesBefore returns the cells of the three P tiles that give a K its target: x, y and
// heading. It walks back along the IP's path over any B and T, and returns nil if it meets another tile.
func pushesBefore(grid vm.Grid, routes *flow.Analysis, call vm.Pose) (pushes []vm.Pos) {
	const furthest = 64
	at := call
	for range furthest {
		at = arrival(routes, at)
		at.Pos = at.Pos.Sub(at.Heading.Delta())
		op := grid.At(at.Pos).Op()
		isLayout := op == vm.Blank || op == vm.Turn
		switch {
		case op == vm.Push:
			pushes = slices.Insert(pushes, 0, at.Pos)
			if len(pushes) == 3 {
				return pushes
			}
		case !isLayout || routes.At(at.Pos) == nil:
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

		x := old.At(pushes[0]).Value()
		y := old.At(pushes[1]).Value()
		heading := old.At(pushes[2]).Value()
		target, fault := vm.CallTarget(x, y, heading)
		moved, ok := to(target.Pos)
		if fault != nil || !ok {
			continue
		}

		if moved != target.Pos {
			grid.Set(pushes[0], push(moved.X))
			grid.Set(pushes[1], push(moved.Y))
		}
		if quarters != 0 {
			grid.Set(pushes[2], push(int(target.Heading.Turn(quarters))))
		}
	}
	return grid.Grid()
}

// HasComputedCall reports whether the program has a V, or a K whose target is not three literals.
// Such tiles compute their coordinates, so an edit that moves cells cannot update them.
func (d *Document) HasComputedCall() bool {
	for p, in := range d.Grid().All() {
		if in.Info().Category == vm.Rewriting {
			return true
		}
		if in.Op() == vm.Call && pushesBefore(d.Grid(), d.routes(), vm.Pose{Pos: p}) == nil {
			return true
		}
	}
	return false
}
