package arith

import "math"

// A pair is a number of about 106 bits, as the nearest float and what that leaves out.
// Each product of floats here is converted, which forbids a fused multiply-add.
type pair struct{ high, low float64 }

func pairOf(large, small float64) pair {
	high := large + small
	return pair{high, small - (high - large)}
}

func (a pair) times(b pair) pair {
	high := float64(a.high * b.high)
	return pairOf(high, math.FMA(a.high, b.high, -high)+float64(a.high*b.low)+float64(a.low*b.high))
}

func (a pair) inverse() pair {
	high := 1 / a.high
	return pairOf(high, float64(high*(math.FMA(-high, a.high, 1)-float64(high*a.low))))
}

// quickPower returns the float nearest to x to the n, unless that is too close to call or near the ends of the floats.
func quickPower(x float64, n int64) (power float64, sure bool) {
	const (
		largestExponent = 1 << 16
		doubt           = 0x1p-80 // more than the relative error of so many products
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
	margin := float64(size * doubt)
	return p.high, size > 1e-250 && size < 1e250 && p.high+(p.low+margin) == p.high && p.high+(p.low-margin) == p.high
}
