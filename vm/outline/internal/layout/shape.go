package layout

import (
	"iter"
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// unlimited is a length that no layout has. It is small enough to be added to without overflow.
const unlimited = math.MaxInt32 / 2

// A Side is the left or the right of the way that the IP is heading.
// Its value is the sign of x on that side when the IP heads up, so -side is the other one.
type Side int

// The sides.
const (
	Left    Side = -1
	neither Side = 0
	Right   Side = 1
)

// turn returns the T that turns the IP to a side.
func (s Side) turn() tileID {
	if s == Left {
		return leftTurn
	}
	return rightTurn
}

// A Tile is what a layout puts on a cell. That of an open end has an empty instruction.
type Tile struct {
	Instr vm.Instr
	Node  *paths.Node // nil for a filler

	endsPath bool // the cell ahead of it belongs to some other path, or to none
}

// A tileID is an index into the tiles of a planner.
type tileID int32

// Every planner has the fillers as its first tiles.
const (
	straightOn tileID = iota
	leftTurn
	rightTurn
)

var fillers = [...]Tile{
	straightOn: {Instr: paths.Blank},
	leftTurn:   {Instr: vm.MustParse("T3")},
	rightTurn:  {Instr: vm.MustParse("T1")},
}

func (id tileID) isFiller() bool { return id <= rightTurn }

// A spot is one cell of a shape. It is small and holds no pointer, because millions are tried.
type spot struct {
	x, y int32
	tile tileID
}

func spotAt(x, y int, tile tileID) spot { return spot{x: int32(x), y: int32(y), tile: tile} }

// hung returns where a spot lies once its shape is turned to a side and entered from the cell (0,y).
func (s spot) hung(on Side, y int) spot {
	sign := int32(on)
	return spot{x: sign * (s.y + 1), y: int32(y) - sign*s.x, tile: s.tile}
}

// cellAt turns coordinates within a shape into a cell of the grid, given the pose of the shape's entry.
func cellAt(entry vm.Pose, x, y int) vm.Pos {
	ahead := paths.Steps(entry.Heading, y)
	right := paths.Steps(entry.Heading.Turn(1), x)
	return entry.Pos.Add(ahead).Add(right)
}

// A size is the measurements of a shape, in cells.
type size struct {
	left, right int // how far it reaches on each side of its entry
	length      int // how far it reaches ahead, the entry included
	fillers     int
}

// Length returns how far a shape reaches ahead, its entry included.
func (s size) Length() int { return s.length }

// Width returns the extent of a shape across the heading of its entry.
func (s size) Width() int { return s.left + 1 + s.right }

// Beside returns how far a shape reaches on one side of its entry.
func (s size) Beside(on Side) int {
	if on == Left {
		return s.left
	}
	return s.right
}

func (s size) area() int { return s.Width() * s.length }

func measure(spots []spot) (s size) {
	for _, c := range spots {
		s.left = max(s.left, -int(c.x))
		s.right = max(s.right, int(c.x))
		s.length = max(s.length, int(c.y)+1)
		if c.tile.isFiller() {
			s.fillers++
		}
	}
	return s
}

// A Shape is a path that has been laid out. In its own coordinates it is entered at (0,0), heading up.
// The cell of an open end is part of the shape, since it must stay empty.
type Shape struct {
	size
	spots []spot
	tiles *[]Tile // the planner's, which is still growing when the shape is made

	// behind is how far the shape reaches behind its entry. Only the main routine may do that:
	// any other shape would run into the trunk that it hangs from.
	behind int
	trunk  int
}

// TrunkLength returns how many cells the trunk runs straight from the entry.
func (s *Shape) TrunkLength() int { return s.trunk }

// IsStraight reports whether a shape is one line of cells, with no arms or folds.
func (s *Shape) IsStraight() bool { return len(s.spots) == s.trunk }

// Cells yields each cell of a shape whose entry is on a pose, with its tile.
func (s *Shape) Cells(entry vm.Pose) iter.Seq2[vm.Pos, *Tile] {
	return func(yield func(vm.Pos, *Tile) bool) {
		for _, c := range s.spots {
			if !yield(cellAt(entry, int(c.x), int(c.y)), &(*s.tiles)[c.tile]) {
				return
			}
		}
	}
}

// bounds returns the rectangle that a shape covers when its entry is on a pose.
func (s *Shape) bounds(entry vm.Pose) vm.Rect {
	return vm.Span(cellAt(entry, -s.left, -s.behind), cellAt(entry, s.right, s.length-1))
}

// turned returns a shape that goes straight on for some cells, turns to a side, and then is s.
// The caller has worked out its size.
func (s *Shape) turned(to Side, straight int, turnedSize size) *Shape {
	spots := make([]spot, 0, straight+1+len(s.spots))
	for y := range straight {
		spots = append(spots, spotAt(0, y, straightOn))
	}
	spots = append(spots, spotAt(0, straight, to.turn()))
	for _, c := range s.spots {
		spots = append(spots, c.hung(to, straight))
	}
	return &Shape{size: turnedSize, spots: spots, tiles: s.tiles}
}

// facingRight starts a shape with a turn, so that its first row reads from left to right
// and the others follow down the page.
func (s *Shape) facingRight() *Shape {
	turned := s.turned(Right, 0, size{right: s.length, length: s.left + 1, fillers: s.fillers + 1})
	turned.behind = s.right
	return turned
}
