package gridfile

import (
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Error says where and why text could not be read.
type Error struct {
	Line, Column int // from 1; 0 if the error is about the whole text, or the whole line
	Cause        error
}

// In returns the message in the reader's language.
func (e *Error) In(translate func(string) string) string {
	switch {
	case e.Line == 0:
		return phrase.New("%s", e.Cause).In(translate)
	case e.Column == 0:
		return phrase.New("line %d: %s", e.Line, e.Cause).In(translate)
	}
	return phrase.New("line %d, column %d: %s", e.Line, e.Column, e.Cause).In(translate)
}

func (e *Error) Error() string { return e.In(phrase.English) }

func (e *Error) Unwrap() error { return e.Cause }

func tooManyBytes() error { return &Error{Cause: phrase.New("the file is larger than 64 MiB")} }

func tooManyCells() error { return phrase.New("the program has more than 4,000,000 cells") }

// excerpt quotes a piece of the input for a message.
func excerpt(s string) string {
	text, _ := vm.Text(s).Abridged(32)
	return text
}

// nearest returns the candidate that is fewest edits from word, and the first of those
// that tie. It returns "" if every one needs more than maxEdits.
func nearest(word string, candidates []string, maxEdits int) (best string) {
	const longestTypo = 40
	if len(word) > longestTypo {
		return ""
	}
	for _, candidate := range candidates {
		edits := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate))
		if edits <= maxEdits {
			best = candidate
			maxEdits = edits - 1
		}
	}
	return best
}

// suggest adds "did you mean" to an error, if there is something to suggest.
func suggest(cause error, instead string) error {
	if instead == "" {
		return cause
	}
	return phrase.New("%s; did you mean %s?", cause, instead)
}
