package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// A Field is an entry that passes on Esc and the function keys.
type Field struct {
	widget.Entry
	// OnKey, if set, gets each key first.
	OnKey   func(*fyne.KeyEvent) (used bool)
	setting bool
	label   string
}

// NewField returns a field that calls onEdit, which may be nil, when the user changes it.
func NewField(placeholder string, onEdit func(string)) *Field {
	f := &Field{}
	f.PlaceHolder = placeholder
	f.Scroll = fyne.ScrollHorizontalOnly
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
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
	f.MultiLine = true
	f.Wrapping = fyne.TextWrapWord
	f.Scroll = fyne.ScrollVerticalOnly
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
	if f.OnKey != nil && f.OnKey(e) {
		return
	}
	if isCommand(e) {
		PassOn(f, e)
	} else {
		f.Entry.TypedKey(e)
	}
}

// TypedShortcut implements [fyne.Shortcutable]. The arrows and the deleting keys are the field's own.
func (f *Field) TypedShortcut(shortcut fyne.Shortcut) {
	keys, custom := shortcut.(*desktop.CustomShortcut)
	if c := fyne.CurrentApp().Driver().CanvasForObject(f); custom && (len(keys.KeyName) == 1 || isCommand(&fyne.KeyEvent{Name: keys.KeyName})) {
		PassShortcut(c, shortcut)
	} else {
		f.Entry.TypedShortcut(shortcut)
	}
}

// OwnsKeys implements [KeyOwner].
func (f *Field) OwnsKeys() {}

// Name implements [Named].
func (f *Field) Name() string { return cmp.Or(f.label, f.PlaceHolder) }

// Labelled puts a caption above a control, and anything else below it.
func Labelled(label string, control ...fyne.CanvasObject) *fyne.Container {
	nameFields(label, control[0])
	return Column(2, append([]fyne.CanvasObject{Caption(label)}, control...)...)
}

func nameFields(label string, in fyne.CanvasObject) {
	switch o := in.(type) {
	case *Field:
		o.label = label
	case *fyne.Container:
		for _, child := range o.Objects {
			nameFields(label, child)
		}
	}
}
