package layout

import (
	"maps"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A Layout is a whole program whose routines have been given their cells.
type Layout struct {
	Cells   []Cell    // each comes after the one that leads to it
	Entries []vm.Pose // one for each routine, in their order
}

// A Cell is one tile of a layout, and where it lies.
type Cell struct {
	At   vm.Pos
	Tile *Tile

	previous int // the index of the cell that leads to it, or noCell at an entry
}

const noCell = -1

// layoutOf walks the shapes as the IP would, to learn which cell leads to which.
func layoutOf(placed []placement) (l Layout) {
	for _, p := range placed {
		tiles := make(map[vm.Pos]*Tile, len(p.shape.spots))
		maps.Insert(tiles, p.shape.Cells(p.entry))
		l.Entries = append(l.Entries, p.entry)
		l.addPath(tiles, p.entry, noCell)
	}
	return l
}

// addPath moves the tiles of the path from a pose, and of its arms, out of a map and into the layout.
func (l *Layout) addPath(tiles map[vm.Pos]*Tile, at vm.Pose, previous int) {
	for {
		tile := tiles[at.Pos]
		if tile == nil {
			return
		}
		delete(tiles, at.Pos)
		previous = l.add(at.Pos, tile, previous)

		for _, arm := range paths.ArmsOf(tile.Instr, at) {
			l.addPath(tiles, arm, previous)
		}

		switch {
		case tile.endsPath:
			return
		case tile.Instr.Op() == vm.Turn:
			at = at.Turned(tile.Instr.Amount())
		default:
			at = at.Ahead()
		}
	}
}

// add appends a cell and returns its index.
func (l *Layout) add(at vm.Pos, tile *Tile, previous int) int {
	l.Cells = append(l.Cells, Cell{At: at, Tile: tile, previous: previous})
	return len(l.Cells) - 1
}

// bounds always includes the origin.
func (l Layout) bounds() (bounds vm.Rect) {
	for _, c := range l.Cells {
		bounds = bounds.Union(paths.CellRect(c.At))
	}
	return bounds
}
