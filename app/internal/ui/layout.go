package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// Reveal shows or hides an object, if that changes anything.
func Reveal(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
		object.Refresh()
	} else if !visible && object.Visible() {
		object.Hide()
	}
}

// Enable enables or disables a widget, if that changes anything.
func Enable(w fyne.Disableable, enabled bool) {
	if enabled && w.Disabled() {
		w.Enable()
	} else if !enabled && !w.Disabled() {
		w.Disable()
	}
}

// Padded puts space above and below, and to each side.
func Padded(vertical, horizontal float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), content)
}

// Column stacks objects with a gap between them.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap}, objects...)
}

// column differs from Fyne's VBox in giving each object its width before asking
// for its height, which wrapping text needs.
type column struct{ gap float32 }

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	var y float32
	for _, o := range objects {
		if o.Visible() {
			o.Resize(fyne.NewSize(size.Width, o.Size().Height))
			o.Resize(fyne.NewSize(size.Width, o.MinSize().Height))
			o.Move(fyne.NewPos(0, y))
			y += o.Size().Height + c.gap
		}
	}
}

func (c column) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewCustomPaddedVBoxLayout(c.gap).MinSize(objects)
}

// Frame is Fyne's border layout with no gaps. Any side may be nil.
func Frame(top, bottom, left, right, middle fyne.CanvasObject) *fyne.Container {
	f := frame{top, bottom, left, right, middle}
	c := container.New(f)
	for _, o := range []fyne.CanvasObject{middle, top, left, right, bottom} {
		if o != nil {
			c.Objects = append(c.Objects, o)
		}
	}
	return c
}

// A frame is the layout of a [Frame]. Any of its parts may be nil.
type frame struct{ top, bottom, left, right, middle fyne.CanvasObject }

// least returns an object's minimum size, or zero if it is nil or hidden.
func least(o fyne.CanvasObject) fyne.Size {
	if o == nil || !o.Visible() {
		return fyne.Size{}
	}
	return o.MinSize()
}

func (f frame) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	place := func(o fyne.CanvasObject, x, y, width, height float32) {
		if o != nil && o.Visible() {
			o.Move(fyne.NewPos(x, y))
			o.Resize(fyne.NewSize(width, height))
		}
	}

	// The bars get their width before their height is read, because their text may wrap.
	for _, o := range []fyne.CanvasObject{f.top, f.bottom} {
		place(o, 0, 0, size.Width, least(o).Height)
	}
	top := least(f.top).Height
	bottom := least(f.bottom).Height
	left := least(f.left).Width
	right := least(f.right).Width
	height := size.Height - top - bottom

	place(f.top, 0, 0, size.Width, top)
	place(f.bottom, 0, size.Height-bottom, size.Width, bottom)
	place(f.left, 0, top, left, height)
	place(f.right, size.Width-right, top, right, height)
	place(f.middle, left, top, size.Width-left-right, height)
}

func (f frame) MinSize([]fyne.CanvasObject) fyne.Size {
	top := least(f.top)
	bottom := least(f.bottom)
	left := least(f.left)
	right := least(f.right)
	middle := least(f.middle)

	width := max(left.Width+middle.Width+right.Width, top.Width, bottom.Width)
	height := top.Height + bottom.Height + max(left.Height, middle.Height, right.Height)
	return fyne.NewSize(width, height)
}

// Sized gives content a minimum size, which grows with the text size.
func Sized(width, height float32, content fyne.CanvasObject) *fyne.Container {
	strut := fynecanvas.NewRectangle(color.Transparent)
	strut.SetMinSize(fyne.NewSize(width*style.Scale(), height*style.Scale()))
	return container.NewStack(strut, content)
}

// Centered keeps content at its minimum height in the middle of a taller row.
func Centered(content fyne.CanvasObject) *fyne.Container { return container.New(centered{}, content) }

// centered is the layout of [Centered].
type centered struct{}

func (centered) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	column{}.Layout(objects, size)
	content := objects[0]
	content.Move(fyne.NewPos(0, (size.Height-content.Size().Height)/2))
}

func (centered) MinSize(objects []fyne.CanvasObject) fyne.Size { return least(objects[0]) }

// A Card is content on a rounded, tinted background.
type Card struct {
	*fyne.Container
	back *fynecanvas.Rectangle
}

// NewCard returns a card tinted with a colour.
func NewCard(tint color.NRGBA, content fyne.CanvasObject) Card {
	c := Card{back: &fynecanvas.Rectangle{StrokeWidth: 1, CornerRadius: 8}}
	c.Container = container.NewStack(c.back, content)
	c.Tint(tint)
	return c
}

// Tint changes the card's colour.
func (c Card) Tint(tint color.NRGBA) {
	paper := style.Colors().Canvas
	fill := paint.Mix(paper, tint, 0.07)
	if fill == c.back.FillColor {
		return
	}
	c.back.FillColor = fill
	c.back.StrokeColor = paint.Mix(paper, tint, 0.5)
	c.back.Refresh()
}
