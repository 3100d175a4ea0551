package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// Tidy lays out a whole program afresh. Package layout explains how.
func Tidy(m *paths.Map) (Result, error) {
	t := m.Tree()
	if t.Irregular != nil {
		return Result{}, t.Irregular
	}
	return layOut(m.File, t.Routines, t.Routines), nil
}

// TidyForReading shortens a program's walks, and lays it out like a page.
func TidyForReading(m *paths.Map) (Result, error) {
	shortened := withShorterWalks(m)
	result, err := asPage(paths.Survey(shortened.File))
	if err != nil {
		return Result{}, err
	}
	return shortened.Then(result), nil
}

func withShorterWalks(m *paths.Map) Result {
	unchanged := Unchanged(m.File)
	t := m.Tree()
	if t.Irregular != nil || len(names.Made(t.Routines)) == 0 {
		return unchanged
	}
	// Laying the walks afresh would change what a program with wrong labels does.
	if len(names.Trace(t.Routines, m.File).Problems(m.File.Program.UntilPops)) > 0 {
		return unchanged
	}
	wanted, err := names.LayInBestOrder(t.Routines, m.File)
	if err != nil {
		return unchanged
	}
	// Most walks may change, so patching them one by one would only waste time.
	return relaidBy(rebuilding, unchanged, m, t, wanted)
}

// asPage falls back on [Tidy] for a program that would be huge as a page.
func asPage(m *paths.Map) (Result, error) {
	const mostTiles, mostCellsPerTile = 20_000, 12
	t := m.Tree()
	if t.Irregular != nil {
		return Result{}, t.Irregular
	}
	tiles := 0
	for _, r := range t.Routines {
		tiles += len(r.Path.Flat())
	}
	if tiles > mostTiles {
		return Tidy(m)
	}

	lineOf := map[vm.Pos]int{}
	for i, line := range text.LinesWithoutComments(m) {
		for _, cell := range line.Cells {
			lineOf[cell] = i
		}
	}
	sameLine := func(a, b *paths.Node) bool {
		endsPrologue := a.Instr.Role() == instr.Makes && b.Instr.Role() != instr.Makes
		return lineOf[a.At.Pos] == lineOf[b.At.Pos] && !endsPrologue
	}
	arranged := layout.ForReading(t.Routines, sameLine)
	if len(arranged.Cells) > mostCellsPerTile*tiles {
		return Tidy(m)
	}
	return layOutAs(arranged, m.File, t.Routines, t.Routines), nil
}

// TidyPart lays out afresh the stretch that holds the selection.
func TidyPart(m *paths.Map, selection vm.Grid) (Result, error) {
	s, err := m.Selected(selection)
	if err != nil {
		return Result{}, err
	}
	return replace(m, s, Piece{path: s.Nodes(), endsPath: s.ReachesEnd()})
}

// layOut replaces the old routines of a file with a fresh layout of the wanted ones.
// Wanted nodes that stand for old tiles keep their marks, and the strays are moved aside.
func layOut(f gridfile.File, old, wanted []paths.Routine) Result {
	return layOutAs(layout.Arrange(wanted), f, old, wanted)
}

// layOutAs is layOut, given where the wanted routines are to lie.
func layOutAs(arranged layout.Layout, f gridfile.File, old, wanted []paths.Routine) Result {

	var grid vm.Builder
	cells := make(nodeCells, f.Program.Grid.Len())
	moved := make(movedCells, f.Program.Grid.Len())
	for _, c := range arranged.Cells {
		grid.Set(c.At, c.Tile.Instr)
		if n := c.Tile.Node; n != nil {
			cells[n] = c.At
			moved.addNode(n, c.At)
		}
	}

	var blocks []vm.Block
	entryOf := func(routine int) vm.Pose { return arranged.Entries[routine] }
	for i, r := range wanted {
		aimCalls(r.Path, cells, &grid, entryOf)
		if r.IsBlock() {
			blocks = append(blocks, vm.Block{Name: r.Name, Entry: entryOf(i)})
		}
	}

	moveStrays(f.Program.Grid, findStrays(f, old), &grid, moved)
	f.Program.Grid = grid.Grid().WithBlocks(blocks).WithNodeNames(f.Program.Grid.NodeNames())

	f = withMarksMoved(f, moved.to)
	for n, cell := range cells {
		if n.IsPlace() && !n.OnGrid {
			f.Notes[cell] = n.Place
		}
	}
	return Result{File: f, To: moved.to}
}

// movedCells maps old cells to new ones. A cell that is not in it is gone.
type movedCells map[vm.Pos]vm.Pos

func (m movedCells) to(old vm.Pos) (vm.Pos, bool) {
	cell, kept := m[old]
	return cell, kept
}

// addNode notes where the tile of a node goes. The layout that led to it is gone, so its marks go there too.
func (m movedCells) addNode(n *paths.Node, to vm.Pos) {
	if !n.OnGrid {
		return
	}
	for _, cell := range n.Lead {
		m[cell] = to
	}
	m[n.At.Pos] = to
}

// findStrays returns the cells that have a tile or a mark, but are on none of the routines.
func findStrays(f gridfile.File, routines []paths.Routine) (strays []vm.Pos) {
	grid := f.Program.Grid
	onPath := make(map[vm.Pos]bool, grid.Len())
	for _, r := range routines {
		r.Path.Each(func(n *paths.Node) {
			onPath[n.At.Pos] = true
			for _, cell := range n.Lead {
				onPath[cell] = true
			}
		})
	}

	for cell := range grid.All() {
		if !onPath[cell] {
			strays = append(strays, cell)
		}
	}
	for _, cell := range markedCells(f) {
		if !onPath[cell] && !grid.Has(cell) {
			strays = append(strays, cell)
		}
	}
	return strays
}

// moveStrays copies the strays of an old grid to below the program on a new one, keeping their arrangement.
func moveStrays(old vm.Grid, strays []vm.Pos, grid *vm.Builder, moved movedCells) {
	if len(strays) == 0 {
		return
	}
	program := grid.Grid().Bounds()
	nearProgram := grown(program, 1)
	by := offsetToBelow(strays, program)

	// If the strays could not move together, each that is in the way moves down on its own.
	isInTheWay := func(cell vm.Pos) bool {
		return nearProgram.Contains(cell) || (by == vm.Pos{} && grid.Grid().Has(cell))
	}
	for _, cell := range strays {
		to := cell.Add(by)
		for isInTheWay(to) {
			to.Y -= nearProgram.Height()
		}
		moved[cell] = to
		grid.Set(to, old.At(cell))
	}
}

// offsetToBelow returns what moves some cells to two empty lines below a program, flush with its left edge.
// It returns no offset if they are spread so widely that some would go out of range.
func offsetToBelow(cells []vm.Pos, program vm.Rect) vm.Pos {
	bounds := paths.CellRect(cells[0])
	for _, cell := range cells {
		bounds = bounds.Union(paths.CellRect(cell))
	}

	by := vm.Pos{X: program.Min.X - bounds.Min.X, Y: program.Min.Y - 3 - bounds.Max.Y}
	if !bounds.Min.Add(by).InRange() || !bounds.Max.Add(by).InRange() {
		return vm.Pos{}
	}
	return by
}
