package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Check is a check box that passes on every key but the space that toggles it.
type Check struct{ widget.Check }

// NewCheck returns a check box. onChange may be nil.
func NewCheck(label string, onChange func(bool)) *Check {
	c := &Check{}
	c.Text = label
	c.OnChanged = onChange
	c.ExtendBaseWidget(c)
	return c
}

// Name implements [Named].
func (c *Check) Name() string { return c.Text }

// TypedKey implements [fyne.Focusable].
func (c *Check) TypedKey(e *fyne.KeyEvent) { PassOn(c, e) }

// A Select is a drop-down list that passes on Enter, Esc and the function keys.
type Select struct{ widget.Select }

// NewSelect returns a drop-down list with nothing chosen.
func NewSelect(options ...string) *Select {
	s := &Select{}
	s.Options = options
	s.ExtendBaseWidget(s)
	return s
}

// TypedKey implements [fyne.Focusable].
func (s *Select) TypedKey(e *fyne.KeyEvent) {
	if isEnter(e) || isCommand(e) {
		PassOn(s, e)
	} else {
		s.Select.TypedKey(e)
	}
}

// A List builds only its visible rows. Enter or space selects one.
type List struct{ widget.List }

// NewList returns a list of rows that newRow makes and show fills in.
func NewList[Row fyne.CanvasObject](length func() int, newRow func() Row, show func(int, Row)) *List {
	l := &List{}
	l.Length = length
	l.HideSeparators = true
	l.CreateItem = func() fyne.CanvasObject { return newRow() }
	l.UpdateItem = func(i int, row fyne.CanvasObject) { show(i, row.(Row)) }
	l.ExtendBaseWidget(l)
	return l
}

// TypedKey implements [fyne.Focusable].
func (l *List) TypedKey(e *fyne.KeyEvent) {
	switch {
	case isCommand(e):
		PassOn(l, e)
	case !isEnter(e) && e.Name != fyne.KeySpace:
		l.List.TypedKey(e)
	case l.Length() > 0:
		// Fyne's list selects on space alone, so Enter is sent as a space.
		l.List.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	}
}

// A Slider is moved by the arrows, and passes on Esc and the function keys.
type Slider struct{ widget.Slider }

// NewSlider returns a slider that stops at the whole numbers from 0 to last.
func NewSlider(last int) *Slider {
	s := &Slider{}
	s.Max = float64(last)
	s.Step = 1
	s.ExtendBaseWidget(s)
	return s
}

// TypedKey implements [fyne.Focusable].
func (s *Slider) TypedKey(e *fyne.KeyEvent) {
	if isCommand(e) {
		PassOn(s, e)
	} else {
		s.Slider.TypedKey(e)
	}
}
