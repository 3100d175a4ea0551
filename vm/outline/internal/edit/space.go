package edit

import (
	"iter"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

const (
	// blockMargin is how many empty cells are left around a new block.
	blockMargin = 2
	// roomToGrow is how many cells are kept free beyond the end of a path.
	roomToGrow = 4
)

// startArrow covers the origin and the cell below it, where the arrow into the program is drawn.
var startArrow = vm.Rect{Min: vm.Pos{Y: -1}}

// freeSpace returns the top left corner of a rectangle that is clear of every routine.
// Of the places that it tries, it takes the one with which the whole program needs the smallest window.
func freeSpace(m *paths.Map, width, height int) vm.Pos {
	routines := routineBounds(m)
	whole := m.Grid.Bounds()
	for _, bounds := range routines {
		whole = whole.Union(bounds)
	}
	// The main path may grow without limit, so a place in line with one of its ends is the last resort.
	const inLine = 1 << 16
	nearby := slices.Concat(routines, growingRoom(m, m.Poses(), roomToGrow))
	wary := slices.Concat(nearby, growingRoom(m, m.From(vm.Pose{}), inLine))
	corners := cornersToTry(routines, whole)
	for _, obstacles := range [][]vm.Rect{wary, nearby} {
		if corner, found := bestCorner(m.Grid, whole, corners, vm.Pos{X: width - 1, Y: 1 - height}, obstacles); found {
			return corner
		}
	}
	return corners[len(corners)-1]
}

// bestCorner chooses among some top left corners for a block. diagonal leads from there to its bottom right.
func bestCorner(
	grid vm.Grid, whole vm.Rect, corners []vm.Pos, diagonal vm.Pos, obstacles []vm.Rect,
) (best vm.Pos, found bool) {

	leastArea := math.Inf(1)
	for _, corner := range corners {
		block := vm.Span(corner, corner.Add(diagonal))
		area := layout.WindowArea(whole.Union(block))
		if area < leastArea && isClear(grid, grown(block, blockMargin), obstacles) {
			best = corner
			leastArea = area
			found = true
		}
	}
	return best, found
}

// routineBounds returns the bounds of the paths from each entry.
func routineBounds(m *paths.Map) (all []vm.Rect) {
	for _, entry := range m.Entries {
		_, bounds := m.TilesFrom(entry)
		all = append(all, bounds)
	}
	all[0] = all[0].Union(startArrow)
	return all
}

// growingRoom returns the cells beyond each of some poses that ends a path, where a user is likely to add tiles.
func growingRoom(m *paths.Map, poses iter.Seq[vm.Pose], length int) (all []vm.Rect) {
	for at := range poses {
		switch m.Grid.At(at.Pos).Op() {
		case vm.Empty, vm.Halt, vm.Return:
			all = append(all, vm.Span(at.Pos, paths.Ahead(at, length).Pos))
		}
	}
	return all
}

// cornersToTry returns the places to the right of and below the last few routines and the whole program.
// The last two are far enough out to be clear of everything.
func cornersToTry(routines []vm.Rect, whole vm.Rect) (corners []vm.Pos) {
	const mostRoutines = 40
	lastRoutines := routines[max(len(routines)-mostRoutines, 0):]
	wholeWithRoom := vm.Rect{
		Min: whole.Min.Sub(vm.Pos{Y: roomToGrow}),
		Max: whole.Max.Add(vm.Pos{X: roomToGrow}),
	}

	for _, neighbour := range slices.Concat(lastRoutines, []vm.Rect{whole, wholeWithRoom}) {
		right := vm.Pos{X: neighbour.Max.X + 1 + blockMargin, Y: neighbour.Max.Y}
		below := vm.Pos{X: neighbour.Min.X, Y: neighbour.Min.Y - 1 - blockMargin}
		corners = append(corners, right, below)
	}
	return corners
}

// isClear reports whether a rectangle is in range, and holds no tile and no part of an obstacle.
func isClear(grid vm.Grid, r vm.Rect, obstacles []vm.Rect) bool {
	if !r.Min.InRange() || !r.Max.InRange() || slices.ContainsFunc(obstacles, r.Overlaps) {
		return false
	}
	for range grid.Within(r) {
		return false
	}
	return true
}
