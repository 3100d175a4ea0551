package edit

import (
	"cmp"

	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A Resolution is what to do when a bundle and a file use one name for different blocks.
type Resolution uint8

// The resolutions. Package outline releases them with the same values.
const (
	Keep     Resolution = iota // keep the file's block
	Replace                    // replace the file's block
	KeepBoth                   // rename the bundle's block
)

// Clashes returns the names in a bundle that a file already uses for blocks with other tiles.
func Clashes(m *paths.Map, b Bundle) (clashing []string) {
	routines := names.Hide(m.Tree().Routines)
	for _, name := range b.Names() {
		if !hasBlock(m.Grid, name) {
			continue
		}
		incoming := b.adapted(b.blocks[name], m.File, nil)
		i := paths.IndexOfBlock(routines, name) // a block that shares its entry has no routine
		if i < 0 || !names.Alike(routines[i].Path, incoming) {
			clashing = append(clashing, name)
		}
	}
	return clashing
}

// Import copies in the blocks of a bundle that a file lacks. It returns the new name of each that was renamed.
func Import(m *paths.Map, b Bundle, onClash Resolution) (result Result, renamed map[string]string, err error) {
	target := m
	renamed = map[string]string{}
	taken := func(name string) bool { return hasBlock(m.Grid, name) || b.blocks[name] != nil }
	for _, name := range Clashes(m, b) {
		switch onClash {
		case Replace:
			target = paths.Survey(DeleteBlock(target, name).File)
		case KeepBoth:
			renamed[name] = FreeName(name, taken)
		}
	}

	d := newDraft(target)
	for _, oldName := range b.Names() {
		name := cmp.Or(renamed[oldName], oldName)
		if hasBlock(d.grid(), name) {
			continue
		}
		block := b.blocks[oldName]
		d.addBlock(name, Piece{path: b.adapted(block, m.File, renamed), source: asForeign(b.source)})
		d.setHelp(name, b.help(oldName), len(block.Flat()))
	}

	result, err = d.finish()
	return result, renamed, err
}

// asForeign returns a copy of a map without its breakpoints, which are not imported. Being a copy,
// it is never the original of a draft, so a file that imports from itself copies the tiles like any other.
func asForeign(m *paths.Map) *paths.Map {
	copied := *m
	copied.File.Breakpoints = nil
	return &copied
}

// setHelp puts the help of the block that was just added on its entry. The help may have come along
// as the note of one of the block's tiles, which is not the entry if the new layout starts with a B.
func (d *draft) setHelp(name, help string, tiles int) {
	justPlaced := d.placed[max(len(d.placed)-tiles, 0):]
	for _, cell := range justPlaced {
		if d.file.Notes[cell] == help {
			delete(d.file.Notes, cell)
		}
	}

	if help != "" {
		entry, _ := d.grid().Entry(name)
		addNote(d.file.Notes, entry.Pos, help)
	}
}
