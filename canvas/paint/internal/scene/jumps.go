package scene

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

func (sc *Scene) drawAllJumps(s surface.Surface, opacity float64) {
	if sc.Flow == nil || sc.View.Zoom < minRouteZoom {
		return
	}
	for at, in := range sc.Grid.Within(sc.View.Visible()) {
		// A block's name already says where its calls and returns go.
		if in.Op() != vm.CallBlock && in.Op() != vm.Return {
			sc.drawJumps(s, at, opacity)
		}
	}
}

// drawJumps shows where the E, U or K on a cell can go.
func (sc *Scene) drawJumps(s surface.Surface, at vm.Pos, opacity float64) {
	const maxJumps = 32
	cell := sc.Flow.At(at)
	if cell == nil {
		return
	}
	size := max(sc.View.Zoom, minRouteZoom)
	ink := style.Fade(sc.Theme.Pointers[vm.Prim].Fill, opacity)

	for _, target := range cell.Jumps[:min(len(cell.Jumps), maxJumps)] {
		// The path is clipped here because a far target is beyond the numbers that TeX takes.
		path, arrives := geom.ClipPath(sc.jumpPath(at, target.Pos, size), sc.View.Area.Inset(-2*size))
		if len(path) < 2 {
			continue
		}
		s.Line(surface.Dashed(ink, size*0.035), path...)
		if arrives {
			before, end := path[len(path)-2], path[len(path)-1]
			angle := math.Atan2(end.X-before.X, before.Y-end.Y)
			surface.Arrowhead(s, end, angle, size*0.17, ink)
		}
	}
}

// jumpPath returns the arc between two cells, without its parts on either of them.
func (sc *Scene) jumpPath(source, target vm.Pos, size float64) []geom.Point {
	const pieces = 64
	from, to := sc.View.center(source), sc.View.center(target)
	sourceTile := sc.View.Cell(source).Inset(size * margin)
	targetCell := sc.View.Cell(target)

	// The first piece of a far jump would end out of sight, so the path gets a point at the tile's edge.
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	start := min(size/2/length, 1.0/pieces)

	var path []geom.Point
	for i := range pieces + 1 {
		p := arc(from, to, sc.View.Zoom, max(float64(i)/pieces, start))
		if !sourceTile.Contains(p) && !targetCell.Contains(p) {
			path = append(path, p)
		}
	}
	return path
}

// arc returns the point a fraction t along the parabola that a jump takes.
func arc(from, to geom.Point, zoom, t float64) geom.Point {
	dx, dy := to.X-from.X, to.Y-from.Y
	length := max(math.Hypot(dx, dy), 1e-9)
	height := min(zoom*0.55+length*0.09, zoom*1.4)
	bulge := 4 * t * (1 - t) * height / length
	if dx < 0 || (dx == 0 && dy < 0) { // The arc always bows upward, or to the right.
		bulge = -bulge
	}
	return from.Toward(to, t).Add(dy*bulge, -dx*bulge)
}
