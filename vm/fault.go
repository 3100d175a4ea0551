package vm

import "github.com/grid-programs/gridstudio/vm/phrase"

// FaultKind says why a run ended badly.
type FaultKind string

// The kinds of fault.
const (
	OffGrid   FaultKind = "off-grid"
	Underflow FaultKind = "underflow"
	Type      FaultKind = "type"
	Domain    FaultKind = "domain"
	TooLarge  FaultKind = "too-large"
)

// A Fault is an abnormal end of a run.
type Fault struct {
	Kind  FaultKind
	Pos   Pos   // the instruction's cell; for OffGrid, the cell that the IP left
	Instr Instr // empty only when the IP had nothing to start from
	Cause phrase.Phrase
}

// In names the cell, the instruction and the cause in the reader's language.
func (f *Fault) In(translate func(string) string) string {
	if f.Instr.IsEmpty() {
		return f.Cause.In(translate)
	}
	return phrase.New("%s at %s: %s", f.Instr.Brief(), f.Pos, f.Cause).In(translate)
}

func (f *Fault) Error() string { return f.In(phrase.English) }

// refuse starts a fault; the machine adds the cell and the instruction.
func refuse(kind FaultKind, cause phrase.Phrase) *Fault { return &Fault{Kind: kind, Cause: cause} }

func notNumber(v Value) *Fault {
	return refuse(Type, phrase.New("it needs a number, but %s is a string", v.brief()))
}

func notString(v Value) *Fault {
	return refuse(Type, phrase.New("it needs a string, but %s is not one", v.brief()))
}

func tooFewValues(needed, held int) *Fault {
	switch {
	case needed == 1:
		return refuse(Underflow, phrase.New("it needs a value, but the data stack is empty"))
	case held == 0:
		return refuse(Underflow, phrase.New("it needs %d values, but the data stack is empty", needed))
	}
	return refuse(Underflow, phrase.New("it needs %d values, but the data stack holds only %d", needed, held))
}

func integerTooLarge() *Fault {
	return refuse(TooLarge, phrase.New("the integer would have more than 4,194,304 bits"))
}

func stringTooLarge() *Fault {
	return refuse(TooLarge, phrase.New("the string would have more than 16,777,216 characters"))
}
