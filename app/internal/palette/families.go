package palette

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func instructions(wanted func(vm.Instr) bool) []vm.Instr {
	return slices.DeleteFunc(vm.Instructions(), func(in vm.Instr) bool { return !wanted(in) })
}

// Variants returns the instructions that a placed tile is likely to be changed to.
func Variants(of vm.Instr) []vm.Instr {
	return instructions(func(in vm.Instr) bool {
		category := of.Info().Category
		return in.Info().Category == category && (category != vm.List || in.Op() == of.Op())
	})
}

// families divides a category among tiles: one each for the first few
// instructions, and one with a menu for the rest.
func families(category vm.Category, singles int) (tiles [][]vm.Instr) {
	members := instructions(func(in vm.Instr) bool { return in.Info().Category == category })
	for len(members) > 0 && len(tiles) < singles {
		tiles, members = append(tiles, members[:1]), members[1:]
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

// A shape is a ready-made construct, entered at its (0,0) heading up.
type shape struct {
	name, help string
	cells      vm.Grid
}

func shapes() []shape {
	cells := func(rows string) vm.Grid {
		f, _ := gridfile.Read(strings.NewReader(rows)) // a test runs each of them
		return f.Program.Grid
	}
	return []shape{
		{i18n.T("if/else"), i18n.T("Takes a condition. Replace the B on the left for true, and on the right for false."), cells("E B X F X B E\n. . . B")},
		{i18n.T("while"), i18n.T("Counts the node at prim down to 0. Replace the B with the work of each round."), cells("W B Lprim P1 A- Sprim Lprim E\nLprim")},
		{i18n.T("repeat"), i18n.T("Repeats until the value before the U is true. Replace the B with the work, and the P1 with the test."), cells("U\nP1\nB\nR")},
		{i18n.T("call"), i18n.T("Calls the small island beside it. Replace the B with the function."), cells("K\nP0\nP0 . . E\nP3 . . B")},
	}
}

// aimed returns cells as they should be when dropped at a place: the call
// shape's K must name where its island lands.
func aimed(cells vm.Grid, at vm.Pos) vm.Grid {
	if cells.At(vm.Pos{Y: 3}).Op() != vm.Call {
		return cells
	}
	return cells.With(vm.Pos{}, vm.Literal(vm.Int(int64(at.X+3)))).With(vm.Pos{Y: 1}, vm.Literal(vm.Int(int64(at.Y))))
}
