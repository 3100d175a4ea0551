// Package geom has the points and rectangles that drawing is done with.
//
// X grows to the right and Y grows downward. Angles are in radians, clockwise
// from straight up, so the four headings of the IP are multiples of a quarter turn.
package geom

import "math"

// QuarterTurn is a right angle.
const QuarterTurn = math.Pi / 2

// A Point is a place on a surface. Y grows downward.
type Point struct{ X, Y float64 }

// Add returns p moved by (x, y).
func (p Point) Add(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// Toward returns the point a fraction t of the way from p to q.
func (p Point) Toward(q Point, t float64) Point { return p.Add((q.X-p.X)*t, (q.Y-p.Y)*t) }

// Along returns the point at a distance from p, in the direction of angle.
func Along(p Point, angle, distance float64) Point {
	return p.Add(distance*math.Sin(angle), -distance*math.Cos(angle))
}

// Across returns the ends of a bar through p, at right angles to angle.
// Each end is reach away from p.
func Across(p Point, angle, reach float64) (right, left Point) {
	return Along(p, angle+QuarterTurn, reach), Along(p, angle-QuarterTurn, reach)
}

// A Box is a rectangle on a surface. X and Y are its top left corner.
type Box struct{ X, Y, W, H float64 }

// Around returns the box of a size centred on p.
func Around(p Point, w, h float64) Box { return Box{p.X - w/2, p.Y - h/2, w, h} }

// Square returns the square centred on p.
func Square(p Point, side float64) Box { return Around(p, side, side) }

// Center returns the middle of b.
func (b Box) Center() Point { return b.At(0.5, 0.5) }

// At returns the point at fractions of b's width and height.
func (b Box) At(x, y float64) Point { return Point{b.X + x*b.W, b.Y + y*b.H} }

// Inset returns b with every side moved inward by d, or outward if d is negative.
func (b Box) Inset(d float64) Box { return Box{b.X + d, b.Y + d, b.W - 2*d, b.H - 2*d} }

// Contains reports whether p lies in b. The right and bottom edges are outside.
func (b Box) Contains(p Point) bool {
	return b.X <= p.X && p.X < b.X+b.W && b.Y <= p.Y && p.Y < b.Y+b.H
}

// Overlap reports whether two boxes share any area.
func Overlap(b, c Box) bool {
	return b.X < c.X+c.W && c.X < b.X+b.W && b.Y < c.Y+c.H && c.Y < b.Y+b.H
}

// Intersect returns the area that two boxes share. If there is none, the
// result's width or height is zero or negative.
func Intersect(b, c Box) Box {
	left := max(b.X, c.X)
	top := max(b.Y, c.Y)
	right := min(b.X+b.W, c.X+c.W)
	bottom := min(b.Y+b.H, c.Y+c.H)
	return Box{left, top, right - left, bottom - top}
}
