package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

func isBlank(grid vm.Grid, cell vm.Pos) bool { return grid.At(cell).Op() == vm.Blank }

// isSpare reports whether a pose is on a B that can be used up by tiles that come from before it.
func isSpare(m *paths.Map, at vm.Pose) bool {
	return isBlank(m.Grid, at.Pos) && m.IsUnshared(at) && !m.IsPlace(at.Pos)
}

// isSpareFirst is isSpare for the very pose at which tiles go in. That may also be an entry, a marked
// place or where two paths meet, since whatever leads to it is meant to lead to the new tiles.
func isSpareFirst(m *paths.Map, at vm.Pose) bool {
	return isBlank(m.Grid, at.Pos) && m.Reaches(at) && !m.IsCrossed(at)
}

// spareRun counts the spare B tiles in a straight line from a pose, up to a limit.
func spareRun(m *paths.Map, at vm.Pose, limit int) (count int) {
	for count < limit && isSpare(m, paths.Ahead(at, count)) {
		count++
	}
	return count
}

// spareRunAt is spareRun from the pose at which tiles go in. The limit is at least 1.
func spareRunAt(m *paths.Map, at vm.Pose, limit int) int {
	if !isSpareFirst(m, at) {
		return 0
	}
	return 1 + spareRun(m, at.Ahead(), limit-1)
}
