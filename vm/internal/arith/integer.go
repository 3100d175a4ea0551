package arith

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// checkedBig turns a big integer into a result, unless it has just crossed the size limit.
func checkedBig(z *big.Int) (word.Word, *Fault) {
	if z.BitLen() > word.MaxIntegerBits {
		return word.Word{}, integerTooLarge()
	}
	return word.FromBig(z), nil
}

// AddSmall returns the sum, and false if it overflows.
func AddSmall(a, b int64) (int64, bool) {
	sum := a + b
	// It has overflowed if its sign differs from that of both operands.
	return sum, (a^sum)&(b^sum) >= 0
}

// SubSmall returns the difference, and false if it overflows.
func SubSmall(a, b int64) (int64, bool) {
	difference := a - b
	// It has overflowed if the sign of a differs from both that of b and that of the result.
	return difference, (a^b)&(a^difference) >= 0
}

// MulSmall returns the product, and false if it overflows.
func MulSmall(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative operand is 2⁶⁴ too large, which adds the other to the high word.
	signedHigh := int64(high) - (a>>63)&b - (b>>63)&a
	// The product fits if the high word only repeats the sign of the low one.
	return int64(low), signedHigh == int64(low)>>63
}

// DivModSmall divides, rounding the quotient down. The divisor must not be 0,
// nor -1 when a is the least int64.
func DivModSmall(a, b int64) (quotient, remainder int64) {
	quotient = a / b
	remainder = a % b
	if remainder != 0 && remainder^b < 0 { // the signs differ, so Go has rounded up
		return quotient - 1, remainder + b
	}
	return quotient, remainder
}

// divMod is [DivModSmall] for integral values of any size. The divisor must not be 0.
func divMod(a, b word.Word) (quotient, remainder word.Word) {
	if a.IsSmall() && b.IsSmall() && a.N() != math.MinInt64 {
		q, r := DivModSmall(a.N(), b.N())
		return word.Int(q), word.Int(r)
	}
	divisor := b.Big()
	q, r := new(big.Int).QuoRem(a.Big(), divisor, new(big.Int))
	if r.Sign() != 0 && r.Sign() != divisor.Sign() {
		q.Sub(q, big.NewInt(1))
		r.Add(r, divisor)
	}
	// The remainder sits in a buffer as large as the dividend; let that go.
	return word.FromBig(q), word.FromBig(new(big.Int).Set(r))
}

// integerPower raises an integer to an integer exponent that is not negative.
func integerPower(base, exponent word.Word) (word.Word, *Fault) {
	if base.IsSmall() && exponent.IsSmall() && exponent.N() < 64 {
		if power, fits := smallPower(base.N(), exponent.N()); fits {
			return word.Int(power), nil
		}
	}

	b, e := base.Big(), exponent.Big()
	if b.BitLen() <= 1 {
		// For 0, 1 and -1 only the exponent's parity matters, so it becomes 1 if odd and 2 if even.
		if e.Sign() > 0 {
			e = big.NewInt(2 - int64(e.Bit(0)))
		}
	} else if exponent.Float64()*log2(base) > word.MaxIntegerBits+1 {
		return word.Word{}, integerTooLarge()
	}
	return checkedBig(new(big.Int).Exp(b, e, nil))
}

// smallPower reports false if the power overflows an int64.
func smallPower(base, exponent int64) (power int64, fits bool) {
	power = 1
	for range exponent {
		power, fits = MulSmall(power, base)
		if !fits {
			return 0, false
		}
	}
	return power, true
}

// log2 returns the binary logarithm of a number's magnitude, however large.
func log2(v word.Word) float64 {
	mantissa := new(big.Float)
	exponent := v.Exact().MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}
