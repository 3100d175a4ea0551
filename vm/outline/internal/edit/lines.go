package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file opens and closes whole rows and columns. The lines always run across the heading of a pose.

// OpenLines works out how to open n lines just before a pose, or to close them if n is negative.
// It returns where each cell goes, and the cells that then need a B to keep the paths joined.
func OpenLines(m *paths.Map, at vm.Pose, n int, originStays bool) (to func(vm.Pos) (vm.Pos, bool), bridges []vm.Pos) {
	mv := openLines(m, at, n, originStays)
	return mv.to, mv.blanks
}

// openLines opens n lines just before a pose, and bridges the paths that they cut.
func openLines(m *paths.Map, at vm.Pose, n int, originStays bool) move {
	mv := moveHalfPlane(m, at, n, originStays)
	for cell := range m.Grid.Within(linesFrom(at, 1)) {
		if !needsBridge(m, vm.Pose{Pos: cell, Heading: at.Heading}) {
			continue
		}
		moved, _ := mv.to(cell)
		bridgeStart := paths.Ahead(vm.Pose{Pos: moved, Heading: at.Heading}, -n)
		mv.blanks = append(mv.blanks, cellsAhead(bridgeStart, n)...)
	}
	return mv
}

// needsBridge reports whether the tile on a pose must stay joined to the tile behind it.
// That is so if the IP may pass between them either way. Two strays are kept joined as well,
// since they may be part of a path that is not connected yet.
func needsBridge(m *paths.Map, at vm.Pose) bool {
	behind := paths.Behind(at).Pos
	if !m.Grid.Has(behind) {
		return false
	}
	backward := vm.Pose{Pos: behind, Heading: at.Heading.Turn(2)}
	if m.WaysIn(at) > 0 || m.WaysIn(backward) > 0 {
		return true
	}
	return m.Ways(at.Pos) == nil && m.Ways(behind) == nil
}

// closeLines takes out the n lines that begin at a pose.
func closeLines(m *paths.Map, at vm.Pose, n int) (mv move, ok bool) {
	if !canCloseLines(m, at, n) {
		return move{}, false
	}
	atOrigin := at == vm.Pose{} // then the next tile must move onto the origin
	mv = moveHalfPlane(m, paths.Ahead(at, n), -n, !atOrigin)
	mv.gapBefore = at
	mv.gapAfter = paths.Ahead(mv.gapAfter, -n)
	return mv, true
}

// canCloseLines reports whether some lines hold only unmarked B tiles, and paths only pass straight through them.
func canCloseLines(m *paths.Map, start vm.Pose, n int) bool {
	lines := linesFrom(start, n)
	for _, in := range m.Grid.Within(lines) {
		if in.Op() != vm.Blank {
			return false
		}
	}

	for at := range m.Poses() {
		if !lines.Contains(at.Pos) {
			continue
		}
		endsHere := !m.Grid.Has(at.Pos)
		beginsHere := m.IsEntry(at) && at != start
		runsAlong := at.Heading%2 != start.Heading%2
		if endsHere || beginsHere || runsAlong {
			return false
		}
	}
	return !slices.ContainsFunc(markedCells(m.File), lines.Contains)
}

// linesFrom returns the n lines that begin with the cell of a pose.
func linesFrom(at vm.Pose, n int) vm.Rect {
	across := paths.Steps(at.Heading.Turn(1), 2*vm.MaxCoord)
	last := paths.Ahead(at, n-1).Pos
	return vm.Span(at.Pos.Sub(across), last.Add(across))
}

// moveHalfPlane moves everything from the line of a pose onward by n cells along its heading.
// If n is negative, the tiles on the lines that it moves onto go away.
// With originStays, if the origin is in the half that would move, the other half moves the other way.
func moveHalfPlane(m *paths.Map, at vm.Pose, n int, originStays bool) move {
	by := paths.Steps(at.Heading, n)
	var recentre vm.Pos // is taken off every cell afterwards
	if originStays && distanceAhead(vm.Pos{}, at) >= 0 {
		recentre = by
	}

	mv := move{gapBefore: at, gapAfter: vm.Pose{Pos: at.Pos.Sub(recentre), Heading: at.Heading}}
	mv.to = func(cell vm.Pos) (vm.Pos, bool) {
		distance := distanceAhead(cell, at)
		if distance >= 0 {
			return cell.Add(by).Sub(recentre), true
		}
		covered := distance >= n
		return cell.Sub(recentre), !covered
	}

	for cell := range m.Grid.All() {
		if to, kept := mv.to(cell); to != cell || !kept {
			mv.cells = append(mv.cells, cell)
		}
	}
	return mv
}
