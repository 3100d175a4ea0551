package vm

import (
	"math/rand/v2"
	"slices"

	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Script is the part of a run's input that goes beyond the paper's [Setup].
// The zero Script has no input and no keys, and the seed 0.
type Script struct {
	Input []Value  // one for each line; nil if none is given, which differs from an empty list
	Keys  []string // one for each Okey; nil if none are given
	Seed  *uint64  // nil if none is given
	// Block, if set, is run alone: the machine starts in it, and halts when it returns.
	// The nodes of the program's names are made first, and the walking pointers put where the block expects them.
	Block string
}

// Equal reports whether two scripts are written alike.
func (s Script) Equal(other Script) bool {
	sameInput := (s.Input == nil) == (other.Input == nil) && sameValues(s.Input, other.Input)
	sameKeys := (s.Keys == nil) == (other.Keys == nil) && slices.Equal(s.Keys, other.Keys)
	return sameInput && sameKeys && sameSeed(s.Seed, other.Seed) && s.Block == other.Block
}

func sameSeed(a, b *uint64) bool {
	if a == nil || b == nil {
		return a == b
	}
	return *a == *b
}

// FreshSeed returns a seed for a run that was given none. It is short enough to write down.
func FreshSeed() uint64 { return rand.Uint64N(1_000_000_000) }

// NewScripted is [New] with a script.
func NewScripted(program Program, setup Setup, script Script) (*Machine, error) {
	m, err := New(program, setup)
	if err != nil {
		return nil, err
	}
	for _, v := range script.Input {
		m.Feed(arith.Spelled(word.Word(v)).Text())
	}
	for _, key := range script.Keys {
		m.Press(key)
	}
	if script.Seed != nil {
		m.core.World.Seed = *script.Seed
	}
	if script.Block != "" {
		err = m.startInBlock(script.Block)
	}
	return m, err
}

// startInBlock sets the machine up as if a block had just been called. The call returns
// to an H, which is added in an empty cell below the program.
func (m *Machine) startInBlock(name string) error {
	program := m.Original()
	entry, known := program.Grid.Entry(name)
	if !known {
		return phrase.New("there is no block called %s", Text(name))
	}

	// If the program reaches the lower edge of the plane, look upward for a free cell.
	exit := Pose{Pos: program.Grid.Bounds().Min.Sub(Pos{Y: 2}), Heading: Up}
	for !exit.Pos.InRange() || program.Grid.Has(exit.Pos) {
		exit = exit.Ahead()
	}
	program.Grid = program.Grid.With(exit.Pos, MustParse("H"))

	m.core.PrepareNames(entry)
	m.core.IP.Pose = entry
	m.core.IP.Save(machine.Saved{To: machine.AddressOf(exit), By: Call})
	m.SetProgram(program)
	return nil
}
