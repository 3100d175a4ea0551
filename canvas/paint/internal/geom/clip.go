package geom

// ClipSegment returns the part of the segment from p to q that lies in a box.
// It is the Liang–Barsky algorithm.
func ClipSegment(p, q Point, box Box) (from, to Point, visible bool) {
	// Each axis is measured from p.
	axes := [...]struct{ travel, low, size float64 }{
		{q.X - p.X, box.X - p.X, box.W},
		{q.Y - p.Y, box.Y - p.Y, box.H},
	}

	// The segment is in the box between these fractions of its length.
	enter, leave := 0.0, 1.0
	for _, axis := range axes {
		high := axis.low + axis.size
		if axis.travel == 0 {
			if axis.low > 0 || high < 0 {
				return p, q, false
			}
			continue
		}
		atLow := axis.low / axis.travel
		atHigh := high / axis.travel
		enter = max(enter, min(atLow, atHigh))
		leave = min(leave, max(atLow, atHigh))
	}
	return p.Toward(q, enter), p.Toward(q, leave), enter < leave
}

// ClipPath returns the first stretch of a path that lies in a box, and whether
// that stretch reaches the path's end.
func ClipPath(path []Point, box Box) (inside []Point, reachesEnd bool) {
	for i := 1; i < len(path); i++ {
		from, to, visible := ClipSegment(path[i-1], path[i], box)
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
