package layout

import (
	"iter"
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Arrange lays out a whole program, with the main routine on the origin.
// It returns the most legible layout that is compact, or else the most compact one that it finds.
func Arrange(routines []paths.Routine) (best Layout) {
	tiles := 0
	nesting := 0
	for _, r := range routines {
		tiles += countTiles(r.Path)
		nesting = max(nesting, nestingOf(r.Path))
	}

	leastCost := math.Inf(1)
	for _, s := range strategies(tiles, nesting) {
		for candidate := range layoutOf(s.bestPlacements(routines, tiles)).compactions() {
			cost := programCost(candidate.bounds(), 0, tiles)
			if cost < notCompact {
				return candidate
			}
			if cost < leastCost {
				best = candidate
				leastCost = cost
			}
		}
	}
	return best
}

// countTiles leaves out open ends and marked places.
func countTiles(path paths.Path) (tiles int) {
	path.Each(func(n *paths.Node) {
		if !n.IsOpenEnd() && !n.Is(vm.Blank) {
			tiles++
		}
	})
	return tiles
}

// nestingOf returns how many arms deep a path goes.
func nestingOf(path paths.Path) (deepest int) {
	for _, n := range path {
		for _, arm := range n.Arms {
			deepest = max(deepest, 1+nestingOf(arm))
		}
	}
	return deepest
}

// A strategy is one way to set up a planner for a whole program.
type strategy struct {
	detours     detourRule
	thorough    bool
	proportions []float64 // for the routines themselves, and for the shelves that they stand on
}

// strategies returns those worth trying, from the most legible to the most compact.
// A large program gets fewer, to keep the time linear.
func strategies(tiles, nesting int) []strategy {
	const (
		large   = 1000 // tiles
		huge    = 4000
		shallow = 6 // arms deep
	)
	fine := []float64{1.1, 1.4, 1.7, 2, 2.3, 2.7, 3.2, 4}

	if tiles > huge {
		early := detourRule{leastWeight: 8, leastShare: 0.6}
		return []strategy{
			{detours: early, proportions: []float64{1.7, 2.4}},
			{detours: early, proportions: fine[1:7], thorough: true},
		}
	}

	legible := detourRule{leastWeight: unlimited, leastShare: 1} // which no arm meets
	if tiles > large || nesting > shallow {
		legible = detourRule{leastWeight: 24, leastShare: 0.6}
	}
	return []strategy{
		{detours: legible, proportions: fine},
		{detours: detourRule{leastWeight: 6, leastShare: 0.6}, proportions: fine, thorough: true},
		{detours: detourRule{leastWeight: 24, leastShare: 0.6}, proportions: fine, thorough: true},
		{detours: detourRule{leastWeight: 12, leastShare: 0.3}, proportions: fine, thorough: true},
		{detours: detourRule{leastWeight: 60, leastShare: 0.75}, proportions: fine, thorough: true},
	}
}

// A placement is the shape of a routine, and the pose of its entry on the grid.
type placement struct {
	shape *Shape
	entry vm.Pose
}

func (p placement) bounds() vm.Rect { return p.shape.bounds(p.entry) }

// bestPlacements returns the cheapest arrangement that a strategy finds, with a placement for each routine.
func (s strategy) bestPlacements(routines []paths.Routine, tiles int) (best []placement) {
	leastCost := math.Inf(1)
	for candidate := range s.arrangements(routines, tiles) {
		var bounds vm.Rect
		fillers := 0
		for _, p := range candidate {
			bounds = bounds.Union(p.bounds())
			fillers += p.shape.fillers
		}

		if cost := programCost(bounds, fillers, tiles); cost < leastCost {
			best = candidate
			leastCost = cost
		}
	}
	return best
}

// arrangements yields each shape of the main routine, with the other routines on shelves of several widths.
func (s strategy) arrangements(routines []paths.Routine, tiles int) iter.Seq[[]placement] {
	pl := newPlanner(s.detours)
	pl.thorough = s.thorough

	var mains []placement
	for _, shape := range pl.candidates(routines[0].Path, s.proportions, Right) {
		mains = append(mains, placement{shape: shape}, placement{shape: shape.facingRight()})
	}
	var others [][]*Shape
	for _, r := range routines[1:] {
		others = append(others, pl.candidates(r.Path, s.proportions, Right))
	}

	return func(yield func([]placement) bool) {
		for _, main := range mains {
			for _, shelves := range s.shelvings(main, len(others), tiles) {
				if !yield(shelves.place(main, others)) {
					return
				}
			}
		}
	}
}

// shelvings returns the ways worth trying to set some other routines around the main one.
func (s strategy) shelvings(main placement, others, tiles int) (all []shelving) {
	if others == 0 {
		return []shelving{{}} // with nothing to shelve, all are alike
	}
	root := math.Sqrt(float64(tiles))
	for _, proportion := range s.proportions {
		width := max(int(proportion*root), main.bounds().Width())
		all = append(all, shelving{width: width}, shelving{width: width, flatten: true})
	}
	return all
}
