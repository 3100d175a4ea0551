package raster

import (
	"cmp"
	"image"
	"image/draw"
	"math"
	"slices"
)

const (
	// bandHeight is how many rows of pixels are rasterised together.
	bandHeight = 16
	// minSkip is the narrowest empty stretch of a band that is worth skipping.
	minSkip = 16
	// A band narrower than this is drawn in one stretch, since sorting its edges would cost more than it saves.
	minSplitWidth = 128
)

// drawBand draws the rows from top up to bottom. It goes through the edges from
// left to right, and ends a stretch wherever a gap follows that is outside the shape.
func (r *Rasterizer) drawBand(dst *image.RGBA, top, bottom int) {
	r.band = r.band[:0]
	for _, e := range r.shape.edges {
		if e.bottom() > float32(top) && e.top() < float32(bottom) {
			r.band = append(r.band, e.between(float32(top), float32(bottom)))
		}
	}
	if len(r.band) == 0 {
		return
	}

	whole := areaOf(r.band, top, bottom)
	if whole.Dx() < minSplitWidth {
		r.drawStretch(dst, whole, r.band)
		return
	}

	slices.SortFunc(r.band, func(a, b edge) int { return cmp.Compare(a.left(), b.left()) })
	for rest := r.band; len(rest) > 0; {
		stretch := firstStretch(rest)
		r.drawStretch(dst, areaOf(stretch, top, bottom), stretch)
		rest = rest[len(stretch):]
	}
}

// areaOf returns the pixels of a band from the leftmost of some edges to the rightmost.
func areaOf(edges []edge, top, bottom int) image.Rectangle {
	left, right := edges[0].left(), edges[0].right()
	for _, e := range edges {
		left = min(left, e.left())
		right = max(right, e.right())
	}
	return image.Rect(floor(left), top, floor(right)+1, bottom)
}

// firstStretch returns the first of the sorted edges, as many as must be rasterised together.
//
// A gap that no edge touches is wholly inside the shape or wholly outside it. It
// is outside if the edges to its left go up as far as they go down. That sum is
// exact, because every y is a multiple of 1/64.
func firstStretch(edges []edge) []edge {
	right := edges[0].right()
	var descent float32
	for i, e := range edges {
		if descent == 0 && e.left() > right+minSkip {
			return edges[:i]
		}
		descent += e.y1 - e.y0
		right = max(right, e.right())
	}
	return edges
}

// drawStretch blends in the part of the shape that lies in area, given all its edges there.
func (r *Rasterizer) drawStretch(dst *image.RGBA, area image.Rectangle, edges []edge) {
	if !area.Overlaps(dst.Rect) {
		return
	}
	width, height := area.Dx(), area.Dy()
	x, y := float32(area.Min.X), float32(area.Min.Y)
	r.coverage.Reset(width, height)
	for _, e := range edges {
		r.coverage.MoveTo(e.x0-x, e.y0-y)
		r.coverage.LineTo(e.x1-x, e.y1-y)
	}

	// Package vector is fastest when it overwrites a mask of exactly its own size.
	r.mask.Pix = slices.Grow(r.mask.Pix[:0], width*height)[:width*height]
	r.mask.Stride = width
	r.mask.Rect = r.coverage.Bounds()
	r.coverage.DrawOp = draw.Src
	r.coverage.Draw(&r.mask, r.mask.Rect, image.Opaque, image.Point{})

	draw.DrawMask(dst, area, &r.ink, image.Point{}, &r.mask, image.Point{}, draw.Over)
}

func floor(x float32) int { return int(math.Floor(float64(x))) }
