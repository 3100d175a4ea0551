package outline

import (
	"io"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// MaxNesting bounds how deep the text may be indented, and how deep a formula's brackets may go: 200 levels.
const MaxNesting = text.MaxNesting

// Read reads an outline and lays it out. An error in its content is a [*gridfile.Error].
func Read(r io.Reader) (gridfile.File, error) { return Library{}.Read(r) }

// Format returns a file as an outline. The keys that do not name cells, such as "list:", come first.
func Format(f gridfile.File) ([]byte, error) { return text.Format(edit.Adopt(f)) }

// A Line is one line of an outline.
type Line struct {
	Text string
	// Cells are those of the tiles that the line stands for, in the order that they run.
	Cells []vm.Pos
}

// Lines returns the program as text, with its notes as comments.
//
// If the program is irregular, Lines also says why. The text then gives the structure in comments,
// as far as it goes, followed by the tiles as they lie.
func (m *Map) Lines() (lines []Line, irregular error) {
	printed, irregular := text.Lines(&m.paths)
	lines = make([]Line, len(printed))
	for i, l := range printed {
		lines[i] = Line(l)
	}
	return lines, irregular
}

// A Region is where the body of a loop or a fork, or an arm of a branch, lies on the grid.
type Region struct {
	Bounds vm.Rect
	Loop   bool     // it is the body of a while or a repeat
	Text   []string // the line that opens it, and the first few lines under that
}

// Regions returns the regions of an outline, each before those within it.
func Regions(lines []Line) (regions []Region) {
	printed := make([]text.Line, len(lines))
	for i, l := range lines {
		printed[i] = text.Line(l)
	}
	for _, r := range text.Regions(printed) {
		regions = append(regions, Region(r))
	}
	return regions
}

// Rewrite makes the program say what an edited outline does. Where it can, it lays out again only the
// parts that differ.
//
// The text's comments become the notes of the tiles on the paths. Breakpoints stay with their lines,
// and a block that has been renamed keeps its cases. The text may not have keys.
// An error in it is a [*gridfile.Error].
func (m *Map) Rewrite(text string) (Edit, error) {
	result, err := edit.Rewrite(&m.paths, text, m.library)
	if err != nil {
		return Edit{}, err
	}
	return Edit(edit.ClearFrames(&m.paths, result)), nil
}

// Check returns the error that [Map.Rewrite] would find in reading a text.
func (m *Map) Check(text string) error {
	return edit.Check(text, m.library.Context(m.paths.File.Program))
}

// Check is [Map.Check] for a file whose setup has no names.
func Check(text string) error { return Survey(gridfile.File{}).Check(text) }

// Merge joins two edits of an original outline: the text that a person has typed, and the text of the
// grid, which has been changed meanwhile. Where both changed the same lines differently, the grid's
// lines stand, the typed ones follow them as comments, and Merge reports a clash.
func Merge(original, typed, grid string) (merged string, clash bool) {
	return text.Merge(original, typed, grid)
}
