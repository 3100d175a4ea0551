package outline

import (
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
)

// A Bundle is some blocks and all that they call, on their way to another file. The zero Bundle has none.
type Bundle struct {
	bundle edit.Bundle
}

// Bundle gathers the named blocks and all that they call. If main is not "", the main path goes too,
// as a block of that name. Islands that literal calls lead to become blocks.
func (m *Map) Bundle(main string, names ...string) (Bundle, error) {
	b, err := edit.NewBundle(&m.paths, main, names)
	return Bundle{b}, err
}

// Names returns the names of the blocks, in order.
func (b Bundle) Names() []string { return b.bundle.Names() }

// File returns a file that has the blocks, and a main path that only halts.
func (b Bundle) File() (gridfile.File, error) { return b.bundle.File() }

// Clashes returns the names in a bundle that this file already uses for blocks with other tiles.
func (m *Map) Clashes(b Bundle) (names []string) { return edit.Clashes(&m.paths, b.bundle) }

// A Resolution is what [Map.Import] does about a clash of names.
type Resolution uint8

// The resolutions.
const (
	Keep     Resolution = iota // keep the file's block, and leave out the bundle's
	Replace                    // replace the file's block with the bundle's
	KeepBoth                   // keep the file's block, and give the bundle's another name
)

// Import copies in the blocks of a bundle that the file lacks, and settles every clash in the same way.
// It returns the new name of each block that it renamed, by the old one.
func (m *Map) Import(b Bundle, onClash Resolution) (e Edit, renamed map[string]string, err error) {
	result, renamed, err := edit.Import(&m.paths, b.bundle, edit.Resolution(onClash))
	e, err = m.released(result, err)
	return e, renamed, err
}
