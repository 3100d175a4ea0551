package gridfile

import (
	"bytes"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

func tooManyBytes() error { return &Error{Cause: phrase.New("the file is larger than 64 MiB")} }

// ReadText reads up to [MaxBytes] of UTF-8, UTF-16, UTF-32 or Windows-1252, and
// returns it as UTF-8 with \n line ends and no Markdown code fence.
func ReadText(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return "", err
	}
	if len(data) > MaxBytes {
		return "", tooManyBytes()
	}
	if enc := detectEncoding(data); enc != nil {
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", &Error{Cause: phrase.New("this is not a text file; save a spreadsheet as CSV first")}
	}
	if !utf8.Valid(data) {
		line := 1 + bytes.Count(data[:firstInvalid(data)], []byte("\n"))
		return "", &Error{line, 1, phrase.New("the file mixes UTF-8 with another encoding; retype this line and save it as UTF-8")}
	}
	return tidy(string(data)), nil
}

// detectEncoding returns nil for UTF-8.
func detectEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data) || hasMultibyte(data):
		return nil
	}
	return charmap.Windows1252
}

// hasMultibyte reports whether part of the data is UTF-8 beyond ASCII, which
// Windows-1252 would garble.
func hasMultibyte(data []byte) bool {
	for len(data) > 0 {
		_, size := utf8.DecodeRune(data)
		if size > 1 {
			return true
		}
		data = data[1:]
	}
	return false
}

func firstInvalid(data []byte) (offset int) {
	for {
		r, size := utf8.DecodeRune(data[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}

// tidy keeps every line's number.
func tidy(text string) string {
	text = strings.TrimRight(strings.TrimLeft(text, "\uFEFF"), "\x1A") // DOS ends files with Ctrl+Z
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if !strings.Contains(text, "```") && !strings.Contains(text, "~~~") {
		return text
	}
	start, offset, skipped := -1, 0, 0
	for number, line := range lines(text) {
		if mark := trimSpace(line); strings.HasPrefix(mark, "```") || strings.HasPrefix(mark, "~~~") {
			if start >= 0 {
				break
			}
			start, skipped = min(offset+len(line)+1, len(text)), number
		}
		offset = min(offset+len(line)+1, len(text))
	}
	if start < 0 {
		return text
	}
	return strings.Repeat("\n", skipped) + text[start:offset]
}

// lines yields each line, without its end, and its number.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			if number++; !yield(number, line) {
				return
			}
		}
	}
}
