package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Get returns the tile that reads a name. [Lay] may give it another pointer.
func Get(label string) vm.Instr { return tile("L", vm.Ter).Labelled(label) }

// Set returns the tile that stores to a name.
func Set(label string) vm.Instr { return tile("S", vm.Ter).Labelled(label) }

func tile(letter string, p vm.Pointer) vm.Instr { return vm.MustParse(letter + p.String()) }

// step returns the N that goes forward if a direction is positive, and otherwise back.
func step(p vm.Pointer, direction int) vm.Instr {
	if direction > 0 {
		return vm.MustParse("N" + p.String() + "+")
	}
	return vm.MustParse("N" + p.String() + "-")
}

// withPointer returns a labelled L, S or N that uses another pointer.
func withPointer(in vm.Instr, p vm.Pointer) vm.Instr {
	if in.Op() == vm.Next {
		return step(p, in.Amount()).Labelled(in.Label())
	}
	return tile(in.Op().Letter(), p).Labelled(in.Label())
}

// Relabelled returns a tile with another label, and the same role.
func Relabelled(in vm.Instr, label string) vm.Instr {
	if in.Role() == instr.Keeps {
		return in.Keeping(label)
	}
	return in.Labelled(label)
}

func isPlain(n *paths.Node) bool { return n.Instr.Role() == instr.Unlabelled }
func isWalk(n *paths.Node) bool  { return n.Instr.Role() == instr.Walks }
func isUse(n *paths.Node) bool   { return n.Instr.Role() == instr.Uses }

// isAccess reports whether a tile is an L or an S.
func isAccess(n *paths.Node) bool { return n.Is(vm.Load) || n.Is(vm.Store) }

// needsNode reports whether a tile must find its pointer on the node of its label.
func needsNode(n *paths.Node) bool { return isAccess(n) && !isPlain(n) }

// pointerOf returns the pointer of an L, S, I, D or N.
func pointerOf(n *paths.Node) vm.Pointer { return n.Instr.Pointers()[0] }

func eachNode(routines []paths.Routine, visit func(*paths.Node)) {
	for _, r := range routines {
		r.Path.Each(visit)
	}
}

// mapPaths returns a copy of some routines, with what a function makes of each path.
func mapPaths(routines []paths.Routine, change func(paths.Path) paths.Path) []paths.Routine {
	changed := slices.Clone(routines)
	for i, r := range routines {
		changed[i].Path = change(r.Path)
	}
	return changed
}
