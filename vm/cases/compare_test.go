package cases

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// failureOf runs one row of tiles on one case.
func failureOf(t *testing.T, row, expectation string) string {
	f, err := gridfile.Read(strings.NewReader("case: " + expectation + "\nT1 " + row + " H"))
	require.NoError(t, err)
	return Run(t.Context(), f.Program, f.Cases[0], DefaultSteps).Failure.String()
}

func TestWhatACaseAccepts(t *testing.T) {
	for _, c := range []struct {
		row, expectation string
		passes           bool
	}{
		{"Adup Ppi A* A*", "stack: 11 output: 380.132711084365", true},
		{"P0.1 P0.2 A+", "output: 0.3", true},
		{"P0.1 P0.2 A+ Sprim", "final: 0.3", true},
		{"Ppi Asin", "output: 0.0", true},
		{"P0.3000001", "output: 0.3", false},
		{"P0.0", "output: 1e-20", false},
		{"P2.0", "output: 2", false},
		{"P1000000000000001", "output: 1000000000000000", false},
		{"P0.31", "output: 0.3 within: 0.01", true},
		{"P0.32", "output: 0.3 within: 0.01", false},
		{"P2.001", "output: 2 within: 0.01", true},
		{`P"2"`, "output: 2 within: 0.01", false},

		{`P0.1 P0.2 A+ Owrite P" and " Owrite P0.7 P0.1 A+ Oprint`, `printed: "0.3 and 0.8\n"`, true},
		{`P0.7 P0.1 A+ Owrite P"!" Owrite`, `printed: "0.8?"`, false},
		{`P"1.10" Oprint`, `printed: "1.1\n"`, false},
		{`P12 Owrite`, `printed: "123"`, false},
		{`Ppi Oprint`, `printed: "3.14\n"`, false},
		{`Ppi Oprint`, `printed: "3.14\n" within: 0.005`, true},
		{`P-0.001 Oprint`, `printed: "0.001\n" within: 0.005`, true},
		{`P"a b  " Oprint`, `printed: "a b\n"`, false},
		{`P"a b  " Oprint`, `printed: "a b\n" trim: true`, true},
		{`P"a  b" Oprint`, `printed: "a b\n" trim: true`, false},
	} {
		failure := failureOf(t, c.row, c.expectation)
		assert.Equal(t, c.passes, failure == "", "%s on %s: %s", c.row, c.expectation, failure)
	}
}

func TestAFailureShowsTheCharacterThatDiffers(t *testing.T) {
	assert.Equal(t, `expected "Hi x\n" on line 1 of the text, got "Hi\u00a0x\n", which has U+00A0 in place of U+0020`,
		failureOf(t, `P"Hi\u00a0x" Oprint`, `printed: "Hi x\n"`))
	assert.Equal(t, `expected "cat", got "cаt", which has U+0430 in place of U+0061`,
		failureOf(t, `P"c\u0430t"`, `output: "cat"`))
	assert.Equal(t, `expected the list "a", got "a\u200b"`, failureOf(t, `P"a\u200b" Sprim`, `final: "a"`))

	long := strings.Repeat("-", 50)
	assert.Contains(t, failureOf(t, `P"`+long+"b"+long+`"`, `output: "`+long+"a"+long+`"`), "--b--")
}
