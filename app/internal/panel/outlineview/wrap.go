package outlineview

import (
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const (
	// A longer outline or a longer line would take too long to measure, so it scrolls sideways.
	mostWrappedLines = 3000
	longestWrapped   = 600

	hangingIndent = 20 // of a line's later rows
	rightMargin   = 8
)

// wrapping says where the lines of an outline break, at one width.
type wrapping struct {
	width    float64
	lines    []string
	rows     [][]string // of each line, without its indent
	firstRow []int      // of each line, and then the count of all rows
}

// wrapped returns the wrapping for the list's present text and width, or nil if the text is too long to wrap.
func (l *list) wrapped() *wrapping {
	shown := l.outline.shown.Lines
	width := ui.Extent(l.Size()).X
	if len(shown) > mostWrappedLines || width == 0 {
		return nil
	}
	if l.wrapping != nil && l.wrapping.width == width {
		return l.wrapping
	}

	w := &wrapping{width: width, firstRow: []int{0}}
	for i, line := range shown {
		room := width - gutter - rightMargin - float64(indentOf(line.Text))*indentStep
		rows := breakLine(displayed(line.Text), room)
		w.lines = append(w.lines, line.Text)
		w.rows = append(w.rows, rows)
		w.firstRow = append(w.firstRow, w.firstRow[i]+len(rows))
	}
	l.wrapping = w
	return w
}

// forgetStaleWrapping is for when the text may have changed.
func (l *list) forgetStaleWrapping() {
	same := func(text string, line outline.Line) bool { return text == line.Text }
	if l.wrapping != nil && !slices.EqualFunc(l.wrapping.lines, l.outline.shown.Lines, same) {
		l.wrapping = nil
	}
}

// displayed returns a line without its indent, and with its comment in the user's language.
func displayed(line string) string {
	code, comment := cutComment(strings.TrimLeft(line, " "))
	return code + translateComment(comment)
}

// breakLine divides a text at spaces into rows that fit a width. The rows joined together are the text.
func breakLine(text string, room float64) (rows []string) {
	if len(text) > longestWrapped {
		return []string{text}
	}
	font := paint.Font{Size: 13}
	row := ""
	for word := range strings.SplitAfterSeq(text, " ") {
		if row != "" && font.Width(strings.TrimRight(row+word, " ")) > room {
			if len(rows) == 0 {
				room -= hangingIndent
			}
			rows = append(rows, row)
			row = ""
		}
		row += word
	}
	return append(rows, row)
}

// rowsOf returns the rows that a line is drawn in.
func (l *list) rowsOf(line int) []string {
	if w := l.wrapped(); w != nil {
		return w.rows[line]
	}
	return []string{displayed(l.outline.shown.Lines[line].Text)}
}

// topOf returns how far down the text a line starts. The line after the last starts where the text ends.
func (l *list) topOf(line int) float64 {
	if w := l.wrapped(); w != nil {
		line = w.firstRow[min(line, len(w.rows))]
	}
	return float64(line) * lineHeight
}

// lineAt returns the line that is some way down the text. It may be beyond the last.
func (l *list) lineAt(y float64) int {
	row := int(y / lineHeight)
	w := l.wrapped()
	if w == nil {
		return row
	}
	next, _ := slices.BinarySearch(w.firstRow, row+1)
	return next - 1
}
