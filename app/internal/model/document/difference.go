package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Part is a part of a file that has a place on screen.
type Part uint8

// The parts.
const (
	Elsewhere Part = iota
	Cells
	Setup
	Cases
)

// A Difference is what an edit did, and where to see it.
type Difference struct {
	What phrase.Phrase
	Part Part
	Cell vm.Pos // the first that differs, if the part is Cells
}

// Compare describes how a file now differs from what it was.
func Compare(was, now gridfile.File) Difference {
	say := phrase.New
	if cells := differingTiles(was.Program.Grid, now.Program.Grid); len(cells) > 0 {
		first := slices.MinFunc(cells, vm.Pos.Compare)
		what := describeTiles(len(cells), first, was.Program.Grid.At(first), now.Program.Grid.At(first))
		return Difference{What: what, Part: Cells, Cell: first}
	}
	if cell, differ := differingMark(was.Notes, now.Notes, sameNote); differ {
		return Difference{What: say("the note on %s", cell), Part: Cells, Cell: cell}
	}
	if cell, differ := differingMark(was.Breakpoints, now.Breakpoints, sameBreakpoint); differ {
		return Difference{What: say("the breakpoint on %s", cell), Part: Cells, Cell: cell}
	}

	switch {
	case was.Program.UntilPops && !now.Program.UntilPops:
		return Difference{What: say("U now keeps its condition"), Part: Setup}
	case now.Program.UntilPops && !was.Program.UntilPops:
		return Difference{What: say("U now pops its condition"), Part: Setup}
	case !slices.Equal(was.Program.Grid.Blocks(), now.Program.Grid.Blocks()):
		return Difference{What: say("the names of the blocks")}
	case !sameSetup(was, now):
		return Difference{What: say("the setup"), Part: Setup}
	case !sameCases(was, now):
		return Difference{What: say("the test cases"), Part: Cases}
	case was.Title != now.Title:
		return Difference{What: say("the title is now %q", now.Title)}
	}
	return Difference{What: say("the description")}
}

func sameNote(a, b string) bool { return a == b }

func sameBreakpoint(a, b gridfile.Breakpoint) bool {
	return a.Hits == b.Hits && a.When.String() == b.When.String()
}

// sameSetup compares the values, the script, the stage and the paper that a run starts with.
func sameSetup(a, b gridfile.File) bool {
	return a.Setup.Equal(b.Setup) && a.Script.Equal(b.Script) && a.Stage == b.Stage && a.Paper == b.Paper
}

func sameCases(a, b gridfile.File) bool {
	return gridfile.File{Cases: a.Cases}.Equal(gridfile.File{Cases: b.Cases})
}

// describeTiles describes a change to count cells, given the first of them and its tile before and after.
func describeTiles(count int, cell vm.Pos, was, now vm.Instr) phrase.Phrase {
	switch {
	case count > 1:
		return phrase.New("%d cells changed, from %s", count, cell)
	case was.IsEmpty():
		return phrase.New("%s is back on %s", now.Brief(), cell)
	case now.IsEmpty():
		return phrase.New("%s is gone from %s", was.Brief(), cell)
	}
	return phrase.New("%s is %s in place of %s", cell, now.Brief(), was.Brief())
}

// differingTiles returns the cells whose tiles were added, removed or changed, in no particular order.
func differingTiles(was, now vm.Grid) (cells []vm.Pos) {
	if was == now {
		return nil
	}
	for p, in := range was.All() {
		if !in.Equal(now.At(p)) {
			cells = append(cells, p)
		}
	}
	for p := range now.All() {
		if !was.Has(p) {
			cells = append(cells, p)
		}
	}
	return cells
}

// differingMark returns the first cell, in reading order, whose note or breakpoint differs.
func differingMark[M mark](was, now map[vm.Pos]M, same func(a, b M) bool) (vm.Pos, bool) {
	for _, p := range slices.SortedFunc(maps.Keys(merged(was, now)), vm.Pos.Compare) {
		a, had := was[p]
		b, has := now[p]
		if had != has || !same(a, b) {
			return p, true
		}
	}
	return vm.Pos{}, false
}
