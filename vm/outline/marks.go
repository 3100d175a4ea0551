package outline

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A marked place is a B with one of these notes, so that any version can open a file that has one.
var (
	conditionPlace = phrase.New("condition").String()
	againPlace     = phrase.New("condition again").String()
	bodyPlace      = phrase.New("body").String()
	truePlace      = phrase.New("if true").String()
	falsePlace     = phrase.New("if false").String()

	places = []string{conditionPlace, againPlace, bodyPlace, truePlace, falsePlace}
)

// Place says in English what belongs on a cell, if it is a marked place of a construct, or gives "".
func Place(f gridfile.File, cell vm.Pos) string {
	if note := f.Notes[cell]; note != "" && slices.Contains(places, note) && f.Program.Grid.At(cell).Op() == vm.Blank {
		return note
	}
	return ""
}

func place(what string) *node { return &node{in: blank, place: what} }

func markedCells(f gridfile.File) []vm.Pos {
	cells := slices.Concat(slices.Collect(maps.Keys(f.Notes)), slices.Collect(maps.Keys(f.Breakpoints)))
	slices.SortFunc(cells, vm.Pos.Compare)
	return slices.Compact(cells)
}

// withMarksMoved returns a file with maps of its own. Notes that come to share a cell are joined.
func withMarksMoved(f gridfile.File, to func(vm.Pos) (vm.Pos, bool)) gridfile.File {
	notes := map[vm.Pos]string{}
	breakpoints := map[vm.Pos]gridfile.Breakpoint{}
	for _, from := range markedCells(f) {
		cell, kept := to(from)
		if note, ok := f.Notes[from]; ok && kept {
			addNote(notes, cell, note)
		}
		if b, ok := f.Breakpoints[from]; ok && kept {
			breakpoints[cell] = b
		}
	}
	f.Notes = notes
	f.Breakpoints = breakpoints
	return f
}

func addNote(notes map[vm.Pos]string, cell vm.Pos, note string) {
	if earlier, ok := notes[cell]; ok {
		note = earlier + "\n" + note
	}
	notes[cell] = note
}
