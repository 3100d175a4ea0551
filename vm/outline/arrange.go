package outline

import (
	"iter"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A program of at least compactFrom tiles is laid out in at most cellsPerTile
// cells for each, and at most longestSide times as long as it is broad.
const (
	compactFrom  = 40
	cellsPerTile = 5
	longestSide  = 2.5
)

// A placement is a routine's shape on the grid.
type placement struct {
	shape *shape
	entry vm.Pose
}

// An attempt is one way to set up a planner.
type attempt struct {
	lopsided    int
	share       float64
	thorough    bool
	proportions []float64
}

// attempts goes from the most legible to the most compact. A large program gets fewer, to keep the time linear.
func attempts(tiles, depth int) []attempt {
	const shallow = 6
	fine := []float64{1.1, 1.4, 1.7, 2, 2.3, 2.7, 3.2, 4}
	coarse := []float64{1.7, 2.4}
	dense := []attempt{{6, 0.6, true, fine}, {24, 0.6, true, fine}, {12, 0.3, true, fine}, {60, 0.75, true, fine}}
	switch {
	case tiles > 4000:
		return []attempt{{8, 0.6, false, coarse}, {8, 0.6, true, fine[1:7]}}
	case tiles > 1000 || depth > shallow:
		return append([]attempt{{24, 0.6, false, fine}}, dense...)
	}
	return append([]attempt{{unlimited, 1, false, fine}}, dense...)
}

// arrange finds the most legible layout that is compact, or else the most compact that it can.
func arrange(routines []routine) (best sheet) {
	tiles := 0
	deepest := 0
	for _, r := range routines {
		deepest = max(deepest, r.path.depth())
		r.path.each(func(n *node) {
			if !n.in.IsEmpty() && !n.is(vm.Blank) {
				tiles++
			}
		})
	}
	least := math.Inf(1)
	for _, a := range attempts(tiles, deepest) {
		s := sheetOf(a.best(routines, tiles))
		// Pressing closes the gaps that make a layout easy to read, so it is the last resort.
		for _, sign := range []int{0, 1, -1, 1, -1, 1} {
			if sign != 0 {
				s = s.pressed(sign).pressed(sign)
			}
			if c := cost(s.bounds(), 0, tiles); c < outOfBounds {
				return s
			} else if c < least {
				best, least = s, c
			}
		}
	}
	return best
}

func (a attempt) best(routines []routine, tiles int) (best []placement) {
	pl := newPlanner(a.lopsided, a.share)
	least := math.Inf(1)
	pl.thorough = a.thorough
	for candidate := range pl.arrangements(routines, tiles, a.proportions) {
		bounds := vm.Rect{}
		wires := 0
		for _, p := range candidate {
			bounds = bounds.Union(p.bounds())
			wires += p.shape.wires
		}
		if c := cost(bounds, wires, tiles); c < least {
			best = candidate
			least = c
		}
	}
	return best
}

func (p path) depth() (deepest int) {
	for _, n := range p {
		for _, arm := range n.arms {
			deepest = max(deepest, 1+arm.depth())
		}
	}
	return deepest
}

const outOfBounds = 1e12

// cost is about the area of window that a layout needs, with a little for each B and T.
func cost(bounds vm.Rect, wires, tiles int) float64 {
	w := float64(bounds.Width())
	h := float64(bounds.Height())
	// Whatever fits in 14 by 9 cells is drawn at its natural size.
	c := math.Pow(max(w/1.5, h, 9), 2)*1.5 + 3*float64(wires)
	// Open ends take room here but not on the grid, so leave a margin.
	if excess := max(w*h/float64(cellsPerTile*tiles), max(w/(h-1), h/(w-1))/longestSide); tiles >= compactFrom && excess > 1 {
		return c + outOfBounds*min(excess, 1e6)
	}
	return c
}

func (p placement) bounds() vm.Rect {
	s := p.shape
	return vm.Span(spotAt(-s.left, -s.below, straightOn).from(p.entry), spotAt(s.right, s.length-1, straightOn).from(p.entry))
}

// arrangements yields layouts of several breadths. The main routine starts on
// the origin, and the others stand in rows below it.
func (pl *planner) arrangements(routines []routine, tiles int, proportions []float64) iter.Seq[[]placement] {
	var others [][]*shape
	for _, r := range routines[1:] {
		others = append(others, pl.snakes(r.path, proportions, toRight))
	}
	return func(yield func([]placement) bool) {
		var mains []placement
		for _, s := range pl.snakes(routines[0].path, proportions, toRight) {
			mains = append(mains, placement{shape: s}, placement{shape: facingRight(s)})
		}
		for _, main := range mains {
			if len(others) == 0 && !yield([]placement{main}) {
				return
			}
			for _, k := range proportions[:min(len(others)*len(proportions), len(proportions))] {
				breadth := max(int(k*math.Sqrt(float64(tiles))), main.bounds().Width())
				if !yield(shelve(main, others, breadth, false)) || !yield(shelve(main, others, breadth, true)) {
					return
				}
			}
		}
	}
}

// facingRight starts a shape with a turn, so that its rows read from left to right and go down the page.
func facingRight(s *shape) *shape {
	turned := &shape{nodes: s.nodes, spots: make([]spot, 0, len(s.spots)+1), extent: extent{right: s.length, length: s.left + 1, wires: s.wires + 1}, below: s.right}
	turned.spots = append(turned.spots, spotAt(0, 0, toRight.turn()))
	for _, c := range s.spots {
		turned.spots = append(turned.spots, c.turned(toRight, 1, 0))
	}
	return turned
}

// shelve sets routines side by side, heading right, in rows of at most a breadth.
// With filling, one that would leave little room beside it is made as flat as it can be.
func shelve(main placement, others [][]*shape, breadth int, filling bool) []placement {
	const gap = 1
	placed := []placement{main}
	first := main.bounds()
	x := first.Max.X + 2 + gap
	top := first.Max.Y
	bottom := first.Min.Y
	for _, shapes := range others {
		size := func(s *shape) int {
			length := s.length + gap
			if filling && 3*length > breadth {
				length = breadth
			}
			return length*(s.width()+gap) + s.wires/2 + 1000*max(s.length-breadth, 0)
		}
		s := slices.MinFunc(shapes, func(a, b *shape) int { return size(a) - size(b) })
		if x+s.length > first.Min.X+breadth {
			x = first.Min.X
			top = min(bottom, -1) - 2 - gap // clear of the start arrow, and with room for a title
		}
		placed = append(placed, placement{s, vm.Pose{Pos: vm.Pos{X: x, Y: top - s.left}, Heading: vm.Right}})
		x = x + s.length + gap + 1
		bottom = min(bottom, top-s.width()+1)
	}
	return placed
}
