package surface

import (
	"image/color"
	"sort"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/glyph"
)

// capHeight is the height of the bundled font's capitals, in ems.
const capHeight = 0.727

// Anchor is the part of a text that is put at the given point.
type Anchor float64

// The anchors, as fractions of the text's width.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// A Font is the size, weight, colour and alignment of a text.
type Font struct {
	Size   float64
	Bold   bool
	Color  color.NRGBA
	Anchor Anchor
}

// Label returns the bold, centred font of tiles and badges.
func Label(size float64, ink color.NRGBA) Font {
	return Font{Size: size, Bold: true, Color: ink, Anchor: Middle}
}

// Centered returns a centred font of regular weight.
func Centered(size float64, ink color.NRGBA) Font {
	return Font{Size: size, Color: ink, Anchor: Middle}
}

// Baseline returns how far the baseline lies below the point given to [Surface.Text].
func (f Font) Baseline() float64 { return f.Size * capHeight / 2 }

// Width returns the width of a text.
func (f Font) Width(text string) (width float64) { return glyph.Width(text, f.Bold) * f.Size }

// Within returns the font, made smaller if the text would be wider than width.
func (f Font) Within(text string, width float64) Font {
	natural := f.Width(text)
	if natural > width {
		f.Size *= max(width, 0) / natural
	}
	return f
}

// Clip returns the text, cut with an ellipsis if it would be wider than width.
func (f Font) Clip(text string, width float64) string {
	const maxRunes = 1000 // No line shows more, and measuring more is slow.
	if text == "" {
		return text
	}

	var cuts []int // the offset of each rune
	for i := range text {
		cuts = append(cuts, i)
		if len(cuts) > maxRunes {
			break
		}
	}
	if len(cuts) <= maxRunes && f.Width(text) <= width {
		return text
	}

	cutAt := func(i int) string { return text[:cuts[i]] + "…" }
	firstTooWide := sort.Search(len(cuts), func(i int) bool { return f.Width(cutAt(i)) > width })
	return cutAt(max(firstTooWide-1, 0))
}
