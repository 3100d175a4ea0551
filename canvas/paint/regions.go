package paint

import (
	"encoding/binary"
	"image/color"
	"slices"
)

func (b Box) overlaps(c Box) bool {
	return b.X < c.X+c.W && c.X < b.X+b.W && b.Y < c.Y+c.H && c.Y < b.Y+b.H
}

func (b Box) within(c Box) Box {
	x, y := max(b.X, c.X), max(b.Y, c.Y)
	return Box{x, y, min(b.X+b.W, c.X+c.W) - x, min(b.Y+b.H, c.Y+c.H) - y}
}

// drawRegions shows the loops and the branches, for when the tiles are too small to read.
func (scene *Scene) drawRegions(b *Bitmap) {
	const mostRegions, lineHeight = 120, 13
	type shown struct {
		box    Box
		text   []string
		colors Swatch
	}
	var all []shown
	area := scene.View.Area
	room := 1.2 * area.W * area.H // shading costs by the pixel
	for i := 0; i < len(scene.Regions) && len(all) < mostRegions; i++ {
		r := &scene.Regions[i]
		colors := scene.Theme.Control
		box := scene.View.Span(r.Bounds).Inset(-1)
		visible := box.within(area)
		if visible.W < 24 || visible.H < 8 {
			continue
		} else if r.Loop {
			colors = scene.Theme.While
		}
		room -= visible.W * visible.H
		if room > 0 {
			b.shade(visible, colors.Fill)
		}
		frame(b, box, 1, colors.Edge)
		all = append(all, shown{visible, r.Text, colors})
	}
	var taken []Box
	for i, r := range all {
		font := Font{Size: 10.5, Bold: true, Color: r.colors.Text}
		for n, text := range r.text {
			text = font.Clip(text, r.box.W-6)
			line := Box{r.box.X + 1, r.box.Y + 1 + float64(n)*lineHeight, font.Width(text) + 4, lineHeight}
			for n == 0 && line.Y+2*lineHeight <= r.box.Y+r.box.H && slices.ContainsFunc(taken, line.overlaps) {
				line.Y, r.box.Y, r.box.H = line.Y+lineHeight, r.box.Y+lineHeight, r.box.H-lineHeight
			}
			covered := slices.ContainsFunc(all[i+1:], func(inner shown) bool { return inner.box.overlaps(line) })
			if slices.ContainsFunc(taken, line.overlaps) || n > 0 && (covered || line.Y+lineHeight > r.box.Y+r.box.H) {
				break
			}
			b.Box(line, 0, r.colors.Fill, Pen{})
			b.Text(text, line.At(0, 0.5).Add(2, 0), font)
			taken = append(taken, line)
			font.Bold = false
		}
	}
}

// shade takes a box three quarters of the way to a colour, four bytes at a time.
func (b *Bitmap) shade(box Box, c color.NRGBA) {
	const quarters = 0x3F3F3F3F
	r := b.pixels(box).Intersect(b.Image.Rect)
	tint := 3 * (packed(c) >> 2 & quarters)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for row := b.Image.Pix[b.Image.PixOffset(r.Min.X, y):b.Image.PixOffset(r.Max.X, y)]; len(row) >= 4; row = row[4:] {
			binary.LittleEndian.PutUint32(row, (binary.LittleEndian.Uint32(row)>>2&quarters+tint)|0xFF000000)
		}
	}
}
