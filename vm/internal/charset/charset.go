// Package charset turns text as people save it into UTF-8. Files and standard
// input both go through it, so the two are read alike.
//
// The "wide" encodings are UTF-16 and UTF-32, which the first bytes give away.
// Any other text is "narrow": UTF-8 if it can be, and otherwise Windows-1252.
package charset

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns a whole text as UTF-8. A text that mixes UTF-8 with another
// encoding comes back unchanged, and so is not valid UTF-8.
func Decode(data string) string {
	wide := detectWide(data)
	if wide == nil {
		return decodeNarrow(data)
	}
	text, rest := wide.decode([]byte(data))
	if len(rest) > 0 {
		text = utf8.AppendRune(text, utf8.RuneError)
	}
	return string(text)
}

// A wideEncoding is UTF-16 or UTF-32 in one byte order.
type wideEncoding struct {
	unitSize int
	order    binary.ByteOrder
}

// detectWide returns nil for narrow text. With no byte-order mark, UTF-16 shows
// by the zero byte in its first character.
func detectWide(start string) *wideEncoding {
	switch {
	case len(start) < 2:
		return nil
	case strings.HasPrefix(start, "\xFF\xFE\x00\x00"):
		return &wideEncoding{4, binary.LittleEndian}
	case strings.HasPrefix(start, "\x00\x00\xFE\xFF"):
		return &wideEncoding{4, binary.BigEndian}
	case strings.HasPrefix(start, "\xFF\xFE"), start[0] != 0 && start[1] == 0:
		return &wideEncoding{2, binary.LittleEndian}
	case strings.HasPrefix(start, "\xFE\xFF"), start[0] == 0 && start[1] != 0:
		return &wideEncoding{2, binary.BigEndian}
	}
	return nil
}

// decode converts all the whole characters in data, and returns the bytes after them.
func (e *wideEncoding) decode(data []byte) (text, rest []byte) {
	for {
		r, size := e.firstRune(data)
		if size == 0 {
			return text, data
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
}

// firstRune gives a size of 0 if data ends within the character.
func (e *wideEncoding) firstRune(data []byte) (r rune, size int) {
	if len(data) < e.unitSize {
		return 0, 0
	}
	if e.unitSize == 4 {
		return rune(e.order.Uint32(data)), 4
	}
	first := rune(e.order.Uint16(data))
	if !utf16.IsSurrogate(first) {
		return first, 2
	}
	if len(data) < 4 {
		return 0, 0
	}
	r = utf16.DecodeRune(first, rune(e.order.Uint16(data[2:])))
	if r == utf8.RuneError {
		return r, 2
	}
	return r, 4
}

// windows1252 has the characters of the bytes 0x80 to 0x9F. Every other byte is its own code point.
var windows1252 = []rune("€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ")

func decodeNarrow(data string) string {
	if utf8.ValidString(data) || hasMultibyte(data) {
		return data
	}
	var text strings.Builder
	for _, b := range []byte(data) {
		if b >= 0x80 && b < 0xA0 {
			text.WriteRune(windows1252[b-0x80])
		} else {
			text.WriteRune(rune(b))
		}
	}
	return text.String()
}

// These are bytes of Windows-1252.
const (
	openingQuotes = "\x84\x91\x93\xAB"
	closingQuotes = "\x92\x93\x94\xBB"
	punctuation   = "\x85\x91\x96\x97\x99\x9B\xA0\xAE\xB0\xB2\xB7"
)

func isOneOf(b byte, set string) bool { return strings.IndexByte(set, b) >= 0 }

// hasMultibyte reports whether part of the data is UTF-8 beyond ASCII, which
// Windows-1252 would garble.
func hasMultibyte(data string) bool {
	quoted := false // an opening quote has been seen on this line
	for len(data) > 0 {
		_, size := utf8.DecodeRuneInString(data)
		if size > 1 && !endsAWord(data[:size], quoted) {
			return true
		}
		if isOneOf(data[0], openingQuotes) {
			quoted = true
		} else if data[0] == '\n' {
			quoted = false
		}
		data = data[size:]
	}
	return false
}

// endsAWord reports whether a UTF-8 sequence is more likely Windows-1252: an
// accented letter and then punctuation, as in É” or é…». Sequences that start
// with Â, Ã or â are UTF-8's own accents and quotes, unless they close a quotation.
func endsAWord(sequence string, quoted bool) bool {
	for _, b := range []byte(sequence[1:]) {
		if !isOneOf(b, closingQuotes+punctuation) {
			return false
		}
	}
	if !isOneOf(sequence[0], "\xC2\xC3\xE2") {
		return true
	}
	return quoted && isOneOf(sequence[len(sequence)-1], closingQuotes)
}
