package arith

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// checkedBig is for a result that may have just crossed the limit.
func checkedBig(z *big.Int) (word.Word, *Fault) {
	if z.BitLen() > word.MaxIntegerBits {
		return word.Word{}, integerTooLarge()
	}
	return word.FromBig(z), nil
}

// AddSmall reports false if the sum overflows.
func AddSmall(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (a^sum)&(b^sum) >= 0
}

// SubSmall reports false if the difference overflows.
func SubSmall(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// MulSmall reports false if the product overflows.
func MulSmall(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63)&b-(b>>63)&a == int64(low)>>63
}

// DivModSmall floors. The divisor is not 0, and not -1 with the least int64.
func DivModSmall(a, b int64) (quotient, remainder int64) {
	quotient = a / b
	remainder = a % b
	if remainder != 0 && remainder^b < 0 {
		return quotient - 1, remainder + b
	}
	return quotient, remainder
}

// divMod floors two integral values. The divisor is not 0.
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

// integerPower takes an exponent that is not negative.
func integerPower(base, exponent word.Word) (word.Word, *Fault) {
	if n := exponent.N(); base.IsSmall() && exponent.IsSmall() && n < 64 {
		power := int64(1)
		fits := true
		for ; n > 0 && fits; n-- {
			power, fits = MulSmall(power, base.N())
		}
		if fits {
			return word.Int(power), nil
		}
	}
	b := base.Big()
	e := exponent.Big()
	if b.BitLen() <= 1 {
		// For 0, 1 and -1 only the exponent's sign and parity matter.
		if e.Sign() > 0 {
			e = big.NewInt(2 - int64(e.Bit(0)))
		}
	} else if exponent.Float64()*log2(base) > word.MaxIntegerBits+1 {
		return word.Word{}, integerTooLarge()
	}
	return checkedBig(new(big.Int).Exp(b, e, nil))
}

// log2 returns the binary logarithm of a number's magnitude, however large.
func log2(v word.Word) float64 {
	mantissa := new(big.Float)
	exponent := v.Exact().MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}
