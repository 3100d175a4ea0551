// Package construct builds the programs that the paper's proofs describe: any integer from 0 and 1, loops
// nested to any depth, and any two-counter machine. They are core programs, which means that they use
// only the paper's own instructions.
package construct

import (
	"fmt"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// lay places mnemonics along the path that the IP takes through them, and
// returns the pose after the last.
func lay(grid *vm.Builder, at vm.Pose, mnemonics string) vm.Pose {
	for word := range strings.FieldsSeq(mnemonics) {
		in := vm.MustParse(word)
		grid.Set(at.Pos, in)
		if in.Op() == vm.Turn {
			at = at.Turned(in.Amount())
		} else {
			at = at.Ahead()
		}
	}
	return at
}

// maxNest is the deepest nesting that [Nest] builds.
const maxNest = 10_000

// Nest returns a core program whose address stack reaches exactly the given depth, up to 10,000, and which then halts.
// It is a staircase of W loops, each the body of the one before and each run once.
func Nest(depth int) (gridfile.File, error) {
	if depth < 0 || depth > maxNest {
		return gridfile.File{}, phrase.New("the depth must be from 0 to 10,000, not %d", depth)
	}

	var grid vm.Builder
	var at vm.Pose
	closing := "H" // what follows a loop: the outermost halts, and the others end the loop around them
	for range depth {
		while := lay(&grid, at, "P1")
		lay(&grid, while, "W "+closing)
		at = lay(&grid, while.Turned(1), "T3")
		closing = "P0 E"
	}
	lay(&grid, at, closing)

	return gridfile.File{
		Title: fmt.Sprintf("Nesting to depth %d", depth),
		About: "Each W loop is the body of the one before, so the address stack gains one frame for each. " +
			"After the paper's proof that nesting has no limit.",
		Program: vm.Program{Grid: grid.Grid()},
		Notes:   map[vm.Pos]string{at.Pos: "The address stack is at its deepest here."},
		Cases:   []gridfile.Case{{Final: []vm.Value{vm.Int(0)}}},
	}, nil
}
