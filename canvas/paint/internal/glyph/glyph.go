// Package glyph measures and draws lines of text in pixels.
//
// Most text can be set one rune at a time in the bundled font. Its glyphs are
// rasterised once and cached, because rasterising one costs fifty times as much
// as copying it. Other text, such as Arabic or emoji, needs shaping or the
// system's fonts, and goes to package typeset.
//
// The functions may be called from several goroutines.
package glyph

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

// Width returns the width of a text in ems, that is, at a font size of 1.
func Width(text string, bold bool) float64 {
	shared.Lock()
	defer shared.Unlock()

	if shared.needsShaping(text) {
		return shared.setter.Shape(text, bold).Width
	}
	width := 0.0
	for _, r := range text {
		width += shared.advance(r, bold)
	}
	return width
}

// Draw draws a text that starts at x on a baseline. Lengths are in pixels.
func Draw(dst *image.RGBA, text string, x float64, baseline int, size float64, bold bool, ink color.NRGBA) {
	shared.Lock()
	defer shared.Unlock()

	if shared.needsShaping(text) {
		shared.setter.Draw(dst, shared.setter.Shape(text, bold), x, baseline, size, ink)
		return
	}

	source := image.NewUniform(ink)
	key := maskKey{bold: bold, size: int(size*sizeSteps + 0.5)}
	for _, r := range text {
		column := math.Floor(x)
		key.r = r
		key.offset = int((x - column) * offsetSteps)
		mask := shared.mask(key)
		target := mask.Rect.Add(image.Pt(int(column), baseline))
		draw.DrawMask(dst, target, source, image.Point{}, mask, mask.Rect.Min, draw.Over)
		x += shared.advance(r, bold) * size
	}
}
