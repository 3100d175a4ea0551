package paths

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// K, Vget and Vput address cells by their coordinates, so moving a tile can change what they do.
// This file finds out which tiles must therefore stay where they are.

// CallLiterals is how many P tiles aim a literal call: x, y and the heading.
const CallLiterals = 3

// checkCalls makes sure that no other path can bring different values to a literal call.
func (m *Map) checkCalls() {
	for _, at := range m.Callers() {
		if !m.isOnlyWay(m.Calls[at].Pushes[0], at) {
			m.noteComputedCall(at)
		}
	}
}

// checkGridAccess notes the cell that a Vget or a Vput names, which must stay as it is.
// If the tile may name any cell, or may change where the IP goes, then every cell must.
func (m *Map) checkGridAccess(at vm.Pose) {
	in := m.Grid.At(at.Pos)
	pushes := m.literalsBefore(at, 2)
	if pushes == nil || !m.isOnlyWay(pushes[0], at) {
		m.noteImmovable(
			phrase.New("the %s at %s computes its cell, so no tile can be moved safely", in.Brief(), at.Pos))
		return
	}

	// V checks its coordinates as K does. If it would fault, it touches no cell.
	target, fault := vm.CallTarget(m.literalAt(pushes[0]), m.literalAt(pushes[1]), vm.Int(0))
	if fault != nil {
		return
	}
	cell := target.Pos
	if m.namedCells == nil {
		m.namedCells = map[vm.Pos]vm.Pos{}
	}
	m.namedCells[cell] = at.Pos
	m.noteIrregular(m.CheckUnnamed(cell))

	if in.Op() == vm.Put && m.Ways(cell) != nil {
		m.noteImmovable(
			phrase.New("the Vput at %s writes on the path, at %s, so no tile can be moved safely", at.Pos, cell))
	}
}

// HasNamedCells reports whether a Vget or a Vput names any cell with literals.
func (m *Map) HasNamedCells() bool { return len(m.namedCells) > 0 }

// CheckUnnamed returns an error if a Vget or a Vput names a cell, which an edit must then leave alone.
func (m *Map) CheckUnnamed(cell vm.Pos) error {
	by, named := m.namedCells[cell]
	if !named {
		return nil
	}
	return phrase.New("the %s at %s names the cell %s, which must stay as it is", m.Grid.At(by).Brief(), by, cell)
}

// literalsBefore returns the cells of the last few tiles before a pose, passing over layout.
// It returns nil unless all of them are P tiles.
func (m *Map) literalsBefore(at vm.Pose, count int) []vm.Pos {
	pushes := make([]vm.Pos, count)
	for count > 0 {
		info := m.poses[keyOf(at)]
		if info.isEntry {
			return nil
		}
		at = info.from

		in := m.Grid.At(at.Pos)
		if IsLayout(in) {
			continue
		}
		if in.Op() != vm.Push {
			return nil
		}
		count--
		pushes[count] = at.Pos
	}
	return pushes
}

func (m *Map) literalAt(cell vm.Pos) vm.Value { return m.Grid.At(cell).Value() }

// isOnlyWay reports whether the IP can get to a pose only from a given cell, by tiles that no other path uses.
// Other paths may cross its layout tiles.
func (m *Map) isOnlyWay(from vm.Pos, to vm.Pose) bool {
	for at := to; at.Pos != from; {
		info := m.poses[keyOf(at)]
		if info.waysIn != 1 || info.isEntry {
			return false
		}
		at = info.from
		if m.IsCrossed(at) && !IsLayout(m.Grid.At(at.Pos)) {
			return false
		}
	}
	return true
}

func (m *Map) noteComputedCall(at vm.Pose) {
	m.noteImmovable(phrase.New("the K at %s computes its target, so no tile can be moved safely", at.Pos))
}

func (m *Map) noteImmovable(reason error) {
	if m.Immovable == nil {
		m.Immovable = reason
	}
}

func (m *Map) noteIrregular(reason error) {
	if m.irregular == nil {
		m.irregular = reason
	}
}
