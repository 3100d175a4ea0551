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

	sheet *paint.Bitmap
	of    subject
	drawn int
}

// subject is all that decides the pixels, but for the number of marks.
type subject struct {
	picture int64
	view    View
	theme   paint.Theme
}

// Paint puts a picture on the whole of a bitmap, whose size the view has. It reports
// false if the work did not suffice; the next call then goes on where this one stopped.
func (e *Easel) Paint(b *paint.Bitmap, theme *paint.Theme, p vm.Picture, view View, work int) (whole bool) {
	size := b.Image.Rect.Max
	scale := float64(size.X) / b.Bounds().W
	view.Zoom *= scale
	view.Width *= scale
	view.Height *= scale
	sheet := e.sheet.Resized(size.X, size.Y, 1)
	of := subject{p.ID, view, *theme}
	if sheet != e.sheet || of != e.of || e.drawn > len(p.Marks) {
		e.sheet = sheet
		e.of = of
		e.drawn = 0
		sheet.Clear(theme.Canvas)
		for _, m := range e.Under {
			m.Color = paint.Mix(theme.Canvas, cmp.Or(m.Color, theme.Accent.Fill), 0.25)
			if m.Shape == vm.Stroke {
				m.Size += 5 * scale / view.Zoom
			}
			e.draw(&m, scale)
		}
	}
	for ; e.drawn < len(p.Marks) && work > 0; e.drawn++ {
		const perMark = 4
		work -= perMark + e.draw(&p.Marks[e.drawn], scale)
	}
	copy(b.Image.Pix, sheet.Image.Pix)
	return e.drawn == len(p.Marks)
}

// draw keeps a line one unit of the surface wide, however far out the view is.
func (e *Easel) draw(m *vm.Mark, scale float64) (work int) {
	view := &e.of.view
	ink := cmp.Or(m.Color, e.of.theme.Text)
	at := view.At(m.X, m.Y)
	half := m.Size * view.Zoom / 2
	switch m.Shape {
	case vm.Stroke:
		return capsule(e.sheet.Image, segmentOf(view.At(m.FromX, m.FromY), at), max(half, scale/2), ink)
	case vm.Disc:
		return capsule(e.sheet.Image, segment{from: at}, max(half, 0.6), ink)
	case vm.Square:
		return square(e.sheet.Image, at, max(half, 0.5), ink)
	}
	const largestType = 1500 // pixels
	text := LabelText(m)
	size := min(LabelSize*view.Zoom, largestType)
	e.sheet.Text(text, at, paint.Font{Size: size, Color: ink, Anchor: paint.Middle})
	return len(text) * int(20+size*size/8)
}

// DrawPen draws the pen as an arrowhead, paler while it is up.
func DrawPen(s paint.Surface, theme *paint.Theme, pen vm.PenState, view View) {
	at := view.At(pen.X, pen.Y)
	angle := pen.Heading * math.Pi / 180
	ink := theme.IP
	if !pen.Down {
		ink = paint.Mix(ink, theme.Canvas, 0.55)
	}
	paint.Arrowhead(s, at, angle, 16, theme.Canvas)
	paint.Arrowhead(s, at, angle, 11, ink)
}
