package outline

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Lift returns the selected tiles as a piece: they must be one whole stretch of a
// path, or else tiles out of reach that make one.
func (m *Map) Lift(selection vm.Grid) (Piece, error) {
	if selection.Len() == 1 {
		cell := selection.Bounds().Min
		n := newNode(selection.At(cell))
		n.laid = true
		n.at.Pos = cell
		return Piece{path: path{n}, source: m}, nil
	}
	if s, err := m.selected(selection); err == nil {
		return s.withoutEndUnless(selection).piece(m, selection)
	}
	// On its own, a stretch is entered at the one pose from which all of it is reached.
	alone := m.file
	alone.Program.Grid = selection.WithBlocks(nil)
	const mostTried = 200
	for cell := range selection.All() {
		for h := range vm.Heading(4) {
			at := vm.Pose{Pos: cell, Heading: h}
			if selection.Has(ahead(at, -1).Pos) || selection.Len() > mostTried {
				continue
			}
			part := survey(alone, []vm.Pose{at})
			r := treeReader{Map: part, numbers: map[vm.Pose]int{}, tiles: map[vm.Pos]bool{}, wires: map[vm.Pose]bool{}}
			p := r.path(at)
			s := stretch{path: p, to: len(p)}.withoutEndUnless(selection)
			if piece, err := s.piece(m, selection); err == nil && r.fault == nil && len(part.calls) == 0 && part.pinned == nil {
				return piece, nil
			}
		}
	}
	return Piece{}, errNoStretch
}

var errNoStretch = phrase.New("the selected tiles are not one stretch of a path")

func (s stretch) withoutEndUnless(selection vm.Grid) stretch {
	if selection.Has(s.path.last().at.Pos) {
		return s
	}
	return s.withoutEnd()
}

// piece refuses unless the stretch is exactly the selected tiles, layout apart.
func (s stretch) piece(source *Map, selection vm.Grid) (Piece, error) {
	tiles := 0
	for _, in := range selection.All() {
		if !isLayout(in) {
			tiles++
		}
	}
	for _, n := range s.nodes().flat() {
		if !n.in.IsEmpty() && n.place == "" {
			tiles--
			if !selection.Has(n.at.Pos) {
				return Piece{}, errNoStretch
			}
		}
	}
	if tiles != 0 || s.from == s.to {
		return Piece{}, errNoStretch
	}
	return Piece{path: s.nodes(), source: source}, nil
}

// Move takes the selected tiles out of their path, closes that up, and inserts them before a pose.
func (m *Map) Move(selection vm.Grid, to vm.Pose) (Edit, error) {
	p, err := m.Lift(selection)
	if err != nil {
		return Edit{}, err
	}
	if selection.Has(to.Pos) {
		return Edit{}, phrase.New("the tiles are there already")
	}
	w := m.begin()
	target := w.keep(to)
	gaps, err := w.vacate(selection)
	if err != nil {
		return Edit{}, err
	}
	if err := w.insert(w.kept[target], p); err != nil {
		return Edit{}, err
	}
	w.closeUp(gaps)
	return w.finish()
}

// SetAside moves the selected tiles by an offset, onto free cells, and closes up the path that they leave.
func (m *Map) SetAside(selection vm.Grid, by vm.Pos) (Edit, error) {
	w := m.begin()
	gaps, err := w.vacate(selection)
	if err != nil {
		return Edit{}, err
	}
	var loose path
	cells := map[*node]vm.Pos{}
	w.set(func(grid *vm.Builder) {
		for cell, in := range selection.All() {
			if to := cell.Add(by); m.grid.Has(to) || m.Ways(to) != nil || !to.InRange() {
				err = phrase.New("the cell %s is not free", to)
			}
			n := &node{in: in, laid: true, at: vm.Pose{Pos: cell}}
			loose = append(loose, n)
			cells[n] = cell.Add(by)
			grid.Set(cells[n], in)
		}
	})
	if err != nil {
		return Edit{}, err
	}
	w.record(Piece{path: loose, source: m}, cells)
	w.closeUp(gaps)
	return w.finish()
}

// LiftAll is [Map.Lift] for all of a file's tiles, as a clipboard holds them.
func LiftAll(f gridfile.File) (Piece, error) { return Survey(f).Lift(f.Program.Grid) }

// Inner reports whether the selected tiles are a stretch that a path goes on after.
func (m *Map) Inner(selection vm.Grid) bool {
	s, err := m.selected(selection)
	if err != nil {
		return false
	}
	_, err = s.piece(m, selection)
	return err == nil && s.to < len(s.path) && !s.path[s.to].in.IsEmpty()
}

// Before returns the cell of the tile that runs just before a pose, passing over layout.
func (m *Map) Before(at vm.Pose) (vm.Pos, bool) {
	for range len(m.stops) {
		s := m.stops[at]
		if s == nil || s.ways == 0 {
			break
		}
		at = s.from
		if !isLayout(m.grid.At(at.Pos)) {
			return at.Pos, true
		}
	}
	return vm.Pos{}, false
}
