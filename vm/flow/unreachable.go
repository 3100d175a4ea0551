package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (a *analyser) unreachable() (problems []Problem) {
	if !a.caveat.IsZero() {
		return nil
	}
	var explained []Problem
	message, causes := phrase.New("No path from the origin reaches this cell."), a.deadArms()
	for p := range a.program.Grid.All() {
		if cause, known := causes[p]; known {
			explained = append(explained, Problem{Cell: p, Kind: Unreachable, Message: cause})
		} else if a.cells[p] == nil {
			problems = append(problems, Problem{Cell: p, Kind: Unreachable, Message: message})
		}
	}
	slices.SortFunc(explained, byCell)
	slices.SortFunc(problems, byCell)
	return append(explained, problems...)
}

func byCell(p, q Problem) int { return p.Cell.Compare(q.Cell) }

// deadArms explains each unreached cell that an F or a W would lead to, were
// its condition not always the same.
func (a *analyser) deadArms() map[vm.Pos]phrase.Phrase {
	// The quarter turns from an exit to the other one of its tile.
	toOther := map[Exit]vm.Heading{True: 2, False: 2, Body: 3, Done: 1}
	causes := map[vm.Pos]phrase.Phrase{}
	for _, n := range a.order {
		at := n.pose.Pos
		for h, exit := range a.cells[at].Exits {
			if exit == None || exit == Plain {
				continue
			}
			arm, name := at.Add(((vm.Heading(h) + toOther[exit]) % 4).Delta()), a.program.Grid.At(at).Brief()
			if a.cells[arm] != nil {
				continue
			}
			causes[arm] = phrase.New("The %s at %s always gets a false value, so the IP never comes this way.", name, at)
			if exit == True || exit == Body {
				causes[arm] = phrase.New("The %s at %s always gets a true value, so the IP never comes this way.", name, at)
			}
		}
	}
	return causes
}
