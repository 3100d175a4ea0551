// Package style has the colours of everything that is drawn.
//
// A swatch is the three colours of one kind of thing, such as a control tile.
// A theme is a complete set of swatches, light or dark.
package style

import "image/color"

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

// A Swatch is the colours of one kind of thing: its background, its outline and the text on it.
type Swatch struct{ Fill, Edge, Text color.NRGBA }

// Faded returns the swatch with its opacity multiplied by t.
func (s Swatch) Faded(t float64) Swatch {
	return Swatch{Fade(s.Fill, t), Fade(s.Edge, t), Fade(s.Text, t)}
}
