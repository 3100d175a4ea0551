package edit

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// guessRenames works out which blocks a text has renamed, and maps their old names to the new.
// It pairs each block that the text no longer has with a new one that has mostly the same tiles.
func guessRenames(m *paths.Map, wanted []paths.Routine) map[string]string {
	const leastLikeness = 0.5

	t := m.Tree()
	if t.Irregular != nil {
		return nil
	}

	renames := map[string]string{}
	unpaired := blocksNotIn(wanted, t.Routines)
	for _, gone := range blocksNotIn(names.Hide(t.Routines), wanted) {
		if len(unpaired) == 0 {
			break
		}
		closest := slices.MaxFunc(unpaired, func(a, b paths.Routine) int {
			return cmp.Compare(likeness(gone.Path, a.Path), likeness(gone.Path, b.Path))
		})
		if likeness(gone.Path, closest.Path) >= leastLikeness {
			renames[gone.Name] = closest.Name
			unpaired = slices.DeleteFunc(unpaired, func(r paths.Routine) bool { return r.Name == closest.Name })
		}
	}
	return renames
}

// likeness returns the share of two paths' tiles that both have, from 0 to 1. Their order does not count.
func likeness(a, b paths.Path) float64 {
	first, second := a.Flat(), b.Flat()
	unmatched := map[string]int{}
	for _, n := range first {
		unmatched[n.Instr.Bare().String()]++
	}

	shared := 0
	for _, n := range second {
		mnemonic := n.Instr.Bare().String()
		if unmatched[mnemonic] > 0 {
			unmatched[mnemonic]--
			shared++
		}
	}
	return 2 * float64(shared) / float64(len(first)+len(second))
}
