package gridfile

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
)

// This file decides how a grid is cut into blocks for writing.
//
// A block must spell the empty cells before and between its filled ones as dots, so two
// cells a million columns apart cannot share one. The grid is cut at every wide gap between
// rows, or if there is none, between columns, and each part is then treated in the same way.
// A part that has no wide gap and still needs too many dots, such as a long diagonal, is halved.

const (
	blockGap      = 8  // this many empty rows or columns separate two blocks
	widestPadding = 12 // a long literal does not widen its whole column
)

// A tile is an instruction with its cell.
type tile struct {
	at    vm.Pos
	instr vm.Instr
}

// A layout is the cells of one block, in reading order.
type layout struct {
	cells  []tile
	bounds vm.Rect
}

// splitIntoBlocks cuts a grid so that its text stays in proportion to its cells, however they are scattered.
func splitIntoBlocks(g vm.Grid) []layout {
	cells := make([]tile, 0, g.Len())
	for at, in := range g.All() {
		cells = append(cells, tile{at, in})
	}
	if len(cells) == 0 {
		return nil
	}
	return appendBlocks(nil, cells)
}

// appendBlocks adds the blocks for some cells, which it reorders.
func appendBlocks(blocks []layout, cells []tile) []layout {
	bounds := boundsOf(cells)
	var parts [][]tile
	if hasHoles := bounds.Width()*bounds.Height() > len(cells); hasHoles {
		parts = cutAtGaps(cells, func(c tile) int { return -c.at.Y }) // top first
		if len(parts) == 1 {
			parts = cutAtGaps(cells, func(c tile) int { return c.at.X })
		}
	}

	if len(parts) <= 1 {
		slices.SortFunc(cells, func(a, b tile) int { return a.at.Compare(b.at) })
		block := layout{cells: cells, bounds: bounds}
		if block.isDenseEnough() {
			return append(blocks, block)
		}
		half := len(cells) / 2
		parts = [][]tile{cells[:half], cells[half:]}
	}

	for _, part := range parts {
		blocks = appendBlocks(blocks, part)
	}
	return blocks
}

func boundsOf(cells []tile) vm.Rect {
	bounds := vm.Span(cells[0].at, cells[0].at)
	for _, c := range cells {
		bounds = bounds.Union(vm.Rect{Min: c.at, Max: c.at})
	}
	return bounds
}

// cutAtGaps sorts cells along an axis and cuts them at every wide gap.
func cutAtGaps(cells []tile, axis func(tile) int) (parts [][]tile) {
	slices.SortFunc(cells, func(a, b tile) int { return cmp.Compare(axis(a), axis(b)) })
	start := 0
	for i := 1; i < len(cells); i++ {
		if axis(cells[i])-axis(cells[i-1]) > blockGap {
			parts = append(parts, cells[start:i])
			start = i
		}
	}
	return append(parts, cells[start:])
}

// isDenseEnough reports whether the dots stay in proportion to the cells. A small block may have more.
func (l layout) isDenseEnough() bool {
	const dotsPerCell, freeDots = 8, 200
	return len(l.cells) == 1 || l.dots() <= dotsPerCell*len(l.cells)+freeDots
}

// dots counts the empty cells that have to be written: those before the last filled cell of each row.
func (l layout) dots() int {
	written := 0
	for i, c := range l.cells {
		endsRow := i == len(l.cells)-1 || l.cells[i+1].at.Y != c.at.Y
		if endsRow {
			written += c.at.X - l.bounds.Min.X + 1
		}
	}
	return written - len(l.cells)
}

// columnWidths returns the width to which each column is padded.
func (l layout) columnWidths() []int {
	widths := make([]int, l.bounds.Width())
	// Aligning the columns of a huge block could take the file over the size limit.
	if len(l.cells) > MaxCells/20 {
		return widths
	}
	for _, c := range l.cells {
		column := c.at.X - l.bounds.Min.X
		width := min(utf8.RuneCountInString(c.instr.Brief()), widestPadding)
		widths[column] = max(widths[column], width)
	}
	return widths
}

// write writes the rows, top first. It gives up once the text is over the size limit.
func (l layout) write(w *bytes.Buffer) {
	widths := l.columnWidths()
	cells := l.cells
	for y := l.bounds.Max.Y; y >= l.bounds.Min.Y && w.Len() <= MaxBytes; y-- {
		cells = writeRow(w, cells, vm.Pos{X: l.bounds.Min.X, Y: y}, widths)
	}
}

// writeRow writes the row that starts at a cell, and returns the cells of the later rows.
// An empty row is one dot.
func writeRow(w *bytes.Buffer, cells []tile, start vm.Pos, widths []int) (rest []tile) {
	for column := 0; ; column++ {
		word := "."
		if cells[0].at == (vm.Pos{X: start.X + column, Y: start.Y}) {
			word = cells[0].instr.String()
			cells = cells[1:]
		}
		w.WriteString(word)

		endsRow := len(cells) == 0 || cells[0].at.Y != start.Y
		if endsRow || w.Len() > MaxBytes {
			w.WriteByte('\n')
			return cells
		}
		padding := max(widths[column]-utf8.RuneCountInString(word), 0)
		for range 1 + padding {
			w.WriteByte(' ')
		}
	}
}
