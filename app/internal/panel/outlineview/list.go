package outlineview

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	lineHeight = 20
	gutter     = 20
	indentStep = 7 // for each space
)

// A list shows the outline for reading and selecting. It draws only the lines in sight.
type list struct {
	ui.Drawing
	outline *Outline
	onEdit  func(line int)

	scroll         paint.Point
	widest         float64
	wrapping       *wrapping // nil until it is needed
	cursor, anchor int
	focused        bool
	selection      vm.Grid          // the one that the list last scrolled to
	followed       *checker.Outline // the text that it did so in, which may have been a version behind
	current        int              // the line of the IP, or of the last tile before it that has one; -1 with no run
	lastTap        time.Time
}

func newList(o *Outline, onEdit func(int)) *list {
	l := &list{outline: o, onEdit: onEdit, current: -1}
	l.Least = fyne.NewSize(100, 60)
	l.Draw = l.draw
	l.ExtendBaseWidget(l)
	return l
}

func (l *list) update() {
	l.forgetStaleWrapping()
	l.followSelection()
	l.followIP()
	l.scrollBy(0, 0) // the text may have become shorter
}

// followSelection moves the cursor to the line of a selection that was made on the grid.
func (l *list) followSelection() {
	selection := l.outline.doc.Selection()
	if l.focused || selection == l.selection && l.outline.shown == l.followed {
		return
	}
	for cell := range selection.All() {
		if line, ok := l.outline.shown.LineOf[cell]; ok {
			l.cursor = line
			l.anchor = line
			l.selection = selection
			l.followed = l.outline.shown
			l.reveal(line)
		}
		return // only the first tile counts
	}
}

func (l *list) followIP() {
	ip := l.outline.ip
	if ip == nil {
		l.current = -1
		return
	}
	line, ok := l.outline.shown.LineOf[*ip]
	if ok && line != l.current {
		l.current = line
		l.reveal(line)
	}
}

func (l *list) reveal(line int) {
	top := l.topOf(line)
	bottom := l.topOf(line + 1)
	height := ui.Extent(l.Size()).Y
	if height > 0 {
		l.scroll.Y = min(max(l.scroll.Y, bottom+lineHeight-height), max(top-lineHeight, 0))
	}
}

func (l *list) scrollBy(x, y float64) {
	const margin = 8
	size := ui.Extent(l.Size())
	l.scroll.X = max(min(l.scroll.X+x, l.widest-size.X+margin), 0)
	l.scroll.Y = max(min(l.scroll.Y+y, l.textHeight()-size.Y+margin), 0)
	l.Refresh()
}

func (l *list) textHeight() float64 { return l.topOf(len(l.outline.shown.Lines)) }

// indentOf returns how many spaces start a line.
func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func firstWord(line string) string {
	word, _, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
	return word
}

func breakpointOn(cells []vm.Pos, breakpoints map[vm.Pos]gridfile.Breakpoint) (vm.Pos, bool) {
	for _, cell := range cells {
		if _, marked := breakpoints[cell]; marked {
			return cell, true
		}
	}
	return vm.Pos{}, false
}

// toggleBreakpoint removes a breakpoint from a line that has one, and otherwise sets one on its first tile.
func (l *list) toggleBreakpoint(line int) {
	cells := l.outline.shown.Lines[line].Cells
	if len(cells) == 0 {
		return
	}
	cell, marked := breakpointOn(cells, l.outline.doc.File().Breakpoints)
	if !marked {
		cell = cells[0]
	}
	l.outline.editor.ToggleBreakpoint(cell)
}

// selectTo selects the tiles of the lines from the anchor to one, with all that is indented under the last.
func (l *list) selectTo(line int, extending bool) {
	lines := l.outline.shown.Lines
	if len(lines) == 0 {
		return
	}
	l.cursor = min(max(line, 0), len(lines)-1)
	if !extending {
		l.anchor = l.cursor
	}
	first := min(l.anchor, l.cursor)
	last := min(max(l.anchor, l.cursor), len(lines)-1)
	head := lines[last].Text
	var cells []vm.Pos
	for i := first; i < len(lines); i++ {
		if i > last && !belongsTo(head, lines[i].Text) {
			break
		}
		cells = append(cells, lines[i].Cells...)
	}
	l.reveal(l.cursor)
	l.outline.editor.SelectCells(cells)
}

// belongsTo reports whether a line is part of the statement that starts with the line head.
func belongsTo(head, line string) bool {
	if indentOf(line) != indentOf(head) {
		return indentOf(line) > indentOf(head)
	}
	word := firstWord(line)
	return word == "else" || word == "until"
}

func (l *list) Tapped(e *fyne.PointEvent) {
	p := ui.Point(e.Position)
	line := l.lineAt(p.Y + l.scroll.Y - 3)
	l.outline.canvas.Focus(l)
	soon := ui.Clock().Sub(l.lastTap) < fyne.CurrentApp().Driver().DoubleTapDelay()
	l.lastTap = ui.Clock()
	if line < 0 || line >= len(l.outline.shown.Lines) {
		return
	}
	switch {
	case p.X < gutter:
		l.toggleBreakpoint(line)
	case soon && line == l.cursor:
		l.onEdit(line)
	default:
		l.selectTo(line, ui.Shifted())
	}
}

func (l *list) Scrolled(e *fyne.ScrollEvent) {
	l.scrollBy(-2*float64(e.Scrolled.DX), -2*float64(e.Scrolled.DY))
}

func (l *list) FocusGained() {
	l.focused = true
	l.Refresh()
}

func (l *list) FocusLost() {
	l.focused = false
	l.Refresh()
}

func (l *list) TypedRune(rune) {}

func (l *list) TypedShortcut(keys fyne.Shortcut) {
	ui.PassShortcut(l.outline.canvas, keys)
}

func (l *list) TypedKey(e *fyne.KeyEvent) {
	page := int(ui.Extent(l.Size()).Y / lineHeight)
	steps := map[fyne.KeyName]int{
		fyne.KeyUp:       -1,
		fyne.KeyDown:     1,
		fyne.KeyPageUp:   -page,
		fyne.KeyPageDown: page,
	}
	switch {
	case steps[e.Name] != 0:
		l.selectTo(l.cursor+steps[e.Name], ui.Shifted())
	case e.Name == fyne.KeyLeft:
		l.scrollBy(-40, 0)
	case e.Name == fyne.KeyRight:
		l.scrollBy(40, 0)
	case e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter:
		l.onEdit(l.cursor)
	case e.Name == fyne.KeyF9 && l.cursor < len(l.outline.shown.Lines):
		l.toggleBreakpoint(l.cursor)
	case e.Name == fyne.KeyBackspace && ui.Shifted():
		l.TypedShortcut(&desktop.CustomShortcut{KeyName: e.Name, Modifier: fyne.KeyModifierShift})
	default:
		ui.PassOn(l, e)
	}
}

// Name implements [ui.Named].
func (l *list) Name() string { return i18n.T("Outline") }
