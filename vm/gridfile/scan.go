package gridfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A scanner splits one line into words. A string is part of its word, spaces and all.
type scanner struct {
	line   string
	number int
	start  int // of the latest word
	offset int
}

func isSpace(r rune) bool {
	if r > ' ' && r < utf8.RuneSelf { // by far the commonest case
		return false
	}
	return machine.IsSpace(r)
}

func trimSpace(s string) string { return strings.TrimFunc(s, isSpace) }

func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

// word returns the next word with its typography made plain, or "" at a comment
// or the end of the line.
func (s *scanner) word() string {
	// Nearly every word is plain ASCII between spaces.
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

func (s *scanner) unusualWord() string {
	s.offset = len(s.line) - len(strings.TrimLeftFunc(s.line[s.offset:], isSpace))
	s.start = s.offset
	plain := true
	for s.offset < len(s.line) {
		r, size := utf8.DecodeRuneInString(s.line[s.offset:])
		if isSpace(r) || r == '#' {
			break
		}
		if isQuote(r) {
			return machine.PlainSigns(s.line[s.start:s.offset]) + s.quoted()
		}
		plain = plain && size == 1
		s.offset += size
	}
	if plain {
		return s.line[s.start:s.offset]
	}
	return machine.PlainSigns(s.line[s.start:s.offset])
}

// quoted reads from an opening quote to the end of the word. Curly quotes
// inside a string opened with a straight one are just characters.
func (s *scanner) quoted() string {
	opening, size := utf8.DecodeRuneInString(s.line[s.offset:])
	body := s.line[s.offset+size:]
	escaped := false
	for i, r := range body {
		if !escaped && (r == '"' || opening != '"' && isQuote(r)) {
			after := body[i+utf8.RuneLen(r):]
			end := strings.IndexFunc(after, func(r rune) bool { return isSpace(r) || r == '#' })
			if end < 0 {
				end = len(after)
			}
			s.offset = len(s.line) - len(after) + end
			return `"` + body[:i] + `"` + after[:end]
		}
		escaped = !escaped && r == '\\'
	}
	s.offset = len(s.line)
	return `"` + body
}

// peek returns the next word without consuming it.
func (s *scanner) peek() string {
	ahead := *s
	return ahead.word()
}

// rest consumes the line, # included.
func (s *scanner) rest() string {
	rest := s.line[s.offset:]
	s.start = len(s.line) - len(strings.TrimLeftFunc(rest, isSpace))
	s.offset = len(s.line)
	return trimSpace(rest)
}

// comment returns the comment at which word stopped, if any.
func (s *scanner) comment() (string, bool) {
	text, ok := strings.CutPrefix(s.line[s.offset:], "#")
	return trimSpace(text), ok
}

// fail blames the latest word.
func (s *scanner) fail(cause error) error {
	return &Error{s.number, 1 + utf8.RuneCountInString(s.line[:s.start]), cause}
}

// end makes sure that nothing but a comment is left.
func (s *scanner) end() error {
	if word := s.word(); word != "" {
		return s.fail(phrase.New("%s was not expected here", excerpt(word)))
	}
	return nil
}

func (s *scanner) integer(low, high int64) (int64, error) {
	word := strings.TrimSuffix(s.word(), ",")
	n, err := strconv.ParseInt(strings.TrimSuffix(word, ".0"), 10, 64)
	if err != nil || n < low || n > high {
		return 0, s.fail(phrase.New("expected a whole number from %d to %d, but found %s", low, high, excerpt(word)))
	}
	return n, nil
}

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
	// Counting first refuses too many before the slow part.
	count := 0
	for ahead := *s; ahead.valueWord() != ""; count++ {
		if count == vm.MaxEntries {
			return nil, ahead.fail(phrase.New("there are more than 10,000,000 values"))
		}
	}
	values := slices.Grow([]vm.Value(nil), count)
	for word := s.valueWord(); word != ""; word = s.valueWord() {
		v, err := parseValue(word)
		if err != nil {
			return nil, s.fail(err)
		}
		values = append(values, v)
	}
	return values, nil
}

// valueWord returns the next value's spelling without its comma, or "" before a key.
func (s *scanner) valueWord() string {
	for {
		before := s.offset
		switch word := s.word(); {
		case isKey(word):
			s.offset = before
			return ""
		case word != ",":
			return strings.TrimSuffix(word, ",")
		}
	}
}

func isKey(word string) bool { return strings.HasSuffix(word, ":") && word[0] != '"' }

var numberWithCommas = regexp.MustCompile(`^[+-]?[\d.]+(,[+-]?[\d.]+)+$`)

func parseValue(word string) (vm.Value, error) {
	v, err := vm.ParseValue(word)
	if err != nil && numberWithCommas.MatchString(word) {
		err = phrase.New("%s is ambiguous: use a point for decimals (1.5), a space between values (1, 5), and no thousands separator", excerpt(word))
	}
	return v, err
}

// excerpt quotes a piece of the input for a message.
func excerpt(s string) string {
	text, _ := vm.Text(s).Abridged(32)
	return text
}

// nearest returns the candidate fewest edits from word, or "" if none is within reach.
func nearest(word string, candidates []string, within int) (best string) {
	const longestTypo = 40
	for _, candidate := range candidates {
		if len(word) > longestTypo {
			break
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate)); d <= within {
			best = candidate
			within = d - 1
		}
	}
	return best
}

func suggest(cause error, instead string) error {
	if instead == "" {
		return cause
	}
	return phrase.New("%s; did you mean %s?", cause, instead)
}
