package palette

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// Holding says what the cells that the user has picked up stand for.
type Holding uint8

// For Color and those after it, the cells are only the ghost that follows the pointer.
const (
	Tiles       Holding = iota // the cells themselves
	Value                      // a literal, whose value is typed once it is dropped
	Change                     // a column going up from the origin that adds to a name, to be inserted in that order
	Color                      // the name of a colour, which brings a Gcolor with it
	If                         // a branch
	While                      // a loop that tests first
	Repeat                     // a loop that tests last
	RepeatTimes                // a loop that counts
	Forever                    // an endless loop
)

// IsPlain reports whether the cells are dropped as they are, and may cover a tile.
func (h Holding) IsPlain() bool { return h == Tiles || h == Value }

// ToBeTyped returns the literal among the held cells that only stands in for the user's own. It is empty if none does.
func (h Holding) ToBeTyped(cells vm.Grid) vm.Instr {
	switch h {
	case Value, RepeatTimes:
		return cells.At(vm.Pos{})
	case Change:
		return cells.At(vm.Pos{Y: 1})
	}
	return vm.Instr{}
}

// column returns tiles one above the other, from the origin up.
func column(tiles ...vm.Instr) (cells vm.Grid) {
	for y, in := range tiles {
		cells = cells.With(vm.Pos{Y: y}, in)
	}
	return cells
}

// ghost returns a column of mnemonics, with an arm that leaves its W to the right.
func ghost(trunk, arm string) (cells vm.Grid) {
	armY := 0
	for y, mnemonic := range strings.Fields(trunk) {
		cells = cells.With(vm.Pos{Y: y}, vm.MustParse(mnemonic))
		if mnemonic == "W" {
			armY = y
		}
	}
	for i, mnemonic := range strings.Fields(arm) {
		cells = cells.With(vm.Pos{X: i + 1, Y: armY}, vm.MustParse(mnemonic))
	}
	return cells
}
