package paths

import "github.com/grid-programs/gridstudio/vm"

// The turns, in clockwise quarters.
const (
	rightTurn = 1
	leftTurn  = 3
)

// IsLayout reports whether an instruction is a B or a T.
func IsLayout(in vm.Instr) bool { return in.Op() == vm.Blank || in.Op() == vm.Turn }

// ArmsOf returns the poses at which the arms of a tile begin. For an F, the true arm is first.
func ArmsOf(in vm.Instr, at vm.Pose) []vm.Pose {
	switch in.Op() {
	case vm.If:
		return []vm.Pose{at.Turned(leftTurn), at.Turned(rightTurn)}
	case vm.While, vm.Fork:
		return []vm.Pose{at.Turned(rightTurn)}
	}
	return nil
}

// Steps returns the offset of n steps along a heading.
func Steps(heading vm.Heading, n int) vm.Pos {
	step := heading.Delta()
	return vm.Pos{X: step.X * n, Y: step.Y * n}
}

// Ahead returns the pose n cells further on, or further back if n is negative.
func Ahead(at vm.Pose, n int) vm.Pose {
	at.Pos = at.Pos.Add(Steps(at.Heading, n))
	return at
}

// Behind returns the pose one cell further back.
func Behind(at vm.Pose) vm.Pose { return Ahead(at, -1) }

// CellRect returns the rectangle that is one cell.
func CellRect(cell vm.Pos) vm.Rect { return vm.Rect{Min: cell, Max: cell} }
