package vm

import (
	"math"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Float returns a real value. It reports false if f is infinite or NaN.
func Float(f float64) (Value, bool) {
	switch {
	case math.IsInf(f, 0) || math.IsNaN(f):
		return Value{}, false
	case f == 0: // also negative zero
		return Value{0, realBox}, true
	}
	return Value{int64(math.Float64bits(f)), realBox}, true
}

func (v Value) real() float64 { return math.Float64frombits(uint64(v.n)) }

// checkedReal turns the outcome of a float operation into a result.
func checkedReal(f float64) (Value, *Fault) {
	if v, ok := Float(f); ok {
		return v, nil
	}
	return Value{}, refuse(Domain, phrase.New("the result is not a finite real number"))
}

// exact returns a number with no rounding.
func (v Value) exact() *big.Float {
	if v.Kind() == Real {
		return big.NewFloat(v.real())
	}
	return new(big.Float).SetInt(v.bigInt())
}

// fitsFloat reports whether converting a number to float64 loses nothing.
func (v Value) fitsFloat() bool { return v.Kind() == Real || v.bitLen() <= 53 }

// beyondFloat reports whether a number is larger than every float64.
func (v Value) beyondFloat() bool { return v.isBig() && math.IsInf(v.Float64(), 0) }

// nearestReal rounds the exact result of op once.
func nearestReal(op func(z, x, y *big.Float) *big.Float, a, b Value) (Value, *Fault) {
	f, _ := op(new(big.Float).SetPrec(53), a.exact(), b.exact()).Float64()
	if math.Abs(f) < 0x1p-1022 {
		// Subnormals have fewer than 53 bits, so that rounded twice.
		f, _ = op(new(big.Float).SetPrec(guardedPrecision), a.exact(), b.exact()).Float64()
	}
	return checkedReal(f)
}

// guardedPrecision leaves rounding errors far below a float64's last bit.
const guardedPrecision = 256

// floatPower returns x to the nth by repeated squaring.
func floatPower(x *big.Float, n uint64) *big.Float {
	result := big.NewFloat(1).SetPrec(guardedPrecision)
	square := new(big.Float).SetPrec(guardedPrecision).Set(x)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	return result
}

func realPower(base, exponent Value) (Value, *Fault) {
	if n, whole := exponent.Int64(); whole {
		// math.Pow can be several last places out for whole exponents.
		power := floatPower(base.exact(), uint64(max(n, -n)))
		if n < 0 {
			power.Quo(big.NewFloat(1), power)
		}
		f, _ := power.Float64()
		return checkedReal(f)
	}
	x, y := base.Float64(), exponent.Float64()
	if base.beyondFloat() && x > 0 {
		return checkedReal(math.Exp2(y * log2(base)))
	}
	power := math.Pow(x, y)
	if exponent.isBig() && exponent.box.big.Bit(0) == 1 {
		power = math.Copysign(power, x) // converting the exponent made it even
	}
	return checkedReal(power)
}

// commonScale returns two integers in the ratio of a and b, and the power of
// two by which both were multiplied.
func commonScale(a, b Value) (x, y Value, shift int) {
	fa, fb := a.exact(), b.exact()
	shift = max(0, int(fa.MinPrec())-fa.MantExp(nil), int(fb.MinPrec())-fb.MantExp(nil))
	ia, _ := fa.SetMantExp(fa, shift).Int(nil)
	ib, _ := fb.SetMantExp(fb, shift).Int(nil)
	return fromBig(ia), fromBig(ib), shift
}

// roundWith makes floor and ceil.
func roundWith(round func(float64) float64) calculation {
	return numeric(func(a, _ Value) (Value, *Fault) {
		if a.isIntegral() {
			return a.asNumber(), nil
		}
		z, _ := big.NewFloat(round(a.real())).Int(nil)
		return fromBig(z), nil
	})
}

func realFunction(f func(float64) float64) calculation {
	return numeric(func(a, _ Value) (Value, *Fault) { return checkedReal(f(a.Float64())) })
}

func squareRoot(a, _ Value) (Value, *Fault) {
	switch {
	case compare(a, Int(0)) < 0:
		return Value{}, refuse(Domain, phrase.New("a negative number has no square root"))
	case a.beyondFloat():
		f, _ := new(big.Float).SetPrec(guardedPrecision).Sqrt(a.exact()).Float64()
		return checkedReal(f)
	}
	return checkedReal(math.Sqrt(a.Float64()))
}

func logarithm(a, _ Value) (Value, *Fault) {
	switch {
	case compare(a, Int(0)) <= 0:
		return Value{}, refuse(Domain, phrase.New("only a positive number has a logarithm"))
	case a.beyondFloat() || a.Float64() < 0x1p-1022: // math.Log misreads subnormals on amd64
		return checkedReal(log2(a) * math.Ln2)
	}
	return checkedReal(math.Log(a.Float64()))
}
