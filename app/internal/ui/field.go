package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
)

// A Field is an entry that passes on Esc and the function keys.
type Field struct {
	widget.Entry
	// OnKey, if set, gets each key first.
	OnKey func(*fyne.KeyEvent) (used bool)
	// OnPaste, if set, gets pasted text first.
	OnPaste func(text string) (used bool)

	setting bool   // Put is changing the text
	label   string // the caption that Labelled gave it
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

// Multiline makes the field wrap its text, and show a number of lines.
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

// TypedShortcut implements [fyne.Shortcutable]. The field keeps the standard editing
// shortcuts and those of the arrows and the deleting keys. The window gets the rest.
func (f *Field) TypedShortcut(shortcut fyne.Shortcut) {
	switch keys := shortcut.(type) {
	case *fyne.ShortcutPaste:
		if f.OnPaste != nil && f.OnPaste(keys.Clipboard.Content()) {
			return
		}
	case *desktop.CustomShortcut:
		if page, toAnEnd := endKeys[keys.KeyName]; toAnEnd {
			f.Entry.TypedKey(&fyne.KeyEvent{Name: page})
			return
		}
		isCharacter := len(keys.KeyName) == 1
		if isCharacter || isCommand(&fyne.KeyEvent{Name: keys.KeyName}) {
			PassShortcut(fyne.CurrentApp().Driver().CanvasForObject(f), shortcut)
			return
		}
	}
	f.Entry.TypedShortcut(shortcut)
}

// endKeys maps Ctrl+Home and Ctrl+End to the keys that take Fyne's entry to the start and the end of its text.
var endKeys = map[fyne.KeyName]fyne.KeyName{fyne.KeyHome: fyne.KeyPageUp, fyne.KeyEnd: fyne.KeyPageDown}

// TappedSecondary implements [fyne.SecondaryTappable]. Fyne's own menu would
// be in the system's language, and would paste without asking OnPaste.
func (f *Field) TappedSecondary(e *fyne.PointEvent) {
	if f.Disabled() {
		return
	}
	if c := fyne.CurrentApp().Driver().CanvasForObject(f); c != nil {
		c.Focus(f)
	}

	item := func(label string, shortcut fyne.Shortcut) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() { f.TypedShortcut(shortcut) })
	}
	clipboard := fyne.CurrentApp().Clipboard()
	PopUpMenu(f, e.AbsolutePosition,
		item(i18n.T("Undo"), &fyne.ShortcutUndo{}),
		item(i18n.T("Redo"), &fyne.ShortcutRedo{}),
		fyne.NewMenuItemSeparator(),
		item(i18n.T("Cut"), &fyne.ShortcutCut{Clipboard: clipboard}),
		item(i18n.T("Copy"), &fyne.ShortcutCopy{Clipboard: clipboard}),
		item(i18n.T("Paste"), &fyne.ShortcutPaste{Clipboard: clipboard}),
		item(i18n.T("Select All"), &fyne.ShortcutSelectAll{}),
	)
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

// nameFields makes a label the name of every field in an object.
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
