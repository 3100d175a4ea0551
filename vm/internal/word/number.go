package word

import (
	"cmp"
	"math"
	"math/big"
	"strings"
)

// IsIntegral reports whether w is an integer or a Boolean.
func (w Word) IsIntegral() bool { return w.Kind() == Integer || w.Kind() == Boolean }

// IsSmall reports whether w is a Boolean or an integer that fits an int64, so that [Word.N] is its value.
func (w Word) IsSmall() bool { return w.IsIntegral() && !w.IsBig() }

// Real returns the value of a real.
func (w Word) Real() float64 { return math.Float64frombits(uint64(w.n)) }

// Int64 returns w as a whole number, if it is one and fits.
func (w Word) Int64() (int64, bool) {
	if w.Kind() == Real {
		f := w.Real()
		return int64(f), f == math.Trunc(f) && math.Abs(f) < 1<<63
	}
	if w.IsBig() {
		return 0, false
	}
	return w.n, w.IsSmall()
}

// Float64 returns the float nearest to a number, and NaN for a string.
func (w Word) Float64() float64 {
	switch {
	case w.Kind() == Real:
		return w.Real()
	case w.Kind() == String:
		return math.NaN()
	case w.IsBig():
		f, _ := w.Big().Float64()
		return f
	}
	return float64(w.n)
}

// Exact returns a number with no rounding.
func (w Word) Exact() *big.Float {
	if w.Kind() == Real {
		return big.NewFloat(w.Real())
	}
	return new(big.Float).SetInt(w.Big())
}

// FitsFloat reports whether converting a number to float64 loses nothing.
func (w Word) FitsFloat() bool { return w.Kind() == Real || w.BitLen() <= 53 }

// BeyondFloat reports whether a number is larger than every float64.
func (w Word) BeyondFloat() bool { return w.IsBig() && math.IsInf(w.Float64(), 0) }

// Comparable reports whether a and b are both numbers or both strings.
func Comparable(a, b Word) bool { return (a.Kind() == String) == (b.Kind() == String) }

// Compare orders two numbers by exact value, or two strings by code point.
func Compare(a, b Word) int {
	switch {
	case a.IsSmall() && b.IsSmall():
		return cmp.Compare(a.n, b.n)
	case a.Kind() == String:
		return strings.Compare(a.Text(), b.Text()) // UTF-8 sorts by code point
	case a.IsIntegral() && b.IsIntegral():
		return compareBig(a, b)
	case a.FitsFloat() && b.FitsFloat():
		return cmp.Compare(a.Float64(), b.Float64())
	}
	return a.Exact().Cmp(b.Exact())
}

// GuardedPrecision is the precision, in bits, of intermediate results.
// It keeps their rounding errors far below the last bit of a float64.
const GuardedPrecision = 256

// FloatPower returns x to the power n, by repeated squaring.
func FloatPower(x *big.Float, n uint64) *big.Float {
	result := big.NewFloat(1).SetPrec(GuardedPrecision)
	square := new(big.Float).SetPrec(GuardedPrecision).Set(x)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	return result
}
