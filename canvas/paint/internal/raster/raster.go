// Package raster draws anti-aliased polygons and lines into an image.
//
// Package rasterx turns a line into the outline of its stroke, and package
// vector works out how much of each pixel an outline covers. That costs by the
// area it is given, and the bounding box of a long thin line is nearly all
// empty. So a shape is cut into horizontal bands, and only the stretches of each
// band that the shape occupies are rasterised.
//
// All coordinates are in pixels.
package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
)

// A Rasterizer draws shapes, and keeps its buffers from one to the next.
// The zero Rasterizer is ready to use, by one goroutine at a time.
type Rasterizer struct {
	shape    shape
	dasher   *rasterx.Dasher // adds the outlines of strokes to shape
	band     []edge          // the parts of the shape's edges in the current band
	coverage vector.Rasterizer
	mask     image.Alpha
	ink      image.Uniform
}

// Fill adds a polygon to the shape that [Rasterizer.Draw] will draw.
func (r *Rasterizer) Fill(points []geom.Point) {
	r.shape.Start(toFixed(points[len(points)-1]))
	for _, p := range points {
		r.shape.Line(toFixed(p))
	}
}

// Stroke adds a line with round caps and joins to the shape that
// [Rasterizer.Draw] will draw. Dashes, unless nil, are the lengths of a dash and of a gap.
func (r *Rasterizer) Stroke(points []geom.Point, closed bool, width float64, dashes []float64) {
	if len(points) < 2 {
		return
	}
	if r.dasher == nil {
		r.dasher = rasterx.NewDasher(0, 0, &r.shape)
	}
	pen := fixed.Int26_6(math.Round(width * onePixel))
	r.dasher.SetStroke(pen, 0, roundCap, roundCap, roundJoin, rasterx.Round, dashes, 0)

	last := toFixed(points[0])
	r.dasher.Start(last)
	for _, p := range points[1:] {
		next := toFixed(p)
		if next != last { // A segment of no length has no direction to join at.
			r.dasher.Line(next)
		}
		last = next
	}
	r.dasher.Stop(closed)
}

// Draw blends the shape that has been added into dst, and then forgets it.
func (r *Rasterizer) Draw(dst *image.RGBA, ink color.NRGBA) {
	defer r.shape.Clear()

	r.ink.C = ink
	top, bottom := r.shape.rows()
	top = max(top, dst.Rect.Min.Y)
	bottom = min(bottom, dst.Rect.Max.Y)
	for y := top; y < bottom; y += bandHeight {
		r.drawBand(dst, y, min(y+bandHeight, bottom))
	}
}

// roundJoin continues an outline clockwise around a centre, from one offset to another.
// It stands in for rasterx.RoundGap, whose many curves make dashed lines twice as slow.
func roundJoin(outline rasterx.Adder, center, from, to fixed.Point26_6) {
	x, y := float64(from.X), float64(from.Y)
	cross := x*float64(to.Y) - y*float64(to.X)
	dot := x*float64(to.X) + y*float64(to.Y)
	angle := math.Abs(math.Atan2(cross, dot))

	// The arc is made of straight pieces, more of them the wider the line is.
	radius := math.Hypot(x, y) / onePixel
	pieces := int(math.Ceil(angle / geom.QuarterTurn * (1 + math.Sqrt(radius))))
	for i := 1; i < pieces; i++ {
		sin, cos := math.Sincos(angle * float64(i) / float64(pieces))
		offset := fixed.Point26_6{X: fixed.Int26_6(x*cos - y*sin), Y: fixed.Int26_6(x*sin + y*cos)}
		outline.Line(center.Add(offset))
	}
	outline.Line(center.Add(to))
}

// roundCap closes the end of a line with half a circle.
func roundCap(outline rasterx.Adder, end, normal fixed.Point26_6) {
	rasterx.GapToCap(outline, end, normal, roundJoin)
}

// onePixel is 1 in 26.6 fixed point.
const onePixel = 64

func toFixed(p geom.Point) fixed.Point26_6 {
	return fixed.Point26_6{
		X: fixed.Int26_6(math.Round(p.X * onePixel)),
		Y: fixed.Int26_6(math.Round(p.Y * onePixel)),
	}
}
