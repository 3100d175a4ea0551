package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// A Piece is nodes that are waiting to be put into a path. The zero Piece has none.
type Piece struct {
	path paths.Path
	// endsPath is set if the piece is the new end of its path, so that nothing need follow it.
	endsPath bool
	// source is the map that has the marks of those nodes that stand for existing tiles.
	source *paths.Map
}

// Tiles returns a piece that runs some instructions in turn. Each F, W or Y gets arms that are open ends.
func Tiles(instructions []vm.Instr) (p Piece) {
	for _, in := range instructions {
		p.path = append(p.path, paths.NewNode(in))
	}
	return p
}

// Line returns the piece that one line of an outline stands for, and the blocks of the library that it needs.
func Line(line string, site text.Site) (p Piece, borrowed []string, err error) {
	p.path, borrowed, err = text.ParseLine(line, site)
	if err != nil {
		return Piece{}, nil, err
	}
	return p, borrowed, nil
}

// Instructions returns the tiles of a piece, each before its arms.
func (p Piece) Instructions() (all []vm.Instr) {
	for _, n := range p.path.Flat() {
		all = append(all, n.Instr)
	}
	return all
}

// shape lays a piece out for a path that has a heading. Only a long piece that ends its path is folded.
func (p Piece) shape(heading vm.Heading) *layout.Shape {
	const longestUnfolded = 12
	if p.endsPath && len(p.path) > longestUnfolded {
		return layout.Folded(p.path)
	}
	return layout.Straight(p.path, heading)
}

// nodeCells says which cell each node has been put on.
type nodeCells map[*paths.Node]vm.Pos

// layShape puts the tiles of a shape on a grid. The result leaves out its open ends.
func layShape(grid *vm.Builder, shape *layout.Shape, entry vm.Pose) nodeCells {
	cells := nodeCells{}
	for cell, tile := range shape.Cells(entry) {
		grid.Set(cell, tile.Instr)
		if tile.Node != nil && !tile.Node.IsOpenEnd() {
			cells[tile.Node] = cell
		}
	}
	return cells
}

// recordPlaced completes the placing of a piece whose tiles are on the grid.
// It notes where they went, gives them their marks, and aims their literal calls.
func (d *draft) recordPlaced(p Piece, cells nodeCells) {
	d.file = withOwnMarks(d.file)
	p.path.Each(func(n *paths.Node) {
		if cell, placed := cells[n]; placed {
			d.recordNode(n, cell, p.source)
		}
	})

	// Callees are indexes into the source's routines, which mean nothing in another program.
	if p.source != d.original {
		return
	}
	routines := d.original.Tree().Routines
	entryOf := func(callee int) vm.Pose {
		return d.tracked[slices.Index(d.original.Entries, routines[callee].Entry)]
	}
	grid := d.grid().Edit()
	aimCalls(p.path, cells, grid, entryOf)
	d.setGrid(grid.Grid())
}

func (d *draft) recordNode(n *paths.Node, cell vm.Pos, source *paths.Map) {
	if paths.IsPlaceNote(d.file.Notes[cell]) { // the place has been filled
		delete(d.file.Notes, cell)
	}

	switch {
	case n.OnGrid:
		copyMarks(source.File, n.At.Pos, d.file, cell)
		_, stillThere := d.follow(n.At.Pos)
		if source == d.original && !stillThere { // it has been moved, and not copied
			d.reinserted[n.At.Pos] = len(d.placed)
		}
	case n.IsPlace():
		d.file.Notes[cell] = n.Place
	}
	d.placed = append(d.placed, cell)
}

// aimCalls writes the literals of each literal call in a path that has been given its cells.
func aimCalls(path paths.Path, cells nodeCells, grid *vm.Builder, entryOf func(callee int) vm.Pose) {
	for i, n := range path {
		if n.IsLiteralCall() {
			pushes := literalsBefore(path, i)
			for j, literal := range literalsFor(entryOf(n.Callee)) {
				grid.Set(cells[pushes[j]], literal)
			}
		}
		for _, arm := range n.Arms {
			aimCalls(arm, cells, grid, entryOf)
		}
	}
}

// literalsBefore returns the P nodes of the literal call whose K is at an index. Marked places may lie among them.
func literalsBefore(path paths.Path, call int) paths.Path {
	const furthest = 8
	nearby := slices.Clone(path[max(call-furthest, 0):call])
	nearby = slices.DeleteFunc(nearby, func(n *paths.Node) bool { return n.Is(vm.Blank) })
	return nearby[len(nearby)-paths.CallLiterals:]
}

// literalsFor returns the P tiles that aim a K at a pose.
func literalsFor(target vm.Pose) [paths.CallLiterals]vm.Instr {
	push := func(n int) vm.Instr { return vm.Literal(vm.Int(int64(n))) }
	return [...]vm.Instr{push(target.Pos.X), push(target.Pos.Y), push(int(target.Heading))}
}
