package glyph

import (
	"image"
	"image/draw"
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
	// A glyph's size and horizontal position are rounded to these many steps per pixel.
	sizeSteps   = 4
	offsetSteps = 3

	// maxEntries bounds each map of the cache. A full map is simply started afresh.
	maxEntries = 8192
	// maxCachedSize is in pixels. Thousands of larger glyphs would fill the memory.
	maxCachedSize = 200
	// measuringSize is large enough that the rounding of an advance does not show.
	measuringSize = 256
	// onePixel is 1 in 26.6 fixed point.
	onePixel = 64
)

// shared is the one cache of the process.
var shared cache

// A cache remembers what has been learned about each glyph. Its methods need the lock held.
type cache struct {
	sync.Mutex
	advances map[advanceKey]float64
	masks    map[maskKey]*image.Alpha
	simple   map[rune]bool // whether the bundled font can set the rune by itself
	setter   typeset.Setter
}

// An advanceKey names a glyph at any size.
type advanceKey struct {
	r    rune
	bold bool
}

// A maskKey names one image of a glyph.
type maskKey struct {
	r      rune
	bold   bool
	size   int // in sizeSteps
	offset int // to the right of a whole pixel, in offsetSteps
}

// needsShaping reports whether the bundled font cannot set the text one rune at a time.
func (c *cache) needsShaping(text string) bool {
	for _, r := range text {
		if r >= utf8.RuneSelf && !c.isSimple(r) {
			return true
		}
	}
	return false
}

// isSimple reports whether the bundled font has r, and r does not affect its neighbours.
func (c *cache) isSimple(r rune) bool {
	if simple, known := c.simple[r]; known {
		return simple
	}
	if c.simple == nil || len(c.simple) > maxEntries {
		c.simple = map[rune]bool{}
	}

	index, err := regularFont().GlyphIndex(nil, r)
	inFont := err == nil && index != 0
	simple := inFont && !unicode.In(r, unicode.M, unicode.Cf)
	c.simple[r] = simple
	return simple
}

// advance returns how far a glyph moves the text on, in ems.
func (c *cache) advance(r rune, bold bool) float64 {
	key := advanceKey{r, bold}
	if ems, ok := c.advances[key]; ok {
		return ems
	}
	if c.advances == nil || len(c.advances) > maxEntries {
		c.advances = map[advanceKey]float64{}
	}

	advance, _ := newFace(bold, measuringSize).GlyphAdvance(r)
	ems := float64(advance) / onePixel / measuringSize
	c.advances[key] = ems
	return ems
}

// mask returns a glyph's image, whose bounds are relative to its origin on the baseline.
func (c *cache) mask(key maskKey) *image.Alpha {
	if mask, ok := c.masks[key]; ok {
		return mask
	}
	if c.masks == nil || len(c.masks) > maxEntries {
		c.masks = map[maskKey]*image.Alpha{}
	}

	face := newFace(key.bold, float64(key.size)/sizeSteps)
	origin := fixed.Point26_6{X: fixed.Int26_6(key.offset * onePixel / offsetSteps)}
	bounds, source, at, _, _ := face.Glyph(origin, key.r)
	mask := image.NewAlpha(bounds)
	if source != nil {
		draw.Draw(mask, bounds, source, at, draw.Src)
	}

	if key.size <= maxCachedSize*sizeSteps {
		c.masks[key] = mask
	}
	return mask
}

var (
	regularFont = sync.OnceValue(func() *opentype.Font { return must(opentype.Parse(assets.RegularFont)) })
	boldFont    = sync.OnceValue(func() *opentype.Font { return must(opentype.Parse(assets.BoldFont)) })
)

func newFace(bold bool, size float64) font.Face {
	parsed := regularFont
	if bold {
		parsed = boldFont
	}
	// At 72 dots per inch, a point is a pixel.
	return must(opentype.NewFace(parsed(), &opentype.FaceOptions{Size: size, DPI: 72}))
}

// must panics on an error. The fonts are embedded, so a bad one would fail every test that draws.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
