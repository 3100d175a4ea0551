package palette

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// instructions returns those of the whole instruction table that pass a test.
func instructions(wanted func(vm.Instr) bool) []vm.Instr {
	return slices.DeleteFunc(instr.All(), func(in vm.Instr) bool { return !wanted(in) })
}

// Variants returns the instructions that a placed tile is likely to be changed to.
func Variants(of vm.Instr) []vm.Instr {
	if of.Op() == vm.CallBlock || of.IsLaid() {
		return nil
	}
	// The editor walks one pointer to a name, so the pointer is not the user's to change.
	if of.Role() == instr.Uses {
		pointer := of.Pointers()[0].String()
		return []vm.Instr{
			vm.MustParse("L" + pointer).Labelled(of.Label()),
			vm.MustParse("S" + pointer).Labelled(of.Label()),
		}
	}
	category := of.Info().Category
	return instructions(func(in vm.Instr) bool {
		if in.Info().Category != category {
			return false
		}
		// A list instruction is offered only on other pointers.
		return category != vm.List || in.Op() == of.Op()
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
		// A move or copy from p to p does nothing, so it goes last.
		if op == vm.Move || op == vm.Copy {
			members = slices.Concat(members[p+1:], members[:p+1])
		}
		tiles = append(tiles, members)
	}
	return tiles
}

// A shape stands for several tiles: a whole loop or branch, a colour, or a change to a name.
type shape struct {
	name, help string
	synonyms   phrase.Phrase // what else a search finds it by, with commas between
	cells      vm.Grid
	holding    Holding
	swatch     bool // it is drawn as the colour that it names
}

func shapes() []shape {
	return []shape{
		{
			name:     i18n.T("if/else"),
			help:     i18n.T("A whole branch, with marked places for its condition and its two arms."),
			cells:    ghost("F", ""),
			holding:  If,
			synonyms: phrase.New("if, else, branch, condition, shapes"),
		},
		{
			name:     i18n.T("while"),
			help:     i18n.T("A whole loop that tests first, with marked places for its condition and its body."),
			cells:    ghost("W", ""),
			holding:  While,
			synonyms: phrase.New("while, loop, shapes"),
		},
		{
			name: i18n.T("repeat"),
			help: i18n.T(
				"A whole loop that tests last, with marked places for its body and the condition that ends it."),
			cells:    ghost("R", ""),
			holding:  Repeat,
			synonyms: phrase.New("repeat, until, loop, shapes"),
		},
		{
			name:     i18n.T("repeat N"),
			help:     i18n.T("A whole loop that runs its body a number of times. Change the 10 to say how many."),
			cells:    ghost("P10 Adup P1 A>= W X", "B P1 A- Adup P1 A>= E"),
			holding:  RepeatTimes,
			synonyms: phrase.New("repeat, times, for, count, loop, shapes"),
		},
		{
			name:     i18n.T("forever"),
			help:     i18n.T("A whole loop that never ends, with a marked place for its body."),
			cells:    ghost("P1 W", "B P1 E"),
			holding:  Forever,
			synonyms: phrase.New("forever, always, endless, loop, shapes"),
		},
	}
}

// Colors returns the names that Gcolor offers as swatches.
func Colors() (names []vm.Value) {
	const swatches = "crimson darkorange gold limegreen seagreen turquoise " +
		"royalblue blueviolet hotpink sienna gray black"
	for name := range strings.FieldsSeq(swatches) {
		names = append(names, vm.Text(name))
	}
	return names
}
