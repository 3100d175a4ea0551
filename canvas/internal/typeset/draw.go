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
	mostSprites = 4096
	largestKept = 200 // pixels; thousands of larger glyphs would fill the memory
	phases      = 3   // horizontal positions within a pixel
)

type spriteKey struct {
	face    *font.Face
	id      font.GID
	quarter int // size in quarters of a pixel
	phase   int
}

// A sprite is a glyph whose bounds are relative to its origin: a mask to ink, or a picture in its own colours.
type sprite struct {
	mask    *image.Alpha
	picture *image.RGBA
}

// Draw sets a line at a size in pixels, from a point on its baseline.
func (s *Setter) Draw(dst *image.RGBA, line *Line, x float64, y int, size float64, ink color.NRGBA) {
	for _, g := range line.glyphs {
		left := x + g.x*size
		whole := math.Floor(left)
		at := image.Pt(int(whole), y-int(math.Round(g.y*size)))
		switch sp := s.sprite(spriteKey{g.face, g.id, int(size*4 + 0.5), int((left - whole) * phases)}); {
		case sp.mask != nil:
			draw.DrawMask(dst, sp.mask.Rect.Add(at), image.NewUniform(ink), image.Point{}, sp.mask, sp.mask.Rect.Min, draw.Over)
		case sp.picture != nil:
			opacity := image.NewUniform(color.Alpha{ink.A})
			draw.DrawMask(dst, sp.picture.Rect.Add(at), sp.picture, sp.picture.Rect.Min, opacity, image.Point{}, draw.Over)
		}
	}
}

func (s *Setter) sprite(key spriteKey) sprite {
	sp, ok := s.sprites[key]
	if !ok {
		if s.sprites == nil || len(s.sprites) > mostSprites {
			s.sprites = map[spriteKey]sprite{}
		}
		sp = render(key)
		if key.quarter <= 4*largestKept {
			s.sprites[key] = sp
		}
	}
	return sp
}

func render(key spriteKey) sprite {
	scale := float32(key.quarter) / 4 / float32(key.face.Upem())
	shift := float32(key.phase) / phases
	switch data := key.face.GlyphData(key.id).(type) {
	case font.GlyphOutline:
		return sprite{mask: fill(data, scale, shift)}
	case font.GlyphColor:
		outline, _ := key.face.GlyphDataOutline(key.id) // some colour fonts have one to fall back on
		return sprite{mask: fill(outline, scale, shift)}
	case font.GlyphSVG:
		return sprite{mask: fill(data.Outline, scale, shift)}
	case font.GlyphBitmap:
		source, err := png.Decode(bytes.NewReader(data.Data))
		if box, known := key.face.GlyphExtents(key.id); err == nil && known {
			pixel := func(units float32) int { return int(math.Round(float64(units * scale))) }
			picture := image.NewRGBA(image.Rect(pixel(box.XBearing), -pixel(box.YBearing), pixel(box.XBearing+box.Width), -pixel(box.YBearing+box.Height)))
			draw.BiLinear.Scale(picture, picture.Rect, source, source.Bounds(), draw.Src, nil)
			return sprite{picture: picture}
		} else if data.Outline != nil {
			return sprite{mask: fill(*data.Outline, scale, shift)}
		}
	}
	return sprite{}
}

func fill(outline font.GlyphOutline, scale, shift float32) *image.Alpha {
	var bounds image.Rectangle
	for i := range outline.Segments {
		for _, p := range outline.Segments[i].ArgsSlice() {
			x := int(math.Floor(float64(p.X*scale + shift)))
			y := int(math.Floor(float64(-p.Y * scale)))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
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
