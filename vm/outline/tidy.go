package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Tidy lays out the whole program afresh. Tiles that no path reaches move aside together.
func (m *Map) Tidy() (Edit, error) {
	t := m.tree()
	if t.fault != nil {
		return Edit{}, t.fault
	}
	return m.layOut(t, t.routines), nil
}

// layOut replaces the routines of a tree. Those of their nodes that are laid bring their marks.
func (m *Map) layOut(old tree, routines []routine) Edit {
	f := m.file
	moved := make(map[vm.Pos]vm.Pos, m.grid.Len())
	var grid vm.Builder
	placed := arrange(routines)
	cells := make(map[*node]vm.Pos, m.grid.Len())
	for _, c := range placed.cells {
		grid.Set(c.at, c.node.in)
		if !c.node.wire {
			cells[c.node] = c.at
			c.node.movesTo(c.at, moved)
		}
	}
	for _, r := range routines {
		aimCalls(r.path, cells, &grid, func(callee int) vm.Pose { return placed.entries[callee] })
	}
	m.moveStrays(old, &grid, moved)
	to := func(p vm.Pos) (vm.Pos, bool) { q, kept := moved[p]; return q, kept }
	var blocks []vm.Block
	for i, r := range routines {
		if r.name != "" {
			blocks = append(blocks, vm.Block{Name: r.name, Entry: placed.entries[i]})
		}
	}
	f.Program.Grid = grid.Grid().WithBlocks(blocks)
	f = withMarksMoved(f, to)
	for n, cell := range cells {
		if n.place != "" && !n.laid {
			f.Notes[cell] = n.place
		}
	}
	return Edit{File: f, To: to}
}

// movesTo notes where a node's cell goes, and with it the marks on the layout before it.
func (n *node) movesTo(cell vm.Pos, moved map[vm.Pos]vm.Pos) {
	if n.laid {
		for _, p := range n.lead {
			moved[p] = cell
		}
		moved[n.at.Pos] = cell
	}
}

func aimCalls(p path, cells map[*node]vm.Pos, grid *vm.Builder, entryOf func(callee int) vm.Pose) {
	for i, n := range p {
		if n.callee != 0 {
			before := slices.DeleteFunc(slices.Clone(p[max(i-8, 0):i]), func(n *node) bool { return n.is(vm.Blank) })
			for j, in := range aimedAt(entryOf(n.callee)) {
				grid.Set(cells[before[len(before)-3+j]], in)
			}
		}
		for _, arm := range n.arms {
			aimCalls(arm, cells, grid, entryOf)
		}
	}
}

func aimedAt(target vm.Pose) (pushes [3]vm.Instr) {
	for i, n := range []int{target.Pos.X, target.Pos.Y, int(target.Heading)} {
		pushes[i] = vm.Literal(vm.Int(int64(n)))
	}
	return pushes
}

// moveStrays puts the tiles and marks that are on no path below the rest.
func (m *Map) moveStrays(old tree, grid *vm.Builder, moved map[vm.Pos]vm.Pos) {
	used := make(map[vm.Pos]bool, m.grid.Len())
	for _, r := range old.routines {
		r.path.each(func(n *node) {
			used[n.at.Pos] = true
			for _, p := range n.lead {
				used[p] = true
			}
		})
	}
	var strays []vm.Pos
	for _, cell := range m.occupied() {
		if !used[cell] {
			strays = append(strays, cell)
		}
	}
	if len(strays) == 0 {
		return
	}
	from := vm.Span(strays[0], strays[0])
	laid := grid.Grid().Bounds()
	for _, cell := range strays {
		from = from.Union(vm.Span(cell, cell))
	}
	by := vm.Pos{X: laid.Min.X - from.Min.X, Y: laid.Min.Y - 3 - from.Max.Y}
	if !from.Min.Add(by).InRange() || !from.Max.Add(by).InRange() { // scattered to the ends of the plane
		by = vm.Pos{}
	}
	near := vm.Rect{Min: laid.Min.Sub(vm.Pos{X: 1, Y: 1}), Max: laid.Max.Add(vm.Pos{X: 1, Y: 1})}
	for _, cell := range strays {
		to := cell.Add(by)
		for near.Contains(to) || grid.Grid().Has(to) && by == (vm.Pos{}) {
			to.Y -= near.Height()
		}
		moved[cell] = to
		grid.Set(to, m.grid.At(cell))
	}
}

// occupied returns the cells that have a tile or a mark.
func (m *Map) occupied() (cells []vm.Pos) {
	for cell := range m.grid.All() {
		cells = append(cells, cell)
	}
	for _, cell := range markedCells(m.file) {
		if !m.grid.Has(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// build returns a file whose program is some routines.
func build(f gridfile.File, routines []routine) gridfile.File {
	return (&Map{file: f}).layOut(tree{}, routines).File
}
