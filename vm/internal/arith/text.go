package arith

import (
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// Spelled returns a string as it is, and any other value as its spelling.
func Spelled(w word.Word) word.Word {
	if w.Kind() == word.String {
		return w
	}
	spelling := value.Value(w).String() // ASCII, so its length in bytes is its length in code points
	return word.Text(spelling, int64(len(spelling)))
}

func concatenate(a, b word.Word) (word.Word, *Fault) {
	a, b = Spelled(a), Spelled(b)
	if a.N()+b.N() > word.MaxStringLength {
		return word.Word{}, stringTooLarge()
	}
	return word.Join(a, b), nil
}

func length(s, _ word.Word) (word.Word, *Fault) {
	if s.Kind() != word.String {
		return word.Word{}, notString(s)
	}
	return word.Int(s.N()), nil
}

func characterAt(s, index word.Word) (word.Word, *Fault) {
	if s.Kind() != word.String {
		return word.Word{}, notString(s)
	}
	if index.Kind() == word.String {
		return word.Word{}, NotNumber(index)
	}
	i, whole := index.Int64()
	if !whole || i < 0 || i >= s.N() {
		cause := phrase.New("%s is not an index into a string of length %d", Brief(index), s.N())
		return word.Word{}, refuse(Domain, cause)
	}
	return ofRune(s.RuneAt(i)), nil
}

// ofRune returns a string of one character. An ASCII one needs no allocation.
func ofRune(r rune) word.Word {
	if r < utf8.RuneSelf {
		return word.Letter(byte(r))
	}
	return word.Text(string(r), 1)
}

func codePoint(s, _ word.Word) (word.Word, *Fault) {
	if s.Kind() != word.String {
		return word.Word{}, notString(s)
	}
	if s.N() != 1 {
		cause := phrase.New("it needs exactly one character, and %s has %d", Brief(s), s.N())
		return word.Word{}, refuse(Domain, cause)
	}
	r, _ := utf8.DecodeRuneInString(s.Text())
	return word.Int(int64(r)), nil
}

func character(a, _ word.Word) (word.Word, *Fault) {
	n, whole := a.Int64()
	if !whole || n < 0 || n > utf8.MaxRune || !utf8.ValidRune(rune(n)) {
		return word.Word{}, refuse(Domain, phrase.New("%s is not the code point of a character", Brief(a)))
	}
	return ofRune(rune(n)), nil
}
