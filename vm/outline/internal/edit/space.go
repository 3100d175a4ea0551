package edit

import (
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
func freeSpace(m *paths.Map, width, height int) (best vm.Pos) {
	routines := routineBounds(m)
	whole := m.Grid.Bounds()
	for _, bounds := range routines {
		whole = whole.Union(bounds)
	}
	obstacles := slices.Concat(routines, growingRoom(m))

	leastArea := math.Inf(1)
	for _, corner := range cornersToTry(routines, whole) {
		block := vm.Span(corner, corner.Add(vm.Pos{X: width - 1, Y: 1 - height}))
		area := layout.WindowArea(whole.Union(block))
		if area < leastArea && isClear(m.Grid, grown(block, blockMargin), obstacles) {
			best = corner
			leastArea = area
		}
	}
	return best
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

// growingRoom returns the cells beyond the end of each path, where a user is likely to add tiles.
func growingRoom(m *paths.Map) (all []vm.Rect) {
	for at := range m.Poses() {
		switch m.Grid.At(at.Pos).Op() {
		case vm.Empty, vm.Halt, vm.Return:
			all = append(all, vm.Span(at.Pos, paths.Ahead(at, roomToGrow).Pos))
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
