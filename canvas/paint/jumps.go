package paint

import (
	"math"

	"github.com/grid-programs/gridstudio/vm"
)

func (scene *Scene) drawAllJumps(s Surface, opacity float64) {
	if scene.Flow != nil && scene.View.Zoom >= smallestRoute {
		for at, in := range scene.Grid.Within(scene.View.Visible()) {
			if in.Op() != vm.CallBlock && in.Op() != vm.Return { // a name says where
				scene.drawJumps(s, at, opacity)
			}
		}
	}
}

// drawJumps shows where the E, U or K on a cell can go.
func (scene *Scene) drawJumps(s Surface, at vm.Pos, opacity float64) {
	const mostJumps = 32
	cell := scene.Flow.At(at)
	if cell == nil {
		return
	}
	zoom := max(scene.View.Zoom, 20)
	ink := Fade(scene.Theme.Pointers[vm.Prim].Fill, opacity)
	for _, target := range cell.Jumps[:min(len(cell.Jumps), mostJumps)] {
		from := scene.View.Cell(at).Center()
		to := scene.View.Cell(target.Pos).Center()
		var path []Point
		// The first of a far jump's 64 pieces would end out of sight, so it gets a point at the tile's edge.
		start := min(zoom/2/math.Hypot(to.X-from.X, to.Y-from.Y), 1.0/64)
		for i := range 65 {
			p := arc(from, to, scene.View.Zoom, max(float64(i)/64, start))
			if !scene.View.Cell(at).Inset(zoom*margin).Contains(p) && !scene.View.Cell(target.Pos).Contains(p) {
				path = append(path, p)
			}
		}
		path, arrives := clipPath(path, scene.View.Area.Inset(-2*zoom))
		if n := len(path); n >= 2 {
			s.Line(Pen{ink, zoom * 0.035, true}, path...)
			if arrives {
				Arrowhead(s, path[n-1], math.Atan2(path[n-1].X-path[n-2].X, path[n-2].Y-path[n-1].Y), zoom*0.17, ink)
			}
		}
	}
}

// clipPath returns the first stretch of a path that lies in a box, and whether
// it reaches the path's end. A far target is beyond the numbers that TeX takes.
func clipPath(path []Point, box Box) (inside []Point, whole bool) {
	for i := 1; i < len(path); i++ {
		from, to, visible := clipSegment(path[i-1], path[i], box)
		if !visible {
			continue
		}
		if inside == nil {
			inside = append(inside, from)
		}
		inside = append(inside, to)
		if !box.Contains(path[i]) {
			return inside, false
		}
	}
	return inside, true
}

// arc returns the point a fraction t along the curve that a jump takes.
func arc(from, to Point, zoom, t float64) Point {
	dx, dy := to.X-from.X, to.Y-from.Y
	length := max(math.Hypot(dx, dy), 1e-9)
	bulge := 4 * t * (1 - t) * min(zoom*0.55+length*0.09, zoom*1.4) / length
	if dx < 0 || dx == 0 && dy < 0 { // always bow upward, or to the right
		bulge = -bulge
	}
	return from.Toward(to, t).Add(dy*bulge, -dx*bulge)
}
