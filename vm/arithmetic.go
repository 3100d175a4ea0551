package vm

import (
	"cmp"
	"math"
	"math/big"
	"strings"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A calculation is an A operation with one result. One that takes a single
// operand gets it as a, and the integer 0 as b.
type calculation func(a, b Value) (Value, *Fault)

// numeric guards a calculation that takes no strings.
func numeric(f calculation) calculation {
	return func(a, b Value) (Value, *Fault) {
		switch String {
		case a.Kind():
			return Value{}, notNumber(a)
		case b.Kind():
			return Value{}, notNumber(b)
		}
		return f(a, b)
	}
}

// asNumber turns a Boolean into its integer.
func (v Value) asNumber() Value {
	if v.isSmall() {
		return Int(v.n)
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
	addition       = &closedOperation{addSmall, (*big.Int).Add, func(a, b float64) float64 { return a + b }, (*big.Float).Add}
	subtraction    = &closedOperation{subSmall, (*big.Int).Sub, func(a, b float64) float64 { return a - b }, (*big.Float).Sub}
	multiplication = &closedOperation{mulSmall, (*big.Int).Mul, func(a, b float64) float64 { return a * b }, (*big.Float).Mul}
)

func (op *closedOperation) apply(a, b Value) (Value, *Fault) {
	if a.isSmall() && b.isSmall() {
		if n, ok := op.small(a.n, b.n); ok {
			return Int(n), nil
		}
	}
	switch {
	case a.isIntegral() && b.isIntegral():
		if op == multiplication && a.bitLen()+b.bitLen()-1 > maxIntegerBits {
			return Value{}, integerTooLarge()
		}
		return checkedBig(op.big(new(big.Int), a.bigInt(), b.bigInt()))
	case a.beyondFloat() || b.beyondFloat():
		return nearestReal(op.exact, a, b)
	}
	return checkedReal(op.real(a.Float64(), b.Float64()))
}

// dividing guards a calculation that divides by b.
func dividing(f calculation) calculation {
	return numeric(func(a, b Value) (Value, *Fault) {
		if !b.Truthy() {
			return Value{}, refuse(Domain, phrase.New("it cannot divide by zero"))
		}
		return f(a, b)
	})
}

func divide(a, b Value) (Value, *Fault) {
	if a.isIntegral() && b.isIntegral() {
		if quotient, remainder := divMod(a, b); !remainder.Truthy() {
			return quotient, nil
		}
	}
	if a.fitsFloat() && b.fitsFloat() {
		return checkedReal(a.Float64() / b.Float64())
	}
	return nearestReal((*big.Float).Quo, a, b)
}

func floorDivide(a, b Value) (Value, *Fault) {
	if !a.isIntegral() || !b.isIntegral() {
		a, b, _ = commonScale(a, b)
	}
	quotient, _ := divMod(a, b)
	if quotient.bitLen() > maxIntegerBits {
		return Value{}, integerTooLarge()
	}
	return quotient, nil
}

func modulo(a, b Value) (Value, *Fault) {
	if a.isIntegral() && b.isIntegral() {
		_, remainder := divMod(a, b)
		return remainder, nil
	}
	a, b, shift := commonScale(a, b)
	_, remainder := divMod(a, b)
	f, _ := new(big.Float).SetMantExp(remainder.exact(), -shift).Float64()
	return checkedReal(f)
}

func power(base, exponent Value) (Value, *Fault) {
	if base.isIntegral() && exponent.isIntegral() && compare(exponent, Int(0)) >= 0 {
		return integerPower(base, exponent)
	}
	return realPower(base, exponent)
}

func negate(a, _ Value) (Value, *Fault) { return subtraction.apply(Int(0), a) }

func absolute(a, _ Value) (Value, *Fault) {
	if compare(a, Int(0)) < 0 {
		return negate(a, Value{})
	}
	return a.asNumber(), nil
}

// extreme makes min (side -1) and max (side 1).
func extreme(side int) calculation {
	return numeric(func(a, b Value) (Value, *Fault) {
		chosen := a
		if compare(b, a) == side {
			chosen = b
		}
		if a.isIntegral() && b.isIntegral() {
			return chosen.asNumber(), nil
		}
		return checkedReal(chosen.Float64())
	})
}

// compare takes two numbers or two strings.
func compare(a, b Value) int {
	switch {
	case a.isSmall() && b.isSmall():
		return cmp.Compare(a.n, b.n)
	case a.Kind() == String:
		return strings.Compare(a.box.text, b.box.text) // UTF-8 sorts by code point
	case a.isIntegral() && b.isIntegral():
		return a.bigInt().Cmp(b.bigInt())
	case a.fitsFloat() && b.fitsFloat():
		return cmp.Compare(a.Float64(), b.Float64())
	}
	return a.exact().Cmp(b.exact())
}

func equal(a, b Value) bool {
	order, comparable := a.Compare(b)
	return comparable && order == 0
}

// A relation is the set of orders for which a comparison holds.
type relation uint8

const (
	less relation = 1 << iota
	same
	greater
)

func (r relation) holds(order int) bool { return r>>(order+1)&1 == 1 }

func (r relation) apply(a, b Value) (Value, *Fault) {
	order, comparable := a.Compare(b)
	switch {
	case comparable:
		return flag(r.holds(order)), nil
	case r == same || r == less|greater:
		return flag(r != same), nil
	}
	return Value{}, refuse(Type, phrase.New("it cannot order a string and a number: %s and %s", a.brief(), b.brief()))
}

func logical(f func(a, b bool) bool) calculation {
	return func(a, b Value) (Value, *Fault) { return flag(f(a.Truthy(), b.Truthy())), nil }
}

// constant is for reals known to be finite.
func constant(f float64) Value { return Value{int64(math.Float64bits(f)), realBox} }
