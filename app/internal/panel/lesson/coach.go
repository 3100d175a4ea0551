package lesson

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// toolbarHeight tells the toolbar's buttons from other targets: they start less than this far down the window.
const toolbarHeight = 30

// A Coach draws rings round parts of the window, with a bubble that says what to do
// with them. It lies over the window, and takes no input.
type Coach struct {
	View *fyne.Container

	drawing *ui.Drawing // the rings and the arrow
	words   *ui.Text
	bubble  ui.Card
	shown   pointing
}

// pointing is what a coach shows. Its boxes are in the window's units.
type pointing struct {
	text     string
	from, to paint.Box // to is zero if only one box is ringed
	room     fyne.Size
}

// NewCoach returns a coach that points at nothing.
func NewCoach() *Coach {
	c := &Coach{words: ui.Heading("")}
	c.drawing = ui.NewDrawing(1, 1, c.draw)
	c.drawing.Opaque = true // draw clears it itself, to transparent
	c.bubble = ui.NewCard(style.Colors().Accent.Fill, ui.Padded(6, 10, c.words))
	c.View = container.NewWithoutLayout(c.drawing, c.bubble.Container)
	c.Point("", paint.Box{}, paint.Box{})
	return c
}

// BoxOf returns where an object is in the window.
func BoxOf(o fyne.CanvasObject) paint.Box {
	at := ui.Origin(o)
	return paint.Box{X: float64(at.X), Y: float64(at.Y), W: float64(o.Size().Width), H: float64(o.Size().Height)}
}

// Point rings one box. Unless to is zero, it rings that too and draws an arrow to it. With no text it shows nothing.
func (c *Coach) Point(text string, from, to paint.Box) {
	now := pointing{text: text, from: from, to: to, room: c.View.Size()}
	if now == c.shown && text != "" {
		return
	}
	c.shown = now
	ui.Reveal(c.drawing, text != "")
	ui.Reveal(c.bubble.Container, text != "")
	if text == "" {
		return
	}

	if to == (paint.Box{}) {
		to = from
	}
	c.placeDrawing(from, to)
	c.words.Set(text)
	c.placeBubble(to)
	c.View.Refresh()
}

// placeDrawing makes the drawing just cover two boxes, so that little has to be painted.
func (c *Coach) placeDrawing(from, to paint.Box) {
	const margin = 40
	left := min(from.X, to.X) - margin
	top := min(from.Y, to.Y) - margin
	right := max(from.X+from.W, to.X+to.W) + margin
	bottom := max(from.Y+from.H, to.Y+to.H) + margin

	origin := BoxOf(c.View)
	c.drawing.Move(fyne.NewPos(float32(left-origin.X), float32(top-origin.Y)))
	c.drawing.Resize(fyne.NewSize(float32(right-left), float32(bottom-top)))
	c.drawing.Refresh()
}

// placeBubble puts the bubble next to a target, within the window.
func (c *Coach) placeBubble(target paint.Box) {
	const widest, margin = 250, 6
	origin := BoxOf(c.View)
	target.X -= origin.X
	target.Y -= origin.Y
	inToolbar := target.Y < toolbarHeight

	// Under the toolbar the text stays on one line, because a second would cover the lesson.
	size := fyne.NewSize(c.words.Width()+24, 0)
	if !inToolbar {
		size.Width = min(size.Width, widest*style.Scale())
	}
	c.bubble.Resize(size)
	size.Height = c.bubble.MinSize().Height
	c.bubble.Resize(size)

	var at fyne.Position
	switch {
	case inToolbar: // below it
		at.X = float32(target.Center().X) - size.Width/2
		at.Y = float32(target.Y+target.H) + 12
	case target.W < 2*target.H: // beside a cell, which may have the start arrow below it
		at.X = float32(target.X+target.W) + 20
		at.Y = float32(target.Center().Y) - size.Height/2
	default: // above a row of cells
		at.X = float32(target.Center().X) - size.Width/2
		at.Y = float32(target.Y) - size.Height - 14
	}
	at.X = max(min(at.X, c.shown.room.Width-size.Width-margin), margin)
	at.Y = min(at.Y, c.shown.room.Height-size.Height-margin)
	c.bubble.Move(at)
}

func (c *Coach) draw(b *paint.Bitmap) {
	b.Clear(paint.Fade(style.Colors().Panel, 0))
	from := c.drawRing(b, c.shown.from)
	if c.shown.to == (paint.Box{}) {
		return
	}
	to := c.drawRing(b, c.shown.to)

	// A tool in the toolbar is clicked and not dragged, so no arrow leaves it.
	fromToolbar := c.shown.from.Y < BoxOf(c.View).Y+toolbarHeight
	if !fromToolbar {
		drawArrow(b, from, to)
	}
}

// drawRing rings a box of the window. It returns the area, in the drawing's units, that the arrow must keep out of.
func (c *Coach) drawRing(b *paint.Bitmap, inWindow paint.Box) paint.Box {
	corner := BoxOf(c.drawing)
	scale := float64(style.Scale())
	box := paint.Box{
		X: (inWindow.X - corner.X) / scale,
		Y: (inWindow.Y - corner.Y) / scale,
		W: inWindow.W / scale,
		H: inWindow.H / scale,
	}
	ring := box.Inset(-3)

	theme := style.Colors()
	transparent := paint.Fade(theme.Panel, 0)
	glow := paint.Pen{Color: paint.Fade(theme.Accent.Fill, 0.3), Width: 5}
	b.Box(ring.Inset(-3), 13, transparent, glow)
	b.Box(ring, 10, transparent, paint.Pen{Color: theme.Accent.Fill, Width: 2.5})
	return ring.Inset(-9)
}

// drawArrow draws the part of a quadratic Bézier curve between two centres that lies outside both boxes.
func drawArrow(b *paint.Bitmap, from, to paint.Box) {
	start, end := from.Center(), to.Center()
	bend := paint.Point{X: start.X + (end.X-start.X)*0.35, Y: end.Y}
	var curve []paint.Point
	for t := 0.0; t <= 1; t += 0.005 {
		p := start.Toward(bend, t).Toward(bend.Toward(end, t), t)
		if !from.Contains(p) && !to.Contains(p) {
			curve = append(curve, p)
		}
	}
	if len(curve) < 2 {
		return
	}

	color := style.Colors().Accent.Fill
	tip := curve[len(curve)-1]
	beforeTip := curve[len(curve)-2]
	angle := math.Atan2(tip.X-beforeTip.X, beforeTip.Y-tip.Y)
	b.Line(paint.Pen{Color: color, Width: 2.5, Dashed: true}, curve...)
	paint.Arrowhead(b, tip, angle, 12, color)
}
