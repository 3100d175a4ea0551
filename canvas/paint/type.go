package paint

import (
	"image"
	"image/draw"
	"math"
	"sort"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/canvas/internal/typeset"
)

const (
	// capHeight is the height of Inter's capitals, in ems.
	capHeight = 0.727
	// phases is how many horizontal positions within a pixel a glyph is drawn at.
	phases     = 3
	maxGlyphs  = 8192
	measuredAt = 256
	// largestKept is a size in pixels. Thousands of larger glyphs would fill the memory.
	largestKept = 200
)

// Baseline returns how far the baseline lies below the point given to [Surface.Text].
func (f Font) Baseline() float64 { return f.Size * capHeight / 2 }

// Width returns the width of a text.
func (f Font) Width(text string) (width float64) {
	typecase.Lock()
	defer typecase.Unlock()
	if typecase.needsShaping(text) {
		return typecase.setter.Shape(text, f.Bold).Width * f.Size
	}
	for _, r := range text {
		width += typecase.advance(r, f.Bold)
	}
	return width * f.Size
}

// Within returns the font, made smaller if the text would be wider than width.
func (f Font) Within(text string, width float64) Font {
	if w := f.Width(text); w > width {
		f.Size *= max(width, 0) / w
	}
	return f
}

// Clip returns the text, cut with an ellipsis if it would be wider than width.
func (f Font) Clip(text string, width float64) string {
	const mostRunes = 1000 // no line shows more, and shaping more is slow
	var cuts []int
	for i := range text {
		cuts = append(cuts, i)
		if len(cuts) > mostRunes {
			break
		}
	}
	if len(cuts) <= mostRunes && f.Width(text) <= width || text == "" {
		return text
	}
	fitting := sort.Search(len(cuts), func(i int) bool { return f.Width(text[:cuts[i]]+"…") > width })
	return text[:cuts[max(fitting-1, 0)]] + "…"
}

type glyphKey struct {
	r       rune
	bold    bool
	quarter int // size in quarters of a pixel
	phase   int
}

// typecase keeps drawn glyphs, because drawing one costs fifty times as much as copying it.
var typecase glyphCache

type glyphCache struct {
	sync.Mutex
	advances map[glyphKey]float64
	masks    map[glyphKey]*image.Alpha
	plain    map[rune]bool
	setter   typeset.Setter
}

// needsShaping is false of text that the bundled font sets one rune at a time.
func (c *glyphCache) needsShaping(text string) bool {
	for _, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		plain, known := c.plain[r]
		if !known {
			if c.plain == nil || len(c.plain) > maxGlyphs {
				c.plain = map[rune]bool{}
			}
			index, err := fonts()[false].GlyphIndex(nil, r)
			plain = err == nil && index != 0 && !unicode.In(r, unicode.M, unicode.Cf)
			c.plain[r] = plain
		}
		if !plain {
			return true
		}
	}
	return false
}

var fonts = sync.OnceValue(func() map[bool]*opentype.Font {
	return map[bool]*opentype.Font{false: must(opentype.Parse(assets.RegularFont)), true: must(opentype.Parse(assets.BoldFont))}
})

// must is for the embedded fonts, which every test that draws would show to be bad.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func face(bold bool, size float64) font.Face {
	return must(opentype.NewFace(fonts()[bold], &opentype.FaceOptions{Size: size, DPI: 72}))
}

func (c *glyphCache) advance(r rune, bold bool) float64 {
	key := glyphKey{r: r, bold: bold}
	ems, ok := c.advances[key]
	if !ok {
		if c.advances == nil || len(c.advances) > maxGlyphs {
			c.advances = map[glyphKey]float64{}
		}
		advance, _ := face(bold, measuredAt).GlyphAdvance(r)
		ems = float64(advance) / 64 / measuredAt
		c.advances[key] = ems
	}
	return ems
}

// mask returns a glyph whose bounds are relative to its origin on the baseline.
func (c *glyphCache) mask(key glyphKey) *image.Alpha {
	mask, ok := c.masks[key]
	if !ok {
		if c.masks == nil || len(c.masks) > maxGlyphs {
			c.masks = map[glyphKey]*image.Alpha{}
		}
		bounds, source, at, _, _ := face(key.bold, float64(key.quarter)/4).Glyph(fixed.Point26_6{X: fixed.Int26_6(key.phase * 64 / phases)}, key.r)
		mask = image.NewAlpha(bounds)
		if source != nil {
			draw.Draw(mask, bounds, source, at, draw.Src)
		}
		if key.quarter <= 4*largestKept {
			c.masks[key] = mask
		}
	}
	return mask
}

// drawText takes a point and a size in pixels.
func drawText(dst *image.RGBA, text string, p Point, f Font) {
	if f.Size < 2 {
		return
	}
	x := p.X - float64(f.Anchor)*f.Width(text)
	y := int(math.Round(p.Y + f.Baseline()))
	ink := image.NewUniform(f.Color)
	typecase.Lock()
	defer typecase.Unlock()
	if typecase.needsShaping(text) {
		typecase.setter.Draw(dst, typecase.setter.Shape(text, f.Bold), x, y, f.Size, f.Color)
		return
	}
	for _, r := range text {
		whole := math.Floor(x)
		mask := typecase.mask(glyphKey{r, f.Bold, int(f.Size*4 + 0.5), int((x - whole) * phases)})
		draw.DrawMask(dst, mask.Rect.Add(image.Pt(int(whole), y)), ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
		x += typecase.advance(r, f.Bold) * f.Size
	}
}
