package flow

import (
	"iter"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// UnreachableCells yields the filled cells for which [Analysis.IsUnreachable] is true.
func (a *Analysis) UnreachableCells() iter.Seq[vm.Pos] {
	return func(yield func(vm.Pos) bool) {
		if !a.Caveat.IsZero() {
			return // none is certain, so spare the walk
		}
		for p := range a.grid.All() {
			if a.IsUnreachable(p) && !yield(p) {
				return
			}
		}
	}
}

// EveryProblem is Problems with an entry for each unreachable cell.
func (a *Analysis) EveryProblem() []Problem {
	all := slices.DeleteFunc(slices.Clone(a.Problems), func(p Problem) bool { return p.Kind == Unreachable })
	others := len(all)
	all = slices.Grow(all, a.Unreachable)
	for p := range a.UnreachableCells() {
		all = append(all, a.unreachableAt(p))
	}
	slices.SortFunc(all[others:], byCell)
	return all
}

var noPath = phrase.New("No path from the origin reaches this cell.")

func (a *Analysis) unreachableAt(p vm.Pos) Problem {
	message, explained := a.deadArms[p]
	if !explained {
		message = noPath
	}
	return Problem{Cell: p, Kind: Unreachable, Message: message}
}

// noteUnreachable lists one cell for all, of which there may be millions: the
// first whose cause is known, or else the first.
func (a *Analysis) noteUnreachable() {
	var lead vm.Pos
	leadExplained := false
	for p := range a.UnreachableCells() {
		_, explained := a.deadArms[p]
		if a.Unreachable == 0 || explained && !leadExplained || explained == leadExplained && p.Compare(lead) < 0 {
			lead = p
			leadExplained = explained
		}
		a.Unreachable++
	}
	if a.Unreachable > 0 {
		a.Problems = append(a.Problems, a.unreachableAt(lead))
	}
}

func byCell(p, q Problem) int { return p.Cell.Compare(q.Cell) }

// deadArms explains each unreached cell that an F or a W would lead to, were
// its condition not always the same.
func (a *analyser) deadArms() map[vm.Pos]phrase.Phrase {
	// The quarter turns from an exit to the other one of its tile.
	toOther := map[Exit]int{True: 2, False: 2, Body: 3, Done: 1}
	causes := map[vm.Pos]phrase.Phrase{}
	for _, n := range a.order {
		at := n.pose.Pos
		for h, exit := range a.cells[at].Exits {
			arm := at.Add(vm.Heading(h).Turn(toOther[exit]).Delta())
			if exit == None || exit == Plain || exit == Forked || a.cells[arm] != nil {
				continue
			}
			name := a.program.Grid.At(at).Brief()
			causes[arm] = phrase.New("The %s at %s always gets a false value, so the IP never comes this way.", name, at)
			if exit == True || exit == Body {
				causes[arm] = phrase.New("The %s at %s always gets a true value, so the IP never comes this way.", name, at)
			}
		}
	}
	return causes
}
