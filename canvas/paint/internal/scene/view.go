package scene

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/vm"
)

// The bounds of View.Zoom. At the least, every possible program fits a small window.
const (
	minZoom = 1e-7
	maxZoom = 240
)

// A View maps cells to a surface. A float64 places a point to within a
// ten-millionth of a cell even a billion cells from the origin.
type View struct {
	X, Y float64  // the point of the grid in the middle; a cell's centre is its Pos
	Zoom float64  // the side of a cell, in the surface's units
	Area geom.Box // where on the surface the grid is shown
}

// point maps a point of the grid, where Y grows upward, to the surface.
func (v View) point(x, y float64) geom.Point {
	return v.Area.Center().Add((x-v.X)*v.Zoom, (v.Y-y)*v.Zoom)
}

// center returns the middle of a cell.
func (v View) center(p vm.Pos) geom.Point { return v.Cell(p).Center() }

// Cell returns the box of a cell.
func (v View) Cell(p vm.Pos) geom.Box {
	return geom.Square(v.point(float64(p.X), float64(p.Y)), v.Zoom)
}

// Span returns the box around a rectangle of cells.
func (v View) Span(r vm.Rect) geom.Box {
	b := v.Cell(vm.Pos{X: r.Min.X, Y: r.Max.Y})
	b.W = float64(r.Width()) * v.Zoom
	b.H = float64(r.Height()) * v.Zoom
	return b
}

// locate is the inverse of point.
func (v View) locate(p geom.Point) (x, y float64) {
	middle := v.Area.Center()
	return v.X + (p.X-middle.X)/v.Zoom, v.Y - (p.Y-middle.Y)/v.Zoom
}

func clampCoord(coordinate float64) float64 { return min(max(coordinate, -vm.MaxCoord), vm.MaxCoord) }

// CellAt returns the cell in range that is nearest to a point.
func (v View) CellAt(p geom.Point) vm.Pos {
	x, y := v.locate(p)
	return vm.Pos{X: int(math.Floor(clampCoord(x) + 0.5)), Y: int(math.Floor(clampCoord(y) + 0.5))}
}

// Visible returns the cells that show, wholly or in part.
func (v View) Visible() vm.Rect { return vm.Span(v.CellAt(v.Area.At(0, 0)), v.CellAt(v.Area.At(1, 1))) }

// Panned returns the view with its content moved by (dx, dy) on the surface.
func (v View) Panned(dx, dy float64) View {
	v.X = clampCoord(v.X - dx/v.Zoom)
	v.Y = clampCoord(v.Y + dy/v.Zoom)
	return v
}

// Zoomed returns the view magnified by a factor, with the grid held still under p.
func (v View) Zoomed(factor float64, p geom.Point) View {
	x, y := v.locate(p)
	v.Zoom = min(max(v.Zoom*factor, minZoom), maxZoom)
	moved := v.point(x, y)
	return v.Panned(p.X-moved.X, p.Y-moved.Y)
}

// Fitted returns the view centred on r, as large as shows all of it with a
// border of some cells, but no larger than zoom.
func (v View) Fitted(r vm.Rect, border, zoom float64) View {
	v.X = float64(r.Min.X+r.Max.X) / 2
	v.Y = float64(r.Min.Y+r.Max.Y) / 2

	// The border grows with a large rectangle, so that it stays visible.
	withBorder := func(cells int) float64 { return float64(cells) + 2*border*max(1, float64(cells)/30) }
	fitting := min(v.Area.W/withBorder(r.Width()), v.Area.H/withBorder(r.Height()))
	v.Zoom = max(min(fitting, zoom), minZoom)
	return v
}
