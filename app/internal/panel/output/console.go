package output

import (
	"math"
	"sort"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

// console shows the end of a transcript, or whichever part has been scrolled to.
type console struct {
	widget.BaseWidget
	*gameKeys
	panel *Panel
	rows  []row // as last laid out

	scrolledTo        int // the end of the last row, or 0 to follow the text
	anchor, point     int // the selection is between them
	wheel             float32
	onBar             bool
	focused, hadFocus bool
}

func newConsole(panel *Panel) *console {
	c := &console{gameKeys: &panel.keys, panel: panel}
	c.ExtendBaseWidget(c)
	return c
}

func (c *console) Name() string { return i18n.T("Console") }

func (c *console) text() []byte { return c.panel.run.Transcript.Text }

func (c *console) show(was *playback.Snapshot) {
	if now := c.panel.run; now.Transcript.ID != was.Transcript.ID || len(c.text()) < len(was.Transcript.Text) || now.Asking != was.Asking {
		c.scrolledTo = 0
		c.anchor = 0
		c.point = 0
	} else if len(c.text()) == len(was.Transcript.Text) {
		return
	}
	c.Refresh()
}

const consoleMargin, barWidth = 6, 10

func measure(text string) fyne.Size {
	return fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{Monospace: true})
}

func (c *console) page() page {
	return page{c.text(), max(int((c.Size().Width-consoleMargin-barWidth)/(measure("0000000000").Width/10)), 1)}
}

func (c *console) height() int {
	return max(int((c.Size().Height-consoleMargin)/measure("0").Height), 1)
}

func (c *console) end() int {
	if c.scrolledTo == 0 {
		return len(c.text())
	}
	return c.scrolledTo
}

func (c *console) scroll(from, by int) {
	c.scrolledTo = c.page().scrolled(from, by, c.height())
	if c.scrolledTo == len(c.text()) {
		c.scrolledTo = 0
	}
	c.Refresh()
}

// offsetAt returns the byte nearest to a position, and whether there is text under it.
func (c *console) offsetAt(at fyne.Position) (offset int, onText bool) {
	i := int(math.Floor(float64((at.Y - consoleMargin/2) / measure("0").Height)))
	if len(c.rows) == 0 || i >= len(c.rows) {
		return c.end(), false
	}
	r := c.rows[max(i, 0)]
	p := c.page()
	x := at.X - consoleMargin + measure("0").Width/2
	n := sort.Search(r.to-r.from, func(n int) bool { return measure(p.shown(r.from, p.onRune(r.from+n+1))).Width > x })
	if n == r.to-r.from && p.text[r.to-1] == '\n' {
		return r.to - 1, false
	}
	return p.onRune(r.from + n), n < r.to-r.from
}

func (c *console) MouseDown(e *desktop.MouseEvent) {
	c.hadFocus = c.focused
	focus(c)
	if e.Button == desktop.MouseButtonPrimary {
		c.onBar = e.Position.X > c.Size().Width-barWidth
		c.anchor, _ = c.offsetAt(e.Position)
		c.point = c.anchor
		c.Refresh()
	}
}

func (c *console) MouseUp(*desktop.MouseEvent) {}

func (c *console) Tapped(e *fyne.PointEvent) {
	if offset, onText := c.offsetAt(e.Position); c.onBar {
		c.dragBar(e.Position.Y)
	} else if onText {
		c.panel.find(c.hadFocus, func(m *vm.Machine) bool { return len(m.Transcript().Text) > offset })
	} else if c.panel.prompt.view.Visible() {
		focus(c.panel.prompt.field)
	}
}

func (c *console) TappedSecondary(e *fyne.PointEvent) {
	ui.PopUpMenu(c, e.AbsolutePosition, fyne.NewMenuItem(i18n.T("Copy"), c.copy), fyne.NewMenuItem(i18n.T("Select All"), c.selectAll))
}

func (c *console) dragBar(y float32) {
	if part := min(max(y/c.Size().Height, 0), 1); len(c.text()) > 0 {
		rows := c.page().rowsUpTo(min(max(int(float64(part)*float64(len(c.text()))), 1), len(c.text())), 1)
		c.scroll(rows[0].to, 0)
	}
}

func (c *console) Dragged(e *fyne.DragEvent) {
	switch y := e.Position.Y; {
	case c.onBar:
		c.dragBar(y)
		return
	case y < 0:
		c.scroll(c.end(), -1)
	case y > c.Size().Height:
		c.scroll(c.end(), 1)
	}
	c.point, _ = c.offsetAt(e.Position)
	c.Refresh()
}

func (c *console) DragEnd() {}

func (c *console) Scrolled(e *fyne.ScrollEvent) {
	const perRow = 10
	c.wheel -= e.Scrolled.DY / perRow
	if int(c.wheel) != 0 {
		c.scroll(c.end(), int(c.wheel))
		c.wheel -= float32(int(c.wheel))
	}
}

func (c *console) Cursor() desktop.Cursor { return desktop.TextCursor }

func (c *console) setFocused(focused bool) {
	c.focused = focused
	c.Refresh()
	c.panel.showTitle()
}

func (c *console) FocusGained()     { c.setFocused(true) }
func (c *console) FocusLost()       { c.setFocused(false) }
func (c *console) TypedRune(r rune) { c.panel.typedRune(r) }

func (c *console) TypedKey(e *fyne.KeyEvent) {
	switch by := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -c.height(), fyne.KeyPageDown: c.height()}[e.Name]; {
	case c.panel.typedKey(c, e):
	case by != 0:
		c.scroll(c.end(), by)
	case e.Name == fyne.KeyHome:
		c.scroll(0, 0)
	case e.Name == fyne.KeyEnd:
		c.scroll(len(c.text()), 0)
	}
}

func (c *console) OwnsKeys() {}

func (c *console) TypedShortcut(shortcut fyne.Shortcut) {
	switch shortcut.(type) {
	case *fyne.ShortcutCopy:
		c.copy()
	case *fyne.ShortcutSelectAll:
		c.selectAll()
	default:
		passOnCustom(c, shortcut)
	}
}

func (c *console) selectAll() {
	c.anchor, c.point = 0, len(c.text())
	c.Refresh()
}

// copy takes all the text if none is selected.
func (c *console) copy() {
	text := c.text()
	if c.anchor != c.point {
		text = text[min(c.anchor, c.point):max(c.anchor, c.point)]
	}
	c.panel.OnCopy(string(text))
}
