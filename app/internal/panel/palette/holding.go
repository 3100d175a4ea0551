package palette

import (
	"strings"

	"github.com/grid-programs/gridstudio/vm"
)

// Holding says what the cells that the user has picked up stand for.
type Holding uint8

// For If and those after it, the cells are only the ghost that follows the pointer.
const (
	Tiles       Holding = iota // the cells themselves
	Row                        // a column going up from the origin, to be inserted in that order
	If                         // a branch
	While                      // a loop that tests first
	Repeat                     // a loop that tests last
	RepeatTimes                // a loop that counts
	Forever                    // an endless loop
)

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
