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

// A console shows the end of a transcript, or whichever part has been scrolled to.
// Places in the transcript are byte offsets.
type console struct {
	widget.BaseWidget
	*gameKeys
	panel *Panel
	rows  []row // as last laid out

	scrolledTo    int     // the end of the last row in sight, or 0 to follow the text
	anchor, point int     // the selection runs from where the drag began to where it is now
	wheel         float32 // scrolling that does not yet add up to a whole row
	onBar         bool    // the latest press was on the scroll bar
	focused       bool
	hadFocus      bool // before the latest press
}

func newConsole(panel *Panel) *console {
	c := &console{gameKeys: &panel.keys, panel: panel}
	c.ExtendBaseWidget(c)
	return c
}

func (c *console) Name() string { return i18n.T("Console") }

func (c *console) text() []byte { return c.panel.run.Transcript.Text }

// show updates the console, given the snapshot that it showed before.
func (c *console) show(was *playback.Snapshot) {
	now := c.panel.run
	rewritten := now.Transcript.ID != was.Transcript.ID || len(c.text()) < len(was.Transcript.Text)
	if rewritten || now.Asking != was.Asking {
		c.scrolledTo = 0
		c.anchor = 0
		c.point = 0
	} else if len(c.text()) == len(was.Transcript.Text) {
		return
	}
	c.Refresh()
}

const (
	consoleMargin = 6
	barWidth      = 10
)

// measure returns the size of text in the console's font.
func measure(text string) fyne.Size {
	return fyne.MeasureText(text, theme.TextSize(), fyne.TextStyle{Monospace: true})
}

// page returns the transcript with the number of columns that fit.
func (c *console) page() page {
	columnWidth := measure("0000000000").Width / 10
	room := c.Size().Width - consoleMargin - barWidth
	return page{text: c.text(), columns: max(int(room/columnWidth), 1)}
}

// height returns the number of rows that fit.
func (c *console) height() int {
	return max(int((c.Size().Height-consoleMargin)/measure("0").Height), 1)
}

// end returns the offset at which the last row in sight ends.
func (c *console) end() int {
	if c.scrolledTo == 0 {
		return len(c.text())
	}
	return c.scrolledTo
}

// scroll puts at the bottom the row that is a number of rows after the one that ends at an offset.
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
	length := r.to - r.from
	n := sort.Search(length, func(n int) bool {
		prefix := p.shown(r.from, p.onRune(r.from+n+1))
		return measure(prefix).Width > x
	})
	if n == length && p.text[r.to-1] == '\n' {
		return r.to - 1, false
	}
	return p.onRune(r.from + n), n < length
}

// MouseDown starts a selection or a drag of the bar. It notes whether the console had the focus, for [Panel.find].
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

// Tapped scrolls if it is on the bar, and on text goes back to the step that printed it.
func (c *console) Tapped(e *fyne.PointEvent) {
	offset, onText := c.offsetAt(e.Position)
	switch {
	case c.onBar:
		c.dragBar(e.Position.Y)
	case onText:
		c.panel.find(c.hadFocus, func(m *vm.Machine) bool { return len(m.Transcript().Text) > offset })
	case c.panel.prompt.view.Visible():
		focus(c.panel.prompt.field)
	}
}

func (c *console) TappedSecondary(e *fyne.PointEvent) {
	ui.PopUpMenu(c, e.AbsolutePosition,
		fyne.NewMenuItem(i18n.T("Copy"), c.copy),
		fyne.NewMenuItem(i18n.T("Select All"), c.selectAll),
	)
}

// dragBar scrolls to a height on the bar. The bar measures bytes, because the rows are never counted.
func (c *console) dragBar(y float32) {
	length := len(c.text())
	if length == 0 {
		return
	}
	fraction := min(max(y/c.Size().Height, 0), 1)
	offset := int(float64(fraction) * float64(length))
	offset = min(max(offset, 1), length)
	rows := c.page().rowsUpTo(offset, 1)
	c.scroll(rows[0].to, 0)
}

// Dragged moves the bar or extends the selection. A selection dragged past the top or the bottom scrolls.
func (c *console) Dragged(e *fyne.DragEvent) {
	y := e.Position.Y
	switch {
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
	if c.panel.typedKey(c, e) {
		return
	}
	switch e.Name {
	case fyne.KeyUp:
		c.scroll(c.end(), -1)
	case fyne.KeyDown:
		c.scroll(c.end(), 1)
	case fyne.KeyPageUp:
		c.scroll(c.end(), -c.height())
	case fyne.KeyPageDown:
		c.scroll(c.end(), c.height())
	case fyne.KeyHome:
		c.scroll(0, 0)
	case fyne.KeyEnd:
		c.scroll(len(c.text()), 0)
	}
}

// OwnsKeys implements [ui.KeyOwner], so that Copy and Select All act on the text and not on the grid.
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
	c.anchor = 0
	c.point = len(c.text())
	c.Refresh()
}

// selection returns the offsets between which text is selected. They are equal if none is.
func (c *console) selection() (from, to int) {
	return min(c.anchor, c.point), max(c.anchor, c.point)
}

// copy copies the selection, or all the text if none is selected.
func (c *console) copy() {
	text := c.text()
	if from, to := c.selection(); from != to {
		text = text[from:to]
	}
	c.panel.OnCopy(string(text))
}
