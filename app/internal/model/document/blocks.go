package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func (d *Document) selectedEntries() []vm.Block {
	return slices.DeleteFunc(d.Grid().Blocks(), func(b vm.Block) bool { return !d.now.selection.Has(b.Entry.Pos) })
}

// WholeBlocks returns the blocks that have no tiles but selected ones.
func (d *Document) WholeBlocks() (whole []vm.Block) {
	if entered := d.selectedEntries(); len(entered) == 0 || d.now.selection.Len() == d.Grid().Len() {
		return entered
	}
	for _, b := range d.Map().Blocks() {
		if len(b.Cells) > 0 && !slices.ContainsFunc(b.Cells, func(cell vm.Pos) bool { return !d.now.selection.Has(cell) }) {
			whole = append(whole, b.Block)
		}
	}
	return whole
}

// withFreeNames renames the blocks of a clip whose names a grid uses already.
func withFreeNames(clip gridfile.File, in vm.Grid) gridfile.File {
	renamed := map[string]string{}
	for _, b := range clip.Program.Grid.Blocks() {
		if _, taken := in.Entry(b.Name); taken {
			renamed[b.Name] = outline.FreeName(b.Name, func(name string) bool {
				_, here := in.Entry(name)
				_, there := clip.Program.Grid.Entry(name)
				return here || there || slices.Contains(slices.Collect(maps.Values(renamed)), name)
			})
		}
	}
	if len(renamed) == 0 {
		return clip
	}
	return outline.Rename(clip, renamed)
}
