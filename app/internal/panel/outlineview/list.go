package outlineview

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	lineHeight = 20
	gutter     = 20
	indentStep = 7 // for each space
)

// A list draws only the lines in sight.
type list struct {
	ui.Drawing
	outline *Outline
	onEdit  func(line int)

	scroll         paint.Point
	widest         float64
	cursor, anchor int
	focused        bool
	selection      vm.Grid // that it last scrolled to
	current        int     // the line of the IP, or of the last tile before it that has one; -1 with no run
	lastTap        time.Time
}

func newList(o *Outline, onEdit func(int)) *list {
	l := &list{outline: o, onEdit: onEdit, current: -1}
	l.Least, l.Draw = fyne.NewSize(100, 60), l.draw
	l.ExtendBaseWidget(l)
	return l
}

func (l *list) update() {
	o := l.outline
	if selection := o.doc.Selection(); selection != l.selection && selection.Len() > 0 && !l.focused {
		for cell := range selection.All() {
			if line, ok := o.shown.LineOf[cell]; ok {
				l.cursor = line
				l.anchor = line
				l.selection = selection
				l.reveal(line)
			}
			break
		}
	}
	if o.ip == nil {
		l.current = -1
	} else if line, ok := o.shown.LineOf[*o.ip]; ok && line != l.current {
		l.current = line
		l.reveal(line)
	}
	l.scrollBy(0, 0)
}

func (l *list) reveal(line int) {
	top := float64(line) * lineHeight
	height := ui.Extent(l.Size()).Y
	if height > 0 {
		l.scroll.Y = min(max(l.scroll.Y, top+2*lineHeight-height), max(top-lineHeight, 0))
	}
}

func (l *list) scrollBy(x, y float64) {
	size := ui.Extent(l.Size())
	l.scroll.X = max(min(l.scroll.X+x, l.widest-size.X+8), 0)
	l.scroll.Y = max(min(l.scroll.Y+y, float64(len(l.outline.shown.Lines))*lineHeight-size.Y+8), 0)
	l.Refresh()
}

var keywords = strings.Fields("while if else repeat until halt return call island block fork join push tiles")

func (l *list) draw(b *paint.Bitmap) {
	o := l.outline
	theme := style.Colors()
	area := b.Bounds()
	lines := o.shown.Lines
	f := o.doc.File()
	selection := o.doc.Selection()
	b.Clear(theme.Canvas)
	l.widest = 0
	for i := int(l.scroll.Y / lineHeight); i < len(lines) && float64(i)*lineHeight < l.scroll.Y+area.H; i++ {
		row := paint.Box{Y: float64(i)*lineHeight - l.scroll.Y + 3, W: area.W, H: lineHeight}
		if i == l.current {
			b.Box(row, 0, paint.Fade(theme.IP, 0.14), paint.Pen{})
		} else if slices.ContainsFunc(lines[i].Cells, selection.Has) {
			b.Box(row, 0, paint.Fade(theme.Accent.Fill, 0.16), paint.Pen{})
		}
		l.drawText(b, lines[i].Text, row)
		if l.focused && i == l.cursor {
			b.Box(row.Inset(0.5), 0, paint.Fade(theme.Accent.Fill, 0), paint.Pen{Color: theme.Accent.Fill, Width: 1})
		}
		mark := paint.Point{X: gutter / 2, Y: row.Center().Y}
		if _, marked := breakpointOn(lines[i].Cells, f.Breakpoints); marked {
			paint.Badge(b, "", mark, 11, theme.Bad)
		}
		if i == l.current {
			paint.Arrowhead(b, mark.Add(3, 0), math.Pi/2, 8, theme.IP)
		}
	}
	if total := float64(len(lines)) * lineHeight; total > area.H {
		b.Box(paint.Box{X: area.W - 5, Y: l.scroll.Y / total * area.H, W: 3, H: max(area.H*area.H/total, 12)}, 1.5, theme.Route, paint.Pen{})
	}
}

func (l *list) drawText(b *paint.Bitmap, line string, row paint.Box) {
	theme := style.Colors()
	text := strings.TrimLeft(line, " ")
	at := paint.Point{X: gutter - l.scroll.X, Y: row.Center().Y}
	for range (len(line) - len(text)) / 2 {
		b.Box(paint.Box{X: at.X + 2, Y: row.Y, W: 1, H: row.H}, 0, theme.Line, paint.Pen{})
		at.X += 2 * indentStep
	}
	font := paint.Font{Size: 13, Color: theme.Text}
	if word, rest, _ := strings.Cut(text, " "); slices.Contains(keywords, word) {
		bold := paint.Font{Size: 13, Bold: true, Color: theme.Control.Text}
		b.Text(word, at, bold)
		at.X = at.X + bold.Width(word+" ")
		text = rest
	} else if strings.IndexAny(text, "#<.") == 0 {
		font.Color = theme.Muted
	}
	code, comment := cutComment(text)
	for _, part := range []string{code, translateComment(comment)} {
		part = font.Clip(part, 3000)
		b.Text(part, at, font)
		at.X += font.Width(part)
		font.Color = theme.Muted
	}
	l.widest = max(l.widest, at.X+l.scroll.X)
}

// beforeComment matches up to the first # that is not within a string.
var beforeComment = regexp.MustCompile(`^(?:"(?:[^"\\]|\\.)*"|[^"#])*`)

func cutComment(line string) (code, comment string) {
	code = beforeComment.FindString(line)
	return code, line[len(code):]
}

// translateComment is for the notes of the built-in samples.
func translateComment(comment string) string {
	if text, found := strings.CutPrefix(comment, "# "); found {
		return "# " + i18n.Translate(text)
	}
	return comment
}

func breakpointOn(cells []vm.Pos, breakpoints map[vm.Pos]gridfile.Breakpoint) (vm.Pos, bool) {
	for _, cell := range cells {
		if _, marked := breakpoints[cell]; marked {
			return cell, true
		}
	}
	return vm.Pos{}, false
}

func (l *list) toggleBreakpoint(line int) {
	if cells := l.outline.shown.Lines[line].Cells; len(cells) > 0 {
		cell, marked := breakpointOn(cells, l.outline.doc.File().Breakpoints)
		if !marked {
			cell = cells[0]
		}
		l.outline.editor.ToggleBreakpoint(cell)
	}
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
	depth := func(i int) int { return len(lines[i].Text) - len(strings.TrimLeft(lines[i].Text, " ")) }
	belongs := func(i int) bool {
		word, _, _ := strings.Cut(strings.TrimLeft(lines[i].Text, " "), " ")
		return depth(i) > depth(last) || depth(i) == depth(last) && (word == "else" || word == "until")
	}
	var cells []vm.Pos
	for i := first; i < len(lines) && (i <= last || belongs(i)); i++ {
		cells = append(cells, lines[i].Cells...)
	}
	l.reveal(l.cursor)
	l.outline.editor.SelectCells(cells)
}

func (l *list) Tapped(e *fyne.PointEvent) {
	p := ui.Point(e.Position)
	line := int((p.Y + l.scroll.Y - 3) / lineHeight)
	l.outline.canvas.Focus(l)
	double := line == l.cursor && ui.Clock().Sub(l.lastTap) < fyne.CurrentApp().Driver().DoubleTapDelay()
	l.lastTap = ui.Clock()
	switch {
	case line < 0 || line >= len(l.outline.shown.Lines):
	case p.X < gutter:
		l.toggleBreakpoint(line)
	case double:
		l.onEdit(line)
	default:
		l.selectTo(line, ui.Shifted())
	}
}

func (l *list) Scrolled(e *fyne.ScrollEvent) {
	l.scrollBy(-2*float64(e.Scrolled.DX), -2*float64(e.Scrolled.DY))
}

func (l *list) FocusGained()   { l.focused = true; l.Refresh() }
func (l *list) FocusLost()     { l.focused = false; l.Refresh() }
func (l *list) TypedRune(rune) {}

func (l *list) TypedShortcut(keys fyne.Shortcut) {
	ui.PassShortcut(l.outline.canvas, keys)
}

func (l *list) TypedKey(e *fyne.KeyEvent) {
	page := int(ui.Extent(l.Size()).Y / lineHeight)
	steps := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page}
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
