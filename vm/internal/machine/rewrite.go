package machine

import (
	"github.com/grid-programs/gridstudio/vm/grid"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file has the rules of Vget and Vput, by which a program reads and writes its own grid.

// MaxCells bounds the filled cells of a grid.
const MaxCells = 4_000_000

// A draft holds the cells that Vput has written and the grid does not have yet. The grid
// is an immutable tree, so each edit copies a path through it. Merging a batch of writes
// copies little more than merging one.
type draft struct {
	// The cells are pointers so that the engine can write to one again without a look-up.
	cells map[plane.Pos]*instr.Instr
	added int // how many cells were filled, less how many were emptied
}

// Cell returns what a cell holds now.
func (s *Shared) Cell(p plane.Pos) instr.Instr {
	if len(s.draft.cells) > 0 {
		if in := s.draft.cells[p]; in != nil {
			return *in
		}
	}
	return s.program.Grid.At(p)
}

func (s *Shared) isFilled(p plane.Pos) bool { return !s.Cell(p).IsEmpty() }

// Program returns the program with all that Vput has written.
func (s *Shared) Program() Program {
	s.mergeDraft()
	return s.program
}

// mergeDraft moves the draft's cells into the grid.
func (s *Shared) mergeDraft() {
	if len(s.draft.cells) == 0 {
		return
	}
	builder := s.program.Grid.Edit()
	for p, in := range s.draft.cells {
		builder.Set(p, *in)
		*in = instr.Instr{} // tells the engine that its pointer is no longer part of the draft
	}
	s.program.Grid = builder.Grid()
	s.draft = draft{}
}

// Original returns the program as it was given.
func (s *Shared) Original() Program { return s.original }

// withWrites carries what Vput has written over to an edited version of the original grid.
// It is a three-way merge, in which the edit wins where both have changed a cell.
func (s *Shared) withWrites(edited grid.Grid) grid.Grid {
	current := s.Program().Grid
	original := s.original.Grid
	if current == original {
		return edited
	}

	merged := edited.Edit()
	changed := false
	// A cell that the run has emptied shows only in the original.
	for _, g := range []grid.Grid{current, original} {
		for p := range g.All() {
			was := original.At(p)
			now := current.At(p)
			if !now.Equal(was) && edited.At(p).Equal(was) {
				merged.Set(p, now)
				changed = true
			}
		}
	}
	if !changed {
		return edited
	}
	return merged.Grid()
}

// TileOf returns the instruction that a value spells. The caller fills in the fault's cell.
func TileOf(s word.Word) (instr.Instr, *instr.Fault) {
	if s.Kind() != word.String {
		cause := phrase.New(`%s is not a string: a tile is written by its mnemonic, such as "A+"`, arith.Brief(s))
		return instr.Instr{}, refuse(instr.Type, cause)
	}
	if s.Text() == "." {
		return instr.Instr{}, nil
	}
	in, err := instr.Parse(s.Text())
	if err != nil {
		return in, refuse(instr.Domain, phrase.New("%s is not an instruction", arith.Brief(s)))
	}
	return in, nil
}

// Weight returns the memory that a tile's literal takes.
func Weight(in instr.Instr) int64 { return word.Word(in.Value()).Weight() }

// get is the rule of Vget, whose operands are x and y.
func (m *Machine) get(operands []word.Word) *instr.Fault {
	cell, fault := CellAt(operands[0], operands[1])
	if fault != nil {
		return fault
	}
	mnemonic := word.Word(value.Text(m.Cell(cell).Bare().String()))
	if mnemonic.N() > word.MaxStringLength {
		return refuse(instr.TooLarge, word.StringTooLarge())
	}
	if fault := m.admit(mnemonic); fault != nil {
		return fault
	}

	m.effect.Cell = cell
	return m.replace(2, mnemonic)
}

// put is the rule of Vput, whose operands are a mnemonic, x and y.
func (m *Machine) put(operands []word.Word) *instr.Fault {
	in, fault := TileOf(operands[0])
	if fault != nil {
		return fault
	}
	cell, fault := CellAt(operands[1], operands[2])
	if fault != nil {
		return fault
	}
	if _, fault := m.Put(cell, in); fault != nil {
		return fault
	}

	m.effect.Cell = cell
	m.effect.Tile = in
	m.pop(3)
	return nil
}

// Put writes a cell, and returns a pointer to where the draft holds it.
//
// The engine may repeat the write by storing through that pointer, as long as neither
// the old tile nor the new one is empty or has a [Weight]. Merging the draft empties
// the tile there, which ends that permission.
func (m *Machine) Put(cell plane.Pos, in instr.Instr) (*instr.Instr, *instr.Fault) {
	const longestDraft = 4096

	old := m.Cell(cell)
	added := 0
	if old.IsEmpty() && !in.IsEmpty() {
		added = 1
	} else if in.IsEmpty() && !old.IsEmpty() {
		added = -1
	}
	if added > 0 && m.program.Grid.Len()+m.draft.added >= MaxCells {
		return nil, refuse(instr.TooLarge, phrase.New("the grid would have more than 4,000,000 cells"))
	}
	if fault := m.admit(word.Word(in.Value())); fault != nil {
		return nil, fault
	}

	if len(m.draft.cells) >= longestDraft {
		m.mergeDraft()
	}
	slot := m.draft.slotFor(cell)
	*slot = in
	m.draft.added += added

	m.tileBytes = max(m.tileBytes+Weight(in)-Weight(old), 0)
	m.Rewrites++
	m.Rewritten = cell
	return slot, nil
}

// slotFor returns where the draft holds a cell, and makes room for it if need be.
func (d *draft) slotFor(cell plane.Pos) *instr.Instr {
	if d.cells == nil {
		d.cells = map[plane.Pos]*instr.Instr{}
	}
	slot := d.cells[cell]
	if slot == nil {
		slot = new(instr.Instr)
		d.cells[cell] = slot
	}
	return slot
}
