package word

import (
	"math/big"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"
)

// integers has both signs of the numbers on either side of every power of two that the forms could get wrong.
func integers() (all []*big.Int) {
	for shift := range uint(ShortBits + 70) {
		for _, beside := range []int64{-1, 0, 1} {
			z := new(big.Int).Lsh(big.NewInt(1), shift)
			all = append(all, z.Add(z, big.NewInt(beside)), new(big.Int).Neg(z))
		}
	}
	return all
}

func TestEveryFormOfIntegerKeepsItsValue(t *testing.T) {
	var scratch big.Int
	all := integers()
	for i, z := range all {
		plain := FromBig(new(big.Int).Set(z))
		for _, w := range []Word{plain, plain.Marked()} {
			require.Zero(t, z.Cmp(w.BigIn(&scratch)), z)
			scratch.SetInt64(7) // must not reach w's digits
			require.Zero(t, z.Cmp(w.Big()), z)
			require.Equal(t, Integer, w.Kind())
			require.Equal(t, z.BitLen(), w.BitLen(), z)
			require.Equal(t, !z.IsInt64(), w.IsBig(), z)
			for _, other := range all[max(0, i-7):min(i+7, len(all))] {
				require.Equal(t, z.Cmp(other), Compare(w, FromBig(other)), "%v and %v", z, other)
			}
		}
	}
}

// Callers' tests compare values, grids and files by reflection.
func TestReflectionSeesTheWholeOfAnInteger(t *testing.T) {
	all := integers()
	for i, z := range all[1:] {
		require.Equal(t, FromBig(z), FromBig(new(big.Int).Set(z)))
		require.Equal(t, z.Cmp(all[i]) == 0, reflect.DeepEqual(FromBig(z), FromBig(all[i])), z)
	}
}
