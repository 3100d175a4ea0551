package layout

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// gap is how many empty cells are left between two routines.
const gap = 1

// A shelving sets routines side by side like books, and starts a new shelf below when one is full.
// The main routine is first on the top shelf. The others are entered heading right.
type shelving struct {
	width int
	// flatten makes a routine that would take up much of a shelf as flat as it can be,
	// on the assumption that nothing will fit beside it.
	flatten bool
}

// place returns the placement of the main routine and then of each other, given the shapes that those may have.
func (sh shelving) place(main placement, others [][]*Shape) []placement {
	placed := []placement{main}
	mainBounds := main.bounds()
	left := mainBounds.Min.X
	x := mainBounds.Max.X + 2 + gap
	top := mainBounds.Max.Y    // of the current shelf
	bottom := mainBounds.Min.Y // of all that has been placed

	for _, shapes := range others {
		shape := slices.MinFunc(shapes, func(a, b *Shape) int { return sh.costOf(a) - sh.costOf(b) })
		if x+shape.length > left+sh.width {
			// The new shelf clears the start arrow at (0,-1), and leaves a line for the blocks' titles.
			x = left
			top = min(bottom, -1) - 2 - gap
		}

		entry := vm.Pose{Pos: vm.Pos{X: x, Y: top - shape.left}, Heading: vm.Right}
		placed = append(placed, placement{shape: shape, entry: entry})
		x += shape.length + gap + 1
		bottom = min(bottom, top-shape.Width()+1)
	}
	return placed
}

// costOf is mainly the area of shelf that a shape takes. Its length lies along the shelf.
func (sh shelving) costOf(s *Shape) int {
	const perCellTooLong = 1000

	along := s.length + gap
	if sh.flatten && 3*along > sh.width {
		along = sh.width
	}
	area := along * (s.Width() + gap)
	return area + s.fillers/2 + perCellTooLong*max(s.length-sh.width, 0)
}
