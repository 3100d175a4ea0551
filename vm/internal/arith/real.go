package arith

import (
	"math"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// smallestNormal is where floats begin to lose precision.
const smallestNormal = 0x1p-1022

// checkedReal turns the outcome of a float operation into a result, unless it is infinite or NaN.
func checkedReal(f float64) (word.Word, *Fault) {
	if v, ok := word.Float(f); ok {
		return v, nil
	}
	return word.Word{}, refuse(Domain, phrase.New("the result is not a finite real number"))
}

// nearestReal applies op to the exact values of a and b, and rounds only the result.
func nearestReal(op func(z, x, y *big.Float) *big.Float, a, b word.Word) (word.Word, *Fault) {
	f, _ := op(new(big.Float).SetPrec(53), a.Exact(), b.Exact()).Float64()
	if math.Abs(f) < smallestNormal {
		// Subnormals have fewer than 53 bits, so that rounded twice.
		f, _ = op(new(big.Float).SetPrec(word.GuardedPrecision), a.Exact(), b.Exact()).Float64()
	}
	return checkedReal(f)
}

// commonScale returns two integers in the ratio of a and b, and the power of
// two by which both were multiplied.
func commonScale(a, b word.Word) (x, y word.Word, shift int) {
	exactA, exactB := a.Exact(), b.Exact()
	shift = max(0, fractionBits(exactA), fractionBits(exactB))
	scaledA, _ := exactA.SetMantExp(exactA, shift).Int(nil)
	scaledB, _ := exactB.SetMantExp(exactB, shift).Int(nil)
	return word.FromBig(scaledA), word.FromBig(scaledB), shift
}

// fractionBits returns how many binary places f has after the point. It is at most 0 for a whole number.
func fractionBits(f *big.Float) int { return int(f.MinPrec()) - f.MantExp(nil) }

// roundWith makes floor and ceil.
func roundWith(round func(float64) float64) Calculation {
	return numeric(func(a, _ word.Word) (word.Word, *Fault) {
		if a.IsIntegral() {
			return asNumber(a), nil
		}
		whole := round(a.Real())
		if math.Abs(whole) < 1<<63 {
			return word.Int(int64(whole)), nil
		}
		z, _ := big.NewFloat(whole).Int(nil)
		return word.FromBig(z), nil
	})
}

func exponential(a, _ word.Word) (word.Word, *Fault) {
	x := a.Float64()
	power := math.Exp(x)
	if math.IsInf(power, 1) { // on amd64, math.Exp overflows a little before its result does
		power = math.Exp(x-1) * math.E
	}
	return checkedReal(power)
}

func squareRoot(a, _ word.Word) (word.Word, *Fault) {
	switch {
	case word.Compare(a, word.Int(0)) < 0:
		return word.Word{}, refuse(Domain, phrase.New("a negative number has no square root"))
	case a.BeyondFloat():
		f, _ := new(big.Float).SetPrec(word.GuardedPrecision).Sqrt(a.Exact()).Float64()
		return checkedReal(f)
	}
	return checkedReal(math.Sqrt(a.Float64()))
}

func logarithm(a, _ word.Word) (word.Word, *Fault) {
	switch {
	case word.Compare(a, word.Int(0)) <= 0:
		return word.Word{}, refuse(Domain, phrase.New("only a positive number has a logarithm"))
	case a.BeyondFloat() || a.Float64() < smallestNormal: // math.Log misreads subnormals on amd64
		return checkedReal(log2(a) * math.Ln2)
	}
	return checkedReal(math.Log(a.Float64()))
}
