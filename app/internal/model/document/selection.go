package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// Selection returns the selected tiles.
func (d *Document) Selection() vm.Grid { return d.now.selection }

// setSelection also ends a run of typing, so the next edit is an undo step of its own.
func (d *Document) setSelection(selection vm.Grid) {
	d.now.selection = selection
	d.typingIn = ""
	d.hooks.OnChange()
}

// Select selects the tiles in an area, and no others.
func (d *Document) Select(area vm.Rect) {
	if area.Width() <= 0 {
		d.setSelection(vm.Grid{})
		return
	}
	bounds := d.Grid().Bounds()
	if area.Contains(bounds.Min) && area.Contains(bounds.Max) {
		d.setSelection(d.Grid())
		return
	}
	d.now.selection = vm.Grid{}
	d.Extend(area, false)
}

// SelectCells selects the tiles on some cells, and no others.
func (d *Document) SelectCells(cells []vm.Pos) {
	var selection vm.Builder
	for _, p := range cells {
		selection.Set(p, d.Grid().At(p))
	}
	d.setSelection(selection.Grid())
}

// SelectTiles selects some tiles that are on the grid, and no others.
func (d *Document) SelectTiles(tiles vm.Grid) {
	cells := slices.Collect(maps.Keys(maps.Collect(tiles.All())))
	d.SelectCells(cells)
}

// Extend adds the tiles in an area to the selection. With toggle, it deselects those that were selected.
func (d *Document) Extend(area vm.Rect, toggle bool) {
	b := d.now.selection.Edit()
	for p, in := range d.Grid().Within(area) {
		wasSelected := !b.Set(p, in).IsEmpty()
		if toggle && wasSelected {
			b.Set(p, vm.Instr{})
		}
	}
	d.setSelection(b.Grid())
}

// SelectIsland selects the island that a cell is in: the tiles joined to it, directly or not, by their sides.
func (d *Document) SelectIsland(start vm.Pos) {
	var island vm.Builder
	pending := []vm.Pos{start}
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]

		in := d.Grid().At(p)
		if in.IsEmpty() {
			continue
		}
		visited := !island.Set(p, in).IsEmpty()
		if visited {
			continue
		}
		for h := range vm.Heading(4) {
			pending = append(pending, p.Add(h.Delta()))
		}
	}
	d.setSelection(island.Grid())
}

// selectsWholeIslands reports whether no selected tile has an unselected neighbour.
func (d *Document) selectsWholeIslands() bool {
	for p := range d.now.selection.All() {
		for h := range vm.Heading(4) {
			beside := p.Add(h.Delta())
			if d.Grid().Has(beside) && !d.now.selection.Has(beside) {
				return false
			}
		}
	}
	return true
}

// FindNext returns the first cell after one, in reading order and wrapping
// round, that holds an instruction, and how many cells do.
func (d *Document) FindNext(wanted vm.Instr, after vm.Pos) (found vm.Pos, count int) {
	// The search meets the cells after the starting point first, and then wraps round to the others.
	metSooner := func(p, q vm.Pos) bool {
		pIsAfter := p.Compare(after) > 0
		qIsAfter := q.Compare(after) > 0
		if pIsAfter != qIsAfter {
			return pIsAfter
		}
		return p.Compare(q) < 0
	}

	for p, in := range d.Grid().All() {
		if !in.Equal(wanted) {
			continue
		}
		count++
		if count == 1 || metSooner(p, found) {
			found = p
		}
	}
	return found, count
}
