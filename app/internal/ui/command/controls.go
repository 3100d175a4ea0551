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
	// BeforeCommand is called before a command runs, and cancels it by returning false.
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
	mac    bool
	behind bool // another window has the keyboard
}

// NewControls returns controls with no menus yet.
func NewControls(window fyne.Window, layer *ui.Layer, host Host) *Controls {
	return &Controls{
		window:  window,
		layer:   layer,
		host:    host,
		buttons: map[*ui.Button]*Command{},
		mac:     runtime.GOOS == "darwin",
	}
}

// Run does a command if it applies.
func (c *Controls) Run(cmd *Command) {
	// A command that settles may come to apply once the typed text is taken in.
	if !cmd.Settles && !cmd.IsEnabled() {
		return
	}
	if !c.host.BeforeCommand(cmd) {
		return
	}
	if cmd.IsEnabled() {
		cmd.Do()
		c.Refresh()
	}
}

// A typingBox is a control that is a text field only while something is being typed into it.
type typingBox interface {
	EditTyped(fyne.Shortcut) (used bool)
}

// fromMenu runs a command for its menu item or its shortcut. Fyne fires a shortcut before
// the focused widget sees it, and even while a dialog is open, so those cases are sorted out here.
func (c *Controls) fromMenu(cmd *Command) {
	grid, onGrid := c.window.Canvas().Focused().(typingBox)
	if onGrid && grid.EditTyped(cmd.Standard) {
		return
	}

	field, inField := c.window.Canvas().Focused().(ui.KeyOwner)
	if inField && cmd.Standard != nil {
		field.TypedShortcut(cmd.Standard)
		return
	}

	belongsToField := inField && cmd.GridOnly
	if c.mayBeShortcut() && (belongsToField || c.host.Blocks(cmd)) {
		return
	}
	c.Run(cmd)
}

// mayBeShortcut reports whether a menu item may have been fired by its keys rather than by a click.
func (c *Controls) mayBeShortcut() bool {
	// A Mac's menus can be clicked while a dialog is open, and take their keys before Fyne sees the modifier.
	if c.mac {
		return true
	}
	driver, onDesktop := fyne.CurrentApp().Driver().(desktop.Driver)
	return onDesktop && driver.CurrentKeyModifiers() != 0
}

// Items returns items for a pop-up menu, as the commands stand now.
func (c *Controls) Items(commands ...*Command) []*fyne.MenuItem {
	return menuItems(commands, func(item *fyne.MenuItem, cmd *Command) {
		item.Action = func() { c.Run(cmd) }
	})
}

// menuItems makes items and submenus for commands, and calls connect to give each item its action.
func menuItems(commands []*Command, connect func(*fyne.MenuItem, *Command)) (items []*fyne.MenuItem) {
	for _, cmd := range commands {
		if cmd == nil {
			items = append(items, fyne.NewMenuItemSeparator())
			continue
		}

		item := &fyne.MenuItem{
			Label:    i18n.Of(cmd.Label),
			Disabled: !cmd.IsEnabled() && len(cmd.Sub) == 0,
			Checked:  cmd.isChecked(),
			IsQuit:   cmd.IsQuit,
		}
		items = append(items, item)
		if cmd.Do == nil {
			item.ChildMenu = fyne.NewMenu("", menuItems(cmd.Sub, connect)...)
			continue
		}
		item.Shortcut = shortcutOf(cmd)
		connect(item, cmd)
	}
	return items
}

// shortcutOf returns the shortcut of a command's menu item, or nil. Fyne's standard one serves if it has the same keys.
func shortcutOf(cmd *Command) fyne.Shortcut {
	keys, isKeys := cmd.Standard.(fyne.KeyboardShortcut)
	if isKeys && keys.Key() == cmd.Key && keys.Mod() == cmd.With {
		return cmd.Standard
	}
	if cmd.Key == "" {
		return nil
	}
	return &desktop.CustomShortcut{KeyName: cmd.Key, Modifier: cmd.With}
}

// SetMenus replaces the menu bar.
func (c *Controls) SetMenus(menus ...*Command) {
	c.menu = fyne.NewMainMenu()
	c.items = map[*fyne.MenuItem]*Command{}
	c.listed = nil
	for _, menu := range menus {
		items := menuItems(menu.Sub, c.connect)
		c.menu.Items = append(c.menu.Items, fyne.NewMenu(i18n.Of(menu.Label), items...))
	}
	c.Refresh()
	c.publish()
}

// connect makes an item of the menu bar run a command, and binds the command's keys.
func (c *Controls) connect(item *fyne.MenuItem, cmd *Command) {
	item.Action = func() { c.fromMenu(cmd) }
	c.items[item] = cmd
	if cmd.Key == "" {
		return
	}

	c.listed = append(c.listed, cmd)
	// A Mac's menu would take F5 for Cmd+F, and would keep Delete and Home from a text field.
	if c.mac && len(cmd.Key) > 1 {
		item.Label += "  (" + cmd.Keys() + ")"
		item.Shortcut = nil
	}

	own := &desktop.CustomShortcut{KeyName: cmd.Key, Modifier: cmd.With}
	for _, keys := range append(aliases(cmd), own) {
		c.window.Canvas().AddShortcut(keys, func(fyne.Shortcut) { c.fromMenu(cmd) })
	}
}

// aliases returns the other shortcuts that users expect to run a command.
func aliases(cmd *Command) []fyne.Shortcut {
	_, isRedo := cmd.Standard.(*fyne.ShortcutRedo)
	switch {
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

// publish hands the menu bar to the window. On a Mac only the front window may do so.
func (c *Controls) publish() {
	barIsAnothers := c.mac && c.behind
	if c.menu != nil && !barIsAnothers {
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

// ForgetButtons stops updating the buttons made so far. Call it before the window's content is rebuilt.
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
	c.refreshItems()
	c.refreshButtons()
}

func (c *Controls) refreshItems() {
	stale := false
	for item, cmd := range c.items {
		// An item that a text field may want stays enabled.
		disabled := !cmd.IsEnabled() && cmd.Standard == nil
		checked := cmd.isChecked()
		if item.Disabled != disabled || item.Checked != checked {
			stale = true
		}
		item.Disabled = disabled
		item.Checked = checked
	}
	if stale {
		c.publish()
	}
}

func (c *Controls) refreshButtons() {
	for b, cmd := range c.buttons {
		ui.Enable(b, cmd.IsEnabled())
		if cmd.Checked == nil {
			continue
		}

		// A button that is switched on has a background.
		want := widget.LowImportance
		if cmd.Checked() {
			want = widget.MediumImportance
		}
		if b.Importance != want {
			b.Importance = want
			b.Refresh()
		}
	}
}
