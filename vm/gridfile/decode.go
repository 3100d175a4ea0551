package gridfile

import (
	"io"
	"io/fs"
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
	text, err := readAll(r)
	if err != nil {
		return "", err
	}
	if enc := detectEncoding(text); enc != nil {
		text, err = enc.NewDecoder().String(text)
		if err != nil {
			return "", err
		}
	}
	if strings.IndexByte(text, 0) >= 0 {
		return "", &Error{Cause: phrase.New("this is not a text file; save a spreadsheet as CSV first")}
	}
	if !utf8.ValidString(text) {
		line := 1 + strings.Count(text[:firstInvalid(text)], "\n")
		return "", &Error{line, 1, phrase.New("the file mixes UTF-8 with another encoding; retype this line and save it as UTF-8")}
	}
	return tidy(text), nil
}

// readAll makes one copy of a file, where io.ReadAll and a conversion make three.
func readAll(r io.Reader) (string, error) {
	var text strings.Builder
	if f, ok := r.(fs.File); ok {
		size := int64(MaxBytes) // for a pipe; the pages that stay unused cost nothing
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
		if size > MaxBytes {
			return "", tooManyBytes()
		}
		text.Grow(int(size))
	}
	n, err := io.Copy(&text, io.LimitReader(r, MaxBytes+1))
	if n > MaxBytes {
		return "", tooManyBytes()
	}
	return text.String(), err
}

// detectEncoding returns nil for UTF-8.
func detectEncoding(data string) encoding.Encoding {
	starts := func(prefix string) bool { return strings.HasPrefix(data, prefix) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.ValidString(data) || hasMultibyte(data):
		return nil
	}
	return charmap.Windows1252
}

// hasMultibyte reports whether part of the data is UTF-8 beyond ASCII, which
// Windows-1252 would garble.
func hasMultibyte(data string) bool {
	quoted := false // by a Windows-1252 opening quote on this line
	for len(data) > 0 {
		_, size := utf8.DecodeRuneInString(data)
		if size > 1 && !endsAWord(data[:size], quoted) {
			return true
		}
		quoted = strings.IndexByte("\x84\x91\x93\xAB", data[0]) >= 0 || quoted && data[0] != '\n'
		data = data[size:]
	}
	return false
}

// endsAWord reports whether a UTF-8 sequence is more likely Windows-1252: an
// accented letter and then punctuation, as in É” or é…». Sequences that start
// with Â, Ã or â are UTF-8's own accents and quotes, unless they close a quotation.
func endsAWord(sequence string, quoted bool) bool {
	const closingQuotes, punctuation = "\x92\x93\x94\xBB", "\x85\x91\x96\x97\x99\x9B\xA0\xAE\xB0\xB2\xB7"
	for i := 1; i < len(sequence); i++ {
		if strings.IndexByte(closingQuotes+punctuation, sequence[i]) < 0 {
			return false
		}
	}
	return strings.IndexByte("\xC2\xC3\xE2", sequence[0]) < 0 || quoted && strings.IndexByte(closingQuotes, sequence[len(sequence)-1]) >= 0
}

func firstInvalid(data string) (offset int) {
	for {
		r, size := utf8.DecodeRuneInString(data[offset:])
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
	start := -1
	offset := 0
	skipped := 0
	for number, line := range lines(text) {
		if mark := trimSpace(line); strings.HasPrefix(mark, "```") || strings.HasPrefix(mark, "~~~") {
			if start >= 0 {
				break
			}
			start = min(offset+len(line)+1, len(text))
			skipped = number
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
			number++
			if !yield(number, line) {
				return
			}
		}
	}
}
