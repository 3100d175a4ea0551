package palette

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

func instructions(wanted func(vm.Instr) bool) []vm.Instr {
	return slices.DeleteFunc(instr.All(), func(in vm.Instr) bool { return !wanted(in) })
}

// Variants returns the instructions that a placed tile is likely to be changed to.
func Variants(of vm.Instr) []vm.Instr {
	return instructions(func(in vm.Instr) bool {
		category := of.Info().Category
		return of.Op() != vm.CallBlock && in.Info().Category == category && (category != vm.List || in.Op() == of.Op())
	})
}

// families divides a category among tiles: one each for the first few
// instructions, and one with a menu for the rest.
func families(category vm.Category, singles int) (tiles [][]vm.Instr) {
	members := instructions(func(in vm.Instr) bool { return in.Info().Category == category })
	for len(members) > 0 && len(tiles) < singles {
		tiles = append(tiles, members[:1])
		members = members[1:]
	}
	if len(members) > 0 {
		tiles = append(tiles, members)
	}
	return tiles
}

// listFamilies returns one tile for each list instruction, on a pointer.
func listFamilies(p vm.Pointer) (tiles [][]vm.Instr) {
	ops := []vm.Op{vm.Load, vm.Store, vm.Next} // the most used come first
	for _, in := range instructions(func(in vm.Instr) bool { return in.Info().Category == vm.List }) {
		if !slices.Contains(ops, in.Op()) {
			ops = append(ops, in.Op())
		}
	}
	for _, op := range ops {
		members := instructions(func(in vm.Instr) bool { return in.Op() == op && in.Pointers()[0] == p })
		if op == vm.Move || op == vm.Copy { // the one that names p twice does nothing, so it goes last
			members = slices.Concat(members[p+1:], members[:p+1])
		}
		tiles = append(tiles, members)
	}
	return tiles
}

// A shape stands for a whole loop or branch, or for a colour.
type shape struct {
	name, help string
	construct  vm.Op
}

func shapes() []shape {
	return []shape{
		{i18n.T("if/else"), i18n.T("A whole branch, with marked places for its condition and its two arms."), vm.If},
		{i18n.T("while"), i18n.T("A whole loop that tests first, with marked places for its condition and its body."), vm.While},
		{i18n.T("repeat"), i18n.T("A whole loop that tests last, with marked places for its body and the condition that ends it."), vm.Repeat},
	}
}

// Colors returns the names that Gcolor offers as swatches.
func Colors() (names []vm.Value) {
	for name := range strings.FieldsSeq("crimson darkorange gold limegreen seagreen turquoise royalblue blueviolet hotpink sienna gray black") {
		names = append(names, vm.Text(name))
	}
	return names
}
