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
	n   int64 // an integer that fits, a Boolean, a real's bits, a string's length or a pair's low digit
	box *Box  // nil for an integer that fits n
}

// A Box says what a word is, and holds what does not fit in 64 bits. Its address
// tells copies of one value from equal values that were made apart.
type Box struct {
	kind   Kind
	letter uint8
	// An integer outside int64 has a sign. It is a pair if two digits hold it, and is otherwise in big.
	sign int8
	high big.Word
	big  *big.Int
	text *text
}

// BoxBytes approximates the memory that a box and its headers occupy.
const BoxBytes = 64

var (
	realBox    = Box{kind: Real}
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

// infinite is the bits of an infinity, without the sign.
const infinite = 0x7FF << 53

// Float returns a real. It reports false if f is infinite or NaN.
func Float(f float64) (Word, bool) {
	n := math.Float64bits(f)
	if n<<1 == 0 { // also negative zero
		n = 0
	}
	return Word{int64(n), &realBox}, n<<1 < infinite
}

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

// IsOrdinary reports whether f is finite and not zero.
func IsOrdinary(f float64) bool { return math.Float64bits(f)<<1-1 < infinite-1 }

// OfReal is [Float] for a number that is known to be finite, and not a negative zero.
func OfReal(f float64) Word { return Word{int64(math.Float64bits(f)), &realBox} }

// IsPlainReal reports whether w is a real that has not been marked.
func (w Word) IsPlainReal() bool { return w.box == &realBox }

// AsFloat returns a plain real, or a plain integer that a float holds exactly, and otherwise false.
func (w Word) AsFloat() (float64, bool) {
	if w.box == &realBox {
		return math.Float64frombits(uint64(w.n)), true
	}
	return float64(w.n), w.box == nil && uint64(w.n+1<<53) <= 1<<54
}

// SetReal takes what [OfReal] does.
func (w *Word) SetReal(f float64) {
	w.n = int64(math.Float64bits(f))
	if w.box != &realBox {
		w.box = &realBox
	}
}

// Set skips the pointer write, and its barrier, when it can.
func (w *Word) Set(v Word) {
	w.n = v.n
	if w.box != v.box {
		w.box = v.box
	}
}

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
		return BoxBytes + int64(w.BitLen()/8)
	case w.Kind() == String:
		return BoxBytes + int64(len(w.Text()))
	}
	return 0
}
