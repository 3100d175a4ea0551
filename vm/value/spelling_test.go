package value_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func TestSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"+12": "12", "007": "7", "TRUE": "true", "2.": "2.0", ".5": "0.5", "-0.0": "0.0",
		"1e16": "1e+16", "1e15": "1000000000000000.0", "0.0001": "0.0001", "0.00000015": "1.5e-07",
		`"\u00e9\/\ud83d\ude00"`: `"é/😀"`, "\"<\t\x01>\"": `"<\t\u0001>"`,
	} {
		v, err := vm.ParseValue(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, v.String())
	}
	for _, bad := range []string{"", "nan", "inf", "0x10", "1_000", "1e999", `"a`, `"a"b`, `"\q"`, `"\ud83d"`, `"\`, strings.Repeat("9", 1_262_612)} {
		_, err := vm.ParseValue(bad)
		assert.Error(t, err, bad[:min(len(bad), 20)])
	}
}

func TestSpellingReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number, _ := vm.Float(rapid.Float64().Draw(t, "real"))
		for _, v := range []vm.Value{number, vm.Text(rapid.String().Draw(t, "string")), vm.Int(rapid.Int64().Draw(t, "integer"))} {
			back, err := vm.ParseValue(v.String())
			require.NoError(t, err)
			require.True(t, v.Equal(back), v.String())
		}
	})
}

func TestAbridgedAgreesWithTheFullSpelling(t *testing.T) {
	for _, digits := range []string{
		"1" + strings.Repeat("0", 5000), strings.Repeat("9", 5000), "-" + strings.Repeat("123", 2000),
		new(big.Int).MulRange(1, 3000).String(), strings.Repeat("7", 30),
	} {
		v, err := vm.ParseValue(digits)
		require.NoError(t, err)
		text, full := v.Abridged(12)
		assert.Equal(t, digits[:6]+"…"+digits[len(digits)-5:], text)
		assert.Equal(t, len(strings.TrimPrefix(digits, "-")), full)
		assert.Equal(t, digits, v.String())
	}
	text, full := vm.Text("añb" + strings.Repeat("😀", 100) + "yz").Abridged(8)
	assert.Equal(t, `"añb…yz"`, text)
	assert.Equal(t, 105, full)
}

func TestMnemonics(t *testing.T) {
	for text, want := range map[string]string{
		"lPRIM": "Lprim", "A=": "A==", "A≠": "A!=", "A≤": "A<=", "A≥": "A>=", "A×": "A*", "A÷": "A/", "A−": "A-",
		"A%": "Amod", "A^": "Apow", "Aadd": "A+", "Asub": "A-", "Amul": "A*", "Adiv": "A/", "Pπ": "Ppi",
		"P01": "P1", "pTRUE": "Ptrue", `p"Ab"`: `P"Ab"`,
	} {
		assert.Equal(t, want, vm.MustParse(text).String())
	}
	for _, in := range vm.Instructions() {
		assert.Equal(t, in, vm.MustParse(in.String()))
		assert.True(t, in.IsCore())
	}
	assert.False(t, vm.MustParse("P2").IsCore())
	assert.False(t, vm.MustParse("P1.0").Equal(vm.MustParse("P1")))
}
