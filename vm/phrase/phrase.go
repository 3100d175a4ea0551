// Package phrase carries a sentence from the code that knows what happened to
// the code that knows the reader's language.
//
// A translator is a function from an English format string to that format in
// another language. It returns what it does not know unchanged.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
)

// A Phrase is an English format string and its arguments, kept apart so that
// the format can be translated. It is also an error.
type Phrase struct {
	format string
	args   []any

	// A phrase made by [Plural] also has a count, and a format for when that is 1.
	singular string
	count    int64
}

// New returns a phrase in the manner of fmt.Sprintf. Arguments that are
// themselves [Translatable] are translated with it.
func New(format string, args ...any) Phrase {
	return Phrase{format: format, args: args}
}

// Plural is [New] for a phrase whose wording depends on a count. The count only
// chooses the format, so it is usually among the arguments too:
//
//	Plural(n, "after %d step", "after %d steps", n)
func Plural[N int | int64](count N, singular, plural string, args ...any) Phrase {
	return Phrase{format: plural, args: args, singular: singular, count: int64(count)}
}

// countSeparator joins a plural format and its count into one request to a
// translator. No sentence holds this character.
const countSeparator = "\x00"

// CutCount is for translators that know a language's plural rules. Before a
// [Plural] phrase settles for the English rule, it sends its translator a request
// that holds the plural format and the count. CutCount takes such a request apart.
func CutCount(request string) (plural string, count int64, found bool) {
	plural, digits, _ := strings.Cut(request, countSeparator)
	count, err := strconv.ParseInt(digits, 10, 64)
	return plural, count, err == nil
}

// Translatable is text that can be put into another language by a translator.
type Translatable interface {
	In(translate func(format string) string) string
}

// In returns the phrase with its formats passed through translate.
func (p Phrase) In(translate func(format string) string) string {
	if p.IsZero() {
		return ""
	}
	args := make([]any, len(p.args))
	for i, arg := range p.args {
		if nested, ok := arg.(Translatable); ok {
			arg = nested.In(translate)
		}
		args[i] = arg
	}
	return fmt.Sprintf(p.formatIn(translate), args...)
}

func (p Phrase) formatIn(translate func(format string) string) string {
	if p.singular == "" {
		return translate(p.format)
	}
	request := p.format + countSeparator + strconv.FormatInt(p.count, 10)
	answer := translate(request)
	if answer != "" && !strings.Contains(answer, countSeparator) {
		return answer
	}
	if p.count == 1 {
		return translate(p.singular)
	}
	return translate(p.format)
}

// IsZero reports whether the phrase says nothing.
func (p Phrase) IsZero() bool { return p.format == "" }

// English is the translator that changes nothing.
func English(format string) string { return format }

func (p Phrase) String() string { return p.In(English) }
func (p Phrase) Error() string  { return p.In(English) }
