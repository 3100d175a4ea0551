package arith

import (
	"math/big"
	"sync"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// periodic makes sin and cos. An integer that no float holds is first reduced
// exactly, since rounding it would change the angle by many turns.
func periodic(f func(float64) float64) Calculation {
	return numeric(func(a, _ word.Word) (word.Word, *Fault) {
		if a.FitsFloat() {
			return checkedReal(f(a.Float64()))
		}
		n, _ := a.Exact().Int(nil)
		return checkedReal(f(reduceAngle(n)))
	})
}

// reduceAngle returns the angle from -π to π that differs from n radians by whole turns.
// It works in fixed point, with enough fractional bits that the error of π stays negligible
// when it is multiplied by the number of turns.
func reduceAngle(n *big.Int) float64 {
	const guardBits = 128
	bits := uint(n.BitLen() + guardBits)
	halfTurn := scaledPi(bits)
	turn := new(big.Int).Lsh(halfTurn, 1)

	rest := new(big.Int).Lsh(n, bits)
	rest.Mod(rest, turn)
	if rest.Cmp(halfTurn) > 0 {
		rest.Sub(rest, turn)
	}

	scaled := new(big.Float).SetInt(rest)
	angle, _ := scaled.SetMantExp(scaled, -int(bits)).Float64()
	return angle
}

// knownPi caches the most precise π computed so far, times 2 to the power of bits.
var knownPi struct {
	sync.Mutex
	scaled *big.Int
	bits   uint
}

// scaledPi returns π times 2 to the power of bits.
func scaledPi(bits uint) *big.Int {
	knownPi.Lock()
	defer knownPi.Unlock()
	if bits > knownPi.bits {
		knownPi.scaled = computePi(bits)
		knownPi.bits = bits
	}
	return new(big.Int).Rsh(knownPi.scaled, knownPi.bits-bits)
}

// computePi is scaledPi without the cache. By the Chudnovskys' formula, π is
// 426880·√10005 divided by the sum of a series.
func computePi(bits uint) *big.Int {
	const bitsPerTerm = 47
	_, denominator, numerator := piTerms(0, int64(bits/bitsPerTerm)+2)

	root := new(big.Float).SetPrec(bits + 64).SetInt64(10005)
	root.Sqrt(root)
	pi, _ := root.SetMantExp(root, int(bits)).Int(nil)
	pi.Mul(pi, big.NewInt(426880))
	pi.Mul(pi, denominator)
	return pi.Quo(pi, numerator)
}

// piTerms adds up a range of the series by binary splitting. The terms sum to t/q,
// and p/q is the factor that they pass on to later ones.
func piTerms(from, to int64) (p, q, t *big.Int) {
	if to-from > 1 {
		middle := (from + to) / 2
		p, q, t = piTerms(from, middle)
		laterP, laterQ, laterT := piTerms(middle, to)
		t.Mul(t, laterQ)
		t.Add(t, laterT.Mul(laterT, p))
		return p.Mul(p, laterP), q.Mul(q, laterQ), t
	}
	k := from
	p = big.NewInt(1)
	q = big.NewInt(1)
	if k > 0 {
		p.SetInt64(-(6*k - 5) * (2*k - 1) * (6*k - 1))
		q.Mul(big.NewInt(k*k*k), big.NewInt(640320*640320*640320/24))
	}
	return p, q, new(big.Int).Mul(p, big.NewInt(13591409+545140134*k))
}
