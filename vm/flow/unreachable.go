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
			return // no cell is certain to be unreachable
		}
		for p := range a.grid.All() {
			if a.IsUnreachable(p) && !yield(p) {
				return
			}
		}
	}
}

// EveryProblem returns the problems, with an entry for each unreachable cell in place of the one that stands for all.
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

// noteUnreachable counts the unreachable cells. There may be millions, so it lists only one as a problem.
func (a *Analysis) noteUnreachable() {
	var chosen vm.Pos
	chosenIsExplained := false
	for p := range a.UnreachableCells() {
		// A cell whose cause is known is better, and after that the first in reading order.
		_, explained := a.deadArms[p]
		better := explained
		if explained == chosenIsExplained {
			better = p.Compare(chosen) < 0
		}
		if a.Unreachable == 0 || better {
			chosen = p
			chosenIsExplained = explained
		}
		a.Unreachable++
	}

	if a.Unreachable > 0 {
		a.Problems = append(a.Problems, a.unreachableAt(chosen))
	}
}

func byCell(p, q Problem) int { return p.Cell.Compare(q.Cell) }

// turnsToOtherArm is the clockwise quarter turns from one exit of an F or a W to its other exit.
var turnsToOtherArm = map[Exit]int{True: 2, False: 2, Body: 3, Done: 1}

// deadArms explains each unreached cell that an F or a W would lead to, were
// its condition not always the same.
func (a *analyser) deadArms() map[vm.Pos]phrase.Phrase {
	causes := map[vm.Pos]phrase.Phrase{}
	for _, n := range a.order {
		at := n.pose.Pos
		for h, exit := range a.cells[at].Exits {
			turns, isArm := turnsToOtherArm[exit]
			if !isArm {
				continue
			}
			otherArm := at.Add(vm.Heading(h).Turn(turns).Delta())
			if a.cells[otherArm] == nil {
				causes[otherArm] = a.explainDeadArm(at, exit)
			}
		}
	}
	return causes
}

// explainDeadArm says why the F or W at a cell only ever takes one exit.
func (a *analyser) explainDeadArm(at vm.Pos, taken Exit) phrase.Phrase {
	name := a.program.Grid.At(at).Brief()
	if taken == True || taken == Body {
		return phrase.New("The %s at %s always gets a true value, so the IP never comes this way.", name, at)
	}
	return phrase.New("The %s at %s always gets a false value, so the IP never comes this way.", name, at)
}
