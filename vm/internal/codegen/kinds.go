package codegen

import "github.com/grid-programs/gridstudio/vm/internal/word"

// A kind is how native code holds a value.
type kind uint8

const (
	boxed  kind = iota // any value, as a word.Word
	small              // an integer that fits an int64
	float              // a real
	letter             // a string of one ASCII character
)

func (k kind) isNumber() bool { return k == small || k == float }

// A form is the Go for one kind. Its last three fields are formats, which take an expression.
type form struct {
	suffix string // of a parameter's name
	goType string
	isNot  string // tests that a word is of another kind
	unbox  string
	box    string
}

var forms = [...]form{
	boxed: {goType: "word.Word", unbox: "%s", box: "%s"},
	small: {
		suffix: "Int",
		goType: "int64",
		isNot:  "%s.Box() != nil",
		unbox:  "%s.N()",
		box:    "word.Int(%s)",
	},
	float: {
		suffix: "Real",
		goType: "float64",
		isNot:  "!%s.IsPlainReal()",
		unbox:  "%s.Real()",
		box:    "word.OfReal(%s + 0)", // adding 0 turns a negative zero into the only zero that the language has
	},
	letter: {
		suffix: "Letter",
		goType: "byte",
		isNot:  "!%s.IsLetter()",
		unbox:  "%s.Box().Letter() - 1",
		box:    "word.Letter(%s)",
	},
}

func kindOf(w word.Word) kind {
	switch {
	case w.Box() == nil:
		return small
	case w.IsPlainReal():
		return float
	case w.IsLetter():
		return letter
	}
	return boxed
}
