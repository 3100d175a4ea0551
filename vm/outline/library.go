package outline

import (
	"io"

	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A Library is ready-made blocks, which a text may call in a formula without defining them.
// Each file has a block that is named by its title.
//
// A block with names adds nodes to the ring and needs a pointer. That would upset a program that
// walks the ring itself, forks, or uses all three pointers. Such a program gets the next file of that title.
type Library []gridfile.File

// Survey is the function [Survey], for a map whose edits copy in the blocks of the library that they call.
func (l Library) Survey(f gridfile.File) *Map {
	// A file that was written by hand may name the setup's nodes without labelling its tiles.
	return &Map{paths: *paths.Survey(edit.Adopt(f)), library: edit.Library(l)}
}

// Read is the function [Read], and copies in the blocks of the library that the text calls with brackets.
func (l Library) Read(r io.Reader) (gridfile.File, error) { return edit.Read(r, edit.Library(l)) }

// Borrow returns the block of this map's library that has a name, and suits its program.
func (m *Map) Borrow(name string) (Bundle, bool) {
	b, found := m.library.Bundle(name, &m.paths)
	return Bundle{b}, found
}
