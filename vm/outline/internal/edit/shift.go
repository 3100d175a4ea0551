package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// shift frees the first n slots of the path from a pose, and returns them with the move that does so.
// A slot is a cell where the path goes straight on. The T tiles between the slots stay where they are.
// It fails if the path ends, branches or meets another before it has passed n spare B tiles.
func shift(m *paths.Map, at vm.Pose, n int) (mv move, freed []vm.Pose, ok bool) {
	run, ok := findSlots(m, at, n)
	if !ok {
		return move{}, nil, false
	}

	destinations := map[vm.Pos]vm.Pos{}
	for i, cell := range run.tiles {
		destinations[cell] = run.slots[n+i].Pos
	}

	mv = move{cells: run.tiles, gapBefore: at, gapAfter: at}
	mv.to = func(cell vm.Pos) (vm.Pos, bool) {
		if to, moves := destinations[cell]; moves {
			return to, true
		}
		// The marks on a B that is used up stay on its cell, unless it was a marked place.
		filledPlace := run.spares[cell] && m.IsPlace(cell)
		return cell, !filledPlace
	}

	freed = run.slots[:n]
	for _, slot := range freed {
		mv.blanks = append(mv.blanks, slot.Pos)
	}
	return mv, freed, true
}

// A slotRun is a part of a path that can be shifted. Each slot has either one of the tiles or one of the spares.
type slotRun struct {
	slots  []vm.Pose
	tiles  []vm.Pos
	spares map[vm.Pos]bool
}

// findSlots follows a path until it has passed n spare B tiles.
func findSlots(m *paths.Map, start vm.Pose, n int) (run slotRun, ok bool) {
	const mostTiles = 200

	run.spares = map[vm.Pos]bool{}
	for at := start; len(run.spares) < n; {
		usable := m.IsUnshared(at)
		spare := isSpare(m, at)
		if at == start {
			usable = !m.IsCrossed(at)
			spare = isSpareFirst(m, at)
		}
		exits := m.Exits(at)
		if !usable || len(exits) != 1 || exits[0] == start || len(run.tiles) > mostTiles {
			return slotRun{}, false
		}

		switch {
		case spare:
			run.slots = append(run.slots, at)
			run.spares[at.Pos] = true
		case m.Grid.At(at.Pos).Op() != vm.Turn:
			run.slots = append(run.slots, at)
			run.tiles = append(run.tiles, at.Pos)
		}
		at = exits[0]
	}
	return run, true
}
