package paths

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// These are the notes that make a B a marked place. They are ordinary notes so that every version
// can open a file that has one. They pass through phrase.New so that they are offered for translation.
var (
	ConditionPlace = phrase.New("condition").String()
	AgainPlace     = phrase.New("condition again").String()
	BodyPlace      = phrase.New("body").String()
	TruePlace      = phrase.New("if true").String()
	FalsePlace     = phrase.New("if false").String()
)

var placeNotes = []string{ConditionPlace, AgainPlace, BodyPlace, TruePlace, FalsePlace}

// Blank is the B tile.
var Blank = vm.MustParse("B")

// IsPlaceNote reports whether a note would make a B a marked place.
func IsPlaceNote(note string) bool { return note != "" && slices.Contains(placeNotes, note) }

// Place returns the note of a cell if it is a marked place, and otherwise "".
func Place(f gridfile.File, cell vm.Pos) string {
	note := f.Notes[cell]
	if IsPlaceNote(note) && f.Program.Grid.At(cell).Op() == vm.Blank {
		return note
	}
	return ""
}

// IsPlace reports whether a cell is a marked place.
func (m *Map) IsPlace(cell vm.Pos) bool { return Place(m.File, cell) != "" }

// NewPlace returns a node for a marked place.
func NewPlace(note string) *Node { return &Node{Instr: Blank, Place: note} }
