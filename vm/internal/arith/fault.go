package arith

import (
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/value"
)

// The kinds of fault that a calculation can have, as a run reports them.
const (
	Type     = "type"
	Domain   = "domain"
	TooLarge = "too-large"
)

// A Fault is why a calculation has no result.
type Fault struct {
	Kind  string
	Cause phrase.Phrase
}

func refuse(kind string, cause phrase.Phrase) *Fault { return &Fault{kind, cause} }

// Brief spells a value for use inside a sentence, abridging a long one.
func Brief(w word.Word) string {
	text, _ := value.Value(w).Abridged(24)
	return text
}

// NotNumber refuses a string where a number is needed.
func NotNumber(w word.Word) *Fault {
	return refuse(Type, phrase.New("it needs a number, but %s is a string", Brief(w)))
}

func notString(w word.Word) *Fault {
	return refuse(Type, phrase.New("it needs a string, but %s is not one", Brief(w)))
}

func integerTooLarge() *Fault { return refuse(TooLarge, word.IntegerTooLarge()) }

func stringTooLarge() *Fault { return refuse(TooLarge, word.StringTooLarge()) }
