package ui

import (
	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// A Division shares a box between a main part and a side, to its right or below it, with a line to drag between them.
type Division struct {
	// Below puts the side under the main part instead of to its right.
	Below bool
	// Side returns the width or height that the side should have, out of a total.
	Side func(total float32) float32
	// OnDrag receives the size that the user drags the side to. On release, done is true.
	OnDrag func(side float32, done bool)
}

// Of returns the two parts laid out. If either is hidden the other has the whole box.
func (d Division) Of(main, side fyne.CanvasObject) *fyne.Container {
	line := &divider{Division: d}
	line.ExtendBaseWidget(line)
	line.box = container.New(dividedLayout{line}, main, side, line)
	return line.box
}

// A divider is the line between the parts of a [Division].
type divider struct {
	widget.BaseWidget
	Division
	box *fyne.Container // holds the main part, the side and the divider, in that order
}

// dividerGrip is the thickness of the strip that can be dragged. The line in its middle is one unit thick.
const dividerGrip = 7

// oriented swaps the axes for a side that is below, so that one layout serves both.
func (d *divider) oriented(a, b float32) (along, across float32) {
	if d.Below {
		return b, a
	}
	return a, b
}

// along returns the extent of a size in the direction that the divider moves.
func (d *divider) along(size fyne.Size) float32 {
	along, _ := d.oriented(size.Width, size.Height)
	return along
}

// A dividedLayout lays out a divider's box.
type dividedLayout struct{ *divider }

func (l dividedLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	main := objects[0]
	side := objects[1]
	total, across := l.oriented(size.Width, size.Height)
	place := func(o fyne.CanvasObject, from, length float32) {
		o.Move(fyne.NewPos(l.oriented(from, 0)))
		o.Resize(fyne.NewSize(l.oriented(length, across)))
	}

	both := main.Visible() && side.Visible()
	Reveal(l.divider, both)
	switch {
	case both:
		largest := total - 1 - l.along(main.MinSize())
		smallest := l.along(side.MinSize())
		room := max(min(l.Side(total), largest), smallest)
		place(main, 0, total-room-1)
		place(side, total-room, room)
		place(l.divider, total-room-(dividerGrip+1)/2, dividerGrip)
	case main.Visible():
		place(main, 0, total)
	default:
		place(side, 0, total)
	}
}

func (l dividedLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var total, widest float32
	for _, o := range objects[:2] {
		if o.Visible() {
			along, across := l.oriented(o.MinSize().Components())
			total += along
			widest = max(widest, across)
		}
	}
	return fyne.NewSize(l.oriented(total, widest))
}

func (d *divider) CreateRenderer() fyne.WidgetRenderer {
	x, y := d.oriented((dividerGrip-1)/2, 0)
	line := fynecanvas.NewRectangle(style.Colors().Line)
	return widget.NewSimpleRenderer(container.New(layout.NewCustomPaddedLayout(y, y, x, x), line))
}

// Dragged reports the size that the user wants, and lays the box out again with what Side then returns.
func (d *divider) Dragged(e *fyne.DragEvent) {
	inBox := e.AbsolutePosition.Subtract(Origin(d.box))
	at, _ := d.oriented(inBox.X, inBox.Y)
	d.OnDrag(max(d.along(d.box.Size())-at, 1), false)
	d.box.Layout.Layout(d.box.Objects, d.box.Size())
	fynecanvas.Refresh(d)
}

// DragEnd reports the size that the side really got, which the parts' minimum sizes may have limited.
func (d *divider) DragEnd() {
	side := d.box.Objects[1]
	d.OnDrag(d.along(side.Size()), true)
}

func (d *divider) Cursor() desktop.Cursor {
	if d.Below {
		return desktop.VResizeCursor
	}
	return desktop.HResizeCursor
}
