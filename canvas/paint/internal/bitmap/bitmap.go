// Package bitmap is the surface of pixels, for the window and for PNG and GIF files.
//
// Drawing is done in units, which a bitmap's scale turns into pixels. Code that
// touches thousands of cells a frame works on the [Pixels] directly.
package bitmap

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/glyph"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/raster"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
)

// A Bitmap is a [surface.Surface] of pixels.
type Bitmap struct {
	Image *image.RGBA

	scale    float64 // pixels per unit
	*buffers         // a pointer, because the public API has Bitmap as a comparable type
}

// buffers are kept from one shape to the next, to save allocations.
type buffers struct {
	shapes raster.Rasterizer
	path   []geom.Point // the shape being drawn, in pixels
}

// New returns a transparent bitmap of a size in pixels, on which one unit is scale pixels.
func New(width, height int, scale float64) *Bitmap {
	bounds := image.Rect(0, 0, max(width, 1), max(height, 1))
	return &Bitmap{Image: image.NewRGBA(bounds), scale: scale, buffers: new(buffers)}
}

// Resized returns b if it has this size and scale, and otherwise a new bitmap. b may be nil.
func (b *Bitmap) Resized(width, height int, scale float64) *Bitmap {
	if b != nil && b.Image.Rect.Max == image.Pt(width, height) && b.scale == scale {
		return b
	}
	return New(width, height, scale)
}

// Bounds returns the whole bitmap, in units.
func (b *Bitmap) Bounds() geom.Box {
	size := b.Image.Rect.Size()
	return geom.Box{W: float64(size.X) / b.scale, H: float64(size.Y) / b.scale}
}

// Clear fills the bitmap with a colour, which is opaque or wholly transparent.
func (b *Bitmap) Clear(c color.NRGBA) {
	draw.Draw(b.Image, b.Image.Rect, image.NewUniform(c), image.Point{}, draw.Src)
}

// Box implements [surface.Surface].
func (b *Bitmap) Box(box geom.Box, radius float64, fill color.NRGBA, outline surface.Pen) {
	// The rasteriser's fixed point overflows on a box that reaches far out of view.
	// The cut is far enough out that its corners and outline do not show.
	box = geom.Intersect(box, b.Bounds().Inset(-radius-8))
	if box.W <= 0 || box.H <= 0 {
		return
	}

	if radius == 0 && fill.A > 0 {
		b.fillSharp(box, fill)
		fill.A = 0
	}
	if fill.A == 0 && outline.Width == 0 {
		return
	}

	b.traceBox(box, min(radius, box.W/2, box.H/2))
	if fill.A > 0 {
		b.shapes.Fill(b.path)
		b.shapes.Draw(b.Image, fill)
	}
	b.strokePath(outline, true)
	b.shapes.Draw(b.Image, outline.Color)
}

// fillSharp fills the whole pixels that are nearest to a box.
func (b *Bitmap) fillSharp(box geom.Box, fill color.NRGBA) {
	op := draw.Over
	if fill.A == 255 {
		op = draw.Src
	}
	draw.Draw(b.Image, PixelsOf(b).rect(box), image.NewUniform(fill), image.Point{}, op)
}

// Frame draws a sharp line just inside a box, far faster than [Bitmap.Box] would.
func (b *Bitmap) Frame(box geom.Box, width float64, ink color.NRGBA) {
	surface.Frame(b, box, width, ink)
}

// traceBox sets the path to the outline of a box. A rounded corner is a few straight pieces.
func (b *Bitmap) traceBox(box geom.Box, radius float64) {
	b.path = b.path[:0]
	if radius <= 0 {
		b.extendPath(box.At(0, 0), box.At(1, 0), box.At(1, 1), box.At(0, 1))
		return
	}

	inner := box.Inset(radius)
	centers := [...]geom.Point{inner.At(1, 0), inner.At(1, 1), inner.At(0, 1), inner.At(0, 0)}
	pieces := 2 + int(math.Sqrt(radius*b.scale))
	for corner, center := range centers {
		for i := range pieces + 1 {
			quarters := float64(corner) + float64(i)/float64(pieces)
			b.extendPath(geom.Along(center, quarters*geom.QuarterTurn, radius))
		}
	}
}

// extendPath adds points, which are in units, to the path.
func (b *Bitmap) extendPath(points ...geom.Point) {
	for _, p := range points {
		b.path = append(b.path, geom.Point{X: p.X * b.scale, Y: p.Y * b.scale})
	}
}

// strokePath gives the path to the rasteriser as a line, and empties it.
func (b *Bitmap) strokePath(pen surface.Pen, closed bool) {
	width := pen.Width * b.scale
	var dashes []float64
	if pen.Dashed {
		dashes = []float64{2*width + 1, 2*width + 2}
	}
	if width > 0 {
		b.shapes.Stroke(b.path, closed, width, dashes)
	}
	b.path = b.path[:0]
}

// Line implements [surface.Surface].
func (b *Bitmap) Line(pen surface.Pen, points ...geom.Point) {
	view := b.Bounds().Inset(-pen.Width - 4)
	b.path = b.path[:0]
	for i := 1; i < len(points); i++ {
		from, to, visible := geom.ClipSegment(points[i-1], points[i], view)
		if !visible {
			continue
		}
		// A line that comes back into view starts a new stroke.
		if len(b.path) == 0 || !view.Contains(points[i-1]) {
			b.strokePath(pen, false)
			b.extendPath(from)
		}
		b.extendPath(to)
	}
	b.strokePath(pen, false)
	b.shapes.Draw(b.Image, pen.Color)
}

// Polygon implements [surface.Surface].
func (b *Bitmap) Polygon(fill color.NRGBA, points ...geom.Point) {
	if !b.near(points[0]) {
		return
	}
	b.path = b.path[:0]
	b.extendPath(points...)
	b.shapes.Fill(b.path)
	b.shapes.Draw(b.Image, fill)
}

// Text implements [surface.Surface].
func (b *Bitmap) Text(text string, p geom.Point, font surface.Font) {
	const minSize = 2 // pixels
	font.Size *= b.scale
	if font.Size < minSize || !b.near(p) {
		return
	}
	left := p.X*b.scale - float64(font.Anchor)*font.Width(text)
	baseline := int(math.Round(p.Y*b.scale + font.Baseline()))
	glyph.Draw(b.Image, text, left, baseline, font.Size, font.Bold, font.Color)
}

// near reports whether a small shape at p could show.
func (b *Bitmap) near(p geom.Point) bool {
	const reach = 2000
	return b.Bounds().Inset(-reach).Contains(p)
}
