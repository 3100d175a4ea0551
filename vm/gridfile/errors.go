package gridfile

import (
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
