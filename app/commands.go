package app

import (
	"cmp"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// ctrl is Cmd on a Mac.
const (
	ctrl      = fyne.KeyModifierShortcutDefault
	ctrlShift = ctrl | fyne.KeyModifierShift
)

// A command is something the user can do, from a menu, a key or a button.
type command struct {
	label   string
	do      func()
	key     fyne.KeyName
	with    fyne.KeyModifier
	enabled func() bool // nil for always
	checked func() bool // nil for never
	// standard is the shortcut that Fyne reports for the keys, if it has its own.
	// A focused text field gets it instead of the grid.
	standard fyne.Shortcut
	// gridOnly keeps the keys from acting while a text field has the focus.
	gridOnly bool
}

func (c *command) isEnabled() bool { return c.enabled == nil || c.enabled() }
func (c *command) isChecked() bool { return c.checked != nil && c.checked() }

// keys spells the shortcut, or gives "".
func (c *command) keys() string {
	var parts []string
	if c.with&ctrl != 0 {
		parts = append(parts, ctrlName())
	}
	if c.with&fyne.KeyModifierShift != 0 {
		parts = append(parts, i18n.T("Shift"))
	}
	named := map[fyne.KeyName]string{fyne.KeyDelete: i18n.T("Del"), fyne.KeyReturn: i18n.T("Enter"), fyne.KeyHome: i18n.T("Home")}
	return strings.Join(append(parts, cmp.Or(named[c.key], string(c.key))), "+")
}

func ctrlName() string {
	if runtime.GOOS == "darwin" {
		return "Cmd"
	}
	return "Ctrl"
}

// controls keeps a window's menu items and buttons in step with their commands.
type controls struct {
	window  fyne.Window
	layer   *ui.Layer
	items   map[*fyne.MenuItem]*command
	buttons map[*ui.Button]*command
	listed  []*command // those with keys, in the menus' order
	after   func()     // every command
}

func newControls(window fyne.Window, layer *ui.Layer, after func()) *controls {
	return &controls{window: window, layer: layer, items: map[*fyne.MenuItem]*command{}, buttons: map[*ui.Button]*command{}, after: after}
}

func (c *controls) run(cmd *command) {
	if cmd.isEnabled() {
		cmd.do()
		c.after()
	}
}

// fromMenu also receives the menu's shortcuts, which Fyne fires before the
// focused widget sees them and even while a dialog is open.
func (c *controls) fromMenu(cmd *command) {
	field, inField := c.window.Canvas().Focused().(*ui.Field)
	driver, onDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	byKeys := onDesktop && driver.CurrentKeyModifiers() != 0
	switch {
	case inField && cmd.standard != nil:
		field.TypedShortcut(cmd.standard)
	case byKeys && (inField && cmd.gridOnly || c.window.Canvas().Overlays().Top() != nil):
	default:
		c.run(cmd)
	}
}

// item returns an item for a pop-up menu, as the command stands now.
func (c *controls) item(cmd *command) *fyne.MenuItem {
	if cmd == nil {
		return fyne.NewMenuItemSeparator()
	}
	item := &fyne.MenuItem{Label: cmd.label, Action: func() { c.run(cmd) }, Disabled: !cmd.isEnabled(), Checked: cmd.isChecked()}
	if keys, isKeys := cmd.standard.(fyne.KeyboardShortcut); isKeys && keys.Key() == cmd.key && keys.Mod() == cmd.with {
		item.Shortcut = cmd.standard
	} else if cmd.key != "" {
		item.Shortcut = &desktop.CustomShortcut{KeyName: cmd.key, Modifier: cmd.with}
	}
	return item
}

// menu returns items for the main menu. A nil command is a separator.
func (c *controls) menu(commands ...*command) (items []*fyne.MenuItem) {
	for _, cmd := range commands {
		item := c.item(cmd)
		if items = append(items, item); cmd == nil {
			continue
		}
		item.Action, c.items[item] = func() { c.fromMenu(cmd) }, cmd
		if cmd.key != "" {
			c.listed = append(c.listed, cmd)
		}
	}
	return items
}

func submenu(label string, items []*fyne.MenuItem) []*fyne.MenuItem {
	return []*fyne.MenuItem{{Label: label, ChildMenu: fyne.NewMenu("", items...), Disabled: len(items) == 0}}
}

func (c *controls) button(icon fyne.Resource, cmd *command) *ui.Button {
	tip := strings.TrimSuffix(cmd.label, "…")
	if cmd.key != "" {
		tip += "  (" + cmd.keys() + ")"
	}
	b := ui.NewButton("", icon, func() { c.run(cmd) }).Flat().WithTip(c.layer, tip)
	c.buttons[b] = cmd
	return b
}

// plainKey runs the command of a key with no modifier, which Fyne's menus only display.
func (c *controls) plainKey(e *fyne.KeyEvent) {
	for _, cmd := range c.listed {
		if cmd.key == e.Name && cmd.with == 0 {
			c.run(cmd)
			return
		}
	}
}

func (c *controls) refresh() {
	stale := false
	for item, cmd := range c.items {
		// An item that a text field may want stays enabled.
		disabled, checked := !cmd.isEnabled() && cmd.standard == nil, cmd.isChecked()
		stale = stale || item.Disabled != disabled || item.Checked != checked
		item.Disabled, item.Checked = disabled, checked
	}
	if menu := c.window.MainMenu(); stale && menu != nil {
		menu.Refresh()
	}
	for b, cmd := range c.buttons {
		ui.Enable(b, cmd.isEnabled())
		if want := map[bool]widget.Importance{true: widget.MediumImportance, false: widget.LowImportance}[cmd.isChecked()]; cmd.checked != nil && b.Importance != want {
			b.Importance = want
			b.Refresh()
		}
	}
}
