package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// selectedEntries returns the blocks whose entry cell is selected.
func (d *Document) selectedEntries() []vm.Block {
	return slices.DeleteFunc(d.Grid().Blocks(), func(b vm.Block) bool { return !d.now.selection.Has(b.Entry.Pos) })
}

// WholeBlocks returns the blocks whose tiles are all selected.
func (d *Document) WholeBlocks() (whole []vm.Block) {
	// With no entry selected, or with every tile, the program's structure need not be worked out.
	entered := d.selectedEntries()
	if len(entered) == 0 || d.now.selection.Len() == d.Grid().Len() {
		return entered
	}

	unselected := func(cell vm.Pos) bool { return !d.now.selection.Has(cell) }
	for _, b := range d.Map().Blocks() {
		if len(b.Cells) > 0 && !slices.ContainsFunc(b.Cells, unselected) {
			whole = append(whole, b.Block)
		}
	}
	return whole
}

// withFreeNames renames the blocks of a clip whose names a grid uses already.
func withFreeNames(clip gridfile.File, grid vm.Grid) gridfile.File {
	renamed := map[string]string{}
	inUse := func(name string) bool {
		_, inGrid := grid.Entry(name)
		_, inClip := clip.Program.Grid.Entry(name)
		justGiven := slices.Contains(slices.Collect(maps.Values(renamed)), name)
		return inGrid || inClip || justGiven
	}
	for _, b := range clip.Program.Grid.Blocks() {
		if _, taken := grid.Entry(b.Name); taken {
			renamed[b.Name] = outline.FreeName(b.Name, inUse)
		}
	}

	if len(renamed) == 0 {
		return clip
	}
	return outline.Rename(clip, renamed)
}
