package layout

import "github.com/grid-programs/gridstudio/vm"

// A layout is compact if it has at most CellsPerTile cells for each tile that is not layout, and
// its long side is at most mostElongation times its short side. A program of fewer than
// compactFrom tiles need not meet either bound.
const (
	CellsPerTile   = 5
	mostElongation = 2.5
	compactFrom    = 40
)

// notCompact is more than any compact layout costs, and less than any other does.
const notCompact = 1e12

// WindowArea returns the area, in cells, of the smallest window that shows some bounds.
// The window is half as wide again as it is high.
func WindowArea(bounds vm.Rect) float64 {
	const (
		aspect      = 1.5
		leastHeight = 9 // whatever fits in such a window is drawn at its natural size, so smaller is no better
	)
	height := max(float64(bounds.Width())/aspect, float64(bounds.Height()), leastHeight)
	return height * height * aspect
}

// viewingCost is the area of window that a layout needs, with a little added for each filler.
func viewingCost(bounds vm.Rect, fillers int) float64 {
	const perFiller = 3
	return WindowArea(bounds) + perFiller*float64(fillers)
}

// programCost is the viewing cost, with a penalty that grows the further a layout is from being compact.
func programCost(bounds vm.Rect, fillers, tiles int) float64 {
	cost := viewingCost(bounds, fillers)
	if tiles < compactFrom {
		return cost
	}

	width := float64(bounds.Width())
	height := float64(bounds.Height())
	sparseness := width * height / float64(CellsPerTile*tiles)
	// An open end takes a cell here but not on the grid, so either side may turn out one shorter.
	elongation := max(width/(height-1), height/(width-1))

	excess := max(sparseness, elongation/mostElongation)
	if excess > 1 {
		cost += notCompact * min(excess, 1e6)
	}
	return cost
}
