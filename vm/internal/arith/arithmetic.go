package arith

import (
	"math"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Calculation is an A operation with one result. One that takes a single
// operand gets it as a, and the integer 0 as b.
type Calculation func(a, b word.Word) (word.Word, *Fault)

// numeric guards a calculation that takes no strings.
func numeric(f Calculation) Calculation {
	return func(a, b word.Word) (word.Word, *Fault) {
		switch word.String {
		case a.Kind():
			return word.Word{}, NotNumber(a)
		case b.Kind():
			return word.Word{}, NotNumber(b)
		}
		return f(a, b)
	}
}

// asNumber turns a Boolean into its integer.
func asNumber(v word.Word) word.Word {
	if v.IsSmall() {
		return word.Int(v.N())
	}
	return v
}

// A closedOperation is +, - or *, at each size of number.
type closedOperation struct {
	small func(a, b int64) (int64, bool)
	big   func(z, a, b *big.Int) *big.Int
	real  func(a, b float64) float64
	exact func(z, a, b *big.Float) *big.Float
}

var (
	addition       = &closedOperation{AddSmall, (*big.Int).Add, func(a, b float64) float64 { return a + b }, (*big.Float).Add}
	subtraction    = &closedOperation{SubSmall, (*big.Int).Sub, func(a, b float64) float64 { return a - b }, (*big.Float).Sub}
	multiplication = &closedOperation{MulSmall, (*big.Int).Mul, func(a, b float64) float64 { return a * b }, (*big.Float).Mul}
)

func (op *closedOperation) apply(a, b word.Word) (word.Word, *Fault) {
	if a.IsSmall() && b.IsSmall() {
		if n, ok := op.small(a.N(), b.N()); ok {
			return word.Int(n), nil
		}
	}
	switch {
	case a.IsIntegral() && b.IsIntegral():
		if op == multiplication && a.BitLen()+b.BitLen()-1 > word.MaxIntegerBits {
			return word.Word{}, integerTooLarge()
		}
		return checkedBig(op.big(new(big.Int), a.Big(), b.Big()))
	case a.BeyondFloat() || b.BeyondFloat():
		return nearestReal(op.exact, a, b)
	}
	return checkedReal(op.real(a.Float64(), b.Float64()))
}

// dividing guards a calculation that divides by b.
func dividing(f Calculation) Calculation {
	return numeric(func(a, b word.Word) (word.Word, *Fault) {
		if !b.Truthy() {
			return word.Word{}, refuse(Domain, phrase.New("it cannot divide by zero"))
		}
		return f(a, b)
	})
}

func divide(a, b word.Word) (word.Word, *Fault) {
	if a.IsIntegral() && b.IsIntegral() {
		if quotient, remainder := divMod(a, b); !remainder.Truthy() {
			return quotient, nil
		}
	}
	if a.FitsFloat() && b.FitsFloat() {
		return checkedReal(a.Float64() / b.Float64())
	}
	return nearestReal((*big.Float).Quo, a, b)
}

func floorDivide(a, b word.Word) (word.Word, *Fault) {
	if !a.IsIntegral() || !b.IsIntegral() {
		x, y := a.Float64(), b.Float64()
		if q := math.Floor(x / y); a.FitsFloat() && b.FitsFloat() && math.Abs(q) < 1<<53 {
			// The division may have rounded up to a whole number, which the sign of the remainder shows.
			if r := math.FMA(-q, y, x); r != 0 && (r < 0) != (y < 0) {
				q--
			}
			return word.Int(int64(q)), nil
		}
		a, b, _ = commonScale(a, b)
	}
	quotient, _ := divMod(a, b)
	if quotient.BitLen() > word.MaxIntegerBits {
		return word.Word{}, integerTooLarge()
	}
	return quotient, nil
}

func modulo(a, b word.Word) (word.Word, *Fault) {
	if a.IsIntegral() && b.IsIntegral() {
		_, remainder := divMod(a, b)
		return remainder, nil
	}
	if a.FitsFloat() && b.FitsFloat() { // math.Mod is exact, and the sum rounds once
		r := math.Mod(a.Float64(), b.Float64())
		divisor := b.Float64()
		if r != 0 && (r < 0) != (divisor < 0) {
			r += divisor
		}
		return checkedReal(r)
	}
	a, b, shift := commonScale(a, b)
	_, remainder := divMod(a, b)
	f, _ := new(big.Float).SetMantExp(remainder.Exact(), -shift).Float64()
	return checkedReal(f)
}

func power(base, exponent word.Word) (word.Word, *Fault) {
	if base.IsIntegral() && exponent.IsIntegral() && word.Compare(exponent, word.Int(0)) >= 0 {
		return integerPower(base, exponent)
	}
	return realPower(base, exponent)
}

func negate(a, _ word.Word) (word.Word, *Fault) { return subtraction.apply(word.Int(0), a) }

func absolute(a, _ word.Word) (word.Word, *Fault) {
	if word.Compare(a, word.Int(0)) < 0 {
		return negate(a, word.Word{})
	}
	return asNumber(a), nil
}

// extreme makes min (side -1) and max (side 1).
func extreme(side int) Calculation {
	return numeric(func(a, b word.Word) (word.Word, *Fault) {
		chosen := a
		if word.Compare(b, a) == side {
			chosen = b
		}
		if a.IsIntegral() && b.IsIntegral() {
			return asNumber(chosen), nil
		}
		return checkedReal(chosen.Float64())
	})
}
