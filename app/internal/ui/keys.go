package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// HandleKeys has handle called with each key of a window that no control has used.
// While a dialog is open, such keys go to the dialog instead.
func HandleKeys(c fyne.Canvas, handle func(*fyne.KeyEvent)) {
	c.SetOnTypedKey(func(e *fyne.KeyEvent) {
		top := c.Overlays().Top()
		if top == nil {
			handle(e)
			return
		}
		if body := bodyOf(top); body != nil {
			body.TypedKey(e)
		}
	})
}

// PassOn sends a key to [HandleKeys]. Fyne stops every key at the focused
// control, so without this Esc and F5 would do nothing while a control had the focus.
func PassOn(from fyne.CanvasObject, e *fyne.KeyEvent) {
	c := fyne.CurrentApp().Driver().CanvasForObject(from)
	if c != nil && c.OnTypedKey() != nil {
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

// isCommand reports whether a key is Esc or a function key, which belong to the window and not to a control.
func isCommand(e *fyne.KeyEvent) bool {
	isFunctionKey := len(e.Name) > 1 && strings.HasPrefix(string(e.Name), "F")
	return e.Name == fyne.KeyEscape || isFunctionKey
}

// A KeyOwner is a control that, while it has the focus, keeps editing keys from the grid.
type KeyOwner interface {
	fyne.Shortcutable
	// OwnsKeys does nothing; it only marks the type.
	OwnsKeys()
}
