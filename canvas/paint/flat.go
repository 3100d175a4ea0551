package paint

import (
	"math/bits"

	"github.com/grid-programs/gridstudio/vm"
)

// drawFlat draws cells as squares of colour, and far out one square for many.
func drawFlat(b *Bitmap, theme *Theme, grid vm.Grid, view View) {
	var colors [vm.Put + 1]uint32
	for op := range colors {
		colors[op] = packed(theme.SwatchOf(vm.Op(op)).Edge)
	}
	zoom := view.Zoom * b.scale
	gap := 0
	if zoom >= 5 {
		gap = 1
	}
	// In a large program seen from afar, a run of cells in a row takes the colour
	// of its first; further still, so do the gaps in a patch.
	large := grid.Len() > 50_000
	joinRuns := large && zoom < 5
	joinGaps := large && zoom < 3
	least := 1 // pixels; islands far apart would be specks
	if !large && zoom < 0.5 {
		least = b.pixel(4)
	}
	eachPatch(b, grid, view, func(patch vm.Patch, xs, ys *[9]int) {
		instrs := patch.Instrs
		if joinGaps && len(instrs) > 48 {
			b.fill(xs[0], ys[8], max(xs[8], xs[0]+1), max(ys[0], ys[8]+1), colors[instrs[0].Op()])
			return
		}
		for row := range 8 {
			top := ys[row+1]
			bottom := max(ys[row]-gap, top+least)
			for cells := uint8(patch.Filled >> (8 * row)); cells != 0; {
				first := bits.TrailingZeros8(cells)
				end := first + 1
				if joinGaps {
					end = bits.Len8(cells)
				} else if joinRuns {
					end = first + bits.TrailingZeros8(^(cells >> first))
				}
				b.fill(xs[first], top, max(xs[end]-gap, xs[first]+least), bottom, colors[instrs[0].Op()])
				rest := cells >> end << end
				instrs = instrs[bits.OnesCount8(cells^rest):]
				cells = rest
			}
		}
	})
}

// eachPatch visits the visible patches with the pixel edges of their columns
// and rows. Rows count upward, so ys decreases.
func eachPatch(b *Bitmap, grid vm.Grid, view View, visit func(patch vm.Patch, xs, ys *[9]int)) {
	var xs, ys [9]int
	zoom := view.Zoom * b.scale
	for patch := range grid.Patches(view.Visible(), int(3/zoom)) {
		corner := view.Cell(patch.Origin).At(0, 1)
		step := float64(patch.Side) * zoom
		const bias = 1 << 20 // so that truncating rounds the same way left of the bitmap
		x := corner.X*b.scale + bias + 0.5
		y := corner.Y*b.scale + bias + 0.5
		for i := range xs {
			xs[i] = int(x+float64(i)*step) - bias
			ys[i] = int(y-float64(i)*step) - bias
		}
		visit(patch, &xs, &ys)
	}
}
