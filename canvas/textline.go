package canvas

import (
	"unicode/utf8"

	"fyne.io/fyne/v2"
)

// A textLine is one line of text under edit. Its offsets are in bytes.
type textLine struct {
	text   string
	caret  int
	anchor int // the selection is between this and the caret
}

// lineOf returns a line with the caret at its end.
func lineOf(text string) textLine { return textLine{text: text, caret: len(text), anchor: len(text)} }

func (l textLine) selection() (from, to int) { return min(l.caret, l.anchor), max(l.caret, l.anchor) }

func (l textLine) selected() string {
	from, to := l.selection()
	return l.text[from:to]
}

// withInserted puts text in place of the selection, or else at the caret.
func (l textLine) withInserted(text string) textLine {
	from, to := l.selection()
	after := lineOf(l.text[:from] + text)
	after.text += l.text[to:]
	return after
}

// withKey applies a key that moves the caret or deletes, and reports false for any other.
func (l textLine) withKey(key fyne.KeyName, selecting bool) (textLine, bool) {
	// Left and Right go to the ends of a selection, or else one rune from the caret.
	left, right := l.selection()
	if left == right || selecting {
		_, before := utf8.DecodeLastRuneInString(l.text[:l.caret])
		_, after := utf8.DecodeRuneInString(l.text[l.caret:])
		left = l.caret - before
		right = l.caret + after
	}

	switch key {
	case fyne.KeyBackspace:
		return l.withDeleted(left), true
	case fyne.KeyDelete:
		return l.withDeleted(right), true
	case fyne.KeyLeft:
		l.caret = left
	case fyne.KeyRight:
		l.caret = right
	case fyne.KeyHome:
		l.caret = 0
	case fyne.KeyEnd:
		l.caret = len(l.text)
	default:
		return l, false
	}

	if !selecting {
		l.anchor = l.caret
	}
	return l, true
}

// withDeleted removes the selection, or else the text between the caret and an offset.
func (l textLine) withDeleted(offset int) textLine {
	if l.selected() == "" {
		l.anchor = offset
	}
	return l.withInserted("")
}

// aroundCaret returns the part of the line that is within some runes of the caret.
func (l textLine) aroundCaret(runes int) textLine {
	from, to := l.caret, l.caret
	for range runes {
		_, before := utf8.DecodeLastRuneInString(l.text[:from])
		_, after := utf8.DecodeRuneInString(l.text[to:])
		from -= before
		to += after
	}
	return textLine{text: l.text[from:to], caret: l.caret - from, anchor: min(max(l.anchor, from), to) - from}
}
