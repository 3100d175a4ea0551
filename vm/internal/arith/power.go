package arith

import (
	"math"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// This file computes powers that are reals. math.Pow can be off by several last places, so
// a whole exponent is first tried in double-double arithmetic, which is quick and can nearly
// always prove its rounding right. The remaining cases go to math/big.

// A pair is a double-double number of about 106 bits: the nearest float, and what that leaves out.
// Each product of floats here is converted, which forbids a fused multiply-add.
type pair struct{ high, low float64 }

// pairOf returns the exact sum of two floats, of which the first is the larger in size.
func pairOf(large, small float64) pair {
	high := large + small
	return pair{high, small - (high - large)}
}

func (a pair) times(b pair) pair {
	high := float64(a.high * b.high)
	roundingError := math.FMA(a.high, b.high, -high)
	return pairOf(high, roundingError+float64(a.high*b.low)+float64(a.low*b.high))
}

// inverse improves the float reciprocal by one step of Newton's method.
func (a pair) inverse() pair {
	high := 1 / a.high
	residual := math.FMA(-high, a.high, 1) - float64(high*a.low) // 1 - high·a
	return pairOf(high, float64(high*residual))
}

// quickPower returns the float nearest to xⁿ. It is not sure of a result that lies almost
// halfway between two floats, or near overflow or underflow.
func quickPower(x float64, n int64) (power float64, sure bool) {
	const (
		largestExponent = 1 << 16
		errorBound      = 0x1p-80 // more than the relative error of so many products
	)
	if n < -largestExponent || n > largestExponent {
		return 0, false
	}

	p := pair{high: 1}
	square := pair{high: x}
	for rest := max(n, -n); rest > 0; rest >>= 1 {
		if rest&1 == 1 {
			p = p.times(square)
		}
		square = square.times(square)
	}
	if n < 0 {
		p = p.inverse()
	}

	size := math.Abs(p.high)
	margin := float64(size * errorBound)
	inRange := size > 1e-250 && size < 1e250
	roundsAlike := p.high+(p.low+margin) == p.high && p.high+(p.low-margin) == p.high
	return p.high, inRange && roundsAlike
}

// realPower is Apow for operands whose power is a real.
func realPower(base, exponent word.Word) (word.Word, *Fault) {
	if n, whole := exponent.Int64(); whole {
		return checkedReal(wholePower(base, n))
	}
	x, y := base.Float64(), exponent.Float64()
	// The error of math.Pow grows with the exponent, and with the logarithm of the base.
	ordinary := math.Abs(y) <= 32 && x >= 0x1p-32 && x <= 0x1p32
	if x > 0 && !ordinary && math.Abs(y) < 1<<62 {
		return checkedReal(extremePower(base.Exact(), y))
	}
	power := math.Pow(x, y)
	if exponent.IsBig() && exponent.Big().Bit(0) == 1 {
		power = math.Copysign(power, x) // converting the exponent made it even
	}
	return checkedReal(power)
}

// wholePower returns the float nearest to baseⁿ.
func wholePower(base word.Word, n int64) float64 {
	if base.FitsFloat() {
		x := base.Float64()
		if n == 2 && math.Abs(x) > 1e-150 { // one product rounds once
			return x * x
		}
		if power, sure := quickPower(x, n); sure {
			return power
		}
	}
	power, _ := guardedPower(base.Exact(), n).Float64()
	return power
}

// guardedPower returns baseⁿ with many more bits than a float64 has.
func guardedPower(base *big.Float, n int64) *big.Float {
	power := word.FloatPower(base, uint64(max(n, -n)))
	if n < 0 {
		power.Quo(big.NewFloat(1), power)
	}
	return power
}

// extremePower raises a positive base without overflowing or losing digits on the way. With
// the base as m·2^e and the exponent as n + f, the power is base^n · m^f · 2^(e·f).
func extremePower(base *big.Float, exponent float64) float64 {
	n, f := math.Modf(exponent)
	mantissa := new(big.Float)
	e := float64(base.MantExp(mantissa))
	m, _ := mantissa.Float64()

	// The whole part of e·f is only a shift. FMA gives the rest with one rounding.
	shift := math.Round(e * f)
	rest := math.Pow(m, f) * math.Exp2(math.FMA(e, f, -shift))

	power := guardedPower(base, int64(n))
	power.Mul(power, big.NewFloat(rest))
	nearest, _ := power.SetMantExp(power, int(shift)).Float64()
	return nearest
}
