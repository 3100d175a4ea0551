// Package word is how a value is held. Package value is its public face; the
// arithmetic and the engine work on it directly, through methods that inline.
package word

import (
	"math"
	"math/big"
)

// Kind is the type of a word.
type Kind uint8

// The kinds.
const (
	Integer Kind = iota
	Real
	Boolean
	String
)

// A Word is an integer, a real, a Boolean or a string. The zero Word is 0.
type Word struct {
	n   int64 // an integer that fits, a Boolean, a real's bits or a string's length
	box *Box  // nil for an integer that fits n
}

// A Box says what a word is, and holds what does not fit in 64 bits. Its address
// tells copies of one value from equal values that were made apart.
type Box struct {
	kind Kind
	big  *big.Int // set only for integers outside int64
	text string
}

// BoxBytes approximates the memory that a box and its headers occupy.
const BoxBytes = 64

var (
	realBox    = &Box{kind: Real}
	booleanBox = &Box{kind: Boolean}
)

// Int returns an integer.
func Int(n int64) Word { return Word{n: n} }

// Bool returns a Boolean.
func Bool(b bool) Word { return Word{Flag(b).n, booleanBox} }

// Flag returns the 1 or 0 that comparisons push.
func Flag(b bool) Word {
	if b {
		return Word{n: 1}
	}
	return Word{}
}

// Float returns a real. It reports false if f is infinite or NaN.
func Float(f float64) (Word, bool) {
	switch {
	case math.IsInf(f, 0) || math.IsNaN(f):
		return Word{}, false
	case f == 0: // also negative zero
		return Word{0, realBox}, true
	}
	return Word{int64(math.Float64bits(f)), realBox}, true
}

// FromBig returns an integer, and takes ownership of z.
func FromBig(z *big.Int) Word {
	if z.IsInt64() {
		return Int(z.Int64())
	}
	return Word{box: &Box{kind: Integer, big: z}}
}

// Text returns a string. It must be valid UTF-8, of so many code points.
func Text(s string, codePoints int64) Word { return Word{codePoints, &Box{kind: String, text: s}} }

// Kind returns the type of w.
func (w Word) Kind() Kind {
	if w.box == nil {
		return Integer
	}
	return w.box.kind
}

// Box returns nil for a plain integer, which is the engine's fast case.
func (w Word) Box() *Box { return w.box }

// N returns a small integer's or a Boolean's value, or a string's length.
func (w Word) N() int64 { return w.n }

// SetN changes a word that has no box.
func (w *Word) SetN(n int64) { w.n = n }

// SetInt skips the pointer write, and its barrier, when it can.
func (w *Word) SetInt(n int64) {
	w.n = n
	if w.box != nil {
		w.box = nil
	}
}

// Text returns the content of a string.
func (w Word) Text() string { return w.box.text }

// Truthy reports whether w counts as true.
func (w Word) Truthy() bool { return w.n != 0 || w.IsBig() }

// Marked returns w in a box of its own, which copies carry and calculations drop.
func (w Word) Marked() Word {
	mark := &Box{kind: Integer}
	if w.box != nil {
		*mark = *w.box
	}
	return Word{w.n, mark}
}

// Weight returns the bytes that w holds outside itself.
func (w Word) Weight() int64 {
	switch {
	case w.IsBig():
		return BoxBytes + int64(w.box.big.BitLen()/8)
	case w.Kind() == String:
		return BoxBytes + int64(len(w.box.text))
	}
	return 0
}
