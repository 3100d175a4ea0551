package vm

import (
	"math"
	"math/big"
)

// Kind is the type of a value.
type Kind uint8

// The four kinds of value.
const (
	Integer Kind = iota
	Real
	Boolean
	String
)

// A Value is an integer, a real, a Boolean or a string. The zero Value is the
// integer 0. Compare values with [Value.Equal], not with ==.
type Value struct {
	n   int64 // an integer that fits, a Boolean, a real's bits or a string's length
	box *box  // nil for an integer that fits n: the only case the engine inlines
}

// A box says what a value is, and holds what does not fit in one word.
type box struct {
	kind Kind
	big  *big.Int // set only for integers outside int64
	text string
}

var (
	realBox    = &box{kind: Real}
	booleanBox = &box{kind: Boolean}
)

// Int returns an integer value.
func Int(n int64) Value { return Value{n: n} }

// Bool returns a Boolean value.
func Bool(b bool) Value { return Value{flag(b).n, booleanBox} }

// flag is the 1 or 0 that comparisons push.
func flag(b bool) Value {
	if b {
		return Value{n: 1}
	}
	return Value{}
}

// Kind returns the type of v.
func (v Value) Kind() Kind {
	if v.box == nil {
		return Integer
	}
	return v.box.kind
}

// Truthy reports whether v counts as true: all but false, 0, 0.0 and "" do.
func (v Value) Truthy() bool { return v.n != 0 || v.isBig() }

// Equal reports whether v and w have the same type and the same content.
// Unlike A==, it tells 1 from 1.0.
func (v Value) Equal(w Value) bool { return v.Kind() == w.Kind() && equal(v, w) }

// Int64 returns v as a whole number, if it is one and fits.
func (v Value) Int64() (int64, bool) {
	if v.Kind() == Real {
		f := v.real()
		return int64(f), f == math.Trunc(f) && math.Abs(f) < 1<<63
	}
	return v.n, v.isSmall()
}

// Float64 returns the float nearest to a number, which is infinite for a huge
// integer. It returns NaN for a string.
func (v Value) Float64() float64 {
	switch {
	case v.Kind() == Real:
		return v.real()
	case v.Kind() == String:
		return math.NaN()
	case v.isBig():
		f, _ := v.box.big.Float64()
		return f
	}
	return float64(v.n)
}

// Compare orders two numbers by exact value or two strings by code point. It
// reports false for a number and a string.
func (v Value) Compare(w Value) (order int, ok bool) {
	if (v.Kind() == String) != (w.Kind() == String) {
		return 0, false
	}
	return compare(v, w), true
}

func (v Value) isBig() bool      { return v.box != nil && v.box.big != nil }
func (v Value) isIntegral() bool { return v.Kind() == Integer || v.Kind() == Boolean }
func (v Value) isSmall() bool    { return v.isIntegral() && !v.isBig() }

// boxOverhead approximates the bytes that a box and its headers occupy.
const boxOverhead = 64

// weight returns the bytes that v holds outside itself.
func (v Value) weight() int64 {
	switch {
	case v.isBig():
		return boxOverhead + int64(v.box.big.BitLen()/8)
	case v.Kind() == String:
		return boxOverhead + int64(len(v.box.text))
	}
	return 0
}
