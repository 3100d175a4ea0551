// Package command keeps a window's menus, buttons and keys in step with the things that they do.
//
// A [Command] describes one action once: its label, its keys and when it applies.
// [Controls] makes menu items and buttons from commands, and keeps them up to date.
// To settle is to take text that is still being typed into the document, before a
// command such as Save acts on that document.
package command

import (
	"runtime"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// The modifiers of shortcuts. Ctrl is Cmd on a Mac.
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
	With    fyne.KeyModifier // held with Key
	Enabled func() bool      // nil for always
	Checked func() bool      // nil for never
	// Standard is the shortcut that Fyne reports for the keys, if it has its own.
	// A focused text field gets it instead of the grid.
	Standard fyne.Shortcut
	// GridOnly keeps the keys from acting while a text field has the focus.
	GridOnly bool
	// Settles marks a command that saves, runs, exports or closes.
	// Text that is still being typed is taken into the document first.
	Settles bool
	// IsQuit marks the Quit command, so that Fyne does not add one of its own.
	IsQuit bool
}

// Menu returns a command that opens others.
func Menu(label phrase.Phrase, commands ...*Command) *Command {
	return &Command{Label: label, Sub: commands}
}

// IsEnabled reports whether the command applies now.
func (c *Command) IsEnabled() bool {
	if c.Do == nil && len(c.Sub) == 0 {
		return false
	}
	return c.Enabled == nil || c.Enabled()
}

func (c *Command) isChecked() bool { return c.Checked != nil && c.Checked() }

// Name is the label with no ellipsis.
func (c *Command) Name() string { return strings.TrimSuffix(i18n.Of(c.Label), "…") }

// Keys returns the shortcut as it is shown to the user, such as Ctrl+S, or "" if there is none.
func (c *Command) Keys() string {
	var parts []string
	if c.With&Ctrl != 0 {
		parts = append(parts, CtrlName())
	}
	if c.With&fyne.KeyModifierShift != 0 {
		parts = append(parts, i18n.T("Shift"))
	}
	parts = append(parts, keyLabel(c.Key))
	return strings.Join(parts, "+")
}

func keyLabel(key fyne.KeyName) string {
	switch key {
	case fyne.KeyDelete:
		return i18n.T("Del")
	case fyne.KeyReturn:
		return i18n.T("Enter")
	case fyne.KeyHome:
		return i18n.T("Home")
	case fyne.KeyBackspace:
		return i18n.T("Backspace")
	}
	return string(key)
}

// CtrlName is what [Ctrl] is called on this system.
func CtrlName() string {
	if runtime.GOOS == "darwin" {
		return "Cmd"
	}
	return "Ctrl"
}

// Applicable returns the commands that apply now, without the separators that no longer separate anything.
func Applicable(commands ...*Command) (kept []*Command) {
	for _, cmd := range commands {
		afterCommand := len(kept) > 0 && kept[len(kept)-1] != nil
		switch {
		case cmd == nil && afterCommand:
			kept = append(kept, nil)
		case cmd != nil && cmd.IsEnabled():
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
