package bitmap

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
)

const bytesPerPixel = 4

// Pixels is direct access to a bitmap, without anti-aliasing. It is a type of
// its own because the methods of Bitmap are public, through package paint.
type Pixels struct {
	image *image.RGBA
	Scale float64 // pixels per unit
}

// PixelsOf returns the pixels of b.
func PixelsOf(b *Bitmap) Pixels { return Pixels{b.Image, b.scale} }

// Round converts units to the nearest whole number of pixels.
func (px Pixels) Round(units float64) int {
	// Adding the limit makes the number positive, so that truncation rounds down.
	const limit = 1e6
	clamped := min(max(units*px.Scale, -limit), limit)
	return int(clamped+limit+0.5) - limit
}

// Corner returns the pixel at the top left of a box.
func (px Pixels) Corner(box geom.Box) image.Point { return image.Pt(px.Round(box.X), px.Round(box.Y)) }

func (px Pixels) rect(box geom.Box) image.Rectangle {
	return image.Rect(px.Round(box.X), px.Round(box.Y), px.Round(box.X+box.W), px.Round(box.Y+box.H))
}

// Pack returns an opaque colour as the four bytes of a pixel.
func Pack(c color.NRGBA) uint32 { return binary.LittleEndian.Uint32([]byte{c.R, c.G, c.B, 255}) }

// Fill sets a rectangle to a packed colour. It is for the many tiny rectangles
// that package draw would be slow to set up.
func (px Pixels) Fill(x0, y0, x1, y1 int, pixel uint32) {
	img := px.image
	x0 = max(x0, 0)
	y0 = max(y0, 0)
	x1 = min(x1, img.Rect.Max.X)
	y1 = min(y1, img.Rect.Max.Y)
	if x0 >= x1 {
		return
	}

	pair := uint64(pixel)<<32 | uint64(pixel)
	for y := y0; y < y1; y++ {
		start := y * img.Stride
		row := img.Pix[start+bytesPerPixel*x0 : start+bytesPerPixel*x1]
		for len(row) > 2*bytesPerPixel {
			binary.LittleEndian.PutUint64(row, pair)
			row = row[2*bytesPerPixel:]
		}
		// One or two pixels are left.
		binary.LittleEndian.PutUint32(row, pixel)
		binary.LittleEndian.PutUint32(row[len(row)-bytesPerPixel:], pixel)
	}
}

// Shade takes a box three quarters of the way to a colour.
func (px Pixels) Shade(box geom.Box, c color.NRGBA) {
	const opaque = 0xFF000000
	img := px.image
	r := px.rect(box).Intersect(img.Rect)
	tint := 3 * quarter(Pack(c))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := img.Pix[img.PixOffset(r.Min.X, y):img.PixOffset(r.Max.X, y)]
		for len(row) >= bytesPerPixel {
			shaded := quarter(binary.LittleEndian.Uint32(row)) + tint
			binary.LittleEndian.PutUint32(row, shaded|opaque)
			row = row[bytesPerPixel:]
		}
	}
}

// quarter divides all four bytes of a pixel by four at once.
func quarter(pixel uint32) uint32 { return (pixel >> 2) & 0x3F3F3F3F }

// Blend draws a partly transparent image with its top left corner at a pixel.
func (px Pixels) Blend(src *image.RGBA, at image.Point) {
	draw.Draw(px.image, src.Rect.Add(at), src, image.Point{}, draw.Over)
}

// Copy is like Blend for an opaque image, and much faster.
func (px Pixels) Copy(src *image.RGBA, at image.Point) {
	dst := px.image
	target := src.Rect.Add(at).Intersect(dst.Rect)
	to := dst.PixOffset(target.Min.X, target.Min.Y)
	from := src.PixOffset(target.Min.X-at.X, target.Min.Y-at.Y)
	width := bytesPerPixel * target.Dx()
	for range target.Dy() {
		copy(dst.Pix[to:to+width], src.Pix[from:])
		to += dst.Stride
		from += src.Stride
	}
}
