package paths

import "github.com/grid-programs/gridstudio/vm"

// A poseKey is a pose in one word, since Go's maps are about twice as fast with such keys.
// Each coordinate has 31 bits, which reach a little beyond [vm.MaxCoord], and the heading has 2.
type poseKey uint64

const (
	coordinateBits = 31
	coordinateMask = 1<<coordinateBits - 1
	coordinateBias = 1 << (coordinateBits - 1)
	headingBits    = 2
)

func keyOf(at vm.Pose) poseKey {
	x := poseKey(at.Pos.X+coordinateBias) & coordinateMask
	y := poseKey(at.Pos.Y+coordinateBias) & coordinateMask
	return (x<<coordinateBits|y)<<headingBits | poseKey(at.Heading)
}

// cellKey is the same for every pose on a cell.
func cellKey(cell vm.Pos) poseKey { return keyOf(vm.Pose{Pos: cell}) }

func (k poseKey) pose() vm.Pose {
	cell := k >> headingBits
	x := int(cell>>coordinateBits) - coordinateBias
	y := int(cell&coordinateMask) - coordinateBias
	return vm.Pose{Pos: vm.Pos{X: x, Y: y}, Heading: vm.Heading(k % (1 << headingBits))}
}

// A slab hands out zero values, which it allocates many at a time.
type slab[T poseInfo | Node] []T

func (s *slab[T]) next() *T {
	if len(*s) == 0 {
		*s = make([]T, 64)
	}
	value := &(*s)[0]
	*s = (*s)[1:]
	return value
}
