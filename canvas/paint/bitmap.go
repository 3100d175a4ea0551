package paint

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/fogleman/gg"
)

// A Bitmap is a [Surface] of pixels.
type Bitmap struct {
	Image *image.RGBA
	scale float64 // pixels per unit
	gg    *gg.Context
}

// NewBitmap returns a transparent bitmap of a size in pixels, on which one unit is scale pixels.
func NewBitmap(width, height int, scale float64) *Bitmap {
	img := image.NewRGBA(image.Rect(0, 0, max(width, 1), max(height, 1)))
	return &Bitmap{Image: img, scale: scale, gg: gg.NewContextForRGBA(img)}
}

// Resized is [NewBitmap], but returns b, which may be nil, if it is already right.
func (b *Bitmap) Resized(width, height int, scale float64) *Bitmap {
	if b != nil && b.Image.Rect.Max == image.Pt(width, height) && b.scale == scale {
		return b
	}
	return NewBitmap(width, height, scale)
}

// Bounds returns the whole bitmap, in units.
func (b *Bitmap) Bounds() Box {
	return Box{0, 0, float64(b.Image.Rect.Dx()) / b.scale, float64(b.Image.Rect.Dy()) / b.scale}
}

// Clear fills the bitmap with a colour, which is opaque or wholly transparent.
func (b *Bitmap) Clear(c color.NRGBA) {
	draw.Draw(b.Image, b.Image.Rect, image.NewUniform(c), image.Point{}, draw.Src)
}

func (b *Bitmap) pixel(units float64) int {
	return int(min(max(units*b.scale, -1e6), 1e6)+1e6+0.5) - 1e6
}

func (b *Bitmap) pixels(box Box) image.Rectangle {
	return image.Rect(b.pixel(box.X), b.pixel(box.Y), b.pixel(box.X+box.W), b.pixel(box.Y+box.H))
}

func packed(c color.NRGBA) uint32 { return binary.LittleEndian.Uint32([]byte{c.R, c.G, c.B, 255}) }

// fill is for the many tiny opaque rectangles that image/draw would be slow to set up.
func (b *Bitmap) fill(x0, y0, x1, y1 int, pixel uint32) {
	img := b.Image
	x0 = max(x0, 0)
	y0 = max(y0, 0)
	x1 = min(x1, img.Rect.Max.X)
	y1 = min(y1, img.Rect.Max.Y)
	for y := y0; y < y1 && x0 < x1; y++ {
		row := img.Pix[y*img.Stride+4*x0 : y*img.Stride+4*x1]
		for ; len(row) > 8; row = row[8:] {
			binary.LittleEndian.PutUint64(row, uint64(pixel)<<32|uint64(pixel))
		}
		binary.LittleEndian.PutUint32(row, pixel)
		binary.LittleEndian.PutUint32(row[len(row)-4:], pixel)
	}
}

// Box implements [Surface].
func (b *Bitmap) Box(box Box, radius float64, fill color.NRGBA, outline Pen) {
	// The rasteriser's fixed point overflows on a box that reaches far out of view.
	view := b.Bounds().Inset(-radius - 8)
	x, y := max(box.X, view.X), max(box.Y, view.Y)
	box = Box{x, y, min(box.X+box.W, view.X+view.W) - x, min(box.Y+box.H, view.Y+view.H) - y}
	if box.W <= 0 || box.H <= 0 {
		return
	}
	if radius == 0 && fill.A > 0 {
		op := draw.Over
		if fill.A == 255 {
			op = draw.Src
		}
		draw.Draw(b.Image, b.pixels(box), image.NewUniform(fill), image.Point{}, op)
		fill.A = 0
	}
	if fill.A == 0 && outline.Width == 0 {
		return
	}
	k := b.scale
	radius = min(radius, box.W/2, box.H/2)
	if radius > 0 {
		b.roundedPath(Box{box.X * k, box.Y * k, box.W * k, box.H * k}, radius*k)
	} else {
		b.gg.DrawRectangle(box.X*k, box.Y*k, box.W*k, box.H*k)
	}
	if fill.A > 0 {
		b.gg.SetColor(fill)
		b.gg.FillPreserve()
	}
	b.stroke(outline)
}

// Frame draws a sharp line just inside a box, far faster than [Bitmap.Box] would.
func (b *Bitmap) Frame(box Box, width float64, ink color.NRGBA) { frame(b, box, width, ink) }

func frame(s Surface, b Box, width float64, ink color.NRGBA) {
	for _, side := range []Box{{b.X, b.Y, b.W, width}, {b.X, b.Y, width, b.H}, {b.X + b.W - width, b.Y, width, b.H}, {b.X, b.Y + b.H - width, b.W, width}} {
		s.Box(side, 0, ink, Pen{})
	}
}

// roundedPath uses straight pieces: gg's own arcs have sixteen curves to a corner.
func (b *Bitmap) roundedPath(box Box, radius float64) {
	inner := box.Inset(radius)
	pieces := 2 + int(math.Sqrt(radius))
	for corner, centre := range [...]Point{inner.At(1, 0), inner.At(1, 1), inner.At(0, 1), inner.At(0, 0)} {
		for i := range pieces + 1 {
			p := centre.along((float64(corner)+float64(i)/float64(pieces))*math.Pi/2, radius)
			b.gg.LineTo(p.X, p.Y)
		}
	}
	b.gg.ClosePath()
}

func (b *Bitmap) stroke(pen Pen) {
	if width := pen.Width * b.scale; width > 0 {
		b.gg.SetColor(pen.Color)
		b.gg.SetLineWidth(width)
		b.gg.SetDash()
		if pen.Dashed {
			b.gg.SetDash(2*width+1, 2*width+2)
		}
		b.gg.Stroke()
	}
	b.gg.ClearPath()
}

// Line implements [Surface].
func (b *Bitmap) Line(pen Pen, points ...Point) {
	view := b.Bounds().Inset(-pen.Width - 4)
	for i := 1; i < len(points); i++ {
		from, to, visible := clipSegment(points[i-1], points[i], view)
		if !visible {
			continue
		}
		if i == 1 || !view.Contains(points[i-1]) {
			b.gg.MoveTo(from.X*b.scale, from.Y*b.scale)
		}
		b.gg.LineTo(to.X*b.scale, to.Y*b.scale)
	}
	b.stroke(pen)
}

func clipSegment(p, q Point, box Box) (from, to Point, visible bool) {
	enter := 0.0
	leave := 1.0
	for _, axis := range [...][3]float64{{q.X - p.X, box.X - p.X, box.W}, {q.Y - p.Y, box.Y - p.Y, box.H}} {
		delta := axis[0]
		low := axis[1]
		high := axis[1] + axis[2]
		if delta != 0 {
			enter = max(enter, min(low/delta, high/delta))
			leave = min(leave, max(low/delta, high/delta))
		} else if low > 0 || high < 0 {
			return p, q, false
		}
	}
	return p.Toward(q, enter), p.Toward(q, leave), enter < leave
}

// near reports whether a small shape at p could show.
func (b *Bitmap) near(p Point) bool { return b.Bounds().Inset(-2000).Contains(p) }

// Polygon implements [Surface].
func (b *Bitmap) Polygon(fill color.NRGBA, points ...Point) {
	if !b.near(points[0]) {
		return
	}
	for _, p := range points {
		b.gg.LineTo(p.X*b.scale, p.Y*b.scale)
	}
	b.gg.SetColor(fill)
	b.gg.Fill()
}

// Text implements [Surface].
func (b *Bitmap) Text(text string, p Point, font Font) {
	font.Size *= b.scale
	if b.near(p) {
		drawText(b.Image, text, Point{p.X * b.scale, p.Y * b.scale}, font)
	}
}
