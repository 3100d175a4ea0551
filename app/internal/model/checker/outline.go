package checker

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Outline is a program as lines of text.
type Outline struct {
	Lines   []outline.Line
	LineOf  map[vm.Pos]int
	Blocks  []outline.Block
	Regions []outline.Region
	Labels  []string // of the program's names
	// Caveat says why the text is not the whole program, if it is not.
	Caveat phrase.Phrase
}

func outlineOf(f gridfile.File) *Outline {
	const mostTiles = 200_000
	if f.Program.Grid.Len() > mostTiles {
		return &Outline{Caveat: phrase.New("The program is too large to show as text here. grid outline prints it.")}
	}
	structure := outline.Survey(f)
	lines, irregular := structure.Lines()
	o := &Outline{
		Lines:   lines,
		LineOf:  make(map[vm.Pos]int, f.Program.Grid.Len()),
		Labels:  structure.Labels(),
		Blocks:  structure.Blocks(),
		Regions: outline.Regions(lines),
	}
	if irregular != nil {
		o.Caveat = phrase.New("This program is shown as tiles, because %s.", irregular)
	}
	// A cell that several lines share belongs to the first.
	for i, l := range slices.Backward(lines) {
		for _, cell := range l.Cells {
			o.LineOf[cell] = i
		}
	}
	return o
}
