// Package surface says what can be drawn on, so that the same code draws the
// window, a PNG, an SVG file and a TikZ picture.
//
// A Surface has four primitives: boxes, lines, polygons and text. Lengths are in
// the surface's own units, which a bitmap scales to pixels. This package also
// has the small shapes that are built from the primitives.
package surface

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
)

// A Surface is something to draw on: a bitmap, an SVG file, a TikZ picture.
type Surface interface {
	// Box fills a rectangle whose corners have a radius, and then outlines it.
	Box(b geom.Box, radius float64, fill color.NRGBA, outline Pen)
	// Line joins the points, with round ends and corners.
	Line(pen Pen, points ...geom.Point)
	// Polygon fills the shape that the points enclose.
	Polygon(fill color.NRGBA, points ...geom.Point)
	// Text draws one line with the middle of its capitals at p.Y.
	Text(text string, p geom.Point, font Font)
}

// A Pen draws lines. The zero Pen draws nothing.
type Pen struct {
	Color  color.NRGBA
	Width  float64
	Dashed bool
}

// Solid returns a pen that draws unbroken lines.
func Solid(ink color.NRGBA, width float64) Pen { return Pen{Color: ink, Width: width} }

// Dashed returns a pen that draws dashed lines.
func Dashed(ink color.NRGBA, width float64) Pen { return Pen{Color: ink, Width: width, Dashed: true} }

// Arrowhead draws a triangle centred on p, pointing at an angle clockwise from up.
func Arrowhead(s Surface, p geom.Point, angle, size float64, fill color.NRGBA) {
	tip := geom.Along(p, angle, size/2)
	base := geom.Along(p, angle, -size/2)
	right, left := geom.Across(base, angle, size*0.6)
	s.Polygon(fill, tip, right, left)
}

// Badge draws a disc with a character in it.
func Badge(s Surface, text string, p geom.Point, diameter float64, colors style.Swatch) {
	s.Box(geom.Square(p, diameter), diameter/2, colors.Fill, Pen{})
	s.Text(text, p, Label(diameter*0.72, colors.Text))
}

// Frame draws a line just inside a box. It is made of four filled rectangles,
// which a bitmap draws sharply and without rasterising.
func Frame(s Surface, b geom.Box, width float64, ink color.NRGBA) {
	sides := [...]geom.Box{
		{X: b.X, Y: b.Y, W: b.W, H: width},
		{X: b.X, Y: b.Y, W: width, H: b.H},
		{X: b.X + b.W - width, Y: b.Y, W: width, H: b.H},
		{X: b.X, Y: b.Y + b.H - width, W: b.W, H: width},
	}
	for _, side := range sides {
		s.Box(side, 0, ink, Pen{})
	}
}
