package layout

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// An armSearch says how widely to look for the shapes of an arm.
type armSearch struct {
	proportions []float64
	sides       []Side  // towards which the arm is folded
	slack       float64 // a shape is dropped if its area is more than about so many times the least
}

var (
	quickSearch = armSearch{
		proportions: []float64{1.5, 2.8},
		sides:       []Side{Right},
		slack:       1.5,
	}
	thoroughSearch = armSearch{
		proportions: []float64{1.2, 1.6, 2, 2.5, 3.2, 4, 5.5, 8},
		sides:       []Side{Left, Right},
		slack:       1.25,
	}
)

// An option is a shape for an arm, perhaps behind a turn that lays it along the row that it hangs from.
// Most options are dropped, so only its size is worked out at first.
type option struct {
	size
	base *Shape
	turn Side // neither, if the arm stands straight out
}

// turnedOption puts a turn before a shape. The turn comes after as many B tiles as the shape needs to clear the row.
func turnedOption(base *Shape, to Side) option {
	turned := size{length: base.Width(), fillers: base.fillers + base.Beside(to) + 1}
	if to == Left {
		turned.left = base.length
	} else {
		turned.right = base.length
	}
	return option{size: turned, base: base, turn: to}
}

func (o option) shape() *Shape {
	if o.turn == neither {
		return o.base
	}
	return o.base.turned(o.turn, o.base.Beside(o.turn), o.size)
}

// armShapes returns the few best shapes for an arm, beginning with the one that stands out least from its row.
// It returns nil only if there is no arm.
func (pl *planner) armShapes(arm paths.Path) []*Shape {
	if arm == nil {
		return nil
	}
	search := quickSearch
	if pl.thorough {
		search = thoroughSearch
	}

	var options []option
	for _, s := range pl.candidates(arm, search.proportions, search.sides...) {
		straight := option{size: s.size, base: s}
		options = append(options, straight, turnedOption(s, Left), turnedOption(s, Right))
	}
	return bestShapes(options, search.slack)
}

// bestShapes keeps the options that are dense, and that make up for standing further out by being narrower.
func bestShapes(options []option, slack float64) (best []*Shape) {
	slices.SortStableFunc(options, func(a, b option) int {
		return cmp.Or(a.length-b.length, a.Width()-b.Width(), a.fillers-b.fillers)
	})
	smallest := slices.MinFunc(options, func(a, b option) int { return a.area() - b.area() })
	mostArea := slack*float64(smallest.area()) + 4

	// These are the least widths kept so far, for each way of turning.
	narrowest := [3]int{unlimited, unlimited, unlimited}
	narrowestFor := func(turn Side) *int { return &narrowest[turn-Left] }

	for _, o := range options {
		isNarrower := o.Width() < *narrowestFor(o.turn) && o.Width() <= *narrowestFor(neither)
		if isNarrower && float64(o.area()) <= mostArea {
			*narrowestFor(o.turn) = o.Width()
			best = append(best, o.shape())
		}
	}
	return best
}
