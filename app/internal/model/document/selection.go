package document

import (
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// Selection returns the selected tiles.
func (d *Document) Selection() vm.Grid { return d.now.selection }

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
	if bounds := d.Grid().Bounds(); area.Contains(bounds.Min) && area.Contains(bounds.Max) {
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
	d.SelectCells(slices.Collect(maps.Keys(maps.Collect(tiles.All()))))
}

// Extend adds the tiles in an area. With toggle, those already selected leave.
func (d *Document) Extend(area vm.Rect, toggle bool) {
	b := d.now.selection.Edit()
	for p, in := range d.Grid().Within(area) {
		if old := b.Set(p, in); toggle && !old.IsEmpty() {
			b.Set(p, vm.Instr{})
		}
	}
	d.setSelection(b.Grid())
}

// SelectIsland selects the tiles joined to a cell by their sides.
func (d *Document) SelectIsland(start vm.Pos) {
	var island vm.Builder
	for queue := []vm.Pos{start}; len(queue) > 0; {
		p := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		if in := d.Grid().At(p); !in.IsEmpty() && island.Set(p, in).IsEmpty() {
			for h := range vm.Heading(4) {
				queue = append(queue, p.Add(h.Delta()))
			}
		}
	}
	d.setSelection(island.Grid())
}

func (d *Document) selectsWholeIslands() bool {
	for p := range d.now.selection.All() {
		for h := range vm.Heading(4) {
			if beside := p.Add(h.Delta()); d.Grid().Has(beside) && !d.now.selection.Has(beside) {
				return false
			}
		}
	}
	return true
}

// FindNext returns the first cell after one, in reading order and wrapping
// round, that holds an instruction, and how many cells do.
func (d *Document) FindNext(wanted vm.Instr, after vm.Pos) (found vm.Pos, count int) {
	rank := func(p vm.Pos) bool { return p.Compare(after) > 0 }
	for p, in := range d.Grid().All() {
		if !in.Equal(wanted) {
			continue
		}
		count++
		if count == 1 || rank(p) && !rank(found) || rank(p) == rank(found) && p.Compare(found) < 0 {
			found = p
		}
	}
	return found, count
}
