package charset

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

const (
	chunkSize = 64 << 10
	// longestLine is more bytes than any string may have, so Oread will refuse what is cut there.
	longestLine = 4*16_777_216 + 8
)

// A LineReader decodes a stream line by line. It never waits for more than the
// end of one line, so a person or another program can answer prompts through it.
// A line ends in LF, CR LF or a lone CR.
type LineReader struct {
	source io.Reader
	chunk  []byte
	err    error // what ended the stream, once something has

	detected bool
	wide     *wideEncoding // nil for narrow text
	raw      []byte        // has arrived, and is not decoded yet
	text     []byte        // is decoded if it was wide, and is not a whole line yet
	searched int           // how much of text is known to hold no line ending
	afterCR  bool          // the last line ended in CR, so an LF may still follow
	count    int           // of the lines so far
}

// NewLineReader returns a reader that has read nothing yet.
func NewLineReader(source io.Reader) *LineReader {
	return &LineReader{source: source, chunk: make([]byte, chunkSize)}
}

// ReadLines returns all the whole lines that have arrived, without their endings.
// It waits only if there is none. After the last line it returns [io.EOF].
func (r *LineReader) ReadLines() ([]string, error) {
	for {
		lines := r.takeLines()
		if len(lines) > 0 {
			return lines, nil
		}
		if r.err != nil {
			return nil, r.err
		}
		r.fill()
	}
}

// fill reads once from the source.
func (r *LineReader) fill() {
	n, err := r.source.Read(r.chunk)
	r.err = err
	r.raw = append(r.raw, r.chunk[:n]...)
	if !r.detected {
		if r.err == nil && tooShortToDetect(r.raw) {
			return
		}
		r.wide = detectWide(string(r.raw))
		r.detected = true
	}
	if r.wide == nil {
		r.text = append(r.text, r.raw...)
		r.raw = r.raw[:0]
		return
	}
	decoded, rest := r.wide.decode(r.raw)
	r.text = append(r.text, decoded...)
	r.raw = rest
}

// tooShortToDetect is never true of a whole line, so detection does not hold one back.
func tooShortToDetect(start []byte) bool {
	const longestMark = 4
	return len(start) < longestMark && !bytes.ContainsAny(start, "\r\n")
}

func (r *LineReader) takeLines() (lines []string) {
	for {
		data, found := r.cutLine()
		if !found {
			return lines
		}
		r.count++
		line := decodeNarrow(string(data))
		if !utf8.ValidString(line) {
			r.err = fmt.Errorf("line %d mixes UTF-8 with another encoding; save the text as UTF-8", r.count)
			r.text = nil
			return lines
		}
		if r.count == 1 {
			line = strings.TrimPrefix(line, "\uFEFF")
		}
		lines = append(lines, line)
	}
}

// cutLine takes the first line out of the text, if all of it is there.
func (r *LineReader) cutLine() (line []byte, found bool) {
	if r.afterCR && len(r.text) > 0 {
		r.text = bytes.TrimPrefix(r.text, []byte("\n"))
		r.afterCR = false
	}
	if i := bytes.IndexAny(r.text[r.searched:], "\r\n"); i >= 0 {
		end := r.searched + i
		line = r.text[:end]
		r.afterCR = r.text[end] == '\r'
		r.text = r.text[end+1:]
		r.searched = 0
		return line, true
	}
	if r.err == nil && len(r.text) <= longestLine {
		r.searched = len(r.text)
		return nil, false
	}

	line = bytes.TrimRight(r.text, "\x1A") // DOS ends files with Ctrl+Z
	r.text = nil
	r.searched = 0
	if len(line) > longestLine {
		return bytes.ToValidUTF8(line, nil), true // it may have been cut within a character
	}
	onlyMark := r.count == 0 && string(line) == "\uFEFF"
	return line, len(line) > 0 && !onlyMark
}
