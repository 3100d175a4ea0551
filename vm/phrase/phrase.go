// Package phrase carries a sentence from the code that knows what happened to
// the code that knows the reader's language.
package phrase

import "fmt"

// A Phrase is an English format string and its arguments, kept apart so that
// the format can be translated. It is also an error.
type Phrase struct {
	format string
	args   []any
}

// New returns a phrase in the manner of fmt.Sprintf. Arguments that are
// themselves [Translatable] are translated with it.
func New(format string, args ...any) Phrase { return Phrase{format, args} }

// Translatable is text that can be put into another language, given a function
// that translates one English format string.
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
	return fmt.Sprintf(translate(p.format), args...)
}

// IsZero reports whether the phrase says nothing.
func (p Phrase) IsZero() bool { return p.format == "" }

// English is the translation that changes nothing.
func English(format string) string { return format }

func (p Phrase) String() string { return p.In(English) }
func (p Phrase) Error() string  { return p.In(English) }
