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
	Below bool
	// Side returns how much the side should get of a total, and OnDrag is told what the user wants it to.
	Side   func(total float32) float32
	OnDrag func(side float32, done bool)
}

// Of returns the two parts laid out. If either is hidden the other has the whole box.
func (d Division) Of(main, side fyne.CanvasObject) *fyne.Container {
	line := &divider{Division: d}
	line.ExtendBaseWidget(line)
	line.box = container.New(dividedLayout{line}, main, side, line)
	return line.box
}

type divider struct {
	widget.BaseWidget
	Division
	box *fyne.Container
}

const dividerGrip = 7

// oriented swaps the axes for a side that is below, so that one layout serves both.
func (d *divider) oriented(a, b float32) (along, across float32) {
	if d.Below {
		return b, a
	}
	return a, b
}

func (d *divider) along(size fyne.Size) float32 {
	along, _ := d.oriented(size.Width, size.Height)
	return along
}

type dividedLayout struct{ *divider }

func (l dividedLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	main := objects[0]
	side := objects[1]
	total, across := l.oriented(size.Width, size.Height)
	place := func(o fyne.CanvasObject, from, length float32) {
		o.Move(fyne.NewPos(l.oriented(from, 0)))
		o.Resize(fyne.NewSize(l.oriented(length, across)))
	}
	Reveal(l.divider, main.Visible() && side.Visible())
	if main.Visible() && side.Visible() {
		room := max(min(l.Side(total), total-1-l.along(main.MinSize())), l.along(side.MinSize()))
		place(main, 0, total-room-1)
		place(side, total-room, room)
		place(l.divider, total-room-(dividerGrip+1)/2, dividerGrip)
	} else if main.Visible() {
		place(main, 0, total)
	} else {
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
	return widget.NewSimpleRenderer(container.New(layout.NewCustomPaddedLayout(y, y, x, x), fynecanvas.NewRectangle(style.Colors().Line)))
}

func (d *divider) Dragged(e *fyne.DragEvent) {
	at, _ := d.oriented(e.AbsolutePosition.Subtract(Origin(d.box)).Components())
	d.OnDrag(max(d.along(d.box.Size())-at, 1), false)
	d.box.Layout.Layout(d.box.Objects, d.box.Size())
	fynecanvas.Refresh(d)
}

func (d *divider) DragEnd() { d.OnDrag(d.along(d.box.Objects[1].Size()), true) }

func (d *divider) Cursor() desktop.Cursor {
	if d.Below {
		return desktop.VResizeCursor
	}
	return desktop.HResizeCursor
}
