package vm

import (
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Text returns a string value. Bytes that are not UTF-8 become U+FFFD.
func Text(s string) Value {
	s = strings.ToValidUTF8(s, "\uFFFD")
	return textOfLength(s, int64(utf8.RuneCountInString(s)))
}

func textOfLength(s string, codePoints int64) Value {
	return Value{codePoints, &box{kind: String, text: s}}
}

// Content returns a string's own text, and any other value's spelling.
func (v Value) Content() string {
	if v.Kind() == String {
		return v.box.text
	}
	return v.String()
}

func concatenate(a, b Value) (Value, *Fault) {
	if a.Kind() != String {
		a = Text(a.String())
	}
	if b.Kind() != String {
		b = Text(b.String())
	}
	if a.n+b.n > maxStringLength {
		return Value{}, stringTooLarge()
	}
	return textOfLength(a.box.text+b.box.text, a.n+b.n), nil
}

func length(s, _ Value) (Value, *Fault) {
	if s.Kind() != String {
		return Value{}, notString(s)
	}
	return Int(s.n), nil
}

func characterAt(s, index Value) (Value, *Fault) {
	if s.Kind() != String {
		return Value{}, notString(s)
	}
	if index.Kind() == String {
		return Value{}, notNumber(index)
	}
	i, whole := index.Int64()
	if !whole || i < 0 || i >= s.n {
		return Value{}, refuse(Domain, phrase.New("%s is not an index into a string of length %d", index.brief(), s.n))
	}
	text := s.box.text
	if int64(len(text)) == s.n { // ASCII
		text, i = text[i:], 0
	}
	var found rune
	for _, found = range text {
		if i--; i < 0 {
			break
		}
	}
	return textOfLength(string(found), 1), nil
}

func codePoint(s, _ Value) (Value, *Fault) {
	if s.Kind() != String {
		return Value{}, notString(s)
	}
	if s.n != 1 {
		return Value{}, refuse(Domain, phrase.New("it needs exactly one character, and %s has %d", s.brief(), s.n))
	}
	r, _ := utf8.DecodeRuneInString(s.box.text)
	return Int(int64(r)), nil
}

func character(a, _ Value) (Value, *Fault) {
	n, whole := a.Int64()
	if !whole || n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		return Value{}, refuse(Domain, phrase.New("%s is not the code point of a character", a.brief()))
	}
	return textOfLength(string(rune(n)), 1), nil
}
