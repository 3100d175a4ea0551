package vm

import (
	"math"
	"math/big"
	"math/bits"
)

// fromBig takes ownership of z.
func fromBig(z *big.Int) Value {
	if z.IsInt64() {
		return Int(z.Int64())
	}
	return Value{box: &box{kind: Integer, big: z}}
}

// checkedBig is fromBig for a result that may have just crossed the limit.
func checkedBig(z *big.Int) (Value, *Fault) {
	if z.BitLen() > maxIntegerBits {
		return Value{}, integerTooLarge()
	}
	return fromBig(z), nil
}

// bigInt returns an integral value as a big.Int that must not be changed.
func (v Value) bigInt() *big.Int {
	if v.isBig() {
		return v.box.big
	}
	return big.NewInt(v.n)
}

func (v Value) bitLen() int {
	if v.isBig() {
		return v.box.big.BitLen()
	}
	return bits.Len64(uint64(max(v.n, -v.n)))
}

func addSmall(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (a^sum)&(b^sum) >= 0
}

func subSmall(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

func mulSmall(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63)&b-(b>>63)&a == int64(low)>>63
}

// divModSmall floors. The divisor is not 0, and not -1 with the least int64.
func divModSmall(a, b int64) (quotient, remainder int64) {
	quotient, remainder = a/b, a%b
	if remainder != 0 && remainder^b < 0 {
		return quotient - 1, remainder + b
	}
	return quotient, remainder
}

// divMod floors two integral values. The divisor is not 0.
func divMod(a, b Value) (quotient, remainder Value) {
	if a.isSmall() && b.isSmall() && a.n != math.MinInt64 {
		q, r := divModSmall(a.n, b.n)
		return Int(q), Int(r)
	}
	divisor := b.bigInt()
	q, r := new(big.Int).QuoRem(a.bigInt(), divisor, new(big.Int))
	if r.Sign() != 0 && r.Sign() != divisor.Sign() {
		q.Sub(q, big.NewInt(1))
		r.Add(r, divisor)
	}
	// The remainder sits in a buffer as large as the dividend; let that go.
	return fromBig(q), fromBig(new(big.Int).Set(r))
}

// integerPower takes an exponent that is not negative.
func integerPower(base, exponent Value) (Value, *Fault) {
	b, e := base.bigInt(), exponent.bigInt()
	if b.BitLen() <= 1 {
		// For 0, 1 and -1 only the exponent's sign and parity matter.
		if e.Sign() > 0 {
			e = big.NewInt(2 - int64(e.Bit(0)))
		}
	} else if exponent.Float64()*log2(base) > maxIntegerBits+1 {
		return Value{}, integerTooLarge()
	}
	return checkedBig(new(big.Int).Exp(b, e, nil))
}

// log2 returns the binary logarithm of a number's magnitude, however large.
func log2(v Value) float64 {
	mantissa := new(big.Float)
	exponent := v.exact().MantExp(mantissa)
	m, _ := mantissa.Float64()
	return float64(exponent) + math.Log2(math.Abs(m))
}
