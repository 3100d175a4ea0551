// Package word is the representation of values. Package value is its public face.
// The arithmetic and the engine work on it directly, through methods that inline.
//
// A word is 64 bits of data and a pointer to a box, which says how to read them:
//
//	value           data                        box
//	small integer   the integer                 nil
//	big integer     the low digit of a pair     its own, with the sign and the other digits
//	real            the bits of the float64     one that all reals share
//	Boolean         1 or 0                      one that all Booleans share
//	string          the length in code points   its own, with the text
//
// So small integers and reals allocate nothing, and one comparison of pointers recognises either.
// A letter is a string of one ASCII character, and has a box that is made in advance.
// A word is plain unless [Word.Marked] has given it a box of its own.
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
	letter uint8 // see [Box.Letter]
	// sign is 1 or -1 for an integer outside int64, and otherwise 0. If the magnitude fits two digits
	// (machine words) it is a pair: the word holds the low one, and high the other. If not, it is in big.
	sign int8
	high big.Word
	big  *big.Int
	text *text // of a string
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

// infinite is the bits of an infinity, shifted left by one to drop the sign.
// Shifted likewise, every finite float is below it and every NaN is above.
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

// SetN changes the data of w and keeps its box. The box must be right for the new value.
func (w *Word) SetN(n int64) { w.n = n }

// SetInt makes w a small integer. It writes the pointer only
// if that changes, which avoids the garbage collector's write barrier.
func (w *Word) SetInt(n int64) {
	w.n = n
	if w.box != nil {
		w.box = nil
	}
}

// IsOrdinary reports whether f is finite and not zero.
func IsOrdinary(f float64) bool {
	// Subtracting 1 wraps zero round to the largest number, so one comparison tests both.
	return math.Float64bits(f)<<1-1 < infinite-1
}

// OfReal is [Float] for a number that is known to be finite, and not a negative zero.
func OfReal(f float64) Word { return Word{int64(math.Float64bits(f)), &realBox} }

// IsPlainReal reports whether w is a real that has not been marked.
func (w Word) IsPlainReal() bool { return w.box == &realBox }

// AsFloat returns w as a float64. It reports false unless w is a plain real,
// or a plain integer within ±2^53, which a float holds exactly.
func (w Word) AsFloat() (float64, bool) {
	if w.box == &realBox {
		return math.Float64frombits(uint64(w.n)), true
	}
	return float64(w.n), w.box == nil && uint64(w.n+1<<53) <= 1<<54
}

// SetReal makes w a real. As for [OfReal], f must be finite and not a negative zero.
func (w *Word) SetReal(f float64) {
	w.n = int64(math.Float64bits(f))
	if w.box != &realBox {
		w.box = &realBox
	}
}

// Set makes w a copy of v. Like [Word.SetInt], it avoids the write barrier when it can.
func (w *Word) Set(v Word) {
	w.n = v.n
	if w.box != v.box {
		w.box = v.box
	}
}

// Truthy reports whether w counts as true.
func (w Word) Truthy() bool { return w.n != 0 || w.IsBig() }

// Marked returns w in a box of its own. Copies of the result have that same box and results
// calculated from it do not, so the box shows where one particular value has been moved to.
func (w Word) Marked() Word {
	mark := &Box{kind: Integer}
	if w.box != nil {
		*mark = *w.box
	}
	return Word{w.n, mark}
}

// Weight estimates the bytes that w holds outside itself, which count toward a run's memory limit.
func (w Word) Weight() int64 {
	switch {
	case w.IsBig():
		return BoxBytes + int64(w.BitLen()/8)
	case w.Kind() == String:
		return BoxBytes + int64(len(w.Text()))
	}
	return 0
}
