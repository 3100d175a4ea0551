package typeset

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/draw"
	"golang.org/x/image/vector"
)

const (
	// A glyph's size and horizontal position are rounded to these many steps per pixel.
	sizeSteps   = 4
	offsetSteps = 3

	// maxSprites bounds the cache, which is started afresh when it is full.
	maxSprites = 4096
	// maxCachedSize is in pixels. Thousands of larger glyphs would fill the memory.
	maxCachedSize = 200
)

// A spriteKey names one image of a glyph.
type spriteKey struct {
	face   *font.Face
	id     font.GID
	size   int // in sizeSteps
	offset int // to the right of a whole pixel, in offsetSteps
}

// A sprite is the image of a glyph, with bounds relative to its origin. It is a mask
// to be filled with ink, or a picture in its own colours, or neither if it is blank.
type sprite struct {
	mask    *image.Alpha
	picture *image.RGBA
}

// Draw sets a line at a size in pixels, from a point on its baseline.
func (s *Setter) Draw(dst *image.RGBA, line *Line, x float64, y int, size float64, ink color.NRGBA) {
	for _, g := range line.glyphs {
		left := x + g.x*size
		column := math.Floor(left)
		key := spriteKey{
			face:   g.face,
			id:     g.id,
			size:   int(size*sizeSteps + 0.5),
			offset: int((left - column) * offsetSteps),
		}
		origin := image.Pt(int(column), y-int(math.Round(g.y*size)))
		s.sprite(key).draw(dst, origin, ink)
	}
}

func (sp sprite) draw(dst *image.RGBA, origin image.Point, ink color.NRGBA) {
	switch {
	case sp.mask != nil:
		bounds := sp.mask.Rect
		draw.DrawMask(dst, bounds.Add(origin), image.NewUniform(ink), image.Point{}, sp.mask, bounds.Min, draw.Over)
	case sp.picture != nil:
		bounds := sp.picture.Rect
		opacity := image.NewUniform(color.Alpha{A: ink.A})
		draw.DrawMask(dst, bounds.Add(origin), sp.picture, bounds.Min, opacity, image.Point{}, draw.Over)
	}
}

func (s *Setter) sprite(key spriteKey) sprite {
	if sp, ok := s.sprites[key]; ok {
		return sp
	}
	if s.sprites == nil || len(s.sprites) > maxSprites {
		s.sprites = map[spriteKey]sprite{}
	}

	sp := render(key)
	if key.size <= maxCachedSize*sizeSteps {
		s.sprites[key] = sp
	}
	return sp
}

// render rasterises a glyph from whichever form its font keeps it in.
func render(key spriteKey) sprite {
	scale := float32(key.size) / sizeSteps / float32(key.face.Upem()) // pixels per font unit
	shift := float32(key.offset) / offsetSteps

	switch data := key.face.GlyphData(key.id).(type) {
	case font.GlyphOutline:
		return sprite{mask: fill(data, scale, shift)}
	case font.GlyphColor:
		outline, _ := key.face.GlyphDataOutline(key.id) // Some colour fonts have one to fall back on.
		return sprite{mask: fill(outline, scale, shift)}
	case font.GlyphSVG:
		return sprite{mask: fill(data.Outline, scale, shift)}
	case font.GlyphBitmap:
		picture := scalePNG(key, data.Data, scale)
		if picture == nil && data.Outline != nil {
			return sprite{mask: fill(*data.Outline, scale, shift)}
		}
		return sprite{picture: picture}
	}
	return sprite{}
}

// scalePNG returns a glyph's embedded picture at the glyph's size, or nil if it cannot be read.
func scalePNG(key spriteKey, data []byte, scale float32) *image.RGBA {
	source, err := png.Decode(bytes.NewReader(data))
	box, known := key.face.GlyphExtents(key.id)
	if err != nil || !known {
		return nil
	}

	// A font's Y grows upward, and an image's downward.
	pixel := func(units float32) int { return int(math.Round(float64(units * scale))) }
	left, top := pixel(box.XBearing), -pixel(box.YBearing)
	right, bottom := pixel(box.XBearing+box.Width), -pixel(box.YBearing+box.Height)
	picture := image.NewRGBA(image.Rect(left, top, right, bottom))
	draw.BiLinear.Scale(picture, picture.Rect, source, source.Bounds(), draw.Src, nil)
	return picture
}

// pixelBounds returns the pixels that hold all the points of an outline, and so all its curves.
func pixelBounds(outline font.GlyphOutline, scale, shift float32) (bounds image.Rectangle) {
	for i := range outline.Segments {
		for _, p := range outline.Segments[i].ArgsSlice() {
			x := int(math.Floor(float64(p.X*scale + shift)))
			y := int(math.Floor(float64(-p.Y * scale)))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return bounds
}

// fill rasterises an outline that is scaled to pixels and then shifted right. It returns nil for a blank one.
func fill(outline font.GlyphOutline, scale, shift float32) *image.Alpha {
	bounds := pixelBounds(outline, scale, shift)
	if bounds.Empty() {
		return nil
	}

	r := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, segment := range outline.Segments {
		var x, y [3]float32
		for i, p := range segment.Args {
			x[i] = p.X*scale + shift - float32(bounds.Min.X)
			y[i] = -p.Y*scale - float32(bounds.Min.Y)
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			r.ClosePath()
			r.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			r.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			r.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			r.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	r.ClosePath()

	mask := image.NewAlpha(bounds)
	r.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
