package outline

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Piece is tiles to put into a path.
type Piece struct {
	path path
	// closed is set if the IP does not come out at its end.
	closed bool
	source *Map // that its nodes were laid in, if any were
}

// Tiles returns a piece that runs some instructions in turn. An F or a W gets open arms.
func Tiles(instructions ...vm.Instr) Piece {
	var p Piece
	for _, in := range instructions {
		p.path = append(p.path, newNode(in))
	}
	return p
}

// Insert puts a piece into a path, just before a pose. The piece takes that cell, and what follows slides on.
func (m *Map) Insert(at vm.Pose, p Piece) (Edit, error) {
	w := m.begin()
	if err := w.insert(at, p); err != nil {
		return Edit{}, err
	}
	return w.finish()
}

func (w *work) insert(at vm.Pose, p Piece) error {
	w.first = w.keep(at)
	w.keep(at)
	if len(p.path) == 0 {
		return nil
	}
	m := w.survey()
	if m.pinned != nil && m.grid.Has(at.Pos) && m.spareRun(at, len(p.path), true) < len(p.path) {
		return m.pinned
	}
	if s := m.stops[vm.Pose{Pos: ahead(at, -1).Pos, Heading: at.Heading.Turn(2)}]; s != nil && s.ways > 0 {
		return phrase.New("the IP passes %s both ways", at.Pos)
	}
	if len(p.path.flat()) == len(p.path) && !p.closed && !p.path[0].is(vm.Turn) {
		if mv, freed, ok := m.shuffle(at, len(p.path)); ok && (len(mv.cells) <= len(p.path)+12 || !m.slides(at, len(p.path))) {
			return w.fill(mv, freed, p)
		}
	}
	s := p.shape(at.Heading)
	if err := w.makeRoom(s, p.closed); err != nil {
		return err
	}
	w.lay(s, p)
	return nil
}

// slides reports whether a short way on, the path ends, so that sliding is less of a change than using a distant B.
func (m *Map) slides(at vm.Pose, n int) bool {
	mv, ok := m.slide(at, n, nil)
	return ok && len(mv.cells) <= 12
}

func (w *work) fill(mv move, freed []vm.Pose, p Piece) error {
	if err := w.apply(mv); err != nil {
		return err
	}
	cells := map[*node]vm.Pos{}
	w.set(func(grid *vm.Builder) {
		for i, n := range p.path {
			grid.Set(freed[i].Pos, n.in)
			cells[n] = freed[i].Pos
		}
	})
	w.kept[w.first], w.kept[w.first+1] = freed[0], freed[len(freed)-1].Ahead()
	w.record(p, cells)
	return nil
}

// shape lays a piece out with its arms across the page.
func (p Piece) shape(heading vm.Heading) *shape {
	pl := newPlanner(60, 0.6)
	if p.closed && len(p.path) > 12 {
		return slices.MinFunc(pl.snakes(p.path, []float64{1.5, 2.2, 3}, toRight), func(a, b *shape) int {
			return a.area() + a.wires + 4*max(a.length, a.width()) - b.area() - b.wires - 4*max(b.length, b.width())
		})
	}
	reach := 16
	if heading == vm.Right || heading == vm.Left {
		reach = 3
	}
	return pl.snake(pl.trunk(p.path, true), unlimited, reach, toRight)
}

// fits reports whether a shape's cells are free, but for the first few of its trunk.
func (m *Map) fits(s *shape, at vm.Pose, gap int) bool {
	for _, c := range s.spots {
		cell := c.from(at)
		if onGap := c.x == 0 && int(c.y) < gap; !onGap && (m.grid.Has(cell) || !cell.InRange() || m.endsOn(cell, at)) {
			return false
		}
	}
	return true
}

// endsOn reports whether a path has its open end on a cell, other than the path that is being added to.
func (m *Map) endsOn(cell vm.Pos, but vm.Pose) bool {
	return slices.ContainsFunc(m.Ways(cell), func(p vm.Pose) bool { return p != but })
}

// makeRoom tries the smallest moves first. Whole rows and columns always serve.
func (w *work) makeRoom(s *shape, closed bool) error {
	m := w.survey()
	at := w.kept[w.first]
	if end := ahead(at, s.trunk).Pos; !m.grid.Has(at.Pos) && m.fits(s, at, 0) && (closed || !m.grid.Has(end)) {
		return nil
	}
	spare := m.spareRun(at, s.trunk, true)
	if spare == s.trunk && m.fits(s, at, spare) {
		return nil
	}
	if rest := ahead(at, spare); spare < s.trunk && !closed {
		for _, mv := range m.slidesFrom(rest, s.trunk-spare) {
			trial := *w
			trial.kept = slices.Clone(w.kept)
			trial.placed = slices.Clone(w.placed)
			if trial.apply(mv) == nil && (len(s.spots) == s.trunk || trial.survey().fits(s, at, s.trunk)) {
				*w = trial
				return nil
			}
		}
	}
	return w.stretchFor(s, closed)
}

// slidesFrom returns the ways to slide what follows a pose: as far as spare B tiles in line with it, or all of it.
func (m *Map) slidesFrom(at vm.Pose, n int) (moves []move) {
	if s := m.stops[at]; s == nil || s.ways > 1 {
		return nil
	}
	for p := at; m.grid.Has(p.Pos) && m.grid.At(p.Pos).Op() != vm.Turn && m.Reaches(p); p = p.Ahead() {
		if p != at && m.spareRun(p, n, false) == n {
			if mv, ok := m.slide(at, n, line(p, n)); ok {
				moves = append(moves, mv)
			}
			break
		}
	}
	if mv, ok := m.slide(at, n, nil); ok {
		moves = append(moves, mv)
	}
	return moves
}

func (w *work) stretchFor(s *shape, closed bool) error {
	at := w.kept[w.first]
	mv := w.survey().stretch(at, s.length, at != vm.Pose{})
	if w.grid().Has(at.Pos) || !closed {
		mv.blanks = append(mv.blanks, line(mv.start, s.length)...)
	}
	if err := w.apply(mv); err != nil {
		return err
	}
	for _, on := range []side{toLeft, toRight} {
		m := w.survey()
		at := w.kept[w.first]
		blocked := slices.ContainsFunc(s.spots, func(c spot) bool {
			return int(c.x)*int(on) > 0 && (m.grid.Has(c.from(at)) || m.endsOn(c.from(at), at))
		})
		if !blocked {
			continue
		}
		mv := m.stretch(at.Turned(int(on)), s.beside(on), true)
		mv.start = mv.pose(vm.Pose{Pos: mv.from.Pos, Heading: mv.from.Heading.Turn(1)})
		mv.start.Heading = mv.from.Heading
		if err := w.apply(mv); err != nil {
			return err
		}
	}
	return nil
}

func (w *work) lay(s *shape, p Piece) {
	at := w.kept[w.first]
	cells := map[*node]vm.Pos{}
	w.set(func(grid *vm.Builder) {
		for _, cell := range line(at, s.length) {
			if p.closed && w.grid().At(cell).Op() == vm.Blank && w.survey().Reaches(vm.Pose{Pos: cell, Heading: at.Heading}) && !w.survey().isCrossed(vm.Pose{Pos: cell, Heading: at.Heading}) {
				grid.Set(cell, vm.Instr{})
			}
		}
		for cell, n := range s.cells(at) {
			grid.Set(cell, n.in)
			if !n.wire && !n.in.IsEmpty() {
				cells[n] = cell
			}
		}
	})
	w.kept[w.first+1] = ahead(at, s.trunk)
	if last := p.path.last(); last.is(vm.Turn) {
		w.kept[w.first+1] = ahead(at, s.trunk-1).Turned(last.in.Amount())
	}
	w.record(p, cells)
}

// record notes where a piece's tiles went, gives them their marks, and aims their calls.
func (w *work) record(p Piece, cells map[*node]vm.Pos) {
	notes := map[vm.Pos]string{}
	breakpoints := map[vm.Pos]gridfile.Breakpoint{}
	maps.Copy(notes, w.file.Notes)
	maps.Copy(breakpoints, w.file.Breakpoints)
	p.path.each(func(n *node) {
		cell, filled := cells[n]
		if !filled {
			return
		}
		if slices.Contains(places, notes[cell]) {
			delete(notes, cell)
		}
		if n.laid {
			if note, ok := p.source.file.Notes[n.at.Pos]; ok {
				addNote(notes, cell, note)
			}
			if b, ok := p.source.file.Breakpoints[n.at.Pos]; ok {
				breakpoints[cell] = b
			}
			if _, stays := w.now(n.at.Pos); !stays && p.source == w.original {
				w.relaid[n.at.Pos] = len(w.placed)
			}
		} else if n.place != "" {
			notes[cell] = n.place
		}
		w.placed = append(w.placed, cell)
	})
	w.file.Notes = notes
	w.file.Breakpoints = breakpoints
	if p.source == w.original {
		routines := w.original.tree().routines
		w.set(func(grid *vm.Builder) {
			aimCalls(p.path, cells, grid, func(callee int) vm.Pose { return w.kept[slices.Index(w.original.entries, routines[callee].entry)] })
		})
	}
}
