package outlineview

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

var keywords = strings.Fields(
	"while if else repeat until forever halt return call island block fork join push tiles",
)

func (l *list) draw(b *paint.Bitmap) {
	area := b.Bounds()
	b.Clear(style.Colors().Canvas)
	l.widest = 0
	for i := l.lineAt(l.scroll.Y); i < len(l.outline.shown.Lines); i++ {
		top := l.topOf(i) - l.scroll.Y
		if top >= area.H {
			break
		}
		l.drawLine(b, i, paint.Box{Y: top + 3, W: area.W, H: l.topOf(i+1) - l.topOf(i)})
	}
	l.drawScrollBar(b)
}

func (l *list) drawLine(b *paint.Bitmap, index int, row paint.Box) {
	theme := style.Colors()
	doc := l.outline.doc
	line := l.outline.shown.Lines[index]

	if index == l.current {
		b.Box(row, 0, paint.Fade(theme.IP, 0.14), paint.Pen{})
	} else if slices.ContainsFunc(line.Cells, doc.Selection().Has) {
		b.Box(row, 0, paint.Fade(theme.Accent.Fill, 0.16), paint.Pen{})
	}
	l.drawText(b, index, row)
	if l.focused && index == l.cursor {
		b.Box(row.Inset(0.5), 0, paint.Fade(theme.Accent.Fill, 0), paint.Pen{Color: theme.Accent.Fill, Width: 1})
	}

	inGutter := paint.Point{X: gutter / 2, Y: row.Y + lineHeight/2}
	if _, marked := breakpointOn(line.Cells, doc.File().Breakpoints); marked {
		paint.Badge(b, "", inGutter, 11, theme.Bad)
	}
	if index == l.current {
		paint.Arrowhead(b, inGutter.Add(3, 0), math.Pi/2, 8, theme.IP)
	}
}

func (l *list) drawScrollBar(b *paint.Bitmap) {
	area := b.Bounds()
	total := l.textHeight()
	if total <= area.H {
		return
	}
	thumb := paint.Box{
		X: area.W - 5,
		Y: l.scroll.Y / total * area.H,
		W: 3,
		H: max(area.H*area.H/total, 12),
	}
	b.Box(thumb, 1.5, style.Colors().Route, paint.Pen{})
}

func (l *list) drawText(b *paint.Bitmap, index int, box paint.Box) {
	at := paint.Point{X: gutter - l.scroll.X, Y: box.Y + lineHeight/2}
	for range indentOf(l.outline.shown.Lines[index].Text) / 2 {
		guide := paint.Box{X: at.X + 2, Y: box.Y, W: 1, H: box.H}
		b.Box(guide, 0, style.Colors().Line, paint.Pen{})
		at.X += 2 * indentStep
	}

	rows := l.rowsOf(index)
	code, _ := cutComment(strings.Join(rows, ""))
	if strings.IndexAny(code, "<.") == 0 { // a place to fill, or an open end
		code = ""
	}
	codeLeft := len(code)
	for i, row := range rows {
		split := min(codeLeft, len(row))
		codeLeft -= split
		start := at.Add(0, float64(i)*lineHeight)
		text := row[:split]
		if i == 0 {
			text, start = drawKeyword(b, text, start)
		} else {
			start.X += hangingIndent
		}
		l.drawRow(b, text, row[split:], start)
	}
}

// drawKeyword draws the keyword that a text starts with, if any. It returns the rest, and where that goes.
func drawKeyword(b *paint.Bitmap, text string, at paint.Point) (string, paint.Point) {
	word, rest, _ := strings.Cut(text, " ")
	if !slices.Contains(keywords, word) {
		return text, at
	}
	bold := paint.Font{Size: 13, Bold: true, Color: style.Colors().Control.Text}
	b.Text(word, at, bold)
	return rest, at.Add(bold.Width(word+" "), 0)
}

func (l *list) drawRow(b *paint.Bitmap, code, comment string, at paint.Point) {
	const widestPart = 3000
	theme := style.Colors()
	font := paint.Font{Size: 13, Color: theme.Text}
	for _, part := range []string{code, comment} {
		part = font.Clip(part, widestPart)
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

// translateComment translates a comment that is a note of a built-in sample, and leaves others as they are.
func translateComment(comment string) string {
	if text, found := strings.CutPrefix(comment, "# "); found {
		return "# " + i18n.Translate(text)
	}
	return comment
}
