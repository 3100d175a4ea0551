package raster

import (
	"image"

	"golang.org/x/image/math/fixed"
)

// An edge is a straight piece of an outline, directed from (x0, y0) to (x1, y1).
type edge struct{ x0, y0, x1, y1 float32 }

func (e edge) left() float32   { return min(e.x0, e.x1) }
func (e edge) right() float32  { return max(e.x0, e.x1) }
func (e edge) top() float32    { return min(e.y0, e.y1) }
func (e edge) bottom() float32 { return max(e.y0, e.y1) }

// between returns the part of e between two heights, which e must reach into.
func (e edge) between(top, bottom float32) edge {
	if top <= e.top() && e.bottom() <= bottom {
		return e
	}
	slope := (e.x1 - e.x0) / (e.y1 - e.y0)
	y0 := min(max(e.y0, top), bottom)
	y1 := min(max(e.y1, top), bottom)
	return edge{e.x0 + (y0-e.y0)*slope, y0, e.x1 + (y1-e.y1)*slope, y1}
}

// A shape is the edges of closed outlines, in any order.
// It is a [rasterx.Scanner] that only records what it is given.
type shape struct {
	edges []edge
	x, y  float32 // where the next edge starts
}

// Start moves to a point without making an edge.
func (s *shape) Start(p fixed.Point26_6) {
	s.x = float32(p.X) / onePixel
	s.y = float32(p.Y) / onePixel
}

// Line makes an edge to a point.
func (s *shape) Line(p fixed.Point26_6) {
	x, y := s.x, s.y
	s.Start(p)
	s.edges = append(s.edges, edge{x, y, s.x, s.y})
}

// Clear forgets the edges.
func (s *shape) Clear() { s.edges = s.edges[:0] }

// rows returns the first row of pixels that the shape touches, and the row after the last.
func (s *shape) rows() (first, end int) {
	if len(s.edges) == 0 {
		return 0, 0
	}
	top, bottom := s.edges[0].top(), s.edges[0].bottom()
	for _, e := range s.edges {
		top = min(top, e.top())
		bottom = max(bottom, e.bottom())
	}
	return floor(top), floor(bottom) + 1
}

// The rest of rasterx.Scanner is about painting, which the Rasterizer does itself.

func (*shape) Draw()                              {}
func (*shape) GetPathExtent() fixed.Rectangle26_6 { return fixed.Rectangle26_6{} }
func (*shape) SetBounds(int, int)                 {}
func (*shape) SetColor(any)                       {}
func (*shape) SetWinding(bool)                    {}
func (*shape) SetClip(image.Rectangle)            {}
