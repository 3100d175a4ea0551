package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

// HandleKeys receives a window's keys that no control has used. While a dialog
// is open they go to it instead.
func HandleKeys(c fyne.Canvas, handle func(*fyne.KeyEvent)) {
	c.SetOnTypedKey(func(e *fyne.KeyEvent) {
		switch top := c.Overlays().Top().(type) {
		case nil:
			handle(e)
		case *widget.PopUp:
			if body, isDialog := top.Content.(*dialogBody); isDialog {
				body.TypedKey(e)
			}
		}
	})
}

// PassOn sends a key to [HandleKeys]. Fyne stops every key at the focused
// control, so Esc and F5 would be dead wherever the focus had wandered.
func PassOn(from fyne.CanvasObject, e *fyne.KeyEvent) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(e)
	}
}

// PassShortcut hands a window the keys that its focused control has no use for.
func PassShortcut(c fyne.Canvas, shortcut fyne.Shortcut) {
	if handler, ok := c.(interface{ TypedShortcut(fyne.Shortcut) }); ok {
		handler.TypedShortcut(shortcut)
	}
}

// Shifted reports whether Shift is down, which key and tap events do not say.
func Shifted() bool {
	driver, onDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	return onDesktop && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

func isEnter(e *fyne.KeyEvent) bool { return e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter }

// isCommand is true of Esc and the function keys, for which no control has a use.
func isCommand(e *fyne.KeyEvent) bool {
	return e.Name == fyne.KeyEscape || len(e.Name) > 1 && strings.HasPrefix(string(e.Name), "F")
}

// A KeyOwner is a control that, while it has the focus, keeps editing keys from the grid.
type KeyOwner interface {
	fyne.Shortcutable
	OwnsKeys()
}
