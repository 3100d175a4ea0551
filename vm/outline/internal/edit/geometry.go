package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// cellsAhead returns n cells in a straight line, beginning with that of a pose.
func cellsAhead(at vm.Pose, n int) (cells []vm.Pos) {
	for i := range n {
		cells = append(cells, paths.Ahead(at, i).Pos)
	}
	return cells
}

// distanceAhead returns how far a cell lies beyond a pose, along its heading. It is negative behind the pose.
func distanceAhead(cell vm.Pos, from vm.Pose) int {
	offset := cell.Sub(from.Pos)
	step := from.Heading.Delta()
	return offset.X*step.X + offset.Y*step.Y
}

// distanceRight returns how far a cell lies to the right of a pose. It is negative on the left.
func distanceRight(cell vm.Pos, from vm.Pose) int {
	from.Heading = from.Heading.Turn(1)
	return distanceAhead(cell, from)
}

// grown returns a rectangle with a margin all round.
func grown(r vm.Rect, margin int) vm.Rect {
	corner := vm.Pos{X: margin, Y: margin}
	return vm.Rect{Min: r.Min.Sub(corner), Max: r.Max.Add(corner)}
}
