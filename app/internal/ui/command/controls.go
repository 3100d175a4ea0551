package command

import (
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
)

// A Host is the window that commands run in.
type Host interface {
	// BeforeCommand is called as one starts, and may call it off.
	BeforeCommand(*Command) bool
	// Blocks reports whether an open dialog keeps a command's keys from acting.
	Blocks(*Command) bool
}

// Controls are the menu items and buttons of one window.
type Controls struct {
	window  fyne.Window
	layer   *ui.Layer
	host    Host
	menu    *fyne.MainMenu
	items   map[*fyne.MenuItem]*Command
	buttons map[*ui.Button]*Command
	listed  []*Command // those with keys, in the menus' order

	// A Mac has one menu bar, which belongs to whichever window set it last.
	mac, behind bool
}

// NewControls returns controls with no menus yet.
func NewControls(window fyne.Window, layer *ui.Layer, host Host) *Controls {
	return &Controls{window: window, layer: layer, host: host, buttons: map[*ui.Button]*Command{}, mac: runtime.GOOS == "darwin"}
}

// Run does a command if it applies.
func (c *Controls) Run(cmd *Command) {
	// Settling may be what makes it apply.
	if (cmd.Settles || cmd.IsEnabled()) && c.host.BeforeCommand(cmd) && cmd.IsEnabled() {
		cmd.Do()
		c.Refresh()
	}
}

// A typingBox is a control that is a text field only while something is being typed into it.
type typingBox interface {
	EditTyped(fyne.Shortcut) (used bool)
}

// fromMenu also receives the menu's shortcuts, which Fyne fires before the
// focused widget sees them and even while a dialog is open.
func (c *Controls) fromMenu(cmd *Command) {
	if grid, onGrid := c.window.Canvas().Focused().(typingBox); onGrid && grid.EditTyped(cmd.Standard) {
		return
	}
	field, inField := c.window.Canvas().Focused().(ui.KeyOwner)
	driver, onDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	// A Mac's menus can be clicked while a dialog is open, and take their keys before Fyne sees the modifier.
	byKeys := c.mac || onDesktop && driver.CurrentKeyModifiers() != 0
	switch {
	case inField && cmd.Standard != nil:
		field.TypedShortcut(cmd.Standard)
	case byKeys && (inField && cmd.GridOnly || c.host.Blocks(cmd)):
	default:
		c.Run(cmd)
	}
}

// Items returns items for a pop-up menu, as the commands stand now.
func (c *Controls) Items(commands ...*Command) []*fyne.MenuItem {
	return menuItems(commands, func(item *fyne.MenuItem, cmd *Command) { item.Action = func() { c.Run(cmd) } })
}

func menuItems(commands []*Command, connect func(*fyne.MenuItem, *Command)) (items []*fyne.MenuItem) {
	for _, cmd := range commands {
		if cmd == nil {
			items = append(items, fyne.NewMenuItemSeparator())
			continue
		}
		item := &fyne.MenuItem{Label: i18n.Of(cmd.Label), Disabled: !cmd.IsEnabled() && len(cmd.Sub) == 0, Checked: cmd.isChecked(), IsQuit: cmd.IsQuit}
		items = append(items, item)
		if cmd.Do == nil {
			item.ChildMenu = fyne.NewMenu("", menuItems(cmd.Sub, connect)...)
			continue
		}
		if keys, isKeys := cmd.Standard.(fyne.KeyboardShortcut); isKeys && keys.Key() == cmd.Key && keys.Mod() == cmd.With {
			item.Shortcut = cmd.Standard
		} else if cmd.Key != "" {
			item.Shortcut = &desktop.CustomShortcut{KeyName: cmd.Key, Modifier: cmd.With}
		}
		connect(item, cmd)
	}
	return items
}

// SetMenus replaces the menu bar.
func (c *Controls) SetMenus(menus ...*Command) {
	c.menu = fyne.NewMainMenu()
	c.items = map[*fyne.MenuItem]*Command{}
	c.listed = nil
	for _, menu := range menus {
		c.menu.Items = append(c.menu.Items, fyne.NewMenu(i18n.Of(menu.Label), menuItems(menu.Sub, c.connect)...))
	}
	c.Refresh()
	c.publish()
}

func (c *Controls) connect(item *fyne.MenuItem, cmd *Command) {
	item.Action, c.items[item] = func() { c.fromMenu(cmd) }, cmd
	if cmd.Key == "" {
		return
	}
	c.listed = append(c.listed, cmd)
	// A Mac's menu would take F5 for Cmd+F, and would keep Delete and Home from a text field.
	if c.mac && len(cmd.Key) > 1 {
		item.Label = item.Label + "  (" + cmd.Keys() + ")"
		item.Shortcut = nil
	}
	for _, keys := range append(aliases(cmd), &desktop.CustomShortcut{KeyName: cmd.Key, Modifier: cmd.With}) {
		c.window.Canvas().AddShortcut(keys, func(fyne.Shortcut) { c.fromMenu(cmd) })
	}
}

// aliases are the other keys that mean a command's on some keyboard.
func aliases(cmd *Command) []fyne.Shortcut {
	switch _, isRedo := cmd.Standard.(*fyne.ShortcutRedo); {
	case isRedo: // Ctrl+Y
		return []fyne.Shortcut{cmd.Standard}
	case cmd.Key == fyne.KeyEqual: // plus is a key of its own on the keypad and in Spain, and Shift+= elsewhere
		return []fyne.Shortcut{
			&desktop.CustomShortcut{KeyName: fyne.KeyPlus, Modifier: cmd.With},
			&desktop.CustomShortcut{KeyName: fyne.KeyEqual, Modifier: cmd.With | fyne.KeyModifierShift},
		}
	}
	return nil
}

func (c *Controls) publish() {
	if c.menu != nil && (!c.mac || !c.behind) {
		c.window.SetMainMenu(c.menu)
	}
}

// SetFront says whether the window has the keyboard.
func (c *Controls) SetFront(front bool) {
	c.behind = !front
	if c.mac {
		c.publish()
	}
}

// Listed returns the commands that have keys.
func (c *Controls) Listed() []*Command { return c.listed }

// ForgetButtons is for when the window's content is about to be made afresh.
func (c *Controls) ForgetButtons() { clear(c.buttons) }

// Button returns a flat button for a command.
func (c *Controls) Button(icon fyne.Resource, cmd *Command) *ui.Button {
	tip := cmd.Name()
	if cmd.Key != "" {
		tip += "  (" + cmd.Keys() + ")"
	}
	b := ui.NewButton("", icon, func() { c.Run(cmd) }).Flat().WithTip(c.layer, tip)
	c.buttons[b] = cmd
	return b
}

// ButtonOf returns the button that was made for a command, or nil.
func (c *Controls) ButtonOf(cmd *Command) *ui.Button {
	for b, its := range c.buttons {
		if its == cmd {
			return b
		}
	}
	return nil
}

// PlainKey runs the command of a key with no modifier, which Fyne's menus only display.
func (c *Controls) PlainKey(e *fyne.KeyEvent) {
	for _, cmd := range c.listed {
		if cmd.Key == e.Name && cmd.With == 0 {
			c.Run(cmd)
			return
		}
	}
}

// Refresh brings every item and button up to date.
func (c *Controls) Refresh() {
	stale := false
	for item, cmd := range c.items {
		// An item that a text field may want stays enabled.
		disabled := !cmd.IsEnabled() && cmd.Standard == nil
		checked := cmd.isChecked()
		stale = stale || item.Disabled != disabled || item.Checked != checked
		item.Disabled = disabled
		item.Checked = checked
	}
	if stale {
		c.publish()
	}
	for b, cmd := range c.buttons {
		ui.Enable(b, cmd.IsEnabled())
		if want := map[bool]widget.Importance{true: widget.MediumImportance, false: widget.LowImportance}[cmd.isChecked()]; cmd.Checked != nil && b.Importance != want {
			b.Importance = want
			b.Refresh()
		}
	}
}
