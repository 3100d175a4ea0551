// Package value defines the four kinds of value that a program computes with: unbounded
// integers, finite reals, Booleans and strings. Values are immutable.
//
// The spelling of a value is the one text that stands for it in a file, on a tile and in
// output, such as -12, 2.0, true or "a\n". [Value.String] writes it and [Parse] reads it.
package value

import (
	"strings"
	"unicode/utf8"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// Kind is the type of a value.
type Kind uint8

// The four kinds of value.
const (
	Integer = Kind(word.Integer)
	Real    = Kind(word.Real)
	Boolean = Kind(word.Boolean)
	String  = Kind(word.String)
)

// A Value is an integer, a real, a Boolean or a string. The zero Value is the
// integer 0. Compare values with [Value.Equal], not with ==.
type Value word.Word

func (v Value) word() word.Word { return word.Word(v) }

// Int returns an integer value.
func Int(n int64) Value { return Value(word.Int(n)) }

// Bool returns a Boolean value.
func Bool(b bool) Value { return Value(word.Bool(b)) }

// Float returns a real value. It reports false if f is infinite or NaN.
func Float(f float64) (Value, bool) {
	w, finite := word.Float(f)
	return Value(w), finite
}

// Text returns a string value. Bytes that are not UTF-8 become U+FFFD.
func Text(s string) Value {
	s = strings.ToValidUTF8(s, "\uFFFD")
	return Value(word.Text(s, int64(utf8.RuneCountInString(s))))
}

// Kind returns the type of v.
func (v Value) Kind() Kind { return Kind(v.word().Kind()) }

// Truthy reports whether v counts as true: all but false, 0, 0.0 and "" do.
func (v Value) Truthy() bool { return v.word().Truthy() }

// Equal reports whether v and w have the same type and the same content.
// Unlike A==, it tells 1 from 1.0.
func (v Value) Equal(w Value) bool {
	return v.Kind() == w.Kind() && word.Compare(v.word(), w.word()) == 0
}

// Int64 returns v as a whole number, if it is one and fits.
func (v Value) Int64() (int64, bool) { return v.word().Int64() }

// Float64 returns the float nearest to a number, which is infinite for a huge
// integer. It returns NaN for a string.
func (v Value) Float64() float64 { return v.word().Float64() }

// Compare orders two numbers by exact value or two strings by code point. It
// reports false for a number and a string.
func (v Value) Compare(w Value) (order int, ok bool) {
	if !word.Comparable(v.word(), w.word()) {
		return 0, false
	}
	return word.Compare(v.word(), w.word()), true
}

// Content returns a string's own text, and any other value's spelling.
func (v Value) Content() string {
	if v.Kind() == String {
		return v.word().Text()
	}
	return v.String()
}
