package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Names that are used together should lie together, since each node between them costs a tile in every walk.
// Which walks a program needs does not depend on the order of its names, only how long they are.
// So this file lists the walks once, and then moves one name at a time to wherever it shortens them most.

// LayInBestOrder is [Lay] for a program that is right already. It reorders the made names,
// if that saves enough tiles to be worth a ring that is no longer in the order of the text.
func LayInBestOrder(routines []paths.Routine, f gridfile.File) ([]paths.Routine, error) {
	const leastSaving, mostNames = 30, 100
	made := Made(routines)
	walks := map[walkEnds]int{}
	laid, err := lay(routines, f, made, func(from, to position) { walks[walkEnds{min(from, to), max(from, to)}]++ })
	if err != nil || len(made) > mostNames || !slices.Equal(made, Made(laid)) {
		return laid, err
	}

	o := ordering{places: make([]position, len(made))}
	for ends, count := range walks {
		o.walks = append(o.walks, countedWalk{ends, count})
	}
	order := make([]int, len(made))
	for i := range order {
		order[i] = i
	}
	before := o.length(order)
	order = o.improved(order)
	if before-o.length(order) < leastSaving {
		return laid, nil
	}

	var reordered []string
	for _, i := range order {
		reordered = append(reordered, made[i])
	}
	return Lay(routines, f, reordered)
}

type walkEnds struct{ from, to position }

type countedWalk struct {
	walkEnds
	count int
}

// An ordering measures orders of the made names. An order lists their present indexes.
type ordering struct {
	walks  []countedWalk
	places []position // scratch: the position that each name would have
}

// length returns how many tiles the walks would have.
func (o ordering) length(order []int) (tiles int) {
	for place, name := range order {
		o.places[name] = position(place - len(order))
	}
	placeOf := func(at position) position {
		if at >= 0 { // the setup's nodes stay
			return at
		}
		return o.places[int(at)+len(order)]
	}
	for _, w := range o.walks {
		distance := int(placeOf(w.to) - placeOf(w.from))
		tiles += w.count * max(distance, -distance)
	}
	return tiles
}

func (o ordering) improved(order []int) []int {
	const mostRounds = 8
	shortest := o.length(order)
	for range mostRounds {
		atStart := shortest
		for name := range order {
			others := slices.DeleteFunc(slices.Clone(order), func(other int) bool { return other == name })
			for place := range len(others) + 1 {
				trial := slices.Insert(slices.Clone(others), place, name)
				if length := o.length(trial); length < shortest {
					order = trial
					shortest = length
				}
			}
		}
		if shortest == atStart {
			break
		}
	}
	return order
}
