package names

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Adopt labels the tiles of a program that walks by hand. It changes their Instr, and returns them.
//
// A plain L or S that always reaches one named node of the setup gets that name. If that leaves a pointer
// with no plain tiles but N, those become its walks.
func (t *Tracing) Adopt() (adopted paths.Path) {
	var anyLabel [3]string // of a tile that uses the pointer
	var otherUse [3]bool
	eachNode(t.calls.routines, func(n *paths.Node) {
		if isAccess(n) && isPlain(n) {
			if label := t.labelAt(n, pointerOf(n)); label != "" && !t.ring.isMade(t.ring.positions[label]) {
				n.Instr = n.Instr.Labelled(label)
				adopted = append(adopted, n)
			}
		}
		switch {
		case needsNode(n):
			anyLabel[pointerOf(n)] = n.Instr.Label()
		case isPlain(n) && !n.Is(vm.Next):
			for _, p := range n.Instr.Pointers() {
				otherUse[p] = true
			}
		}
	})

	for _, p := range vm.Pointers() {
		if anyLabel[p] == "" || otherUse[p] || t.goesAstray(p) {
			continue
		}
		for _, r := range t.calls.routines {
			adopted = append(adopted, t.adoptWalks(r.Path, p, anyLabel[p])...)
		}
	}
	return adopted
}

// goesAstray reports whether any labelled tile that uses a pointer is astray.
func (t *Tracing) goesAstray(p vm.Pointer) (found bool) {
	eachNode(t.calls.routines, func(n *paths.Node) {
		found = found || (t.isAstray(n) && pointerOf(n) == p)
	})
	return found
}

// adoptWalks goes backward, so that it knows where each N is leading. One that leads to no name gets a stand-in.
func (t *Tracing) adoptWalks(path paths.Path, p vm.Pointer, standIn string) (adopted paths.Path) {
	target := standIn
	for _, n := range slices.Backward(path) {
		for _, arm := range n.Arms {
			adopted = append(adopted, t.adoptWalks(arm, p, standIn)...)
		}
		switch {
		case n.Is(vm.Next) && isPlain(n) && pointerOf(n) == p:
			n.Instr = n.Instr.Labelled(target)
			adopted = append(adopted, n)
		case needsNode(n) && pointerOf(n) == p, n.Is(vm.End), n.Is(vm.Until), n.Is(vm.Return):
			target = cmp.Or(t.labelAt(n, p), standIn)
		}
	}
	return adopted
}
