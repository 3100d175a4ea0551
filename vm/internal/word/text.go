package word

import (
	"sync/atomic"
	"unicode/utf8"
)

// A text is the content of a string.
type text struct {
	content string
	buffer  *buffer // where content lies, if it was built by [Join] and is long; otherwise nil
	// index has the byte offset of every indexStride-th code point. It is built on the first lookup that needs it.
	index atomic.Pointer[[]int32]
}

// letters has the boxes of the one-character strings of ASCII. Every such
// string uses one of them or a marked copy, so two can be compared by their letter fields.
var letters = func() (all [utf8.RuneSelf]Box) {
	for i := range all {
		all[i] = Box{kind: String, letter: uint8(i) + 1, text: &text{content: string(rune(i))}}
	}
	return all
}()

// Text returns a string. s must be valid UTF-8, and have the given number of code points.
func Text(s string, codePoints int64) Word {
	if len(s) == 1 {
		return Letter(s[0])
	}

	// The box and the text take one allocation.
	both := &struct {
		Box
		own text
	}{}
	both.kind = String
	both.text = &both.own
	both.own.content = s
	return Word{codePoints, &both.Box}
}

// Letter returns the string of one ASCII character.
func Letter(c byte) Word { return Word{1, &letters[c&(utf8.RuneSelf-1)]} }

// Letter returns 1 more than the code of a string of one ASCII character, and 0 for any other boxed word.
func (b *Box) Letter() uint8 { return b.letter }

// IsLetter reports whether w is a string of one ASCII character.
func (w Word) IsLetter() bool { return w.box != nil && w.box.letter != 0 }

// Text returns the content of a string.
func (w Word) Text() string { return w.box.text.content }

// IsASCII reports whether w is a string with a byte for each character.
func (w Word) IsASCII() bool {
	return w.box != nil && w.box.text != nil && int64(len(w.box.text.content)) == w.n
}

// indexStride is how many code points lie between two entries of a text's index.
const indexStride = 16

// RuneAt returns the code point at position i of a string. i must be in range.
func (w Word) RuneAt(i int64) rune {
	t := w.box.text
	if w.IsASCII() {
		return rune(t.content[i])
	}
	// A string that keeps growing is mostly asked about its end, and each longer version would need a new index.
	if fromEnd := w.n - i; fromEnd <= indexStride {
		return runeFromEnd(t.content, fromEnd)
	}

	rest := t.content
	if i >= indexStride {
		rest = rest[t.offsets()[i/indexStride]:]
		i %= indexStride
	}
	for _, r := range rest {
		if i <= 0 {
			return r
		}
		i--
	}
	return utf8.RuneError
}

// runeFromEnd returns the nth code point from the end of s, where the last is number 1.
func runeFromEnd(s string, n int64) rune {
	var r rune
	for range n {
		var size int
		r, size = utf8.DecodeLastRuneInString(s)
		s = s[:len(s)-size]
	}
	return r
}

// offsets returns the text's index, which it builds if need be. Two goroutines may both build it, to no harm.
func (t *text) offsets() []int32 {
	if index := t.index.Load(); index != nil {
		return *index
	}

	var index []int32
	n := 0
	for offset := range t.content {
		if n%indexStride == 0 {
			index = append(index, int32(offset))
		}
		n++
	}
	t.index.Store(&index)
	return index
}
