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
func lineOf(text string) textLine { return textLine{text, len(text), len(text)} }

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
	from, to := l.selection()
	_, before := utf8.DecodeLastRuneInString(l.text[:l.caret])
	_, after := utf8.DecodeRuneInString(l.text[l.caret:])
	if from == to || selecting {
		from = l.caret - before
		to = l.caret + after
	}
	switch key {
	case fyne.KeyBackspace, fyne.KeyDelete:
		if l.selected() == "" && key == fyne.KeyBackspace {
			l.anchor = from
		} else if l.selected() == "" {
			l.anchor = to
		}
		return l.withInserted(""), true
	case fyne.KeyLeft:
		l.caret = from
	case fyne.KeyRight:
		l.caret = to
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
