package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
)

func TestEveryMenuItemRunsAndEscClosesWhatItOpens(t *testing.T) {
	u := newUser(t)
	for i := range u.menuItems() {
		u.doc.MarkSaved()
		u.course.Open("fibonacci")
		u.grid.MoveCursor(vm.Pos{Y: 3})
		u.window.Clipboard().SetContent("H")
		item := u.menuItems()[i]
		// The test driver takes every control to be in the newest window.
		if item.IsQuit || strings.HasSuffix(item.Label, " Window") || item.Disabled {
			continue
		}
		if item.Action(); u.Canvas.Overlays().Top() == nil {
			continue
		}
		if strings.Contains(u.Reads(), "the system's dialog") {
			u.awaitChooser()
		}
		assert.Greater(t, len(uitest.InSight(u.Canvas)), 5, item.Label)
		for again, control := range u.oneOfEachControl() {
			if again > 0 {
				if item.Action(); strings.Contains(u.Reads(), "the system's dialog") {
					u.awaitChooser()
				}
				control = u.oneOfEachControl()[again]
			}
			control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
			require.Nil(t, u.Canvas.Overlays().Top(), "Esc in a %T closes %s", control, item.Label)
		}
	}
	assert.Equal(t, "Archivo", u.window.Fyne.MainMenu().Items[0].Label, "the last language chosen was Spanish")
}

func TestFunctionKeysWorkWhereverTheFocusIs(t *testing.T) {
	u := newUser(t)
	u.welcome(true)
	for i, control := range u.oneOfEachControl() {
		u.Canvas.Focus(control)
		control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF8})
		require.True(t, u.run.Loaded(), "F8 in control %d, a %T", i, control)
		u.choose("Build")
	}
}

func TestEnterPressesTheFocusedButtonOfADialog(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.choose("New")
	u.Pause()
	u.Control("Don't Save").(fyne.Focusable).TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	assert.Zero(t, u.doc.Grid().Len())
}

func TestNoTwoCommandsShareKeys(t *testing.T) {
	seen := map[string]string{}
	for _, cmd := range newUser(t).window.Controls.Listed() {
		assert.Empty(t, seen[cmd.Keys()], cmd.Name())
		seen[cmd.Keys()] = cmd.Name()
	}
}

func TestShortcutsActOnTheFocusedPane(t *testing.T) {
	u := newUser(t)
	u.enter("P1", "H")
	u.Canvas.Focus(u.palette.Search)
	u.window.Clipboard().SetContent("add")
	u.choose("Paste")
	u.choose("Select All")
	assert.Equal(t, "add", u.palette.Search.SelectedText())
	assert.False(t, u.doc.Selection().Len() > 0 || u.grid.Holding())

	u.grid.Focus()
	u.choose("Select All")
	u.choose("Cut")
	assert.Equal(t, "H\nP1\n", u.window.Clipboard().Content())
	u.choose("Paste")
	u.enter("")
	assert.Equal(t, "H", u.doc.Grid().At(vm.Pos{Y: 3}).String())
}
