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

// numeric wraps a calculation so that it refuses strings.
func numeric(f Calculation) Calculation {
	return func(a, b word.Word) (word.Word, *Fault) {
		if a.Kind() == word.String {
			return word.Word{}, NotNumber(a)
		}
		if b.Kind() == word.String {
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

// A closedOperation is +, - or *, which make an integer from integers. It has one
// function for each representation of numbers.
type closedOperation struct {
	small func(a, b int64) (int64, bool) // reports false on overflow
	big   func(z, a, b *big.Int) *big.Int
	real  func(a, b float64) float64
	exact func(z, a, b *big.Float) *big.Float // for a real and an integer too large for a float64
}

var (
	addition = &closedOperation{
		small: AddSmall,
		big:   (*big.Int).Add,
		real:  func(a, b float64) float64 { return a + b },
		exact: (*big.Float).Add,
	}
	subtraction = &closedOperation{
		small: SubSmall,
		big:   (*big.Int).Sub,
		real:  func(a, b float64) float64 { return a - b },
		exact: (*big.Float).Sub,
	}
	multiplication = &closedOperation{
		small: MulSmall,
		big:   (*big.Int).Mul,
		real:  func(a, b float64) float64 { return a * b },
		exact: (*big.Float).Mul,
	}
)

// apply uses the cheapest representation that holds both operands and the result.
func (op *closedOperation) apply(a, b word.Word) (word.Word, *Fault) {
	if a.IsSmall() && b.IsSmall() {
		if n, ok := op.small(a.N(), b.N()); ok {
			return word.Int(n), nil
		}
	}
	switch {
	case a.IsIntegral() && b.IsIntegral():
		// A product has at least this many bits, so a huge one is refused before the work is done.
		if op == multiplication && a.BitLen()+b.BitLen()-1 > word.MaxIntegerBits {
			return word.Word{}, integerTooLarge()
		}
		return checkedBig(op.big(new(big.Int), a.Big(), b.Big()))
	case a.BeyondFloat() || b.BeyondFloat():
		return nearestReal(op.exact, a, b)
	}
	return checkedReal(op.real(a.Float64(), b.Float64()))
}

// dividing wraps a calculation so that it refuses strings, and a divisor of zero.
func dividing(f Calculation) Calculation {
	return numeric(func(a, b word.Word) (word.Word, *Fault) {
		if !b.Truthy() {
			return word.Word{}, refuse(Domain, phrase.New("it cannot divide by zero"))
		}
		return f(a, b)
	})
}

// divide gives an integer if two integers divide exactly, and otherwise the nearest real.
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

// floorDivide gives the floor of the exact quotient, which is an integer even for reals.
func floorDivide(a, b word.Word) (word.Word, *Fault) {
	if !a.IsIntegral() || !b.IsIntegral() {
		if quotient, ok := floorDivideFloats(a, b); ok {
			return word.Int(quotient), nil
		}
		a, b, _ = commonScale(a, b)
	}
	quotient, _ := divMod(a, b)
	if quotient.BitLen() > word.MaxIntegerBits {
		return word.Word{}, integerTooLarge()
	}
	return quotient, nil
}

// floorDivideFloats reports false if a float cannot hold an operand or the quotient exactly.
func floorDivideFloats(a, b word.Word) (quotient int64, ok bool) {
	x, y := a.Float64(), b.Float64()
	q := math.Floor(x / y)
	exact := a.FitsFloat() && b.FitsFloat() && math.Abs(q) < 1<<53
	if !exact {
		return 0, false
	}
	// The division may have rounded up to a whole number. Then the remainder has the wrong sign.
	remainder := math.FMA(-q, y, x)
	if hasOppositeSign(remainder, y) {
		q--
	}
	return int64(q), true
}

// hasOppositeSign is false for a remainder of zero, which suits any divisor.
func hasOppositeSign(remainder, divisor float64) bool {
	return remainder != 0 && (remainder < 0) != (divisor < 0)
}

// modulo gives the remainder that goes with floorDivide, which has the sign of the divisor.
func modulo(a, b word.Word) (word.Word, *Fault) {
	if a.IsIntegral() && b.IsIntegral() {
		_, remainder := divMod(a, b)
		return remainder, nil
	}

	if a.FitsFloat() && b.FitsFloat() { // math.Mod is exact, and the sum rounds once
		divisor := b.Float64()
		remainder := math.Mod(a.Float64(), divisor)
		if hasOppositeSign(remainder, divisor) {
			remainder += divisor
		}
		return checkedReal(remainder)
	}

	a, b, shift := commonScale(a, b)
	_, remainder := divMod(a, b)
	f, _ := new(big.Float).SetMantExp(remainder.Exact(), -shift).Float64()
	return checkedReal(f)
}

// power gives an integer for an integer base and an integer exponent of 0 or more, and otherwise a real.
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
