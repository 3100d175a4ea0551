package gridfile

import (
	"io"
	"io/fs"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/charset"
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
	text = charset.Decode(text)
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
