package gridfile

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
)

const (
	islandGap     = 8  // empty rows or columns that separate two blocks
	widestPadding = 12 // a long literal does not widen its whole column
)

type placed struct {
	at    vm.Pos
	instr vm.Instr
}

// A layout is the cells of one block, in reading order.
type layout struct {
	cells  []placed
	bounds vm.Rect
}

// splitIntoBlocks keeps the text in proportion to the cells, however they are scattered.
func splitIntoBlocks(g vm.Grid) []layout {
	cells := make([]placed, 0, g.Len())
	for at, in := range g.All() {
		cells = append(cells, placed{at, in})
	}
	if len(cells) == 0 {
		return nil
	}
	return appendBlocks(nil, cells)
}

func appendBlocks(blocks []layout, cells []placed) []layout {
	bounds := vm.Span(cells[0].at, cells[0].at)
	for _, c := range cells {
		bounds = bounds.Union(vm.Rect{Min: c.at, Max: c.at})
	}
	area := bounds.Width() * bounds.Height()
	var parts [][]placed
	if area > len(cells) {
		parts = cutAtGaps(cells, func(c placed) int { return -c.at.Y })
		if len(parts) == 1 {
			parts = cutAtGaps(cells, func(c placed) int { return c.at.X })
		}
	}
	if len(parts) <= 1 {
		slices.SortFunc(cells, func(a, b placed) int { return a.at.Compare(b.at) })
		if len(cells) == 1 || dots(cells, bounds) <= 8*len(cells)+200 {
			return append(blocks, layout{cells, bounds})
		}
		parts = [][]placed{cells[:len(cells)/2], cells[len(cells)/2:]}
	}
	for _, part := range parts {
		blocks = appendBlocks(blocks, part)
	}
	return blocks
}

// cutAtGaps sorts cells along an axis and cuts them at every wide gap.
func cutAtGaps(cells []placed, axis func(placed) int) (parts [][]placed) {
	slices.SortFunc(cells, func(a, b placed) int { return cmp.Compare(axis(a), axis(b)) })
	start := 0
	for i := 1; i < len(cells); i++ {
		if axis(cells[i])-axis(cells[i-1]) > islandGap {
			parts = append(parts, cells[start:i])
			start = i
		}
	}
	return append(parts, cells[start:])
}

// dots counts the empty cells that a block would have to spell out.
func dots(cells []placed, bounds vm.Rect) int {
	written := 0
	for i, c := range cells {
		if i == len(cells)-1 || cells[i+1].at.Y != c.at.Y {
			written += c.at.X - bounds.Min.X + 1
		}
	}
	return written - len(cells)
}

func (l layout) write(w *bytes.Buffer) {
	widths := make([]int, l.bounds.Width())
	// Aligning the columns of a huge block could take it over the size limit.
	if aligned := len(l.cells) <= MaxCells/20; aligned {
		for _, c := range l.cells {
			column := c.at.X - l.bounds.Min.X
			widths[column] = max(widths[column], min(utf8.RuneCountInString(c.instr.Brief()), widestPadding))
		}
	}
	cells := l.cells
	for y := l.bounds.Max.Y; y >= l.bounds.Min.Y && w.Len() <= MaxBytes; y-- {
		for column := 0; ; column++ {
			word := "."
			if cells[0].at == (vm.Pos{X: l.bounds.Min.X + column, Y: y}) {
				word = cells[0].instr.String()
				cells = cells[1:]
			}
			w.WriteString(word)
			if len(cells) == 0 || cells[0].at.Y != y || w.Len() > MaxBytes {
				break
			}
			for range 1 + max(widths[column]-utf8.RuneCountInString(word), 0) {
				w.WriteByte(' ')
			}
		}
		w.WriteByte('\n')
	}
}
