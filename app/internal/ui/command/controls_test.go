package command

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

type host struct{ log []string }

func (h *host) BeforeCommand(cmd *Command) bool {
	h.log = append(h.log, "before "+cmd.Name())
	return true
}

func (h *host) Blocks(*Command) bool { return false }

// A macWindow puts its menu in the one bar that all windows share.
type macWindow struct {
	fyne.Window
	bar **fyne.MainMenu
}

func (w macWindow) SetMainMenu(menu *fyne.MainMenu) { *w.bar = menu }

func (h *host) command(name string, key fyne.KeyName, with fyne.KeyModifier) *Command {
	return &Command{Label: phrase.New("%s", name), Key: key, With: with, Do: func() { h.log = append(h.log, name) }}
}

func TestTheOneMenuOfAMacBelongsToTheFrontWindow(t *testing.T) {
	a, h := test.NewTempApp(t), &host{}
	var bar *fyne.MainMenu
	open := func(cmd *Command) *Controls {
		c := NewControls(macWindow{a.NewWindow(""), &bar}, ui.NewLayer(), h)
		c.mac = true
		c.SetMenus(Menu(cmd.Label, cmd))
		return c
	}
	checked := false
	late := h.command("second", "", 0)
	late.Checked = func() bool { return checked }
	first, second := open(h.command("first", "", 0)), open(late)
	second.SetFront(false)
	first.SetFront(true)
	checked = true
	second.Refresh()
	bar.Items[0].Items[0].Action()
	assert.Equal(t, []string{"before first", "first"}, h.log)
	second.SetFront(true)
	assert.True(t, bar.Items[0].Items[0].Checked)
}

func TestFunctionKeysStayOutOfAMacsMenusAndStillWork(t *testing.T) {
	w, h := test.NewTempApp(t).NewWindow(""), &host{}
	c := NewControls(w, ui.NewLayer(), h)
	c.mac = true
	c.SetMenus(Menu(phrase.New("%s", "menu"), h.command("run", fyne.KeyF5, 0), h.command("reset", fyne.KeyF5, Ctrl), h.command("find", fyne.KeyF, Ctrl)))
	items := w.MainMenu().Items[0].Items
	assert.Equal(t, "run  (F5)", items[0].Label)
	assert.True(t, items[0].Shortcut == nil && items[1].Shortcut == nil && items[2].Shortcut != nil)
	c.PlainKey(&fyne.KeyEvent{Name: fyne.KeyF5})
	ui.PassShortcut(w.Canvas(), &desktop.CustomShortcut{KeyName: fyne.KeyF5, Modifier: Ctrl})
	assert.Equal(t, []string{"before run", "run", "before reset", "reset"}, h.log)
}

func TestApplicableLeavesNoStraySeparator(t *testing.T) {
	h := &host{}
	on, off := h.command("on", "", 0), h.command("off", "", 0)
	off.Enabled = func() bool { return false }
	assert.Equal(t, []*Command{on, nil, on}, Applicable(off, nil, on, nil, off, nil, on, nil, Menu(on.Label)))
}
