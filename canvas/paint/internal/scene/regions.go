package scene

import (
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
)

const (
	maxRegions       = 120
	regionLineHeight = 13
)

// A shownRegion is a loop or a branch that is large enough on screen to be labelled.
type shownRegion struct {
	box    geom.Box // its visible part
	text   []string
	colors style.Swatch
}

// drawRegions shows the loops and the branches, for when the tiles are too small to read.
func (sc *Scene) drawRegions(b *bitmap.Bitmap) {
	regions := sc.shadeRegions(b)
	var written []geom.Box
	for i, r := range regions {
		written = r.drawText(b, written, regions[i+1:])
	}
}

// shadeRegions tints and frames the regions, and returns those that it drew.
func (sc *Scene) shadeRegions(b *bitmap.Bitmap) []shownRegion {
	const minWidth, minHeight = 24, 8
	area := sc.View.Area
	// Shading costs by the pixel and regions nest, so the total area is limited.
	budget := 1.2 * area.W * area.H

	var shown []shownRegion
	for i := 0; i < len(sc.Regions) && len(shown) < maxRegions; i++ {
		r := &sc.Regions[i]
		box := sc.View.Span(r.Bounds).Inset(-1)
		visible := geom.Intersect(box, area)
		if visible.W < minWidth || visible.H < minHeight {
			continue
		}

		colors := sc.Theme.Control
		if r.Loop {
			colors = sc.Theme.While
		}
		budget -= visible.W * visible.H
		if budget > 0 {
			bitmap.PixelsOf(b).Shade(visible, colors.Fill)
		}
		b.Frame(box, 1, colors.Edge)
		shown = append(shown, shownRegion{visible, r.Text, colors})
	}
	return shown
}

// drawText writes as many of the region's lines as fit, and returns written with
// their boxes added. No line covers one already written. The first line is a
// heading, which moves down to find room and may lie over the later regions.
func (r shownRegion) drawText(s surface.Surface, written []geom.Box, later []shownRegion) []geom.Box {
	bottom := r.box.Y + r.box.H
	line := geom.Box{X: r.box.X + 1, Y: r.box.Y + 1, H: regionLineHeight}
	overlapsText := func(box geom.Box) bool { return geom.Overlap(line, box) }
	overlapsRegion := func(inner shownRegion) bool { return geom.Overlap(line, inner.box) }

	for n, text := range r.text {
		heading := n == 0
		font := surface.Font{Size: 10.5, Bold: heading, Color: r.colors.Text}
		text = font.Clip(text, r.box.W-6)
		line.W = font.Width(text) + 4

		for heading && line.Y+2*line.H <= bottom && slices.ContainsFunc(written, overlapsText) {
			line.Y += line.H
		}
		if slices.ContainsFunc(written, overlapsText) {
			break
		}
		if !heading && (line.Y+line.H > bottom || slices.ContainsFunc(later, overlapsRegion)) {
			break
		}

		s.Box(line, 0, r.colors.Fill, surface.Pen{})
		s.Text(text, line.At(0, 0.5).Add(2, 0), font)
		written = append(written, line)
		line.Y += line.H
	}
	return written
}
