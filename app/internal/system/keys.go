package system

import (
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// Attach puts a [keyFilter] between GLFW and a window that has been shown, and calls onFocus
// as the window comes to the front or leaves it. Under Fyne's test driver it does nothing.
func Attach(window fyne.Window, onFocus func(front bool)) {
	var view *glfw.Window
	if w, ok := window.(interface{ RunWithContext(func()) }); ok {
		w.RunWithContext(func() { view = glfw.GetCurrentContext() })
	}
	if view == nil {
		return
	}

	filter := keyFilter{hasNumLock: runtime.GOOS != "darwin"}
	view.SetInputMode(glfw.LockKeyMods, glfw.True)

	// Setting a callback returns the previous one, which is Fyne's. Ours pass events on to those.
	var passKey glfw.KeyCallback
	var passChar glfw.CharCallback
	var passFocus glfw.FocusCallback
	filterKey := func(w *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
		key, pass := filter.key(key, action, mods, window.Canvas().Focused())
		if pass {
			passKey(w, key, scancode, action, mods)
		}
	}
	passKey = view.SetKeyCallback(filterKey)
	passChar = view.SetCharCallback(func(w *glfw.Window, char rune) {
		if !filter.steering {
			passChar(w, char)
		}
	})
	passFocus = view.SetFocusCallback(func(w *glfw.Window, front bool) {
		if !front {
			// GLFW is about to release Alt, which would open the menu unless another key came between.
			passKey(w, glfw.KeyPrintScreen, 0, glfw.Release, 0)
		}
		passFocus(w, front)
		onFocus(front)
	})
}

// keypad gives the meanings of the keypad's keys while Num Lock is off.
var keypad = map[glfw.Key]glfw.Key{
	glfw.KeyKP8:       glfw.KeyUp,
	glfw.KeyKP6:       glfw.KeyRight,
	glfw.KeyKP2:       glfw.KeyDown,
	glfw.KeyKP4:       glfw.KeyLeft,
	glfw.KeyKP7:       glfw.KeyHome,
	glfw.KeyKP1:       glfw.KeyEnd,
	glfw.KeyKP9:       glfw.KeyPageUp,
	glfw.KeyKP3:       glfw.KeyPageDown,
	glfw.KeyKP0:       glfw.KeyInsert,
	glfw.KeyKPDecimal: glfw.KeyDelete,
}

// A keyFilter corrects key events before Fyne sees them. It makes the keypad navigate
// while Num Lock is off, and keeps a held Enter or space from acting on a second control.
type keyFilter struct {
	hasNumLock bool
	steering   bool           // the latest key was one of the keypad's arrows, so any digit that it types is unwanted
	pressedOn  fyne.Focusable // what had the focus when the latest key went down
}

// key returns the key that Fyne should see, if any.
func (f *keyFilter) key(
	key glfw.Key, action glfw.Action, mods glfw.ModifierKey, focused fyne.Focusable,
) (_ glfw.Key, pass bool) {
	meaning, onKeypad := keypad[key]
	numLockOff := f.hasNumLock && mods&glfw.ModNumLock == 0
	f.steering = onKeypad && numLockOff && action != glfw.Release
	if f.steering {
		key = meaning
	}
	if action == glfw.Press {
		f.pressedOn = focused
	}

	// A held Enter that opens a dialog must not go on to confirm it.
	confirms := key == glfw.KeyEnter || key == glfw.KeyKPEnter || key == glfw.KeySpace
	repeatsElsewhere := action == glfw.Repeat && focused != f.pressedOn
	if confirms && repeatsElsewhere {
		return key, false
	}
	return key, true
}
