package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Clip returns a clip that has some tiles and no marks.
func Clip(cells vm.Grid) gridfile.File { return gridfile.File{Program: vm.Program{Grid: cells}} }

// A mapping says where each cell goes, or false if it goes away.
type mapping func(vm.Pos) (vm.Pos, bool)

// shift returns the mapping that moves every cell by the same offset.
func shift(by vm.Pos) mapping { return func(p vm.Pos) (vm.Pos, bool) { return p.Add(by), true } }

// mapMarks returns the marks moved to their new cells, without those whose cells go away.
func mapMarks[M mark](marks map[vm.Pos]M, to mapping) map[vm.Pos]M {
	moved := map[vm.Pos]M{}
	for p, m := range marks {
		if q, ok := to(p); ok && q.InRange() {
			moved[q] = m
		}
	}
	return moved
}

// remap moves every tile and mark of a file.
func remap(f gridfile.File, to mapping) (gridfile.File, error) {
	var grid vm.Builder
	for p, in := range f.Program.Grid.All() {
		q, ok := to(p)
		if !ok {
			continue
		}
		if !q.InRange() {
			return f, phrase.New("that would put a tile beyond ±1,000,000,000")
		}
		grid.Set(q, in)
	}

	// A block whose entry is on a removed line then starts at the tile that closes the gap.
	blocks := f.Program.Grid.Blocks()
	for i := range blocks {
		blocks[i].Entry.Pos, _ = to(blocks[i].Entry.Pos)
	}

	f.Program.Grid = grid.Grid().WithBlocks(blocks).WithNodeNames(f.Program.Grid.NodeNames())
	f.Notes = mapMarks(f.Notes, to)
	f.Breakpoints = mapMarks(f.Breakpoints, to)
	return f, nil
}

// Selected returns the selection as a clip, with the names of the blocks that are wholly in it.
func (d *Document) Selected() gridfile.File { return d.clip(d.WholeBlocks()) }

// Uprooted returns the selection as a clip that is to be cut or moved. Unlike [Document.Selected],
// it takes the name of every block whose entry is selected, even if the rest of the block is not.
func (d *Document) Uprooted() gridfile.File { return d.clip(d.selectedEntries()) }

// clip returns the selected tiles with their marks, and with the names of the given blocks.
func (d *Document) clip(blocks []vm.Block) gridfile.File {
	clip := Clip(d.now.selection.WithBlocks(blocks))
	selected := func(p vm.Pos) (vm.Pos, bool) { return p, d.now.selection.Has(p) }
	clip.Notes = mapMarks(d.now.file.Notes, selected)
	clip.Breakpoints = mapMarks(d.now.file.Breakpoints, selected)
	return clip
}

// Gripped returns a clip moved so that the leftmost tile of its bottom row is at
// (0,0). That is the tile which lies under the pointer while the clip is dragged.
func Gripped(clip gridfile.File) (gridfile.File, error) {
	bounds := clip.Program.Grid.Bounds()
	grip := vm.Pos{X: bounds.Max.X, Y: bounds.Min.Y}
	for p := range clip.Program.Grid.Within(vm.Span(bounds.Min, grip)) {
		grip.X = min(grip.X, p.X)
	}
	return remap(clip, shift(vm.Pos{}.Sub(grip)))
}

// withoutSelection returns the file without the selected tiles, their marks, and the names of the given blocks.
func (d *Document) withoutSelection(blocks []vm.Block) gridfile.File {
	f := d.now.file
	selection := d.now.selection
	grid := f.Program.Grid.Edit()
	for p := range selection.All() {
		grid.Set(p, vm.Instr{})
	}

	kept := func(p vm.Pos) (vm.Pos, bool) { return p, !selection.Has(p) }
	staying := slices.DeleteFunc(d.Grid().Blocks(), func(b vm.Block) bool { return slices.Contains(blocks, b) })
	f.Program.Grid = grid.Grid().WithBlocks(staying)
	f.Notes = mapMarks(f.Notes, kept)
	f.Breakpoints = mapMarks(f.Breakpoints, kept)
	return f
}

// overlay puts a clip on a file, moved by a mapping, and selects it.
func (d *Document) overlay(f, clip gridfile.File, to mapping) error {
	clip, err := remap(withFreeNames(clip, f.Program.Grid), to)
	if err != nil {
		return err
	}

	// A note that only names an empty place, such as a loop's body, goes once a tile fills that place.
	unfilled := f
	f.Notes = mapMarks(f.Notes, func(p vm.Pos) (vm.Pos, bool) {
		filled := clip.Program.Grid.Has(p) && outline.Place(unfilled, p) != ""
		return p, !filled
	})

	grid := f.Program.Grid.Edit()
	for p, in := range clip.Program.Grid.All() {
		grid.Set(p, in)
	}
	blocks := append(f.Program.Grid.Blocks(), clip.Program.Grid.Blocks()...)
	f.Program.Grid = grid.Grid().WithBlocks(blocks)
	if f.Program.Grid.Len() > gridfile.MaxCells {
		return phrase.New("the program would have more than 4,000,000 cells")
	}

	f.Notes = merged(f.Notes, clip.Notes)
	f.Breakpoints = merged(f.Breakpoints, clip.Breakpoints)
	d.commit("", state{file: f, selection: clip.Program.Grid})
	return nil
}

// merged returns the marks of both maps, preferring over. It changes neither.
func merged[M mark](under, over map[vm.Pos]M) map[vm.Pos]M {
	if len(over) == 0 {
		return under
	}
	all := map[vm.Pos]M{}
	maps.Copy(all, under)
	maps.Copy(all, over)
	return all
}

// Place puts a clip on the grid, moved by an offset, and selects it.
func (d *Document) Place(clip gridfile.File, offset vm.Pos) error {
	return d.overlay(d.now.file, clip, shift(offset))
}

// Delete removes the selected tiles, with their notes and breakpoints, and the names of blocks that have no others.
func (d *Document) Delete() { d.commit("", state{file: d.withoutSelection(d.WholeBlocks())}) }

// Cut removes what [Document.Uprooted] returns.
func (d *Document) Cut() { d.commit("", state{file: d.withoutSelection(d.selectedEntries())}) }

// carry moves the selection and turns its block entries by some quarter turns. Calls follow a
// function that moves as a whole island, but not a tile that is only being moved out of the way.
func (d *Document) carry(to func(vm.Pos) vm.Pos, quarters int) error {
	source := Document{now: d.now}
	selection := d.now.selection
	carried := func(p vm.Pos) (vm.Pos, bool) { return to(p), selection.Has(p) }
	if selection.Len() > 1 && d.selectsWholeIslands() {
		grid := d.retargeted(carried, quarters)
		source.now.file.Program.Grid = grid
		source.now.selection = refreshed(selection, d.Grid(), grid)
	}

	turned := d.selectedEntries()
	for i := range turned {
		turned[i].Entry.Heading = turned[i].Entry.Heading.Turn(quarters)
	}
	return d.overlay(source.withoutSelection(d.selectedEntries()), source.clip(turned), carried)
}

// Move moves the selection.
func (d *Document) Move(offset vm.Pos) error { return d.carry(offset.Add, 0) }

// Rotate turns the selection a quarter turn, keeping its bottom left corner.
// Turns and branches are relative to the IP's heading, so they need no change.
// It refuses to cover other tiles, because unlike a drag it shows no preview of that.
func (d *Document) Rotate(clockwise bool) error {
	bounds := d.now.selection.Bounds()
	quarters := 3
	if clockwise {
		quarters = 1
	}
	turn := func(p vm.Pos) vm.Pos {
		p = p.Sub(bounds.Min)
		if clockwise {
			return bounds.Min.Add(vm.Pos{X: p.Y, Y: bounds.Width() - 1 - p.X})
		}
		return bounds.Min.Add(vm.Pos{X: bounds.Height() - 1 - p.Y, Y: p.X})
	}

	for p := range d.now.selection.All() {
		q := turn(p)
		if d.Grid().Has(q) && !d.now.selection.Has(q) {
			return phrase.New("the turned tiles would cover the one at %s; move them clear first", q)
		}
	}
	return d.carry(turn, quarters)
}
