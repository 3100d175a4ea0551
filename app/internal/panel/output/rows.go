package output

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// A row is the bytes of a transcript that one line of the console shows. Its line feed counts among them.
type row struct{ from, to int }

// A page cuts a transcript into rows. It keeps no index, so its cost does not depend on the text's length.
type page struct {
	text    []byte
	columns int
}

// stretch is how far back the start of a line is looked for. A longer line also breaks at each multiple of it.
const stretch = 1 << 14

func (p page) onRune(offset int) int {
	for offset > 0 && offset < len(p.text) && !utf8.RuneStart(p.text[offset]) {
		offset--
	}
	return offset
}

// isBreak reports whether a multiple of stretch lies deep in a long line.
func (p page) isBreak(multiple int) bool {
	return multiple > 0 && bytes.IndexByte(p.text[multiple-stretch:multiple], '\n') < 0
}

// anchor returns a place at or before an offset where a row is sure to start.
func (p page) anchor(offset int) int {
	multiple := offset / stretch * stretch
	if next := multiple + stretch; next < len(p.text) && p.onRune(next) <= offset {
		multiple = next
	}
	floor := 0
	if p.isBreak(multiple) {
		floor = p.onRune(multiple)
	}
	return floor + 1 + bytes.LastIndexByte(p.text[floor:offset], '\n')
}

func (p page) rowFrom(from int) row {
	end := len(p.text)
	if next := (from + utf8.UTFMax) / stretch * stretch; p.onRune(min(next, end)) <= from {
		end = p.limit(next + stretch)
	} else {
		end = p.limit(next)
	}
	to := from
	for used := 0; to < end; {
		r, size := utf8.DecodeRune(p.text[to:])
		if r == '\n' {
			return row{from, to + 1}
		} else if used += cells(r); used > p.columns && to > from {
			break
		}
		to += size
	}
	return row{from, to}
}

func (p page) limit(multiple int) int {
	if multiple < len(p.text) && p.isBreak(multiple) {
		return p.onRune(multiple)
	}
	return len(p.text)
}

func cells(r rune) int {
	if r < 0x1100 {
		return 1
	} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// rowsUpTo returns at most n rows, of which the last holds the byte before an offset.
func (p page) rowsUpTo(offset, n int) (rows []row) {
	for offset > 0 && len(rows) < n {
		var run []row
		start := p.anchor(offset - 1)
		for from := start; from < offset; from = run[len(run)-1].to {
			run = append(run, p.rowFrom(from))
		}
		rows = append(run, rows...)
		offset = start
	}
	return rows[max(len(rows)-n, 0):]
}

// scrolled returns the end of the row that is some rows on from the one that ends at an offset, but not so early that a page of n is short.
func (p page) scrolled(offset, by, n int) int {
	if rows := p.rowsUpTo(offset, 1-by); by < 0 && len(rows) > 0 {
		offset = rows[0].to
	}
	for more := max(by, n-len(p.rowsUpTo(offset, n))); more > 0 && offset < len(p.text); more-- {
		offset = p.rowFrom(offset).to
	}
	return offset
}

// shown spells bytes so that a control character does nothing but show.
func (p page) shown(from, to int) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return -1
		case r == '\t':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return '·'
		}
		return r
	}, string(p.text[from:to]))
}
