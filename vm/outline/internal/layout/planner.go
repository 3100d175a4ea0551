package layout

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A detourRule says when the trunk goes on into an arm, and not past it. Detours keep deep nesting
// compact, but are harder to read. An arm must also outweigh all that follows its tile.
type detourRule struct {
	leastWeight int
	leastShare  float64 // of the weight that is still to be laid out
}

// A planner lays out paths.
type planner struct {
	detours detourRule
	// thorough makes it try more shapes for each arm, and keep only the densest.
	thorough bool

	tiles   []Tile              // what each tileID stands for
	weights map[*paths.Node]int // a cache, for nodes that have arms

	// These buffers are reused from one fold to the next.
	rowSpots, shapeSpots []spot
}

func newPlanner(detours detourRule) *planner {
	return &planner{
		detours: detours,
		tiles:   slices.Clone(fillers[:]),
		weights: map[*paths.Node]int{},
	}
}

// An item is one node of a trunk, with the shapes that may be hung from it.
type item struct {
	tile        tileID
	left, right []*Shape // nil where the node has no arm

	// detour is the side of the arm that the trunk goes on into, if it does.
	// The rest of the path and the other arm of an F are then hung, in place of left and right.
	detour         Side
	rest, otherArm []*Shape
}

func (pl *planner) pathWeight(path paths.Path) (total int) {
	for _, n := range path {
		total += pl.nodeWeight(n)
	}
	return total
}

func (pl *planner) nodeWeight(n *paths.Node) int {
	if n.Arms == nil {
		return 1
	}
	if weight, known := pl.weights[n]; known {
		return weight
	}

	weight := 1
	for _, arm := range n.Arms {
		weight += pl.pathWeight(arm)
	}
	pl.weights[n] = weight
	return weight
}

// armOn returns the arm that leaves a node on one side, or nil.
// The only arm of a W or a Y is on the right.
func armOn(n *paths.Node, side Side) paths.Path {
	switch {
	case side == Left && len(n.Arms) == 2:
		return n.Arms[0]
	case side == Right && len(n.Arms) > 0:
		return n.Arms[len(n.Arms)-1]
	}
	return nil
}

// trunk returns the items of a path, following it into heavy arms.
func (pl *planner) trunk(path paths.Path) (items []item) {
	remaining := pl.pathWeight(path)
	for len(path) > 0 {
		n, rest := path[0], path[1:]
		into := pl.detourSide(n, remaining)
		if into == neither {
			items = append(items, pl.plainItem(n, len(rest) == 0))
			path = rest
			remaining -= pl.nodeWeight(n)
			continue
		}

		items = append(items, pl.detourItem(n, into, rest))
		path = armOn(n, into)
		remaining = pl.pathWeight(path)
	}
	return items
}

// straightTrunk returns the items of a path, and never leaves it for an arm.
func (pl *planner) straightTrunk(path paths.Path) (items []item) {
	for i, n := range path {
		items = append(items, pl.plainItem(n, i == len(path)-1))
	}
	return items
}

// detourSide returns the side of the arm that the trunk should go on into, or neither.
// The remaining weight includes the node's own.
func (pl *planner) detourSide(n *paths.Node, remaining int) Side {
	afterNode := remaining - pl.nodeWeight(n)
	share := int(pl.detours.leastShare * float64(remaining))
	toBeat := max(pl.detours.leastWeight-1, afterNode, share)

	into := neither
	for _, side := range [...]Side{Left, Right} {
		if weight := pl.pathWeight(armOn(n, side)); weight > toBeat {
			into = side
			toBeat = weight
		}
	}
	return into
}

func (pl *planner) plainItem(n *paths.Node, endsPath bool) item {
	return item{
		tile:  pl.addTile(n, endsPath),
		left:  pl.armShapes(armOn(n, Left)),
		right: pl.armShapes(armOn(n, Right)),
	}
}

func (pl *planner) detourItem(n *paths.Node, into Side, rest paths.Path) item {
	if len(rest) == 0 {
		rest = paths.Path{paths.NewOpenEnd()} // keeps the cell ahead of the tile empty
	}
	return item{
		tile:     pl.addTile(n, false),
		detour:   into,
		rest:     pl.armShapes(rest),
		otherArm: pl.armShapes(armOn(n, -into)),
	}
}

func (pl *planner) addTile(n *paths.Node, endsPath bool) tileID {
	pl.tiles = append(pl.tiles, Tile{Instr: n.Instr, Node: n, endsPath: endsPath})
	return tileID(len(pl.tiles) - 1)
}

// candidates returns many shapes for a path, and always at least one. For each of a few reaches,
// it has the trunk unfolded, and folded in each proportion towards each side.
func (pl *planner) candidates(path paths.Path, proportions []float64, sides ...Side) (all []*Shape) {
	const (
		neverFolded = 7 // the greatest weight that always stays in one row
		// One row is not worth trying for a path that has both so much weight and so many items.
		heavy     = 400
		manyItems = 20
	)

	items := pl.trunk(path)
	weight := pl.pathWeight(path)
	root := math.Sqrt(float64(weight))

	reaches := []int{unlimited}
	if hasArms := weight > len(items); hasArms {
		reaches = slices.Compact([]int{1, 3, max(int(root), 3), max(int(2*root), 12)})
	}

	for _, reach := range reaches {
		unfoldedLength := unlimited
		if weight < heavy || len(items) < manyItems {
			unfolded := pl.oneRow(items, reach)
			all = append(all, unfolded)
			unfoldedLength = unfolded.length
		}

		for _, proportion := range proportions {
			length := int(proportion*root) + 2
			if weight <= neverFolded || length >= unfoldedLength {
				continue
			}
			for _, towards := range sides {
				if folded := pl.fold(items, length, reach, towards); folded != nil {
					all = append(all, folded)
				}
			}
		}
	}

	if len(all) == 0 {
		all = append(all, pl.oneRow(items, unlimited))
	}
	return all
}
