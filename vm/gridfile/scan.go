package gridfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A scanner splits one line into words. A string is part of its word, spaces and all.
type scanner struct {
	line   string
	number int // of the line in its file, for errors
	start  int // the offset of the latest word
	offset int // where the next read begins
}

// isSpace is true of every Unicode space, and of the spaces that have no width.
func isSpace(r rune) bool {
	if r > ' ' && r < utf8.RuneSelf { // by far the commonest case
		return false
	}
	return machine.IsSpace(r)
}

func trimSpace(s string) string { return strings.TrimFunc(s, isSpace) }

// isQuote is true of the straight quote, and of the curly ones that word processors put for it.
func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

// word returns the next word, or "" at a comment or the end of the line. Curly quotes
// around a string become straight ones, and dashes outside it become "-".
func (s *scanner) word() string {
	// Nearly every word is plain ASCII between spaces. Tabs, quotes and # all come
	// no later than '#' in ASCII, so one comparison finds them.
	line := s.line
	start := s.offset
	for start < len(line) && line[start] == ' ' {
		start++
	}
	end := start
	for end < len(line) && line[end] > '#' && line[end] < utf8.RuneSelf {
		end++
	}

	if end < len(line) && line[end] != ' ' {
		return s.unusualWord()
	}
	s.start = start
	s.offset = end
	return line[start:end]
}

// unusualWord is the general case of [scanner.word], which decodes each character.
func (s *scanner) unusualWord() string {
	s.skipSpace()
	s.start = s.offset

	isASCII := true
	for s.offset < len(s.line) {
		r, size := utf8.DecodeRuneInString(s.line[s.offset:])
		if endsWord(r) {
			break
		}
		if isQuote(r) {
			prefix := machine.PlainSigns(s.line[s.start:s.offset])
			return prefix + s.quoted()
		}
		if size > 1 {
			isASCII = false
		}
		s.offset += size
	}

	word := s.line[s.start:s.offset]
	if isASCII {
		return word
	}
	return machine.PlainSigns(word)
}

func (s *scanner) skipSpace() {
	rest := strings.TrimLeftFunc(s.line[s.offset:], isSpace)
	s.offset = len(s.line) - len(rest)
}

func endsWord(r rune) bool { return isSpace(r) || r == '#' }

// quoted reads from an opening quote to the end of the word. An unclosed string
// takes the rest of the line, and is refused when it is parsed.
func (s *scanner) quoted() string {
	opening, size := utf8.DecodeRuneInString(s.line[s.offset:])
	body, after, closed := cutAtClosingQuote(s.line[s.offset+size:], opening)
	if !closed {
		s.offset = len(s.line)
		return `"` + body
	}

	end := strings.IndexFunc(after, endsWord)
	if end < 0 {
		end = len(after)
	}
	s.offset = len(s.line) - len(after) + end
	return `"` + body + `"` + after[:end]
}

// cutAtClosingQuote finds the end of a string. Any quote closes a curly one, but inside a
// string that opened with a straight quote, curly ones are just characters.
func cutAtClosingQuote(text string, opening rune) (body, after string, found bool) {
	escaped := false
	for i, r := range text {
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == '"' || (opening != '"' && isQuote(r)):
			return text[:i], text[i+utf8.RuneLen(r):], true
		}
	}
	return text, "", false
}

// peek returns the next word without consuming it.
func (s *scanner) peek() string {
	ahead := *s
	return ahead.word()
}

// rest consumes and returns the rest of the line, in which a # starts no comment.
func (s *scanner) rest() string {
	s.skipSpace()
	s.start = s.offset
	s.offset = len(s.line)
	return trimSpace(s.line[s.start:])
}

// comment returns the comment at which word stopped, if any.
func (s *scanner) comment() (string, bool) {
	text, ok := strings.CutPrefix(s.line[s.offset:], "#")
	return trimSpace(text), ok
}

// fail returns an error that points at the latest word.
func (s *scanner) fail(cause error) error {
	column := 1 + utf8.RuneCountInString(s.line[:s.start])
	return &Error{Line: s.number, Column: column, Cause: cause}
}

// end makes sure that nothing but a comment is left.
func (s *scanner) end() error {
	if word := s.word(); word != "" {
		return s.fail(phrase.New("%s was not expected here", excerpt(word)))
	}
	return nil
}

// integer reads a whole number in a range. It allows a comma after it, and the ".0" that a spreadsheet may add.
func (s *scanner) integer(low, high int64) (int64, error) {
	word := strings.TrimSuffix(s.word(), ",")
	n, err := strconv.ParseInt(strings.TrimSuffix(word, ".0"), 10, 64)
	if err != nil || n < low || n > high {
		return 0, s.fail(phrase.New("expected a whole number from %d to %d, but found %s", low, high, excerpt(word)))
	}
	return n, nil
}

// position reads an x and a y.
func (s *scanner) position() (vm.Pos, error) {
	x, err := s.integer(-vm.MaxCoord, vm.MaxCoord)
	if err != nil {
		return vm.Pos{}, err
	}
	y, err := s.integer(-vm.MaxCoord, vm.MaxCoord)
	return vm.Pos{X: int(x), Y: int(y)}, err
}

// values reads up to the end of the line or to a word such as "output:".
func (s *scanner) values() ([]vm.Value, error) {
	count, err := s.countValues()
	if err != nil {
		return nil, err
	}
	values := slices.Grow([]vm.Value(nil), count) // stays nil if there are none
	for word := s.valueWord(); word != ""; word = s.valueWord() {
		v, err := parseValue(word)
		if err != nil {
			return nil, s.fail(err)
		}
		values = append(values, v)
	}
	return values, nil
}

// countValues looks ahead, so that too many values are refused before the slow work of parsing them.
func (s *scanner) countValues() (int, error) {
	ahead := *s
	count := 0
	for ahead.valueWord() != "" {
		if count == vm.MaxEntries {
			return 0, ahead.fail(phrase.New("there are more than 10,000,000 values"))
		}
		count++
	}
	return count, nil
}

// valueWord returns the next value's spelling without its comma, or "" before a key.
func (s *scanner) valueWord() string {
	for {
		before := s.offset
		word := s.word()
		if isKey(word) {
			s.offset = before
			return ""
		}
		if word != "," {
			return strings.TrimSuffix(word, ",")
		}
	}
}

// isKey reports whether a word starts the next part of a case, as "output:" does.
func isKey(word string) bool { return strings.HasSuffix(word, ":") && word[0] != '"' }

var numberWithCommas = regexp.MustCompile(`^[+-]?[\d.]+(,[+-]?[\d.]+)+$`)

// parseValue is [vm.ParseValue], with advice for a word such as 1,5 or 1,000.
func parseValue(word string) (vm.Value, error) {
	v, err := vm.ParseValue(word)
	if err != nil && numberWithCommas.MatchString(word) {
		err = phrase.New(
			"%s is ambiguous: use a point for decimals (1.5), a space between values (1, 5), and no thousands separator",
			excerpt(word))
	}
	return v, err
}
