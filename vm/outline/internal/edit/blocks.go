package edit

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// NewBlock starts a block that has only a marked place and a Q.
func NewBlock(m *paths.Map, name string) (Result, error) {
	if err := CheckNewName(m.Grid, name); err != nil {
		return Result{}, err
	}

	d := newDraft(m)
	d.addBlock(name, Piece{path: paths.Path{paths.NewPlace(paths.BodyPlace), paths.Tile("Q")}})
	result, err := d.finish()
	if err != nil {
		return Result{}, err
	}
	result.First, _ = d.grid().Entry(name)
	return result, nil
}

// MakeBlock moves the selected stretch into a new block, in the shape that it has, and puts a call in its place.
func MakeBlock(m *paths.Map, selection vm.Grid, name string) (Result, error) {
	if err := CheckNewName(m.Grid, name); err != nil {
		return Result{}, err
	}
	t := m.Tree()
	s, err := t.Selected(selection)
	if err != nil {
		return Result{}, err
	}
	s = s.WithoutEnd()

	body := slices.Clone(s.Nodes())
	if err := checkBlockBody(body); err != nil {
		return Result{}, err
	}
	body, call := exchangingNames(routineOf(t, body[0].At.Pos), body, name)
	if !body.Ends() {
		body = append(body, paths.Tile("Q"))
	}

	d := newDraft(m)
	if err := d.replace(s, Piece{path: call}); err != nil {
		return Result{}, err
	}
	if piece := (Piece{path: body, source: m}); !d.addBlockAsItLies(name, piece) {
		d.addBlock(name, piece)
	}
	return d.finish()
}

// checkBlockBody refuses tiles that would do something else once the frame of a call is on AS.
func checkBlockBody(body paths.Path) error {
	if early := body.First(vm.Return); early != nil {
		return phrase.New("the Q at %s would return from the new block instead", early.At.Pos)
	}

	openLoops := 0
	for _, n := range body {
		switch n.Instr.Op() {
		case vm.Repeat:
			openLoops++
		case vm.Until:
			openLoops--
		}
		if openLoops < 0 || n.Is(vm.End) {
			return phrase.New("the %s at %s would act on the frame of the call", n.Instr.Brief(), n.At.Pos)
		}
	}

	endsInsideLoop := openLoops > 0 && !body.Ends()
	if len(body) == 0 || endsInsideLoop {
		return errNoStretch
	}
	return nil
}

// addBlock lays a piece apart from the rest of the program, and gives its entry a name.
func (d *draft) addBlock(name string, p Piece) {
	// The block heads right, so its length runs across the page and its left side is on top.
	shape := layout.Island(p.path)
	corner := freeSpace(d.survey(), shape.Length(), shape.Width())
	entry := vm.Pose{Pos: corner.Sub(vm.Pos{Y: shape.Beside(layout.Left)}), Heading: vm.Right}

	grid := d.grid().Edit()
	cells := layShape(grid, shape, entry)
	blocks := append(d.grid().Blocks(), vm.Block{Name: name, Entry: entry})
	d.setGrid(grid.Grid().WithBlocks(blocks))
	d.recordPlaced(p, cells)
}

// DeleteBlock removes a block's name and its tiles, except those that another path uses. Its callers stay.
func DeleteBlock(m *paths.Map, name string) Result {
	entry, _ := m.Grid.Entry(name)
	cells, _ := m.TilesFrom(entry)

	d := newDraft(m)
	others := slices.DeleteFunc(m.Grid.Blocks(), func(b vm.Block) bool { return b.Name == name })
	d.setGrid(m.Grid.WithBlocks(others))
	withoutName := paths.Survey(d.file) // d.survey would still follow the block's entry

	grid := d.grid().Edit()
	gone := map[vm.Pos]bool{}
	for _, cell := range cells {
		if withoutName.Ways(cell) == nil {
			grid.Set(cell, vm.Instr{})
			gone[cell] = true
		}
	}
	d.setGrid(grid.Grid())
	d.forget(gone)

	result, _ := d.finish() // it fails only if the program has grown too large
	return result
}

// Rename changes the names of some blocks, with their callers, cases and own names. The map is from old names to new.
func Rename(f gridfile.File, names map[string]string) gridfile.File {
	newName := func(old string) string { return cmp.Or(names[old], old) }

	grid := f.Program.Grid.Edit()
	for cell, in := range f.Program.Grid.All() {
		if name, renamed := names[in.Callee()]; renamed {
			grid.Set(cell, vm.CallOf(name))
		}
	}

	blocks := f.Program.Grid.Blocks()
	for i, block := range blocks {
		blocks[i].Name = newName(block.Name)
	}
	f.Program.Grid = grid.Grid().WithBlocks(blocks)

	f.Cases = slices.Clone(f.Cases)
	for i, c := range f.Cases {
		f.Cases[i].Script.Block = newName(c.Script.Block)
	}
	return relabelled(f, movingBlocks(names))
}

// IslandEntry returns where an island is entered, so that it can be given a name. The island holds a cell.
// It reports false if the cell is on a path, but not on one that a literal call leads to.
func IslandEntry(m *paths.Map, cell vm.Pos, island vm.Grid) (vm.Pose, bool) {
	for _, caller := range m.Callers() {
		target := m.Calls[caller].Target
		cells, _ := m.TilesFrom(target)
		if slices.Contains(cells, cell) {
			return target, true
		}
	}
	if m.Ways(cell) != nil {
		return vm.Pose{}, false
	}

	if entry, found := entryOfStrays(m, island); found {
		return entry, true
	}
	return vm.Pose{Pos: cell}, true
}

// entryOfStrays returns the pose from which one path runs through all of some strays.
func entryOfStrays(m *paths.Map, strays vm.Grid) (entry vm.Pose, found bool) {
	p, err := Lift(m, strays)
	if err != nil || strays.Len() <= 1 {
		return vm.Pose{}, false
	}
	first := p.path[0]
	if len(first.Lead) == 0 {
		return first.At, true
	}

	// The path starts with layout, for which the tree keeps no heading.
	for heading := range vm.Heading(4) {
		entry = vm.Pose{Pos: first.Lead[0], Heading: heading}
		reached, _ := paths.Survey(m.File, entry).TilesFrom(entry)
		if len(reached) == strays.Len() && !strays.Has(paths.Behind(entry).Pos) {
			return entry, true
		}
	}
	return vm.Pose{}, false
}
