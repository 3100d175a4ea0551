package lesson

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// toolbar is how far down the window a box may start and still be one of its buttons.
const toolbar = 30

// A Coach rings parts of the window and says what to do with them. It lies over the window, and takes no input.
type Coach struct {
	View *fyne.Container

	ink    *ui.Drawing
	words  *ui.Text
	bubble ui.Card
	shown  pointing
}

// pointing has its boxes in the window's units.
type pointing struct {
	text     string
	from, to paint.Box // to is zero unless there is a way to show
	room     fyne.Size
}

// NewCoach returns a coach that points at nothing.
func NewCoach() *Coach {
	c := &Coach{words: ui.Heading("")}
	c.ink = ui.NewDrawing(1, 1, c.draw)
	c.ink.Opaque = true
	c.bubble = ui.NewCard(style.Colors().Accent.Fill, ui.Padded(6, 10, c.words))
	c.View = container.NewWithoutLayout(c.ink, c.bubble.Container)
	c.Point("", paint.Box{}, paint.Box{})
	return c
}

// BoxOf returns where an object is in the window.
func BoxOf(o fyne.CanvasObject) paint.Box {
	at := ui.Origin(o)
	return paint.Box{X: float64(at.X), Y: float64(at.Y), W: float64(o.Size().Width), H: float64(o.Size().Height)}
}

// Point rings one box, and draws the way from it to another unless that is zero. With no text it shows nothing.
func (c *Coach) Point(text string, from, to paint.Box) {
	const margin, width = 40, 250
	origin := BoxOf(c.View)
	now := pointing{text, from, to, c.View.Size()}
	if now == c.shown && text != "" {
		return
	}
	c.shown = now
	ui.Reveal(c.ink, text != "")
	ui.Reveal(c.bubble.Container, text != "")
	if text == "" {
		return
	}
	if to == (paint.Box{}) {
		to = from
	}
	left := min(from.X, to.X) - margin
	top := min(from.Y, to.Y) - margin
	c.ink.Move(fyne.NewPos(float32(left-origin.X), float32(top-origin.Y)))
	c.ink.Resize(fyne.NewSize(float32(max(from.X+from.W, to.X+to.W)+margin-left), float32(max(from.Y+from.H, to.Y+to.H)+margin-top)))
	c.ink.Refresh()

	c.words.Set(text)
	inToolbar := to.Y < origin.Y+toolbar
	size := fyne.NewSize(c.words.Width()+24, 0)
	if !inToolbar { // there a second line would cover the lesson
		size.Width = min(size.Width, width*style.Scale())
	}
	c.bubble.Resize(size)
	size.Height = c.bubble.MinSize().Height
	c.bubble.Resize(size)
	at := fyne.NewPos(float32(to.Center().X-origin.X)-size.Width/2, float32(to.Y+to.H-origin.Y)+12)
	if !inToolbar && to.W < 2*to.H { // a cell has the start arrow below it
		at = fyne.NewPos(float32(to.X+to.W-origin.X)+20, float32(to.Center().Y-origin.Y)-size.Height/2)
	} else if !inToolbar {
		at.Y = float32(to.Y-origin.Y) - size.Height - 14
	}
	c.bubble.Move(fyne.NewPos(max(min(at.X, now.room.Width-size.Width-6), 6), min(at.Y, now.room.Height-size.Height-6)))
	c.View.Refresh()
}

func (c *Coach) draw(b *paint.Bitmap) {
	theme := style.Colors()
	corner := BoxOf(c.ink)
	scale := float64(style.Scale())
	b.Clear(paint.Fade(theme.Panel, 0))
	ring := func(box paint.Box) paint.Box {
		box = paint.Box{X: (box.X - corner.X) / scale, Y: (box.Y - corner.Y) / scale, W: box.W / scale, H: box.H / scale}.Inset(-3)
		b.Box(box.Inset(-3), 13, paint.Fade(theme.Panel, 0), paint.Pen{Color: paint.Fade(theme.Accent.Fill, 0.3), Width: 5})
		b.Box(box, 10, paint.Fade(theme.Panel, 0), paint.Pen{Color: theme.Accent.Fill, Width: 2.5})
		return box.Inset(-9)
	}
	from := ring(c.shown.from)
	if c.shown.to == (paint.Box{}) {
		return
	}
	to := ring(c.shown.to)
	if c.shown.from.Y < BoxOf(c.View).Y+toolbar { // a tool is not dragged
		return
	}
	bend := paint.Point{X: from.Center().X + (to.Center().X-from.Center().X)*0.35, Y: to.Center().Y}
	var way []paint.Point
	for t := 0.0; t <= 1; t += 0.005 {
		if p := from.Center().Toward(bend, t).Toward(bend.Toward(to.Center(), t), t); !from.Contains(p) && !to.Contains(p) {
			way = append(way, p)
		}
	}
	if n := len(way); n > 1 {
		b.Line(paint.Pen{Color: theme.Accent.Fill, Width: 2.5, Dashed: true}, way...)
		paint.Arrowhead(b, way[n-1], math.Atan2(way[n-1].X-way[n-2].X, way[n-2].Y-way[n-1].Y), 12, theme.Accent.Fill)
	}
}
