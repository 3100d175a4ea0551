package instr

import (
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// FaultKind says why a run ended badly.
type FaultKind string

// The kinds of fault.
const (
	OffGrid   FaultKind = "off-grid"
	Underflow FaultKind = "underflow"
	Type      FaultKind = arith.Type
	Domain    FaultKind = arith.Domain
	TooLarge  FaultKind = arith.TooLarge
	NoInput   FaultKind = "no-input"
)

// A Fault is an abnormal end of a run.
type Fault struct {
	Kind  FaultKind
	Pos   plane.Pos // the instruction's cell; for OffGrid, the cell that the IP left
	Instr Instr     // empty only when the IP had nothing to start from
	Cause phrase.Phrase
}

// In names the cell, the instruction and the cause in the reader's language.
func (f *Fault) In(translate func(string) string) string {
	if f.Instr.IsEmpty() {
		return f.Cause.In(translate)
	}
	return phrase.New("%s at %s: %s", f.Instr.Brief(), f.Pos, f.Cause).In(translate)
}

// Error describes the fault in English.
func (f *Fault) Error() string { return f.In(phrase.English) }
