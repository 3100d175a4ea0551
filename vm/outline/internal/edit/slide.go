package edit

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// forwardSlides returns the ways to slide what follows a pose on by n cells, the smaller first.
// One slides only as far as n spare B tiles that lie straight ahead, and the other slides all of it.
func forwardSlides(m *paths.Map, at vm.Pose, n int) (moves []move) {
	if !m.Reaches(at) || m.WaysIn(at) > 1 {
		return nil
	}
	if spares := sparesAhead(m, at, n); spares != nil {
		if mv, ok := slideForward(m, at, n, spares); ok {
			moves = append(moves, mv)
		}
	}
	if mv, ok := slideForward(m, at, n, nil); ok {
		moves = append(moves, mv)
	}
	return moves
}

// sparesAhead returns the first n spare B tiles in a row that come after a pose and before the path turns, or nil.
func sparesAhead(m *paths.Map, start vm.Pose, n int) []vm.Pos {
	goesStraight := func(at vm.Pose) bool {
		in := m.Grid.At(at.Pos)
		return !in.IsEmpty() && in.Op() != vm.Turn && m.Reaches(at)
	}
	for at := start; goesStraight(at); at = at.Ahead() {
		if at != start && spareRun(m, at, n) == n {
			return cellsAhead(at, n)
		}
	}
	return nil
}

// slideForward moves all that follows a pose on by n cells, and fills the gap with B tiles.
// If some spare B tiles are given, only what comes before them moves, and it takes their cells.
func slideForward(m *paths.Map, at vm.Pose, n int, spares []vm.Pos) (mv move, ok bool) {
	s := newSlide(m, at, n, spares)
	if !s.gather() || !s.isSafe() {
		return move{}, false
	}
	gap := cellsAhead(at, n)
	if !s.leavesFree(gap) {
		return move{}, false
	}

	mv = move{cells: s.tileCells(), blanks: gap, gapBefore: at, gapAfter: at}
	mv.to = func(cell vm.Pos) (vm.Pos, bool) { return s.destination(cell), true }
	return mv, true
}

// slideBack closes a gap of n B tiles that begins at a pose, by moving back all that follows it.
func slideBack(m *paths.Map, at vm.Pose, n int) (mv move, ok bool) {
	after := paths.Ahead(at, n)
	if m.WaysIn(after) != 1 {
		return move{}, false
	}
	gap := cellsAhead(at, n)
	s := newSlide(m, after, -n, gap)
	if !s.gather() || !s.isSafe() {
		return move{}, false
	}

	mv = move{cells: slices.Concat(gap, s.tileCells()), gapBefore: after, gapAfter: at}
	mv.to = func(cell vm.Pos) (vm.Pos, bool) { return s.destination(cell), !s.usedUp[cell] }
	return mv, true
}

// A slide is a part of the program that would move as one rigid body.
type slide struct {
	m        *paths.Map
	start    vm.Pose
	by       vm.Pos
	backward bool
	usedUp   map[vm.Pos]bool // B tiles whose cells the body may take

	// poses holds those of the body, open ends included, with how many ways into each come from within it.
	poses map[vm.Pose]int
	tiles map[vm.Pos]bool
	// nearestFirst lists the poses. An obstacle is usually near the start, so that order finds it soonest.
	nearestFirst []vm.Pose
}

func newSlide(m *paths.Map, start vm.Pose, distance int, usedUp []vm.Pos) *slide {
	s := &slide{
		m:        m,
		start:    start,
		by:       paths.Steps(start.Heading, distance),
		backward: distance < 0,
		usedUp:   map[vm.Pos]bool{},
		poses:    map[vm.Pose]int{start: m.WaysIn(start)}, // the ways into the start are meant to be cut
		tiles:    map[vm.Pos]bool{},
	}
	for _, cell := range usedUp {
		s.usedUp[cell] = true
	}
	return s
}

// gather finds the body. It reports false if the path comes back to where it is being cut.
func (s *slide) gather() bool {
	s.nearestFirst = []vm.Pose{s.start}
	for i := 0; i < len(s.nearestFirst); i++ {
		at := s.nearestFirst[i]
		if s.m.Grid.Has(at.Pos) {
			s.tiles[at.Pos] = true
		}

		for _, next := range s.m.Exits(at) {
			if next == s.start || (s.backward && s.usedUp[next.Pos]) {
				return false
			}
			if s.usedUp[next.Pos] {
				continue
			}
			s.poses[next]++
			if s.poses[next] == 1 {
				s.nearestFirst = append(s.nearestFirst, next)
			}
		}
	}
	return true
}

// isSafe reports whether the body can move without being torn from another path or landing on one.
func (s *slide) isSafe() bool {
	for _, at := range s.nearestFirst {
		joinedFromOutside := s.poses[at] != s.m.WaysIn(at)
		isOrigin := at == vm.Pose{} && at != s.start
		target := at.Pos.Add(s.by)
		if joinedFromOutside || isOrigin || s.hasStayingTile(target) {
			return false
		}
		if s.tiles[at.Pos] && (s.hasStayingPath(at.Pos) || s.hasStayingPath(target)) {
			return false
		}
	}
	return !s.movesEmptyEntry()
}

// leavesFree reports whether the cells that a forward slide opens can be given to the new tiles.
func (s *slide) leavesFree(gap []vm.Pos) bool {
	for _, cell := range gap {
		if s.hasStayingPath(cell) || s.hasStayingTile(cell) {
			return false
		}
	}
	for at := range s.poses {
		if slices.Contains(gap, at.Pos.Add(s.by)) {
			return false
		}
	}
	return true
}

func (s *slide) includes(at vm.Pose) bool {
	_, included := s.poses[at]
	return included
}

func (s *slide) hasStayingTile(cell vm.Pos) bool {
	return s.m.Grid.Has(cell) && !s.tiles[cell] && !s.usedUp[cell]
}

// hasStayingPath reports whether a path that does not slide passes over a cell, or has its open end there.
func (s *slide) hasStayingPath(cell vm.Pos) bool {
	if s.usedUp[cell] {
		return false
	}
	for heading := range vm.Heading(4) {
		if at := (vm.Pose{Pos: cell, Heading: heading}); s.m.Reaches(at) && !s.includes(at) {
			return true
		}
	}
	return false
}

// movesEmptyEntry reports whether a call is aimed at an open end of the body.
// A move follows only tiles, so that call would be left behind.
func (s *slide) movesEmptyEntry() bool {
	for _, entry := range s.m.Entries {
		if s.includes(entry) && entry != s.start && !s.m.Grid.Has(entry.Pos) {
			return true
		}
	}
	return false
}

func (s *slide) tileCells() []vm.Pos { return slices.Collect(maps.Keys(s.tiles)) }

func (s *slide) destination(cell vm.Pos) vm.Pos {
	if s.tiles[cell] {
		return cell.Add(s.by)
	}
	return cell
}
