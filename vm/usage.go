package vm

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// Usage says what, beyond its stacks, a program has tiles for.
type Usage struct {
	List     bool // any instruction that names a pointer
	Writes   bool // Owrite or Oprint
	Reads    bool // Oread, Onumber or Omore
	Keys     bool // Okey
	Chance   bool // Orandom
	Waits    bool // Owait
	Draws    bool // any G
	Forks    bool // Y
	Rewrites bool // Vput
}

// UsageOf looks at every tile of a grid. If there is a Vput, it also counts the tiles
// that the grid's strings spell, since the run may write those.
func UsageOf(g Grid) (u Usage) {
	for _, in := range g.All() {
		u.add(in)
	}
	if !u.Rewrites {
		return u
	}

	for _, in := range g.All() {
		if in.Value().Kind() != String {
			continue
		}
		if spelled, fault := machine.TileOf(word.Word(in.Value())); fault == nil {
			u.add(spelled)
		}
	}
	return u
}

func (u *Usage) add(in Instr) {
	switch in.Action() {
	case instr.NoAction:
		switch {
		case len(in.Pointers()) > 0:
			u.List = true
		case in.Op() == Fork:
			u.Forks = true
		case in.Op() == Put:
			u.Rewrites = true
		}
	case instr.Write, instr.Print:
		u.Writes = true
	case instr.Read, instr.Number, instr.More:
		u.Reads = true
	case instr.Key:
		u.Keys = true
	case instr.Random:
		u.Chance = true
	case instr.Wait:
		u.Waits = true
	default:
		u.Draws = true
	}
}
