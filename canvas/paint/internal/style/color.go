// Package style has the colours of everything that is drawn.
//
// A swatch is the three colours of one kind of thing, such as a control tile.
// A theme is a complete set of swatches, light or dark.
package style

import (
	"image/color"
	"math"
)

// Transparent is the fill of a shape that has only an outline.
var Transparent color.NRGBA

// RGB returns the opaque colour that is written 0xRRGGBB.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Fade returns c with its opacity multiplied by t, which is held between 0 and 1.
func Fade(c color.NRGBA, t float64) color.NRGBA {
	c.A = uint8(float64(c.A) * min(max(t, 0), 1))
	return c
}

// Mix returns the opaque colour a fraction t of the way from c to d.
func Mix(c, d color.NRGBA, t float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*t + 0.5) }
	return color.NRGBA{R: mix(c.R, d.R), G: mix(c.G, d.G), B: mix(c.B, d.B), A: 255}
}

// InkOn returns black or white, whichever is clearer on a fill. The contrast is always over 4.5:1.
func InkOn(fill color.NRGBA) color.NRGBA {
	// At this luminance, black and white are equally clear.
	const middle = 0.179
	if 0.2126*linear(fill.R)+0.7152*linear(fill.G)+0.0722*linear(fill.B) > middle {
		return RGB(0x000000)
	}
	return RGB(0xFFFFFF)
}

// linear returns the amount of light that a channel of sRGB stands for.
func linear(channel uint8) float64 {
	c := float64(channel) / 255
	if c <= 0.04045 {
		return c / 12.92
	}
	return math.Pow((c+0.055)/1.055, 2.4)
}

// A Swatch is the colours of one kind of thing: its background, its outline and the text on it.
type Swatch struct{ Fill, Edge, Text color.NRGBA }

// Faded returns the swatch with its opacity multiplied by t.
func (s Swatch) Faded(t float64) Swatch {
	return Swatch{Fade(s.Fill, t), Fade(s.Edge, t), Fade(s.Text, t)}
}
