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

var keywords = strings.Fields("while if else repeat until halt return call island block fork join push tiles")

func (l *list) draw(b *paint.Bitmap) {
	area := b.Bounds()
	b.Clear(style.Colors().Canvas)
	l.widest = 0
	for i := int(l.scroll.Y / lineHeight); i < len(l.outline.shown.Lines); i++ {
		top := float64(i)*lineHeight - l.scroll.Y
		if top >= area.H {
			break
		}
		l.drawLine(b, i, paint.Box{Y: top + 3, W: area.W, H: lineHeight})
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
	l.drawText(b, line.Text, row)
	if l.focused && index == l.cursor {
		b.Box(row.Inset(0.5), 0, paint.Fade(theme.Accent.Fill, 0), paint.Pen{Color: theme.Accent.Fill, Width: 1})
	}

	inGutter := paint.Point{X: gutter / 2, Y: row.Center().Y}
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

func (l *list) drawText(b *paint.Bitmap, line string, row paint.Box) {
	theme := style.Colors()
	at := paint.Point{X: gutter - l.scroll.X, Y: row.Center().Y}
	for range indentOf(line) / 2 {
		guide := paint.Box{X: at.X + 2, Y: row.Y, W: 1, H: row.H}
		b.Box(guide, 0, theme.Line, paint.Pen{})
		at.X += 2 * indentStep
	}

	font := paint.Font{Size: 13, Color: theme.Text}
	text := strings.TrimLeft(line, " ")
	word, rest, _ := strings.Cut(text, " ")
	if slices.Contains(keywords, word) {
		bold := paint.Font{Size: 13, Bold: true, Color: theme.Control.Text}
		b.Text(word, at, bold)
		at.X += bold.Width(word + " ")
		text = rest
	} else if strings.IndexAny(text, "#<.") == 0 {
		font.Color = theme.Muted
	}

	const widestPart = 3000
	code, comment := cutComment(text)
	for _, part := range []string{code, translateComment(comment)} {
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
