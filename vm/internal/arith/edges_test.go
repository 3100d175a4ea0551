package arith

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/internal/word"
)

// The expected values were worked out in decimal arithmetic, to 60 digits or more.
func TestRealFunctionsAtTheirEdges(t *testing.T) {
	float := func(f float64) word.Word {
		w, _ := word.Float(f)
		return w
	}
	tenTo := func(n int64) word.Word {
		return word.FromBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(n), nil))
	}
	for name, c := range map[string]struct {
		calculate Calculation
		a, b      word.Word
		want      float64
	}{
		"exp near the largest":  {Exponential, float(709.5), word.Word{}, 1.3549863193146328e308},
		"exp at the largest":    {Exponential, float(709.782712893384), word.Word{}, 1.7976931348622732e308},
		"exp at the least":      {Exponential, float(-745), word.Word{}, 5e-324},
		"ln of the least":       {Logarithm, float(5e-324), word.Word{}, -744.4400719213812},
		"sqrt beyond the reals": {SquareRoot, tenTo(400), word.Word{}, 1e200},
		"sin of a long integer": {Sine, tenTo(30), word.Word{}, -0.09011690191213806},
		"cos beyond the reals":  {Cosine, tenTo(400), word.Word{}, -0.054049970102390585},
		"pow of the least":      {Power, float(5e-324), float(0.3), 1.018908996936868e-97},
		"pow beyond the reals":  {Power, tenTo(400), float(0.75), 1e300},
		"pow by a billion":      {Power, float(1.0000001), float(1000000000.5), 2.6881039926196544e43},
	} {
		got, fault := c.calculate(c.a, c.b)
		require.Nil(t, fault, name)
		assert.InEpsilon(t, c.want, got.Float64(), 4e-15, name)
	}
	_, fault := Exponential(float(709.7827128933841), word.Word{})
	assert.NotNil(t, fault)
}
