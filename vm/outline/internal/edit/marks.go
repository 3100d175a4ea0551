package edit

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// markedCells returns the cells that have a note or a breakpoint, in reading order.
func markedCells(f gridfile.File) []vm.Pos {
	cells := slices.Collect(maps.Keys(f.Notes))
	cells = slices.AppendSeq(cells, maps.Keys(f.Breakpoints))
	slices.SortFunc(cells, vm.Pos.Compare)
	return slices.Compact(cells)
}

// withMarksMoved returns a file whose notes and breakpoints are new maps, which the caller may change.
// Notes that come to share a cell are joined.
func withMarksMoved(f gridfile.File, to cellMapping) gridfile.File {
	moved := f
	moved.Notes = map[vm.Pos]string{}
	moved.Breakpoints = map[vm.Pos]gridfile.Breakpoint{}
	for _, from := range markedCells(f) {
		if cell, kept := to(from); kept {
			copyMarks(f, from, moved, cell)
		}
	}
	return moved
}

// withOwnMarks returns a file whose notes and breakpoints are copies, which the caller may change.
func withOwnMarks(f gridfile.File) gridfile.File {
	own := f
	own.Notes = map[vm.Pos]string{}
	own.Breakpoints = map[vm.Pos]gridfile.Breakpoint{}
	maps.Copy(own.Notes, f.Notes)
	maps.Copy(own.Breakpoints, f.Breakpoints)
	return own
}

// copyMarks adds the marks on a cell of one file to a cell of another.
func copyMarks(source gridfile.File, from vm.Pos, target gridfile.File, to vm.Pos) {
	if note, ok := source.Notes[from]; ok {
		addNote(target.Notes, to, note)
	}
	if breakpoint, ok := source.Breakpoints[from]; ok {
		target.Breakpoints[to] = breakpoint
	}
}

func addNote(notes map[vm.Pos]string, cell vm.Pos, note string) {
	if earlier, ok := notes[cell]; ok {
		note = earlier + "\n" + note
	}
	notes[cell] = note
}
