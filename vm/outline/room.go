package outline

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// The moves here open and close gaps in a path. Each is proposed only if every path would run as it did.

// isOwn reports whether a cell is used by one path alone, which has only one way into it.
func (m *Map) isOwn(at vm.Pose) bool {
	s := m.stops[at]
	return s != nil && s.ways == 1 && !s.isEntry && !m.isCrossed(at)
}

// isSpare is true of a B that can be used up. The first of a gap may be an entry or a marked place.
func (m *Map) isSpare(at vm.Pose, first bool) bool {
	if m.grid.At(at.Pos).Op() != vm.Blank {
		return false
	}
	if first {
		return m.Reaches(at) && !m.isCrossed(at)
	}
	return m.isOwn(at) && Place(m.file, at.Pos) == ""
}

// spareRun counts the spare B tiles in a line from a pose, up to a limit.
func (m *Map) spareRun(at vm.Pose, most int, first bool) (n int) {
	for ; n < most && m.isSpare(at, first && n == 0); n++ {
		at = at.Ahead()
	}
	return n
}

func ahead(at vm.Pose, n int) vm.Pose {
	at.Pos = at.Pos.Add(times(at.Heading.Delta(), n))
	return at
}

func line(at vm.Pose, n int) (cells []vm.Pos) {
	for i := range n {
		cells = append(cells, ahead(at, i).Pos)
	}
	return cells
}

// shuffle frees the first n straight cells of a path, by passing the tiles that
// go straight on along it, round any corners, into spare B tiles. It also returns
// the pose after them.
func (m *Map) shuffle(at vm.Pose, n int) (mv move, freed []vm.Pose, ok bool) {
	const furthest = 200
	var slots []vm.Pose
	var tiles []vm.Pos
	gone := map[vm.Pos]bool{}
	for p := at; len(gone) < n; {
		in := m.grid.At(p.Pos)
		first := p == at
		switch exits := m.exits(p); {
		case len(exits) != 1 || len(tiles) > furthest || !m.isOwn(p) && (!first || m.isCrossed(p)):
			return mv, nil, false
		case m.isSpare(p, first):
			slots = append(slots, p)
			gone[p.Pos] = true
		case in.Op() != vm.Turn:
			slots = append(slots, p)
			tiles = append(tiles, p.Pos)
		}
		p = m.exits(p)[0]
		if p == at {
			return mv, nil, false
		}
	}
	to := map[vm.Pos]vm.Pos{}
	for i, p := range tiles {
		to[p] = slots[n+i].Pos
	}
	mv = move{cells: tiles, from: at, start: at, to: func(p vm.Pos) (vm.Pos, bool) {
		if q, moves := to[p]; moves {
			return q, true
		}
		return p, !gone[p] || Place(m.file, p) == ""
	}}
	for _, slot := range slots[:n] {
		mv.blanks = append(mv.blanks, slot.Pos)
	}
	return mv, slots[:n], true
}

// slide moves, as one piece, all that follows a pose by some cells along its
// heading, backward if n is negative. What follows ends at the vacant cells, which are B tiles to be given up.
func (m *Map) slide(at vm.Pose, n int, vacant []vm.Pos) (mv move, ok bool) {
	by := times(at.Heading.Delta(), n)
	ways := map[vm.Pose]int{at: m.stops[at].ways}
	cells := map[vm.Pos]bool{}
	given := map[vm.Pos]bool{}
	for _, p := range vacant {
		given[p] = true
	}
	for queue := []vm.Pose{at}; len(queue) > 0; queue = queue[1:] {
		cells[queue[0].Pos] = m.grid.Has(queue[0].Pos)
		for _, next := range m.exits(queue[0]) {
			if next == at || n < 0 && given[next.Pos] {
				return mv, false
			} else if given[next.Pos] {
				continue
			}
			ways[next]++
			if ways[next] == 1 {
				queue = append(queue, next)
			}
		}
	}
	taken := func(p vm.Pos) bool { return m.grid.Has(p) && !cells[p] && !given[p] }
	for p, count := range ways {
		if count != m.stops[p].ways || p == (vm.Pose{}) && p != at || taken(p.Pos.Add(by)) {
			return mv, false
		}
		// A path that stays must not use the cell that is left, nor end on the one that is taken.
		for _, other := range slices.Concat(m.Ways(p.Pos), m.Ways(p.Pos.Add(by))) {
			if _, slides := ways[other]; !slides && !given[other.Pos] && cells[p.Pos] {
				return mv, false
			}
		}
	}
	maps.DeleteFunc(cells, func(_ vm.Pos, filled bool) bool { return !filled })
	mv = move{cells: slices.Collect(maps.Keys(cells)), from: at, start: at}
	mv.to = func(p vm.Pos) (vm.Pos, bool) {
		if cells[p] {
			return p.Add(by), true
		}
		return p, true
	}
	if n < 0 {
		mv.start = ahead(at, n)
		mv.cells = slices.Concat(vacant, mv.cells)
		slid := mv.to
		mv.to = func(p vm.Pos) (vm.Pos, bool) { q, _ := slid(p); return q, !given[p] }
		return mv, m.keepsOpenEnds(ways, at)
	}
	mv.blanks = line(at, n)
	for _, p := range mv.blanks {
		for _, other := range m.Ways(p) {
			if _, slides := ways[other]; !slides && !given[p] {
				return mv, false
			}
		}
		if taken(p) || cells[p.Sub(by)] {
			return mv, false
		}
	}
	for p := range ways {
		if slices.Contains(mv.blanks, p.Pos.Add(by)) {
			return mv, false
		}
	}
	return mv, m.keepsOpenEnds(ways, at)
}

// keepsOpenEnds is false if a call is aimed at an open end that would slide, since only tiles are followed.
func (m *Map) keepsOpenEnds(sliding map[vm.Pose]int, at vm.Pose) bool {
	for _, entry := range m.entries {
		if _, slides := sliding[entry]; slides && entry != at && !m.grid.Has(entry.Pos) {
			return false
		}
	}
	return true
}

// distance returns how far p lies beyond a pose, along its heading.
func distance(p vm.Pos, from vm.Pose) int {
	d := p.Sub(from.Pos)
	step := from.Heading.Delta()
	return d.X*step.X + d.Y*step.Y
}

// band returns the n whole lines across a pose's heading that begin with its cell.
func band(at vm.Pose, n int) vm.Rect {
	across := times(at.Heading.Turn(1).Delta(), 2*vm.MaxCoord)
	return vm.Span(at.Pos.Sub(across), ahead(at, n-1).Pos.Add(across))
}

// halves moves all from a pose onward by n along its heading, or the rest the
// other way if the origin would have to move. With a negative n, so many lines before the pose go.
func (m *Map) halves(at vm.Pose, n int, originStays bool) move {
	by := times(at.Heading.Delta(), n)
	var back vm.Pos
	if originStays && distance(vm.Pos{}, at) >= 0 {
		back = by
	}
	mv := move{from: at, start: vm.Pose{Pos: at.Pos.Sub(back), Heading: at.Heading}, to: func(p vm.Pos) (vm.Pos, bool) {
		d := distance(p, at)
		if d >= 0 {
			p = p.Add(by)
		}
		return p.Sub(back), d >= 0 || d < n
	}}
	for p := range m.grid.All() {
		if q, kept := mv.to(p); q != p || !kept {
			mv.cells = append(mv.cells, p)
		}
	}
	return mv
}

// stretch opens n whole lines just before a pose, and bridges the paths that they cut.
func (m *Map) stretch(at vm.Pose, n int, originStays bool) move {
	mv := m.halves(at, n, originStays)
	step := at.Heading.Delta()
	for p := range m.grid.Within(band(at, 1)) {
		if before := p.Sub(step); m.grid.Has(before) && m.mayCross(before, p, at.Heading) {
			end, _ := mv.to(p)
			mv.blanks = append(mv.blanks, line(ahead(vm.Pose{Pos: end, Heading: at.Heading}, -n), n)...)
		}
	}
	return mv
}

// Stretch says how to open n whole lines just before a pose, across its heading, or with a negative n to close them:
// where each cell goes, and which cells then need a B. With originStays, the half that has the origin is the one that stays.
func (m *Map) Stretch(at vm.Pose, n int, originStays bool) (to func(vm.Pos) (vm.Pos, bool), bridges []vm.Pos) {
	mv := m.stretch(at, n, originStays)
	return mv.to, mv.blanks
}

// mayCross reports whether the IP may pass between two neighbours, either way. Tiles that are out of reach stay joined.
func (m *Map) mayCross(a, b vm.Pos, fromAToB vm.Heading) bool {
	walked := func(at vm.Pose) bool { return m.stops[at] != nil && m.stops[at].ways > 0 }
	return walked(vm.Pose{Pos: b, Heading: fromAToB}) || walked(vm.Pose{Pos: a, Heading: fromAToB.Turn(2)}) ||
		m.Ways(a) == nil && m.Ways(b) == nil
}

// squeeze takes out the n whole lines that begin at a pose, if paths only cross them.
func (m *Map) squeeze(at vm.Pose, n int) (mv move, ok bool) {
	lines := band(at, n)
	for _, in := range m.grid.Within(lines) {
		if in.Op() != vm.Blank {
			return mv, false
		}
	}
	for p, s := range m.stops {
		if lines.Contains(p.Pos) && (!m.grid.Has(p.Pos) || p.Heading%2 != at.Heading%2 || s.isEntry && p != at) {
			return mv, false
		}
	}
	for _, cell := range markedCells(m.file) {
		if lines.Contains(cell) {
			return mv, false
		}
	}
	mv = m.halves(ahead(at, n), -n, at != vm.Pose{})
	mv.from = at
	mv.start = ahead(mv.start, -n)
	return mv, true
}
