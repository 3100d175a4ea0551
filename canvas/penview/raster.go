package penview

import (
	"image"
	"image/color"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
)

// A path rasteriser takes microseconds to set up for each shape, and a picture
// may have two million. Here a pixel's cover comes from its distance to the mark.

type segment struct {
	from           paint.Point
	dx, dy, invLen float64 // the last is 1 over the square of the length, or 0
}

func segmentOf(from, to paint.Point) segment {
	s := segment{from: from, dx: to.X - from.X, dy: to.Y - from.Y}
	if squared := s.dx*s.dx + s.dy*s.dy; squared > 1e-12 {
		s.invLen = 1 / squared
	}
	return s
}

// clamp keeps x from 0 to high.
func clamp(x, high float64) float64 {
	if x < 0 {
		return 0
	} else if x > high {
		return high
	}
	return x
}

func (s segment) distance(x, y float64) float64 {
	x, y = x-s.from.X, y-s.from.Y
	t := clamp((x*s.dx+y*s.dy)*s.invLen, 1)
	x, y = x-t*s.dx, y-t*s.dy
	return math.Sqrt(x*x + y*y)
}

// across returns the pixels from low to high that lie within a size.
func across(low, high float64, size int) (first, end int) {
	if low > high {
		low, high = high, low
	}
	return int(clamp(low+0.5, float64(size))), int(clamp(high+0.5, float64(size)))
}

// capsule draws all that is within a radius of a segment, and returns how many pixels it visited.
func capsule(img *image.RGBA, s segment, radius float64, ink color.NRGBA) (work int) {
	reach := radius + 0.5
	pad := math.Copysign(reach, s.dy)
	top, bottom := across(s.from.Y-pad, s.from.Y+s.dy+pad, img.Rect.Max.Y)
	for y := top; y < bottom; y++ {
		cy := float64(y) + 0.5
		enter := 0.0
		leave := 1.0
		if math.Abs(s.dy) > 1e-9 {
			enter = clamp((cy-pad-s.from.Y)/s.dy, 1)
			leave = clamp((cy+pad-s.from.Y)/s.dy, 1)
		}
		side := math.Copysign(reach, s.dx)
		left, right := across(s.from.X+enter*s.dx-side, s.from.X+leave*s.dx+side, img.Rect.Max.X)
		for x := left; x < right; x++ {
			if cover := uint32(clamp(reach-s.distance(float64(x)+0.5, cy), 1) * 256); cover > 0 {
				p := img.Pix[y*img.Stride+4*x:][:3]
				p[0] = uint8((uint32(p[0])*(256-cover) + uint32(ink.R)*cover) >> 8)
				p[1] = uint8((uint32(p[1])*(256-cover) + uint32(ink.G)*cover) >> 8)
				p[2] = uint8((uint32(p[2])*(256-cover) + uint32(ink.B)*cover) >> 8)
			}
		}
		work += right - left + 2
	}
	return work
}

// square keeps to whole pixels, because soft edges would show as seams between neighbours.
func square(img *image.RGBA, centre paint.Point, half float64, ink color.NRGBA) (work int) {
	const overlap = 1e-6 // so that rounding leaves no gap
	left, right := across(centre.X-half, centre.X+half+overlap, img.Rect.Max.X)
	top, bottom := across(centre.Y-half, centre.Y+half+overlap, img.Rect.Max.Y)
	for y := top; y < bottom; y++ {
		for row := img.Pix[y*img.Stride+4*left : y*img.Stride+4*right]; len(row) >= 4; row = row[4:] {
			row[0], row[1], row[2] = ink.R, ink.G, ink.B
		}
	}
	return (right - left) * (bottom - top) / 8
}
