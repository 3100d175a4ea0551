// Package paint draws tiles, routes and marks, for the screen and for exported
// figures alike. It knows nothing of Fyne.
package paint

import (
	"image/color"
	"math"
)

// A Point is a place on a surface. Y grows downward.
type Point struct{ X, Y float64 }

// Add returns p moved by (x, y).
func (p Point) Add(x, y float64) Point { return Point{p.X + x, p.Y + y} }

// Toward returns the point a fraction t of the way from p to q.
func (p Point) Toward(q Point, t float64) Point { return p.Add((q.X-p.X)*t, (q.Y-p.Y)*t) }

// along returns the point at a distance from p, at an angle clockwise from up.
func (p Point) along(angle, distance float64) Point {
	return p.Add(distance*math.Sin(angle), -distance*math.Cos(angle))
}

// A Box is a rectangle on a surface.
type Box struct{ X, Y, W, H float64 }

// Around returns the box of a size centred on p.
func Around(p Point, w, h float64) Box { return Box{p.X - w/2, p.Y - h/2, w, h} }

// Center returns the middle of b.
func (b Box) Center() Point { return b.At(0.5, 0.5) }

// At returns the point at fractions of b's width and height.
func (b Box) At(x, y float64) Point { return Point{b.X + x*b.W, b.Y + y*b.H} }

// Inset returns b with every side moved inward.
func (b Box) Inset(d float64) Box { return Box{b.X + d, b.Y + d, b.W - 2*d, b.H - 2*d} }

// Contains reports whether p lies in b.
func (b Box) Contains(p Point) bool {
	return b.X <= p.X && p.X < b.X+b.W && b.Y <= p.Y && p.Y < b.Y+b.H
}

// A Pen draws lines. The zero Pen draws nothing.
type Pen struct {
	Color  color.NRGBA
	Width  float64
	Dashed bool
}

// Anchor is the part of a text that is put at the given point.
type Anchor float64

// The anchors, as fractions of the text's width.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// A Font is how a text is set.
type Font struct {
	Size   float64
	Bold   bool
	Color  color.NRGBA
	Anchor Anchor
}

// A Surface is something to draw on: a bitmap, an SVG file, a TikZ picture.
type Surface interface {
	Box(b Box, radius float64, fill color.NRGBA, outline Pen)
	Line(pen Pen, points ...Point)
	Polygon(fill color.NRGBA, points ...Point)
	// Text draws one line with the middle of its capitals at p.Y.
	Text(text string, p Point, font Font)
}

// Arrowhead draws a triangle centred on p, pointing at an angle clockwise from up.
func Arrowhead(s Surface, p Point, angle, size float64, fill color.NRGBA) {
	base := p.along(angle, -size/2)
	s.Polygon(fill, p.along(angle, size/2), base.along(angle+math.Pi/2, size*0.6), base.along(angle-math.Pi/2, size*0.6))
}

// Badge draws a disc with a character in it.
func Badge(s Surface, text string, p Point, diameter float64, colors Swatch) {
	s.Box(Around(p, diameter, diameter), diameter/2, colors.Fill, Pen{})
	s.Text(text, p, Font{diameter * 0.72, true, colors.Text, Middle})
}

// Fade returns c with its opacity multiplied by t.
func Fade(c color.NRGBA, t float64) color.NRGBA {
	c.A = uint8(float64(c.A) * min(max(t, 0), 1))
	return c
}

// Mix returns the opaque colour a fraction t of the way from c to d.
func Mix(c, d color.NRGBA, t float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*t + 0.5) }
	return color.NRGBA{mix(c.R, d.R), mix(c.G, d.G), mix(c.B, d.B), 255}
}
