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

// stretch bounds how far back the start of a line is looked for, in bytes. To make
// that possible, a longer line is also broken at offsets that are multiples of stretch.
const stretch = 1 << 14

// onRune moves an offset back to the start of the character that it is in.
func (p page) onRune(offset int) int {
	for offset > 0 && offset < len(p.text) && !utf8.RuneStart(p.text[offset]) {
		offset--
	}
	return offset
}

// isBreak reports whether a row must break at a multiple of stretch, because no line ends in the stretch before it.
func (p page) isBreak(multiple int) bool {
	return multiple > 0 && bytes.IndexByte(p.text[multiple-stretch:multiple], '\n') < 0
}

// anchor returns a place at or before an offset where a row is sure to start.
func (p page) anchor(offset int) int {
	// A break inside a character moves back to its start, so the next multiple may already have been reached.
	multiple := offset / stretch * stretch
	next := multiple + stretch
	if next < len(p.text) && p.onRune(next) <= offset {
		multiple = next
	}

	floor := 0
	if p.isBreak(multiple) {
		floor = p.onRune(multiple)
	}
	return floor + 1 + bytes.LastIndexByte(p.text[floor:offset], '\n')
}

// rowFrom returns the row that starts at an offset. It has at least one character, however narrow the page.
func (p page) rowFrom(from int) row {
	// Find the first multiple of stretch whose break would come after from.
	next := (from + utf8.UTFMax) / stretch * stretch
	if p.onRune(min(next, len(p.text))) <= from {
		next += stretch
	}
	end := p.limit(next)

	to := from
	used := 0
	for to < end {
		r, size := utf8.DecodeRune(p.text[to:])
		if r == '\n' {
			return row{from, to + 1}
		}
		used += columnsOf(r)
		if used > p.columns && to > from {
			break
		}
		to += size
	}
	return row{from, to}
}

// limit returns the break at a multiple of stretch if there is one, and otherwise the end of the text.
func (p page) limit(multiple int) int {
	if multiple < len(p.text) && p.isBreak(multiple) {
		return p.onRune(multiple)
	}
	return len(p.text)
}

// columnsOf returns how many columns a character takes.
func columnsOf(r rune) int {
	const firstWide = 0x1100
	if r < firstWide {
		return 1
	}
	kind := width.LookupRune(r).Kind()
	if kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// rowsUpTo returns at most n rows, of which the last holds the byte before an offset.
func (p page) rowsUpTo(offset, n int) (rows []row) {
	// Rows can only be found going forward, so each round goes back to an anchor and cuts from there.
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

// scrolled returns the end of the row that is a number of rows after the one that ends at an offset.
// A negative number goes back, but never so far that fewer than height rows would be in sight.
func (p page) scrolled(offset, by, height int) int {
	if by < 0 {
		if rows := p.rowsUpTo(offset, 1-by); len(rows) > 0 {
			offset = rows[0].to
		}
	}

	missing := height - len(p.rowsUpTo(offset, height))
	for more := max(by, missing); more > 0 && offset < len(p.text); more-- {
		offset = p.rowFrom(offset).to
	}
	return offset
}

// shown returns part of the text as it is displayed, with control characters made harmless.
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
