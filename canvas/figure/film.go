package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/gif"
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A film collects frames, keeping of each only what differs from the last.
type film struct {
	gif.GIF
	palette  color.Palette // the first entry is transparent
	nearest  map[[3]byte]uint8
	previous []byte
}

// newFilm makes its palette of the theme's colours and the blends at their edges.
func newFilm(t *paint.Theme, marks []vm.Mark, several bool) *film {
	f := &film{palette: color.Palette{color.NRGBA{}}, nearest: map[[3]byte]uint8{}}
	ramp := func(from, to color.NRGBA, steps int) {
		for i := range steps + 1 {
			if c := paint.Mix(from, to, float64(i)/float64(steps)); len(f.palette) < 256 && !slices.Contains(f.palette, color.Color(c)) {
				f.palette = append(f.palette, c)
			}
		}
	}
	ramp(t.Panel, t.Text, 12)
	ramp(t.Canvas, t.IP, 12)
	ramp(t.Canvas, t.Route, 6)
	for _, s := range []paint.Swatch{t.Data, t.List, t.Control, t.While, t.Halt, t.Blank, t.Block, t.Console, t.Drawing, t.Parallel, t.Rewriting} {
		ramp(s.Fill, s.Text, 5)
		ramp(s.Fill, s.Edge, 3)
		ramp(t.Canvas, s.Edge, 3)
		ramp(t.Panel, s.Fill, 2)
		ramp(s.Fill, t.IP, 2)
	}
	for _, s := range append(t.Pointers[:], t.Good, t.Bad) {
		ramp(s.Fill, s.Text, 5)
	}
	if several {
		for _, s := range t.IPs {
			ramp(s.Fill, s.Text, 4)
		}
	}
	for _, m := range marks {
		if m.Color.A > 0 {
			ramp(m.Color, t.Canvas, 2)
		}
	}
	return f
}

func (f *film) add(img *image.RGBA, delay int) {
	changed := f.changes(img)
	if changed.Empty() {
		f.Delay[len(f.Delay)-1] += delay
		return
	}
	frame := image.NewPaletted(changed, f.palette)
	for y := changed.Min.Y; y < changed.Max.Y; y++ {
		for x := changed.Min.X; x < changed.Max.X; x++ {
			i := img.PixOffset(x, y)
			pixel := [3]byte(img.Pix[i:])
			if f.previous != nil && pixel == [3]byte(f.previous[i:]) {
				continue
			}
			index, ok := f.nearest[pixel]
			if !ok {
				index = uint8(1 + f.palette[1:].Index(color.NRGBA{pixel[0], pixel[1], pixel[2], 255}))
				f.nearest[pixel] = index
			}
			frame.SetColorIndex(x, y, index)
		}
	}
	f.previous = append(f.previous[:0], img.Pix...)
	f.Config = image.Config{ColorModel: f.palette, Width: img.Rect.Dx(), Height: img.Rect.Dy()}
	f.Image = append(f.Image, frame)
	f.Delay = append(f.Delay, delay)
	f.Disposal = append(f.Disposal, gif.DisposalNone)
}

// changes returns the band of rows that differ from the previous frame.
func (f *film) changes(img *image.RGBA) (band image.Rectangle) {
	for y := range img.Rect.Dy() {
		start := y * img.Stride
		end := (y + 1) * img.Stride
		if f.previous == nil || !bytes.Equal(img.Pix[start:end], f.previous[start:end]) {
			band = band.Union(image.Rect(0, y, img.Rect.Dx(), y+1))
		}
	}
	return band
}
