package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Field is an entry that passes on Esc and the function keys.
type Field struct {
	widget.Entry
	setting bool
}

// NewField returns a field that calls onEdit, which may be nil, when the user changes it.
func NewField(placeholder string, onEdit func(string)) *Field {
	f := &Field{}
	f.PlaceHolder = placeholder
	f.Scroll, f.Wrapping = fyne.ScrollHorizontalOnly, fyne.TextWrap(fyne.TextTruncateClip)
	f.OnChanged = func(text string) {
		if !f.setting && onEdit != nil {
			onEdit(text)
		}
	}
	f.ExtendBaseWidget(f)
	return f
}

// Multiline makes the field wrap, and show so many lines.
func (f *Field) Multiline(lines int) *Field {
	f.MultiLine, f.Wrapping, f.Scroll = true, fyne.TextWrapWord, fyne.ScrollVerticalOnly
	f.SetMinRowsVisible(lines)
	return f
}

// Put sets the text without that counting as an edit.
func (f *Field) Put(text string) {
	if text != f.Text {
		f.setting = true
		f.SetText(text)
		f.setting = false
	}
}

// AcceptsTab implements [fyne.Tabbable]: Tab always moves on.
func (f *Field) AcceptsTab() bool { return false }

// TypedKey implements [fyne.Focusable].
func (f *Field) TypedKey(e *fyne.KeyEvent) {
	if isCommand(e) {
		passOn(f, e)
	} else {
		f.Entry.TypedKey(e)
	}
}

// Labelled puts a caption above a control, and anything else below it.
func Labelled(label string, control ...fyne.CanvasObject) *fyne.Container {
	return Column(2, append([]fyne.CanvasObject{Caption(label)}, control...)...)
}
