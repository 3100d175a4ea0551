package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// findAddressed notes the cells that Vget and Vput name, which must stay where they are. If one
// may name any cell, or change the way that the IP goes, then all must.
func (m *Map) findAddressed() {
	for _, at := range m.rewriters {
		in := m.grid.At(at.Pos)
		pushes := m.literalsBefore(at, 2)
		reason := phrase.New("the %s at %s computes its cell, so no tile can be moved safely", in.Brief(), at.Pos)
		if pushes != nil && m.isPrivate(pushes[0], at) {
			cell, fault := vm.CallTarget(m.grid.At(pushes[0]).Value(), m.grid.At(pushes[1]).Value(), vm.Int(0))
			if fault != nil {
				continue
			} else if m.addressed == nil {
				m.addressed = map[vm.Pos]vm.Pos{}
			}
			m.addressed[cell.Pos] = at.Pos
			m.tangle(m.mustStay(cell.Pos))
			if in.Op() == vm.Get || m.Ways(cell.Pos) == nil {
				continue
			}
			reason = phrase.New("the Vput at %s writes on the path, at %s, so no tile can be moved safely", at.Pos, cell.Pos)
		}
		if m.pinned == nil {
			m.pinned = reason
		}
	}
}

func (m *Map) mustStay(cell vm.Pos) phrase.Phrase {
	by := m.addressed[cell]
	return phrase.New("the %s at %s names the cell %s, which must stay as it is", m.grid.At(by).Brief(), by, cell)
}

// checkAddressed refuses a move that takes a tile off such a cell, or puts one on it.
func (m *Map) checkAddressed(mv move) error {
	if len(m.addressed) == 0 {
		return nil
	}
	touched := slices.Concat(mv.cells, mv.blanks)
	for _, from := range mv.cells {
		if to, kept := mv.to(from); kept {
			touched = append(touched, to)
		}
	}
	for _, cell := range touched {
		if _, named := m.addressed[cell]; named {
			return m.mustStay(cell)
		}
	}
	return nil
}
