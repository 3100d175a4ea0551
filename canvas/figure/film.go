package figure

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"iter"
	"maps"
	"slices"
)

// A film is an animated GIF that is being built, frame by frame. Each frame holds only the pixels that
// differ from the one before, and has a palette of its own, so a long run never runs out of colours.
type film struct {
	gif.GIF
	previous []byte // the pixels of the latest frame
}

// An rgb is an opaque colour.
type rgb [3]byte

// add shows an image for a delay, in hundredths of a second.
func (f *film) add(img *image.RGBA, delay int) {
	band := f.changedRows(img)
	if band.Empty() {
		f.Delay[len(f.Delay)-1] += delay
		return
	}

	counts := map[rgb]int{}
	for _, c := range f.changedPixels(img, band) {
		counts[c]++
	}
	palette, indexes := quantize(counts)

	frame := image.NewPaletted(band, palette)
	for p, c := range f.changedPixels(img, band) {
		frame.SetColorIndex(p.X, p.Y, indexes[c])
	}

	f.previous = append(f.previous[:0], img.Pix...)
	f.Config = image.Config{Width: img.Rect.Dx(), Height: img.Rect.Dy()}
	f.Image = append(f.Image, frame)
	f.Delay = append(f.Delay, delay)
	f.Disposal = append(f.Disposal, gif.DisposalNone)
}

// changedRows returns the band of rows that differ from the previous frame.
func (f *film) changedRows(img *image.RGBA) (band image.Rectangle) {
	for y := range img.Rect.Dy() {
		start := y * img.Stride
		end := start + img.Stride
		if f.previous == nil || !bytes.Equal(img.Pix[start:end], f.previous[start:end]) {
			band = band.Union(image.Rect(0, y, img.Rect.Dx(), y+1))
		}
	}
	return band
}

// changedPixels yields the pixels of a band that differ from the previous frame.
func (f *film) changedPixels(img *image.RGBA, band image.Rectangle) iter.Seq2[image.Point, rgb] {
	return func(yield func(image.Point, rgb) bool) {
		for y := band.Min.Y; y < band.Max.Y; y++ {
			for x := band.Min.X; x < band.Max.X; x++ {
				i := img.PixOffset(x, y)
				c := rgb(img.Pix[i:])
				changed := f.previous == nil || c != rgb(f.previous[i:])
				if changed && !yield(image.Pt(x, y), c) {
					return
				}
			}
		}
	}
}

// quantize chooses a palette whose first entry is transparent, and the entry for each colour.
// The colours that fill areas are kept exactly. A rarer one shares an entry if that is within a
// tolerance, and the tolerance grows until the palette fits.
func quantize(counts map[rgb]int) (color.Palette, map[rgb]uint8) {
	colors := slices.SortedFunc(maps.Keys(counts), func(a, b rgb) int {
		return cmp.Or(counts[b]-counts[a], bytes.Compare(a[:], b[:]))
	})
	fills, others := splitOffFills(colors, counts)
	entries, fits := spreadOut(fills, others, 0)
	for tolerance := 2; !fits; tolerance += tolerance / 2 {
		entries, fits = spreadOut(fills, others, tolerance)
	}

	palette := color.Palette{color.NRGBA{}}
	for _, c := range entries {
		palette = append(palette, color.NRGBA{c[0], c[1], c[2], 0xFF})
	}
	indexes := make(map[rgb]uint8, len(colors))
	for _, c := range colors {
		nearest := slices.MinFunc(entries, func(a, b rgb) int { return c.distance(a) - c.distance(b) })
		indexes[c] = uint8(1 + slices.Index(entries, nearest))
	}
	return palette, indexes
}

// splitOffFills takes from colours, commonest first, those that cover an area.
// The eye sees a slight change in one of these, which it would miss along an edge.
func splitOffFills(colors []rgb, counts map[rgb]int) (fills, others []rgb) {
	const (
		minPixels = 256
		maxFills  = 48 // This leaves most of the palette for a picture of many hues.
	)
	n := 0
	for n < min(len(colors), maxFills) && counts[colors[n]] >= minPixels {
		n++
	}
	return colors[:n], colors[n:]
}

// spreadOut keeps the fills, and each other colour that is not within a tolerance
// of an earlier one, unless there are too many.
func spreadOut(fills, others []rgb, tolerance int) (entries []rgb, fits bool) {
	const maxEntries = 255 // A GIF has 256, and one is transparent.
	entries = slices.Clone(fills)
	for _, c := range others {
		isNear := func(entry rgb) bool { return c.distance(entry) <= tolerance }
		if slices.ContainsFunc(entries, isNear) {
			continue
		}
		if len(entries) == maxEntries {
			return nil, false
		}
		entries = append(entries, c)
	}
	return entries, true
}

// distance is the largest difference in one channel.
func (c rgb) distance(other rgb) (largest int) {
	for i := range c {
		difference := max(c[i], other[i]) - min(c[i], other[i])
		largest = max(largest, int(difference))
	}
	return largest
}
