package output

import (
	"unicode"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// gameKeys tells a key's repeats from its presses, which Fyne types alike.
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

// isRepeat must be asked once for each key that is typed.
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
