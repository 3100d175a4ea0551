package arith

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// someReal has few bits or many, so that powers land on ties and quotients on whole numbers.
func someReal(r *rand.Rand) float64 {
	bits := 1 + r.IntN(53)
	return math.Ldexp(float64(1+r.Int64N(1<<bits))*float64(2*r.IntN(2)-1), r.IntN(9)-4-bits)
}

func TestAWholePowerOfARealIsTheNearestFloat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		x, n := someReal(r), r.Int64N(2<<r.IntN(8))
		base := new(big.Rat).SetFloat64(x)
		exact := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), big.NewInt(n), nil), new(big.Int).Exp(base.Denom(), big.NewInt(n), nil))
		if r.IntN(2) == 0 {
			n, exact = -n, exact.Inv(exact)
		}
		nearest, _ := exact.Float64()
		want, finite := word.Float(nearest)
		got, fault := power(word.OfReal(x), word.Int(n))
		require.Equal(t, finite, fault == nil, "%v to the %d", x, n)
		require.True(t, !finite || got == want, "%v to the %d is %v, not %v", x, n, nearest, got.Real())
	}
}

func TestRealsAreFloorDividedExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		y := math.Ldexp(someReal(r), []int{0, 0, -1010, 900}[r.IntN(4)])
		x := []float64{someReal(r), y * math.Floor(math.Ldexp(someReal(r), r.IntN(60))), -5e-324}[r.IntN(3)]
		exact := new(big.Rat).Quo(new(big.Rat).SetFloat64(x), new(big.Rat).SetFloat64(y))
		a, _ := word.Float(x)
		got, fault := floorDivide(a, word.OfReal(y))
		require.Nil(t, fault)
		require.Equal(t, new(big.Int).Div(exact.Num(), exact.Denom()).String(), got.Big().String(), "%v by %v", x, y)
	}
}
