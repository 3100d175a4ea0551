package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// ErrNoPointer is the error for a program that has names, but no pointer to reach them with.
// It is a pointer, since phrases cannot be compared.
var ErrNoPointer error = new(phrase.New(
	"names need one pointer to themselves, and this program uses prim, sec and ter"))

// Lay returns a copy of some routines in which every labelled tile reaches its node.
//
// The laid tiles that the routines have may be stale, or missing. The prologue will make the given names,
// in their order, and then any others that are in use. It leaves out a block's own name that is not.
// A node that stood for a tile of a grid still does, though it may have another instruction.
func Lay(routines []paths.Routine, f gridfile.File, made []string) ([]paths.Routine, error) {
	return lay(routines, f, made, nil)
}

// lay is [Lay], and tells onWalk of each walk unless that is nil.
func lay(routines []paths.Routine, f gridfile.File, made []string, onWalk walkListener) ([]paths.Routine, error) {
	routines = mapPaths(routines, withoutMakesAndKeeps)
	made, err := namesToMake(routines, f, made)
	if err != nil {
		return nil, err
	}
	r := newRing(f, made)
	free := freePointers(routines)
	spare, hasSpare := sparePointer(free, f.Setup)

	start := startOf(f.Setup)
	if len(made) > 0 {
		start.at[spare] = -1
	}
	displaced := displacedTiles(routines, r, start, free)
	if needsSpare := len(made) > 0 || len(displaced) > 0; needsSpare && !hasSpare {
		return nil, ErrNoPointer
	}
	for _, n := range displaced {
		n.Instr = withPointer(n.Instr, spare)
	}

	routines, _ = withKeeps(routines, spare, f.Program.UntilPops) // Problems tells of any that are missing
	for _, p := range vm.Pointers() {
		if free[p] {
			routines = withWalks(routines, r, p, start.at[p], onWalk)
		}
	}
	routines[0].Path = slices.Concat(prologue(made, spare, f.Setup.Pointers[spare]), routines[0].Path)
	return routines, nil
}

// withoutMakesAndKeeps copies a path without the laid tiles that are always made afresh, and the walks to those.
func withoutMakesAndKeeps(path paths.Path) (rest paths.Path) {
	for _, n := range path {
		if !n.Instr.IsLaid() || isWalk(n) {
			rest = append(rest, n.WithArms(withoutMakesAndKeeps))
			continue
		}
		for len(rest) > 0 && isWalk(rest.Last()) {
			rest = rest[:len(rest)-1]
		}
	}
	return rest
}

func namesToMake(routines []paths.Routine, f gridfile.File, wanted []string) (made []string, err error) {
	var used []string
	isUsed := map[string]bool{}
	note := func(n *paths.Node) {
		if label := n.Instr.Label(); isUse(n) && !isUsed[label] {
			used = append(used, label)
			isUsed[label] = true
		}
	}
	for _, r := range routines {
		// Inputs are stored last first, but the ring should show them as the heading does.
		for _, input := range slices.Backward(Inputs(r)) {
			note(input)
		}
		r.Path.Each(note)
	}

	hasNode := map[string]bool{}
	for index, name := range f.Program.Grid.NodeNames().All() {
		if isUsed[name] && index >= max(len(f.Setup.List), 1) {
			return nil, phrase.New("%s is the name of node %d, which the list in Setup does not have", name, index)
		}
		hasNode[name] = true
	}
	for _, label := range slices.Concat(wanted, used) {
		block, _ := instr.SplitLabel(label)
		if isNeeded := block == "" || isUsed[label]; isNeeded && !hasNode[label] {
			made = append(made, label)
			hasNode[label] = true
		}
	}
	return made, nil
}

func freePointers(routines []paths.Routine) [3]bool {
	free := [3]bool{true, true, true}
	eachNode(routines, func(n *paths.Node) {
		if isPlain(n) {
			for _, p := range n.Instr.Pointers() {
				free[p] = false
			}
		}
	})
	return free
}

// sparePointer chooses the free pointer that makes the nodes, and that takes over from any which is not free.
// It prefers one that starts on node 0, since that is where a teacher's cases will leave it.
func sparePointer(free [3]bool, setup vm.Setup) (spare vm.Pointer, found bool) {
	for _, p := range vm.Pointers() {
		if free[p] && (!found || setup.Pointers[p] <= setup.Pointers[spare]) {
			spare = p
			found = true
		}
	}
	return spare, found
}

// displacedTiles returns the labelled tiles that must change to the spare pointer, because the program
// uses theirs too. A tile stays if the program's own moves happen to bring its pointer to the right node.
func displacedTiles(routines []paths.Routine, r ring, start state, free [3]bool) (displaced paths.Path) {
	var uses paths.Path
	eachNode(routines, func(n *paths.Node) {
		switch {
		case isPlain(n) || free[pointerOf(n)]:
		case isWalk(n):
			displaced = append(displaced, n)
		default:
			uses = append(uses, n)
		}
	})
	// A use that has been relying on walks must go where they go.
	if len(uses) == 0 || len(displaced) > 0 {
		return append(displaced, uses...)
	}
	t := trace(routines, r, start)
	return slices.DeleteFunc(uses, func(n *paths.Node) bool {
		at := r.positions[n.Instr.Label()]
		return !r.isMade(at) && t.labelAt(n, pointerOf(n)) == n.Instr.Label()
	})
}

// Welcomes reports whether names could be added to some routines without changing what they do.
// That is not so if they have no free pointer, if they fork, or if they move round a ring that has no made nodes yet.
func Welcomes(routines []paths.Routine) bool {
	if free := freePointers(routines); !slices.Contains(free[:], true) {
		return false
	}
	var moves, forks, hasNames bool
	eachNode(routines, func(n *paths.Node) {
		hasNames = hasNames || n.Instr.Role() == instr.Makes
		forks = forks || n.Is(vm.Fork)
		moves = moves || n.Is(vm.Next) || n.Is(vm.Insert) || n.Is(vm.Delete)
	})
	return !forks && (hasNames || !moves)
}
