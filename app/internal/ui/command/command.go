// Package command keeps a window's menus, buttons and keys in step with the things that they do.
package command

import (
	"cmp"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Ctrl is Cmd on a Mac.
const (
	Ctrl      = fyne.KeyModifierShortcutDefault
	CtrlShift = Ctrl | fyne.KeyModifierShift
)

// A Command is something the user can do, from a menu, a key or a button. In a
// list of them, nil is a separator.
type Command struct {
	Label   phrase.Phrase
	Do      func()
	Sub     []*Command // makes it a menu, if Do is nil
	Key     fyne.KeyName
	With    fyne.KeyModifier
	Enabled func() bool // nil for always
	Checked func() bool // nil for never
	// Standard is the shortcut that Fyne reports for the keys, if it has its own.
	// A focused text field gets it instead of the grid.
	Standard fyne.Shortcut
	// GridOnly keeps the keys from acting while a text field has the focus.
	GridOnly bool
	// Settles marks what saves, runs, exports or closes. What is being typed is taken in first.
	Settles bool
	IsQuit  bool
}

// Menu returns a command that opens others.
func Menu(label phrase.Phrase, commands ...*Command) *Command {
	return &Command{Label: label, Sub: commands}
}

// IsEnabled reports whether the command applies now.
func (c *Command) IsEnabled() bool {
	if c.Do == nil {
		return len(c.Sub) > 0 && (c.Enabled == nil || c.Enabled())
	}
	return c.Enabled == nil || c.Enabled()
}

func (c *Command) isChecked() bool { return c.Checked != nil && c.Checked() }

// Name is the label with no ellipsis.
func (c *Command) Name() string { return strings.TrimSuffix(i18n.Of(c.Label), "…") }

// Keys spells the shortcut, or gives "".
func (c *Command) Keys() string {
	var parts []string
	if c.With&Ctrl != 0 {
		parts = append(parts, CtrlName())
	}
	if c.With&fyne.KeyModifierShift != 0 {
		parts = append(parts, i18n.T("Shift"))
	}
	named := map[fyne.KeyName]string{
		fyne.KeyDelete: i18n.T("Del"), fyne.KeyReturn: i18n.T("Enter"), fyne.KeyHome: i18n.T("Home"), fyne.KeyBackspace: i18n.T("Backspace"),
	}
	return strings.Join(append(parts, cmp.Or(named[c.Key], string(c.Key))), "+")
}

// CtrlName is what [Ctrl] is called on this system.
func CtrlName() string {
	if runtime.GOOS == "darwin" {
		return "Cmd"
	}
	return "Ctrl"
}

// Applicable leaves out the commands that do not apply now, and separators that then part nothing.
func Applicable(commands ...*Command) (kept []*Command) {
	for _, cmd := range commands {
		if cmd == nil && len(kept) > 0 && kept[len(kept)-1] != nil || cmd != nil && cmd.IsEnabled() {
			kept = append(kept, cmd)
		}
	}
	if n := len(kept); n > 0 && kept[n-1] == nil {
		return kept[:n-1]
	}
	return kept
}

// OnGrid returns a command whose keys belong to the grid.
func OnGrid(label phrase.Phrase, key fyne.KeyName, with fyne.KeyModifier, enabled func() bool, do func()) *Command {
	return &Command{Label: label, Key: key, With: with, Enabled: enabled, Do: do, GridOnly: true}
}
