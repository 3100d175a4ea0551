package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Remove takes out the selected tiles and closes up the paths that went through them.
// A B stays where nothing can slide, and a T stays while a path needs it.
func (m *Map) Remove(selection vm.Grid) (Edit, error) {
	w := m.begin()
	gaps, err := w.vacate(selection)
	if err != nil {
		return Edit{}, err
	}
	w.closeUp(gaps)
	return w.finish()
}

// vacate leaves B wherever a path goes on, and returns indexes into kept of those that may then go.
func (w *work) vacate(selection vm.Grid) (gaps []int, err error) {
	m := w.survey()
	gone := map[vm.Pos]bool{}
	for cell, in := range selection.All() {
		for _, at := range m.Ways(cell) {
			for _, arm := range armsOf(in, at) {
				if stray, found := m.firstUnselected(arm, selection); found {
					return nil, phrase.New("the arm of the %s at %s goes on at %s; select all of it too, or unwrap it", in.Brief(), cell, stray)
				}
			}
		}
		gone[cell] = true
	}
	w.set(func(grid *vm.Builder) {
		for cell, in := range selection.All() {
			if poses := m.Ways(cell); !slices.ContainsFunc(poses, func(at vm.Pose) bool { return len(m.exits(at)) > 0 }) {
				grid.Set(cell, vm.Instr{})
			} else if in.Op() != vm.Turn {
				grid.Set(cell, blank)
			}
		}
	})
	w.forget(gone)
	w.set(func(grid *vm.Builder) {
		for cell := range selection.All() {
			poses := w.survey().Ways(cell)
			if poses == nil {
				grid.Set(cell, vm.Instr{})
			} else if w.grid().At(cell).Op() == vm.Blank {
				gaps = append(gaps, w.keep(poses[0]))
			}
		}
	})
	if w.first == 0 && len(gaps) > 0 {
		w.first = w.keep(w.kept[gaps[0]])
		w.keep(w.kept[gaps[0]])
	}
	return gaps, nil
}

// firstUnselected looks for a tile other than layout that follows a pose and is not selected.
func (m *Map) firstUnselected(from vm.Pose, selection vm.Grid) (vm.Pos, bool) {
	seen := map[vm.Pose]bool{from: true}
	for queue := []vm.Pose{from}; len(queue) > 0; queue = queue[1:] {
		cell := queue[0].Pos
		if in := m.grid.At(cell); !in.IsEmpty() && !isLayout(in) && !selection.Has(cell) {
			return cell, true
		}
		for _, next := range m.exits(queue[0]) {
			if !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return vm.Pos{}, false
}

// closeUp takes out runs of B tiles, wherever what follows can slide back.
func (w *work) closeUp(gaps []int) {
	const mostRuns = 200 // each costs a survey
	for runs := 0; len(gaps) > 0 && runs < mostRuns && w.survey().pinned == nil; runs++ {
		m := w.survey()
		open := map[vm.Pose]bool{}
		for _, i := range gaps {
			open[w.kept[i]] = m.isSpare(w.kept[i], true) && Place(m.file, w.kept[i].Pos) == ""
		}
		at := w.kept[gaps[0]]
		for m.isOwn(at) && open[ahead(at, -1)] {
			at = ahead(at, -1)
		}
		n := 0
		for open[ahead(at, n)] && (n == 0 || m.isOwn(ahead(at, n))) {
			n++
		}
		run := line(at, n)
		gaps = slices.DeleteFunc(gaps[1:], func(i int) bool { return slices.Contains(run, w.kept[i].Pos) })
		if n > 0 {
			w.closeRun(at, n)
		}
	}
}

func (w *work) closeRun(at vm.Pose, n int) {
	m := w.survey()
	after := ahead(at, n)
	mv := move{}
	ok := m.stops[after].ways == 1
	if ok {
		mv, ok = m.slide(after, -n, line(at, n))
	}
	if !ok {
		mv, ok = m.squeeze(at, n)
	}
	if ok {
		inner := mv.to
		mv.to = func(p vm.Pos) (vm.Pos, bool) {
			if q, kept := inner(p); kept {
				return q, true
			}
			return mv.start.Pos, false
		}
		_ = w.apply(mv) // if it cannot be made, the B tiles stay
	}
}

// replace puts a piece in the place of a stretch.
func (w *work) replace(s stretch, p Piece) error {
	if w.original.pinned != nil {
		return w.original.pinned
	}
	var old vm.Builder
	at := s.path[min(s.from, len(s.path)-1)].at
	if s.from == len(s.path) {
		at = at.Ahead()
	}
	for i, n := range s.nodes().flat() {
		for _, cell := range n.lead {
			if i > 0 && len(w.original.Ways(cell)) == 1 {
				old.Set(cell, w.grid().At(cell))
			}
		}
		old.Set(n.at.Pos, n.in)
	}
	start := w.keep(at)
	gaps, err := w.vacate(old.Grid())
	if err != nil {
		return err
	}
	w.first = 0
	if p.closed || len(p.path.flat()) > len(p.path) || len(p.path) == 0 {
		w.closeUp(gaps)
		gaps = nil
	}
	if p.closed {
		w.clearFrom(w.kept[start])
	}
	if err := w.insert(w.kept[start], p); err != nil {
		return err
	}
	w.closeUp(gaps)
	return nil
}

// clearFrom removes the layout that leads from a pose to an open end.
func (w *work) clearFrom(at vm.Pose) {
	m := w.survey()
	w.set(func(grid *vm.Builder) {
		for p := at; isLayout(m.grid.At(p.Pos)) && (p == at || m.stops[p].ways == 1); p = m.exits(p)[0] {
			if !m.isCrossed(p) {
				grid.Set(p.Pos, vm.Instr{})
			}
		}
	})
}
