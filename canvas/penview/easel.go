package penview

import (
	"cmp"
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// The amounts of work that [Easel.Paint] may be given, in pixels.
const (
	OneFrame  = 250_000
	Unlimited = math.MaxInt
)

// An Easel keeps a drawing's pixels, so that a frame draws only the new marks. The zero Easel is ready.
type Easel struct {
	// Under is drawn faintly, below the picture. Set it before the first frame.
	Under []vm.Mark

	cache *paint.Bitmap
	key   cacheKey
	drawn int // how many of the picture's marks are in the cache
}

// A cacheKey is all that decides the cached pixels, apart from the number of marks.
type cacheKey struct {
	picture int64
	view    View // in pixels
	theme   paint.Theme
}

// Paint draws a picture over the whole of a bitmap, which must be the size of the view. It reports
// false if it used up the given work first; the next call then goes on where this one stopped.
func (e *Easel) Paint(b *paint.Bitmap, theme *paint.Theme, p vm.Picture, view View, work int) (whole bool) {
	size := b.Image.Rect.Max
	scale := float64(size.X) / b.Bounds().W
	view.Zoom *= scale
	view.Width *= scale
	view.Height *= scale

	cache := e.cache.Resized(size.X, size.Y, 1)
	key := cacheKey{p.ID, view, *theme}
	steppedBack := e.drawn > len(p.Marks)
	if cache != e.cache || key != e.key || steppedBack {
		e.cache = cache
		e.key = key
		e.startOver(scale)
	}

	const workPerMark = 4
	for e.drawn < len(p.Marks) && work > 0 {
		work -= workPerMark + e.draw(&p.Marks[e.drawn], scale)
		e.drawn++
	}
	copy(b.Image.Pix, cache.Image.Pix)
	return e.drawn == len(p.Marks)
}

// startOver leaves only the paper and the Under marks in the cache.
func (e *Easel) startOver(scale float64) {
	const extraWidth = 5 // so that a stroke still shows beside one drawn over it
	theme := &e.key.theme
	e.drawn = 0
	e.cache.Clear(theme.Canvas)
	for _, m := range e.Under {
		m.Color = paint.Mix(theme.Canvas, cmp.Or(m.Color, theme.Accent.Fill), 0.25)
		if m.Shape == vm.Stroke {
			m.Size += extraWidth * scale / e.key.view.Zoom
		}
		e.draw(&m, scale)
	}
}

// draw adds a mark to the cache, and returns the work that took. However far
// out the view is, no mark gets too thin to see.
func (e *Easel) draw(m *vm.Mark, scale float64) (work int) {
	view := &e.key.view
	ink := cmp.Or(m.Color, e.key.theme.Text)
	at := view.At(m.X, m.Y)
	half := m.Size * view.Zoom / 2
	switch m.Shape {
	case vm.Stroke:
		return capsule(e.cache.Image, segmentOf(view.At(m.FromX, m.FromY), at), max(half, scale/2), ink)
	case vm.Disc:
		return capsule(e.cache.Image, segment{from: at}, max(half, 0.6), ink)
	case vm.Square:
		return square(e.cache.Image, at, max(half, 0.5), ink)
	}

	const maxFontSize = 1500 // pixels
	text := LabelText(m)
	size := min(LabelSize*view.Zoom, maxFontSize)
	e.cache.Text(text, at, paint.Font{Size: size, Color: ink, Anchor: paint.Middle})
	workPerByte := int(20 + size*size/8)
	return len(text) * workPerByte
}

// DrawPen draws the pen as an arrowhead, paler while it is up.
func DrawPen(s paint.Surface, theme *paint.Theme, pen vm.PenState, view View) {
	at := view.At(pen.X, pen.Y)
	angle := pen.Heading * math.Pi / 180
	ink := theme.IP
	if !pen.Down {
		ink = paint.Mix(ink, theme.Canvas, 0.55)
	}

	// A larger arrowhead of the paper's colour sets it off from the marks.
	paint.Arrowhead(s, at, angle, 16, theme.Canvas)
	paint.Arrowhead(s, at, angle, 11, ink)
}
