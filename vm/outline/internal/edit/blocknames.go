package edit

import (
	"fmt"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// CheckNewName says why a new block cannot have a name, or returns nil if it can.
func CheckNewName(g vm.Grid, name string) error {
	if hasBlock(g, name) {
		return phrase.New("there is a block called %s already", vm.Text(name))
	}
	return instr.CheckName(name)
}

// FreeName returns a name that is not taken: the given one, or else that with a number after it.
func FreeName(name string, taken func(string) bool) string {
	const roomForNumber = 6
	stem := []rune(name)
	stem = stem[:min(len(stem), instr.MaxName-roomForNumber)]

	for n := 2; taken(name); n++ {
		name = fmt.Sprintf("%s %d", string(stem), n)
	}
	return name
}

func hasBlock(g vm.Grid, name string) bool {
	_, has := g.Entry(name)
	return has
}
