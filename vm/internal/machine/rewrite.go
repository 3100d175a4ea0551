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

// MaxCells bounds the filled cells of a grid.
const MaxCells = 4_000_000

// A draft is the cells that Vput has written and the grid does not have yet. The grid is
// immutable, so a change to it copies a path, and many changes at once copy little more than one.
type draft struct {
	cells map[plane.Pos]*instr.Instr
	added int // filled cells, less emptied ones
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

func (s *Shared) has(p plane.Pos) bool { return !s.Cell(p).IsEmpty() }

// Program returns the program as the run has made it.
func (s *Shared) Program() Program {
	if len(s.draft.cells) > 0 {
		b := s.program.Grid.Edit()
		for p, in := range s.draft.cells {
			b.Set(p, *in)
			*in = instr.Instr{} // tells the engine to let go of it
		}
		s.program.Grid = b.Grid()
		s.draft = draft{}
	}
	return s.program
}

// Original returns the program as it was given.
func (s *Shared) Original() Program { return s.original }

// withWrites returns a new original with what the run has written, except where the two disagree.
func (s *Shared) withWrites(next grid.Grid) grid.Grid {
	now := s.Program().Grid
	was := s.original.Grid
	if now == was {
		return next
	}
	b := next.Edit()
	same := true
	for _, filled := range []grid.Grid{now, was} {
		for p := range filled.All() {
			if in := now.At(p); !in.Equal(was.At(p)) && next.At(p).Equal(was.At(p)) {
				b.Set(p, in)
				same = false
			}
		}
	}
	if same {
		return next
	}
	return b.Grid()
}

// CellAt returns the cell that two values name. The fault has no cell.
func CellAt(x, y word.Word) (plane.Pos, *instr.Fault) {
	var coordinates [2]int
	for i, v := range [...]word.Word{x, y} {
		n, whole := v.Int64()
		if v.Kind() == word.String {
			return plane.Pos{}, refuse(instr.Type, arith.NotNumber(v).Cause)
		} else if !whole || n < -plane.MaxCoord || n > plane.MaxCoord {
			return plane.Pos{}, refuse(instr.Domain, phrase.New("%s is not a coordinate: it must be a whole number within ±1,000,000,000", arith.Brief(v)))
		}
		coordinates[i] = int(n)
	}
	return plane.Pos{X: coordinates[0], Y: coordinates[1]}, nil
}

// TileOf returns the instruction that a value spells. The fault has no cell.
func TileOf(s word.Word) (instr.Instr, *instr.Fault) {
	if s.Kind() != word.String {
		return instr.Instr{}, refuse(instr.Type, phrase.New(`%s is not a string: a tile is written by its mnemonic, such as "A+"`, arith.Brief(s)))
	} else if s.Text() == "." {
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

func (m *Machine) get(operands []word.Word) *instr.Fault {
	cell, fault := CellAt(operands[0], operands[1])
	if fault != nil {
		return fault
	}
	mnemonic := word.Word(value.Text(m.Cell(cell).String()))
	if mnemonic.N() > word.MaxStringLength {
		return refuse(instr.TooLarge, word.StringTooLarge())
	} else if fault = m.admit(mnemonic); fault != nil {
		return fault
	}
	m.effect.Cell = cell
	return m.replace(2, mnemonic)
}

func (m *Machine) put(operands []word.Word) *instr.Fault {
	in, fault := TileOf(operands[0])
	if fault != nil {
		return fault
	}
	cell, fault := CellAt(operands[1], operands[2])
	if fault == nil {
		_, fault = m.Put(cell, in)
	}
	if fault == nil {
		m.effect.Cell = cell
		m.effect.Tile = in
		m.pop(3)
	}
	return fault
}

// Put writes a cell, and returns where the draft holds it. Until that is emptied, a tile
// that takes no memory may be put there directly in the place of another.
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
	} else if fault := m.admit(word.Word(in.Value())); fault != nil {
		return nil, fault
	}
	if len(m.draft.cells) >= longestDraft {
		m.Program()
	}
	if m.draft.cells == nil {
		m.draft.cells = map[plane.Pos]*instr.Instr{}
	}
	slot := m.draft.cells[cell]
	if slot == nil {
		slot = new(instr.Instr)
		m.draft.cells[cell] = slot
	}
	*slot = in
	m.draft.added += added
	m.tileBytes = max(m.tileBytes+Weight(in)-Weight(old), 0)
	m.Rewrites++
	m.Rewritten = cell
	return slot, nil
}
