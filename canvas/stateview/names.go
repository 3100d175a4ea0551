package stateview

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// namedNodes returns the indexes of the named nodes near either end of the list. That is where
// names are, unless the program has moved them, and it spares a walk along millions of nodes.
func namedNodes(m *vm.Machine, reach int) (indexes []int) {
	for _, first := range []int{0, max(m.ListLen()-reach, reach)} {
		index := first
		for id := range m.Nodes(first) {
			if m.Label(id) != "" {
				indexes = append(indexes, index)
			}
			index++
			if index == first+reach {
				break
			}
		}
	}
	return indexes
}

// alwaysShown returns the named nodes if they all fit beside those of the pointers, and otherwise none.
func (s *Snapshot) alwaysShown(named []int, places int) []int {
	all := slices.Concat(named, s.pointers[:])
	slices.Sort(all)
	if placesNeeded(slices.Compact(all), s.ListLen) > places {
		return nil
	}
	return named
}

// drawLabel centres a node's label in a width. The block that owns the name comes first, in a lighter type.
func (scene *Scene) drawLabel(s paint.Surface, label string, at paint.Point, width float64) {
	const largest, smallest = 12, 9.5
	block, name := instr.SplitLabel(label)
	nameFont := paint.Font{Size: largest, Bold: true, Color: scene.Theme.Text}
	nameFont.Size = max(nameFont.Within(label, width).Size, smallest)
	blockFont := paint.Font{Size: nameFont.Size, Color: scene.Theme.Muted}

	owner := ""
	if block != "" {
		// The name matters more, but the block keeps room for its first letters.
		room := max(width-nameFont.Width(name), width*0.4)
		owner = blockFont.Clip(block+".", room)
	}
	const slack = 0.5 // so that rounding does not cut a name that was shrunk to fit exactly
	indent := blockFont.Width(owner)
	name = nameFont.Clip(name, width-indent+slack)

	left := at.Add(-(indent+nameFont.Width(name))/2, 0)
	if owner != "" {
		s.Text(owner, left, blockFont)
	}
	s.Text(name, left.Add(indent, 0), nameFont)
}

// A call is what a frame says of the K"name" that saved it. Other frames have the zero call.
type call struct {
	block     string
	arguments string // as in "(84, 36)"; "" if they are not known
}

func (c call) String() string { return c.block + c.arguments }

func spellArguments(arguments []vm.Value) string {
	if len(arguments) == 0 {
		return ""
	}
	var spelled []string
	for _, v := range arguments {
		spelled = append(spelled, newChip(v, vm.Slot{}, 0).short)
	}
	return "(" + strings.Join(spelled, ", ") + ")"
}

// withoutLoneGaps adds to sorted indexes each node that would be a gap by itself, which takes as much room.
func withoutLoneGaps(indexes []int) (filled []int) {
	next := 0
	for _, index := range indexes {
		if index == next+1 {
			filled = append(filled, next)
		}
		filled = append(filled, index)
		next = index + 1
	}
	return filled
}
