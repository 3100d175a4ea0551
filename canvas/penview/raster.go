package penview

import (
	"image"
	"image/color"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
)

// A path rasteriser takes microseconds to set up for each shape, and a picture
// may have two million. Here a pixel's coverage comes from its distance to the mark.

// A segment goes from a point by (dx, dy).
type segment struct {
	from      paint.Point
	dx, dy    float64
	invSquare float64 // 1 over the square of the length, or 0 if it has none
}

func segmentOf(from, to paint.Point) segment {
	s := segment{from: from, dx: to.X - from.X, dy: to.Y - from.Y}
	squared := s.dx*s.dx + s.dy*s.dy
	if squared > 1e-12 {
		s.invSquare = 1 / squared
	}
	return s
}

// clamp keeps x from 0 to high.
func clamp(x, high float64) float64 {
	if x < 0 {
		return 0
	}
	if x > high {
		return high
	}
	return x
}

// distance returns how far (x, y) is from the nearest point of the segment.
func (s segment) distance(x, y float64) float64 {
	x -= s.from.X
	y -= s.from.Y
	nearest := clamp((x*s.dx+y*s.dy)*s.invSquare, 1)
	x -= nearest * s.dx
	y -= nearest * s.dy
	return math.Sqrt(x*x + y*y)
}

// pixelRange returns the pixels between two coordinates, in either order, that lie in an image of a size.
func pixelRange(low, high float64, size int) (first, end int) {
	if low > high {
		low, high = high, low
	}
	return int(clamp(low+0.5, float64(size))), int(clamp(high+0.5, float64(size)))
}

// capsule draws all that is within a radius of a segment, and returns how many pixels it visited.
func capsule(img *image.RGBA, s segment, radius float64, ink color.NRGBA) (work int) {
	reach := radius + 0.5 // Coverage fades to nothing over the last pixel.
	// These have the signs of the segment's direction.
	reachX := math.Copysign(reach, s.dx)
	reachY := math.Copysign(reach, s.dy)

	top, bottom := pixelRange(s.from.Y-reachY, s.from.Y+s.dy+reachY, img.Rect.Max.Y)
	for y := top; y < bottom; y++ {
		middle := float64(y) + 0.5

		// Only the part of the segment between these fractions is within reach of the row.
		enter, leave := 0.0, 1.0
		if math.Abs(s.dy) > 1e-9 {
			enter = clamp((middle-reachY-s.from.Y)/s.dy, 1)
			leave = clamp((middle+reachY-s.from.Y)/s.dy, 1)
		}
		left, right := pixelRange(s.from.X+enter*s.dx-reachX, s.from.X+leave*s.dx+reachX, img.Rect.Max.X)

		for x := left; x < right; x++ {
			coverage := uint32(clamp(reach-s.distance(float64(x)+0.5, middle), 1) * fullCoverage)
			if coverage == 0 {
				continue
			}
			p := img.Pix[y*img.Stride+4*x:][:3]
			p[0] = blend(p[0], ink.R, coverage)
			p[1] = blend(p[1], ink.G, coverage)
			p[2] = blend(p[2], ink.B, coverage)
		}
		work += right - left + 2
	}
	return work
}

// fullCoverage is the coverage of a pixel that lies wholly inside a mark.
const fullCoverage = 256

// blend mixes one channel of a colour over another.
func blend(under, over uint8, coverage uint32) uint8 {
	return uint8((uint32(under)*(fullCoverage-coverage) + uint32(over)*coverage) / fullCoverage)
}

// square keeps to whole pixels, because soft edges would show as seams between neighbours.
func square(img *image.RGBA, centre paint.Point, half float64, ink color.NRGBA) (work int) {
	const overlap = 1e-6 // so that rounding leaves no gap
	left, right := pixelRange(centre.X-half, centre.X+half+overlap, img.Rect.Max.X)
	top, bottom := pixelRange(centre.Y-half, centre.Y+half+overlap, img.Rect.Max.Y)
	for y := top; y < bottom; y++ {
		row := img.Pix[y*img.Stride+4*left : y*img.Stride+4*right]
		for len(row) >= 4 {
			row[0] = ink.R
			row[1] = ink.G
			row[2] = ink.B
			row = row[4:]
		}
	}
	return (right - left) * (bottom - top) / 8 // These pixels cost far less than a capsule's.
}
