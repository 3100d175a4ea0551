// Package supply gives a document the blocks that its new tiles call.
//
// A user who drops the library's "gcd" on the grid places one tile, the call.
// A [Supplier] adds the block itself to that same edit, so that the file stands alone.
package supply

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// mostTiles is the size beyond which the search would slow every edit. Import Blocks still works there.
const mostTiles = 100_000

// A Supplier has the library's blocks, and those that came with the latest paste. Its zero value is ready.
type Supplier struct {
	pasted outline.Bundle
}

// SetPasted takes the blocks that came with a paste. They are preferred to the library's.
func (s *Supplier) SetPasted(bundle outline.Bundle) { s.pasted = bundle }

// Complete copies in the blocks that an edit has newly called. If those have names, walks are
// laid for them, so tiles may move.
func (s *Supplier) Complete(before, after gridfile.File) outline.Edit {
	done := outline.Unmoved(after)
	if after.Program.Grid.Len() > mostTiles {
		return done
	}
	for _, name := range Missing(after.Program.Grid) {
		if !isNewlyNeeded(before.Program.Grid, done.File.Program.Grid, name) {
			continue
		}
		m := samples.Lending().Survey(done.File)
		bundle, found := s.find(name, m)
		if !found {
			continue
		}
		// If the block cannot be added, the checks point at its call.
		if edit, _, err := m.Import(bundle, outline.KeepBoth); err == nil {
			done = done.Then(edit)
		}
	}
	return done
}

func isNewlyNeeded(before, after vm.Grid, name string) bool {
	if _, deleted := before.Entry(name); deleted {
		return false
	}
	if _, cameWithAnother := after.Entry(name); cameWithAnother {
		return false
	}
	return countCalls(after, name) > countCalls(before, name)
}

func countCalls(g vm.Grid, name string) int {
	count := 0
	for _, tile := range g.All() {
		if tile.Callee() == name {
			count++
		}
	}
	return count
}

func (s *Supplier) find(name string, target *outline.Map) (outline.Bundle, bool) {
	if slices.Contains(s.pasted.Names(), name) {
		return s.pasted, true
	}
	return target.Borrow(name)
}

// Missing returns, in order, the names that a grid calls and does not define.
func Missing(g vm.Grid) []string {
	names := map[string]bool{}
	for _, tile := range g.All() {
		if tile.Op() != vm.CallBlock {
			continue
		}
		if _, known := g.Entry(tile.Callee()); !known {
			names[tile.Callee()] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
