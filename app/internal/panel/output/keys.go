package output

import (
	"unicode"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// gameKeys tells a held key's repeats from fresh presses, which Fyne reports in the same way.
// The picture and the console embed it, and so implement [desktop.Keyable].
type gameKeys struct {
	down  fyne.KeyName // the latest to go down, while it is down
	typed bool         // that key has been typed since
}

func (k *gameKeys) KeyDown(e *fyne.KeyEvent) { *k = gameKeys{down: e.Name} }

func (k *gameKeys) KeyUp(e *fyne.KeyEvent) {
	if e.Name == k.down {
		*k = gameKeys{}
	}
}

// isRepeat reports whether the key being typed is a repeat. Call it exactly once for each typed key.
func (k *gameKeys) isRepeat() bool {
	repeat := k.typed
	k.typed = k.down != ""
	return repeat
}

// keyOf returns a typed character as Okey gives it. Only Shift makes a capital, so Caps Lock changes no game.
func keyOf(r rune) string {
	if r == ' ' {
		return "space"
	}
	if ui.Shifted() {
		return string(unicode.ToUpper(r))
	}
	return string(unicode.ToLower(r))
}
