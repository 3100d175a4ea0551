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
		cause := phrase.New("the file mixes UTF-8 with another encoding; retype this line and save it as UTF-8")
		return "", &Error{line, 1, cause}
	}
	return removeCodeFence(normalize(text)), nil
}

// readAll reads up to [MaxBytes]. It makes one copy of a file, where io.ReadAll and a conversion make three.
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

// firstInvalid returns the offset of the first byte that is not UTF-8.
func firstInvalid(data string) (offset int) {
	for {
		r, size := utf8.DecodeRuneInString(data[offset:])
		if r == utf8.RuneError && size <= 1 {
			return offset
		}
		offset += size
	}
}

// normalize makes every line end in \n, and removes the marks that some systems put around a file.
func normalize(text string) string {
	text = strings.TrimLeft(text, "\uFEFF") // a byte order mark
	text = strings.TrimRight(text, "\x1A")  // DOS ends files with Ctrl+Z
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

// removeCodeFence returns the content of the first Markdown code block, if the text has one.
// The lines before it become blank, so that errors still give the right line numbers.
func removeCodeFence(text string) string {
	if !strings.Contains(text, "```") && !strings.Contains(text, "~~~") {
		return text
	}

	fenceLine := 0 // the number of the opening fence, once it is found
	start := 0     // the offset of the line after that
	end := 0       // the offset of the line being looked at
	for number, line := range lines(text) {
		next := min(end+len(line)+1, len(text))
		if isFence(line) {
			if fenceLine > 0 {
				break
			}
			fenceLine = number
			start = next
		}
		end = next
	}
	if fenceLine == 0 {
		return text
	}
	return strings.Repeat("\n", fenceLine) + text[start:end]
}

func isFence(line string) bool {
	line = trimSpace(line)
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~")
}

// lines yields the number of each line, from 1, and its text without the line end.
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
