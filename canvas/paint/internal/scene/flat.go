package scene

import (
	"image/color"
	"math"
	"math/bits"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/vm"
)

// patchSlots is the number of rows, and of columns, in a [vm.Patch]. A slot is
// one cell, or a square of many when the view is far out.
const patchSlots = 8

// slotEdges holds the pixel at which each column or row of a patch begins, and then where the last ends.
type slotEdges [patchSlots + 1]int

// drawFlat draws cells as squares of colour, and far out one square for many.
func drawFlat(px bitmap.Pixels, theme *style.Theme, grid vm.Grid, view View) {
	const (
		largeGrid  = 50_000 // cells
		nearlyFull = 48     // slots of a patch
	)
	var colors [vm.Put + 1]uint32
	for op := range colors {
		colors[op] = bitmap.Pack(theme.SwatchOf(vm.Op(op)).Edge)
	}
	colorOf := func(in vm.Instr) uint32 {
		if in.IsLaid() {
			return colors[vm.Blank]
		}
		return colors[in.Op()]
	}

	cellPixels := view.Zoom * px.Scale
	gap := 0
	if cellPixels >= 5 {
		gap = 1
	}

	// A large program seen from afar is simplified for speed. A run of cells in a
	// row takes the colour of its first. Further out, so do the gaps between runs.
	large := grid.Len() > largeGrid
	joinRuns := large && cellPixels < 5
	joinGaps := large && cellPixels < 3

	// The islands of a small, scattered program are enlarged, or they would be specks.
	minSide := 1
	if !large && cellPixels < 0.5 {
		minSide = px.Round(4)
	}

	eachPatch(px, grid, view, func(patch vm.Patch, xs, ys *slotEdges) {
		instrs := patch.Instrs // one for each filled slot that is still to be drawn
		if joinGaps && len(instrs) > nearlyFull {
			left, top := xs[0], ys[patchSlots]
			px.Fill(left, top, max(xs[patchSlots], left+1), max(ys[0], top+1), colorOf(instrs[0]))
			return
		}

		for row := range patchSlots {
			top := ys[row+1]
			bottom := max(ys[row]-gap, top+minSide)
			filled := uint8(patch.Filled >> (patchSlots * row)) // a bit for each column
			for filled != 0 {
				first := bits.TrailingZeros8(filled)
				end := first + 1
				switch {
				case joinGaps:
					end = bits.Len8(filled)
				case joinRuns:
					end = first + bits.TrailingZeros8(^(filled >> first))
				}
				right := max(xs[end]-gap, xs[first]+minSide)
				px.Fill(xs[first], top, right, bottom, colorOf(instrs[0]))

				rest := filled >> end << end
				instrs = instrs[bits.OnesCount8(filled^rest):]
				filled = rest
			}
		}
	})
}

// drawCellEdges marks many cells quickly, with a line along the top and the left of each.
func drawCellEdges(px bitmap.Pixels, cells vm.Grid, view View, c color.NRGBA) {
	const minLinedZoom = 6
	ink := bitmap.Pack(c)
	eachPatch(px, cells, view, func(patch vm.Patch, xs, ys *slotEdges) {
		filled := patch.Filled
		if view.Zoom < minLinedZoom && filled == math.MaxUint64 {
			filled = 1 // The lines would hide a full patch, so it gets one dot.
		}
		for filled != 0 {
			slot := bits.TrailingZeros64(filled)
			filled &= filled - 1

			row, column := slot/patchSlots, slot%patchSlots
			left, top := xs[column], ys[row+1]
			px.Fill(left, top, max(xs[column+1], left+1), top+1, ink)
			px.Fill(left, top, left+1, ys[row], ink)
		}
	})
}

// eachPatch visits the visible patches with the pixel edges of their columns
// and rows. Rows count upward, so ys decreases.
func eachPatch(px bitmap.Pixels, grid vm.Grid, view View, visit func(patch vm.Patch, xs, ys *slotEdges)) {
	const (
		// Detail finer than this many pixels is not drawn.
		finestSlot = 3
		// The bias keeps coordinates positive, so that truncation rounds the same way left of the bitmap.
		bias = 1 << 20
	)
	var xs, ys slotEdges
	cellPixels := view.Zoom * px.Scale
	for patch := range grid.Patches(view.Visible(), int(finestSlot/cellPixels)) {
		corner := view.Cell(patch.Origin).At(0, 1)
		step := float64(patch.Side) * cellPixels
		x := corner.X*px.Scale + bias + 0.5
		y := corner.Y*px.Scale + bias + 0.5
		for i := range xs {
			xs[i] = int(x+float64(i)*step) - bias
			ys[i] = int(y-float64(i)*step) - bias
		}
		visit(patch, &xs, &ys)
	}
}
