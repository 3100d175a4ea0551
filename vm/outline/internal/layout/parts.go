package layout

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file lays out one path that is to be added to an existing grid.

var (
	insertionDetours = detourRule{leastWeight: 60, leastShare: 0.6}
	islandDetours    = detourRule{leastWeight: 24, leastShare: 0.6}

	partProportions = []float64{1.5, 2.2, 3}
)

// Straight lays out a path with one straight trunk, so that the IP leaves it with the heading that it came in with.
// The arms run across the page where they can.
func Straight(path paths.Path, heading vm.Heading) *Shape {
	reach := 16
	if heading == vm.Right || heading == vm.Left {
		reach = 3
	}
	pl := newPlanner(insertionDetours)
	return pl.oneRow(pl.straightTrunk(path), reach)
}

// Folded lays out a path in a small and squarish shape. Nothing can follow it, since it may end anywhere.
func Folded(path paths.Path) *Shape {
	cost := func(s *Shape) int { return s.area() + s.fillers + 4*max(s.length, s.Width()) }
	shapes := newPlanner(insertionDetours).candidates(path, partProportions, Right)
	return slices.MinFunc(shapes, func(a, b *Shape) int { return cost(a) - cost(b) })
}

// Island lays out a routine that will be entered heading right, and stand apart from the others.
func Island(path paths.Path) *Shape {
	cost := func(s *Shape) float64 {
		withMargin := vm.Span(vm.Pos{}, vm.Pos{X: s.length + 3, Y: s.Width()})
		return viewingCost(withMargin, s.fillers) + float64(s.area())
	}
	shapes := newPlanner(islandDetours).candidates(path, partProportions, Right)
	return slices.MinFunc(shapes, func(a, b *Shape) int { return cmp.Compare(cost(a), cost(b)) })
}
