package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Hide returns a copy of some routines without their laid tiles. Each is kept in the Laid of the next node.
// A tile that is marked as doubted stays in sight.
func Hide(routines []paths.Routine) []paths.Routine { return mapPaths(routines, HidePath) }

// HidePath is [Hide] for one path. Laid tiles at its very end are dropped.
func HidePath(path paths.Path) (visible paths.Path) {
	var laid paths.Path
	for _, original := range path {
		if original.Instr.IsLaid() && !original.Doubted {
			laid = append(laid, original)
			continue
		}
		n := original.WithArms(HidePath)
		n.Laid = laid
		laid = nil
		visible = append(visible, n)
	}
	return visible
}

// Reveal is the reverse of [Hide].
func Reveal(routines []paths.Routine) []paths.Routine { return mapPaths(routines, RevealPath) }

// RevealPath is [Reveal] for one path.
func RevealPath(visible paths.Path) (path paths.Path) {
	for _, original := range visible {
		n := original.WithArms(RevealPath)
		n.Laid = nil
		path = append(path, original.Laid...)
		path = append(path, n)
	}
	return path
}

// Alike reports whether two paths have the same tiles, whichever pointers their names are reached by.
func Alike(a, b paths.Path) bool {
	return slices.EqualFunc(a, b, func(x, y *paths.Node) bool {
		same := x.SameTile(y)
		if isUse(x) && isUse(y) {
			same = x.Instr.Op() == y.Instr.Op() && x.Instr.Label() == y.Instr.Label()
		}
		return same && slices.EqualFunc(x.Arms, y.Arms, Alike)
	})
}

// Inputs returns the tiles with which a block takes its inputs, the last input first.
// They are the stores to its own names that it starts with. Its laid tiles must be hidden.
func Inputs(block paths.Routine) paths.Path {
	for i, n := range block.Path {
		sameName := func(earlier *paths.Node) bool { return earlier.Instr.Label() == n.Instr.Label() }
		takesInput := n.Is(vm.Store) && isOwnUse(n, block) && !n.Doubted
		if !takesInput || slices.ContainsFunc(block.Path[:i], sameName) {
			return block.Path[:i]
		}
	}
	return block.Path
}

// InputNames returns the names of a block's inputs, in the order that a call gives them.
func InputNames(block paths.Routine) (inputs []string) {
	for _, n := range slices.Backward(Inputs(block)) {
		_, name := instr.SplitLabel(n.Instr.Label())
		inputs = append(inputs, name)
	}
	return inputs
}

// TakeInputs returns the tiles that store values from DS under some labels. The last label's is on top.
func TakeInputs(labels []string) (path paths.Path) {
	for _, label := range slices.Backward(labels) {
		path = append(path, &paths.Node{Instr: Set(label)})
	}
	return path
}

// isOwnUse reports whether a tile gets or sets one of a block's own names.
func isOwnUse(n *paths.Node, block paths.Routine) bool {
	owner, _ := instr.SplitLabel(n.Instr.Label())
	return isUse(n) && block.IsBlock() && owner == block.Name
}
