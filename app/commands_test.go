package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
)

func TestEveryMenuItemRunsAndEscClosesWhatItOpens(t *testing.T) {
	u := newUser(t)
	for i := range menuItems(u.window.MainMenu().Items...) {
		u.openSample("fibonacci")
		u.grid.MoveCursor(vm.Pos{Y: 3})
		u.app.fyne.Clipboard().SetContent("H")
		item := menuItems(u.window.MainMenu().Items...)[i]
		// The test driver takes every control to be in the newest window.
		if item.IsQuit || strings.HasSuffix(item.Label, " Window") || item.Disabled {
			continue
		}
		if item.Action(); u.window.Canvas().Overlays().Top() == nil {
			continue
		}
		assert.Greater(t, len(u.inSight()), 5, item.Label)
		for again, control := range u.oneOfEachControl() {
			if again > 0 {
				item.Action()
				control = u.oneOfEachControl()[again]
			}
			control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
			require.Nil(t, u.window.Canvas().Overlays().Top(), "Esc in a %T closes %s", control, item.Label)
		}
	}
	assert.Equal(t, "Archivo", u.window.MainMenu().Items[0].Label, "the last language chosen was Spanish")
}

func TestFunctionKeysWorkWhereverTheFocusIs(t *testing.T) {
	u := newUser(t)
	u.welcome()
	for i, control := range u.oneOfEachControl() {
		u.window.Canvas().Focus(control)
		control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF8})
		require.True(t, u.running, "F8 in control %d, a %T", i, control)
		u.choose("Build")
	}
}

func TestEnterPressesTheFocusedButtonOfADialog(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.choose("New")
	u.button("Don't Save").TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	assert.Zero(t, u.doc.Grid().Len())
}

func TestNoTwoCommandsShareKeys(t *testing.T) {
	seen := map[string]string{}
	for _, cmd := range newUser(t).controls.listed {
		assert.Empty(t, seen[cmd.keys()], cmd.label)
		seen[cmd.keys()] = cmd.label
	}
}

func TestShortcutsActOnTheFocusedPane(t *testing.T) {
	u := newUser(t)
	u.enter("P1", "H")
	u.window.Canvas().Focus(u.palette.Search)
	u.app.fyne.Clipboard().SetContent("add")
	u.choose("Paste")
	u.choose("Select All")
	assert.Equal(t, "add", u.palette.Search.SelectedText())
	assert.False(t, u.hasSelection() || u.grid.Holding())

	u.grid.Focus()
	u.choose("Select All")
	u.choose("Cut")
	assert.Equal(t, "H\nP1\n", u.app.fyne.Clipboard().Content())
	u.choose("Paste")
	u.enter("")
	assert.Equal(t, "H", u.doc.Grid().At(vm.Pos{Y: 3}).String())
}
