package outline

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A path is laid out as a trunk that snakes to and fro in rows, with the shapes of
// its arms hung on either side. Each arm offers a few shapes, and each row takes
// the one that suits it.

var blank = vm.MustParse("B")

// A what is an index into a planner's nodes. The first three are layout.
type what int32

const (
	straightOn what = iota
	leftTurn
	rightTurn
)

// A side is left or right of the way that the IP is heading.
type side int

const toLeft, toRight side = -1, 1

func (s side) turn() what { return leftTurn + what(s+1)/2 }

// A spot is one cell of a shape. That of an open end must stay empty. It holds no
// pointer, since millions are tried.
type spot struct {
	x, y int32
	what what
}

func spotAt(x, y int, w what) spot { return spot{int32(x), int32(y), w} }

// turned returns a spot of a shape that has been turned to one side and moved.
func (s spot) turned(to side, x, y int) spot {
	s.x, s.y = int32(to)*s.y+int32(x), -int32(to)*s.x+int32(y)
	return s
}

// from returns the cell of a spot, for a shape whose entry is on a pose.
func (s spot) from(entry vm.Pose) vm.Pos {
	ahead := entry.Heading.Delta()
	right := entry.Heading.Turn(1).Delta()
	return entry.Pos.Add(times(ahead, int(s.y))).Add(times(right, int(s.x)))
}

func times(step vm.Pos, n int) vm.Pos { return vm.Pos{X: step.X * n, Y: step.Y * n} }

// A shape is entered at (0,0) heading up, and has nothing below that.
type shape struct {
	spots []spot
	nodes *[]*node // its planner's
	extent
	below int // how far it reaches below after all, which only the main routine may
	rows  int
	trunk int // the length of its first row
}

// cells yields each cell of a shape whose entry is on a pose, with its node. That of a B or a T is shared.
func (s *shape) cells(entry vm.Pose) iter.Seq2[vm.Pos, *node] {
	return func(yield func(vm.Pos, *node) bool) {
		for _, c := range s.spots {
			if !yield(c.from(entry), (*s.nodes)[c.what]) {
				return
			}
		}
	}
}

type extent struct{ left, right, length, wires int }

func (e extent) width() int { return e.left + 1 + e.right }
func (e extent) area() int  { return e.width() * e.length }

// beside returns how far a shape reaches on one side.
func (e extent) beside(s side) int {
	if s == toLeft {
		return e.left
	}
	return e.right
}

func (s *shape) measure() *shape {
	s.extent = extent{}
	for _, c := range s.spots {
		s.left = max(s.left, -int(c.x))
		s.right = max(s.right, int(c.x))
		s.length = max(s.length, int(c.y)+1)
		if c.what <= rightTurn {
			s.wires++
		}
	}
	return s
}

// An offer is a shape, perhaps behind a turn so that it lies along the row that it hangs from.
type offer struct {
	extent
	base *shape
	turn side // 0 for none
}

func turnedOffer(base *shape, to side) offer {
	e := extent{right: base.length, length: base.width(), wires: base.wires + base.beside(to) + 1}
	if to == toLeft {
		e.left = e.right
		e.right = 0
	}
	return offer{e, base, to}
}

func (o offer) shape() *shape {
	if o.turn == 0 {
		return o.base
	}
	lead := o.base.beside(o.turn)
	s := &shape{nodes: o.base.nodes, spots: make([]spot, 0, len(o.base.spots)+lead+1), extent: o.extent}
	for y := range lead {
		s.spots = append(s.spots, spotAt(0, y, straightOn))
	}
	s.spots = append(s.spots, spotAt(0, lead, o.turn.turn()))
	for _, c := range o.base.spots {
		s.spots = append(s.spots, c.turned(o.turn, int(o.turn), lead))
	}
	return s
}

// An item is a node of a trunk, with the shapes that its other ways offer.
type item struct {
	what        what
	left, right []*shape
	// into is set if the trunk goes on into that arm. The way ahead is then hung
	// on the far side, in left, and an F's other arm with it, in right.
	into side
}

// A planner lays out paths.
type planner struct {
	weights map[*node]int // of nodes with arms: how many nodes they stand for
	// lopsided is the least weight of an arm that takes the trunk with it, if it
	// is that share of what remains. That keeps deep nesting compact, but is harder to read.
	lopsided int
	share    float64
	// thorough tries more shapes for each arm, and keeps only the densest.
	thorough bool

	nodes    []*node
	row, all []spot // scratch
}

func newPlanner(lopsided int, share float64) *planner {
	wire := func(mnemonic string) *node { return &node{in: vm.MustParse(mnemonic), wire: true} }
	return &planner{weights: map[*node]int{}, lopsided: lopsided, share: share, nodes: []*node{wire("B"), wire("T3"), wire("T1")}}
}

func (pl *planner) weigh(p path) (total int) {
	for _, n := range p {
		total += pl.weight(n)
	}
	return total
}

func (pl *planner) weight(n *node) int {
	if n.arms == nil {
		return 1
	}
	if pl.weights[n] == 0 {
		total := 1
		for _, arm := range n.arms {
			total += pl.weigh(arm)
		}
		pl.weights[n] = total
	}
	return pl.weights[n]
}

// trunk returns the items of a path. If straight, it never leaves the path itself.
func (pl *planner) trunk(p path, straight bool) (items []item) {
	for rest := pl.weigh(p); len(p) > 0; {
		n := p[0]
		it := item{what: what(len(pl.nodes))}
		ahead := p[1:]
		pl.nodes = append(pl.nodes, n)
		n.last = len(ahead) == 0
		var arms [3]path
		heaviest := max(pl.lopsided-1, rest-pl.weight(n), int(pl.share*float64(rest)))
		for i, arm := range n.arms {
			on := side(2*(i+2-len(n.arms)) - 1)
			arms[on+1] = arm
			if !straight && pl.weigh(arm) > heaviest {
				it.into = on
				heaviest = pl.weigh(arm)
			}
		}
		if it.into == 0 {
			it.left = pl.shapes(arms[toLeft+1])
			it.right = pl.shapes(arms[toRight+1])
			p = ahead
			rest -= pl.weight(n)
		} else {
			if len(ahead) == 0 {
				ahead = path{{}}
				n.last = false
			}
			it.left = pl.shapes(ahead)
			it.right = pl.shapes(arms[1-it.into])
			p = arms[it.into+1]
			rest = pl.weigh(arms[it.into+1])
		}
		items = append(items, it)
	}
	return items
}

const unlimited = math.MaxInt32 / 2

// snakes returns many layouts of a path, with rows of about some multiples of its side.
func (pl *planner) snakes(p path, proportions []float64, sides ...side) (all []*shape) {
	const neverFolded = 7
	items := pl.trunk(p, false)
	weight := pl.weigh(p)
	root := math.Sqrt(float64(weight))
	reaches := []int{unlimited}
	if weight > len(items) {
		reaches = slices.Compact([]int{1, 3, max(int(root), 3), max(int(2*root), 12)})
	}
	for _, reach := range reaches {
		unfolded := unlimited
		if weight < 400 || len(items) < 20 {
			s := pl.snake(items, unlimited, reach, toRight)
			all = append(all, s)
			unfolded = s.length
		}
		for _, k := range proportions {
			if length := int(k*root) + 2; length < unfolded && weight > neverFolded {
				for _, towards := range sides {
					if s := pl.snake(items, length, reach, towards); s != nil {
						all = append(all, s)
					}
				}
			}
		}
	}
	if len(all) == 0 {
		all = append(all, pl.snake(items, unlimited, unlimited, toRight))
	}
	return all
}

// shapes returns the few best shapes of an arm, from the thinnest to the thickest.
func (pl *planner) shapes(p path) (best []*shape) {
	if p == nil {
		return nil
	}
	var offers []offer
	proportions := []float64{1.5, 2.8}
	sides := []side{toRight}
	slack := 1.5
	if pl.thorough {
		proportions = []float64{1.2, 1.6, 2, 2.5, 3.2, 4, 5.5, 8}
		sides = []side{toLeft, toRight}
		slack = 1.25
	}
	for _, s := range pl.snakes(p, proportions, sides...) {
		offers = append(offers, offer{extent: s.extent, base: s}, turnedOffer(s, toLeft), turnedOffer(s, toRight))
	}
	slices.SortStableFunc(offers, func(a, b offer) int {
		return cmp.Or(a.length-b.length, a.width()-b.width(), a.wires-b.wires)
	})
	least := slices.MinFunc(offers, func(a, b offer) int { return a.area() - b.area() }).area()
	narrowest := [3]int{unlimited, unlimited, unlimited} // by the turn
	for _, o := range offers {
		if o.width() < narrowest[o.turn+1] && o.width() <= narrowest[1] && float64(o.area()) <= slack*float64(least)+4 {
			narrowest[o.turn+1] = o.width()
			best = append(best, o.shape())
		}
	}
	return best
}
