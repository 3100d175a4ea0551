package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A block is drawn in a frame, and should stay whole and apart. This file moves one out of the way:
// before rows or columns are opened through it, and after another path has grown up to it.

// A frame is a block's place on the grid.
type frame struct {
	cells  map[vm.Pos]bool // of its tiles and its open ends
	bounds vm.Rect
	apart  bool // no other path uses those cells, so they can move alone
}

func frameOf(m *paths.Map, entry vm.Pose) frame {
	f := frame{cells: map[vm.Pos]bool{}, bounds: paths.CellRect(entry.Pos)}
	poses := 0
	for at := range m.From(entry) {
		f.cells[at.Pos] = true
		f.bounds = f.bounds.Union(paths.CellRect(at.Pos))
		poses++
	}
	for cell := range f.cells {
		poses -= len(m.Ways(cell))
	}
	f.apart = poses == 0 && m.WaysIn(entry) == 0 && !f.cells[vm.Pos{}]
	return f
}

// shift moves a block as one rigid body. If that fails, the block stays, which is only untidy.
func (d *draft) shift(f frame, by vm.Pos) (moved bool) {
	mv := move{to: func(cell vm.Pos) (vm.Pos, bool) {
		if f.cells[cell] {
			return cell.Add(by), true
		}
		return cell, true
	}}
	for cell := range f.cells {
		if d.grid().Has(cell) {
			mv.cells = append(mv.cells, cell)
		}
	}
	return d.apply(mv) == nil
}

// parkBlocksCutAt moves off beyond a corner of the program each block that lines opened before a pose would cut.
// The block that is being edited stays. finish finds the others a place.
func (d *draft) parkBlocksCutAt(at vm.Pose) {
	for _, block := range d.grid().Blocks() {
		f := frameOf(d.survey(), block.Entry)
		isCut := (distanceAhead(f.bounds.Min, at) >= 0) != (distanceAhead(f.bounds.Max, at) >= 0)
		if !isCut || !f.apart || f.cells[d.focus().Pos] {
			continue
		}
		const farOff = 1000 // beyond the arms of anything that is being inserted
		corner := d.grid().Bounds().Max.Add(vm.Pos{X: farOff, Y: farOff})
		if d.shift(f, corner.Sub(f.bounds.Min)) {
			d.parked = append(d.parked, block.Name)
		}
	}
}

// rehouse moves some blocks to free places near the rest of the program.
func (d *draft) rehouse(blocks []string) {
	for i, name := range blocks {
		entry, _ := d.grid().Entry(name)
		f := frameOf(d.survey(), entry)
		if !f.apart {
			continue
		}
		// The blocks that are still to be moved would count as a part of the program's extent.
		rest := d.file
		for _, waiting := range blocks[i:] {
			rest = withoutFrame(rest, d.survey(), waiting)
		}
		corner := freeSpace(paths.Survey(rest), f.bounds.Width(), f.bounds.Height())
		by := corner.Sub(vm.Pos{X: f.bounds.Min.X, Y: f.bounds.Max.Y})
		landing := vm.Rect{Min: f.bounds.Min.Add(by), Max: f.bounds.Max.Add(by)}
		if holdsOnly(d.grid(), grown(landing, 1), f.cells) {
			d.shift(f, by)
		}
	}
}

func holdsOnly(grid vm.Grid, r vm.Rect, cells map[vm.Pos]bool) bool {
	for cell := range grid.Within(r) {
		if !cells[cell] {
			return false
		}
	}
	return true
}

func withoutFrame(f gridfile.File, m *paths.Map, name string) gridfile.File {
	entry, _ := m.Grid.Entry(name)
	grid := f.Program.Grid.Edit()
	for at := range m.From(entry) {
		grid.Set(at.Pos, vm.Instr{})
	}
	others := slices.DeleteFunc(f.Program.Grid.Blocks(), func(b vm.Block) bool { return b.Name == name })
	f.Program.Grid = grid.Grid().WithBlocks(others)
	return f
}

// ClearFrames continues an edit by moving aside each block that another path has grown up to.
// A block that the edit has itself changed or moved is left where it is.
func ClearFrames(before *paths.Map, r Result) Result {
	const mostTiles = 20_000
	grid := r.File.Program.Grid
	if len(grid.Blocks()) == 0 || grid.Len() > mostTiles {
		return r
	}
	after := paths.Survey(r.File)
	var crowded []string
	for _, block := range grid.Blocks() {
		oldEntry, existed := before.Grid.Entry(block.Name)
		moved, _ := r.To(oldEntry.Pos)
		if !existed || moved != block.Entry.Pos {
			continue
		}
		was, now := frameOf(before, oldEntry), frameOf(after, block.Entry)
		isUnchanged := len(was.cells) == len(now.cells) && was.bounds.Width() == now.bounds.Width()
		if isUnchanged && now.apart && intruders(after, now) > intruders(before, was) {
			crowded = append(crowded, block.Name)
		}
	}
	if len(crowded) == 0 {
		return r
	}

	// These blocks hold nothing that the edit has placed, so only its mapping changes.
	d := newDraft(after)
	d.rehouse(crowded)
	r.File = d.file
	r.To = cellMapping(r.To).then(d.follow)
	return r
}

// intruders counts the cells of other paths, open ends included, that lie in a frame or touch it.
func intruders(m *paths.Map, f frame) (count int) {
	const largest = 10_000 // cells; a frame that is spread wider has no inside to speak of
	around := grown(f.bounds, 1)
	if around.Width()*around.Height() > largest {
		return 0
	}
	for y := around.Min.Y; y <= around.Max.Y; y++ {
		for x := around.Min.X; x <= around.Max.X; x++ {
			if cell := (vm.Pos{X: x, Y: y}); !f.cells[cell] && m.Ways(cell) != nil {
				count++
			}
		}
	}
	return count
}

// addBlockAsItLies is addBlock for a body whose tiles should keep their shape. It may start and end with
// nodes that are new. It reports false, and does nothing, if those would fall on its other tiles.
func (d *draft) addBlockAsItLies(name string, p Piece) bool {
	tiles, cells, entry, fits := shapeOnGrid(p)
	if !fits {
		return false
	}
	bounds := paths.CellRect(entry.Pos)
	for cell := range tiles {
		bounds = bounds.Union(paths.CellRect(cell))
	}
	corner := freeSpace(d.survey(), bounds.Width(), bounds.Height())
	by := corner.Sub(vm.Pos{X: bounds.Min.X, Y: bounds.Max.Y})

	grid := d.grid().Edit()
	for cell, in := range tiles {
		grid.Set(cell.Add(by), in)
	}
	for n, cell := range cells {
		cells[n] = cell.Add(by)
	}
	entry.Pos = entry.Pos.Add(by)
	d.setGrid(grid.Grid().WithBlocks(append(d.grid().Blocks(), vm.Block{Name: name, Entry: entry})))
	d.recordPlaced(p, cells)
	return true
}

// shapeOnGrid returns the tiles of a piece on the cells that they have in its source, with the layout between them.
// Its new nodes go in a straight line before and after those.
func shapeOnGrid(p Piece) (tiles map[vm.Pos]vm.Instr, cells nodeCells, entry vm.Pose, fits bool) {
	first := slices.IndexFunc(p.path, func(n *paths.Node) bool { return n.OnGrid })
	tiles = map[vm.Pos]vm.Instr{}
	cells = nodeCells{}
	fits = true
	put := func(n *paths.Node, cell vm.Pos) {
		if _, taken := tiles[cell]; taken {
			fits = false
		}
		tiles[cell] = n.Instr
		if !n.IsOpenEnd() {
			cells[n] = cell
		}
	}

	p.path.Each(func(n *paths.Node) {
		if n != p.path[first] {
			for _, cell := range n.Lead {
				tiles[cell] = p.source.Grid.At(cell)
			}
		}
		if n.OnGrid {
			put(n, n.At.Pos)
		}
	})
	entry = paths.Ahead(p.path[first].At, -first)
	at := entry
	for i, n := range p.path {
		// An arm may cross the path just after its last tile, and the path then goes on through that B.
		for i > first && tiles[at.Pos].Op() == vm.Blank {
			at = at.Ahead()
		}
		if n.OnGrid {
			at = n.At
		} else {
			put(n, at.Pos)
		}
		at = at.Ahead()
	}
	return tiles, cells, entry, fits
}
