package layout

import (
	"cmp"
	"iter"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// Compacting pushes every cell as far to one side as it will go.
//
// Cells that follow each other up or down must stay in line, so they form a column that moves as one.
// The columns are taken in order from the side that they are pushed to, and each stops when any of
// its cells meets an earlier one. The order of the cells in each line does not change, so no two paths
// come to cross. Runs of B that lead sideways are elastic: they are dropped, and laid again afterwards
// at whatever length is needed.

// compactions yields a layout as it is, and then compacted more and more, into opposite corners in turn.
// Compacting closes the gaps that make a layout easy to read, so the caller stops as soon as it can.
func (l Layout) compactions() iter.Seq[Layout] {
	return func(yield func(Layout) bool) {
		if !yield(l) {
			return
		}
		for _, sign := range []int{1, -1, 1, -1, 1} {
			l = l.pushedAndTransposed(sign).pushedAndTransposed(sign)
			if !yield(l) {
				return
			}
		}
	}
}

// pushedAndTransposed pushes the cells to the left, or to the right if sign is -1, and then swaps x and y.
// So a second call pushes them along the other axis, and swaps x and y back.
func (l Layout) pushedAndTransposed(sign int) Layout {
	rigid, anchors := l.rigidCells(sign)
	distances := l.pack(rigid)

	pushed := Layout{Cells: make([]Cell, 0, len(l.Cells))}
	newIndexes := make([]int, len(l.Cells))
	for i, c := range l.Cells {
		if isElastic := anchors[i] != i; isElastic {
			continue
		}
		x := sign * (distances[i] - distances[0]) // the first cell stays on the origin
		at := vm.Pos{X: c.At.Y, Y: x}

		previous := noCell
		if c.previous == noCell {
			heading := l.Entries[len(pushed.Entries)].Heading
			pushed.Entries = append(pushed.Entries, vm.Pose{Pos: at, Heading: heading})
		} else {
			previous = pushed.padFrom(newIndexes[anchors[c.previous]], at)
		}
		newIndexes[i] = pushed.add(at, c.Tile, previous)
	}
	return pushed
}

// A rigidCell is a cell that is not part of an elastic run.
type rigidCell struct {
	index  int // in the layout
	column int // the index of the first cell of its column
	order  int // its x, signed so that the cells nearest to the side that they are pushed to come first
}

// rigidCells returns the cells that are kept, with those of each column together, in the order that they are pushed.
// The anchor of a cell is its own index if it is rigid, and otherwise that of the last rigid cell before it.
func (l Layout) rigidCells(sign int) (rigid []rigidCell, anchors []int) {
	rigid = make([]rigidCell, 0, len(l.Cells))
	anchors = make([]int, len(l.Cells))
	columns := make([]int, len(l.Cells))

	for i, c := range l.Cells {
		anchors[i] = i
		columns[i] = i
		switch {
		case c.previous == noCell:
			// An entry starts a column.
		case l.Cells[c.previous].At.X == c.At.X:
			columns[i] = columns[c.previous]
		case c.Tile.Node == nil && c.Tile.Instr.Op() == vm.Blank:
			anchors[i] = anchors[c.previous]
			continue
		}
		rigid = append(rigid, rigidCell{index: i, column: columns[i], order: sign * c.At.X})
	}

	slices.SortFunc(rigid, func(a, b rigidCell) int { return cmp.Or(a.order-b.order, a.column-b.column) })
	return rigid, anchors
}

// pack returns, by index, how far each rigid cell ends up from the side that it is pushed to.
func (l Layout) pack(rigid []rigidCell) (distances []int) {
	bounds := l.bounds()
	lineOf := func(c rigidCell) int { return l.Cells[c.index].At.Y - bounds.Min.Y }
	firstFree := make([]int, bounds.Height()) // by line
	distances = make([]int, len(l.Cells))

	for len(rigid) > 0 {
		column := firstColumn(rigid)
		rigid = rigid[len(column):]

		distance := 0
		for _, c := range column {
			distance = max(distance, firstFree[lineOf(c)])
		}
		for _, c := range column {
			distances[c.index] = distance
			firstFree[lineOf(c)] = distance + 1
		}
	}
	return distances
}

func firstColumn(rigid []rigidCell) []rigidCell {
	n := 1
	for n < len(rigid) && rigid[n].column == rigid[0].column {
		n++
	}
	return rigid[:n]
}

// padFrom lays B tiles up or down from a cell, until the next one would be level with a target.
// It returns the index of the last cell before the target.
func (l *Layout) padFrom(previous int, target vm.Pos) int {
	from := l.Cells[previous].At.Y
	step := cmp.Compare(target.Y, from)
	for y := from + step; y != target.Y; y += step {
		previous = l.add(vm.Pos{X: target.X, Y: y}, &fillers[straightOn], previous)
	}
	return previous
}
