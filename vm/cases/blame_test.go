package cases_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

const corner = `case: drawn: "line 0 0 0 100 1" "line 0 100 50 100 1"` + "\n"

func TestADrawingIsJudgedByItsInk(t *testing.T) {
	for tiles, failure := range map[string]string{
		"P100 Gforward P90 Gturn P50 Gforward":                  "",
		"P40 Gforward P60 Gforward P50 P100 Gto P0 P100 Gto":    "",
		`Gup P50 P100 Gto Gdown P0 P100 Gto P0 P0 Gto P1 Gtext`: "",
		"P100 Gforward":                         "a part of the picture is missing, at (50,100)",
		"P100 Gforward P-90 Gturn P50 Gforward": "what it drew at (-50,100) is not in the target picture, or has another colour or size",
		"P50 P100 Gto":                          "what it drew at (50,99) is not in the target picture, or has another colour or size",
		`P100 Gforward P90 Gturn P"red" Gcolor P50 Gforward`:           "what it drew at (50,100) is not in the target picture, or has another colour or size",
		"P40 Gforward Gup P9 Gforward Gdown P51 Gforward P50 P100 Gto": "a part of the picture is missing, at (0,48)",
		"B": "nothing was drawn",
	} {
		f := gridtest.File(t, corner+"T1 "+tiles+" H")
		assert.Equal(t, failure, cases.Run(t.Context(), f.Program, f.Cases[0], 100).Failure.String(), tiles)
	}
}

func TestAKeptDrawingIsSavedAndPasses(t *testing.T) {
	f := gridtest.File(t, `T1 P33 Gturn P7 Gforward P"teal" Gcolor P3 Gdot P2.5 Gsquare P1 Gtext H`)
	m := gridtest.Start(t, f)
	m.Run(t.Context(), vm.Unlimited)
	f.Cases = []gridfile.Case{cases.Keep(f.Setup, m)}
	saved, err := gridfile.Marshal(f)
	assert.NoError(t, err)
	assert.Contains(t, string(saved), `drawn: "line 0 0 3.8125 5.8707 1" "dot 3.8125 5.8707 3 #008080" "square 3.8125 5.8707 2.5 #008080"`)
	again := gridtest.File(t, string(saved))
	assert.True(t, again.Equal(f))
	assert.True(t, cases.Judge(t.Context(), again.Program, again, 100).Solved())
}

func TestAFailedCaseIsBlamedOnTheStepThatWentWrong(t *testing.T) {
	for text, step := range map[string]int64{
		"case: output: 1\nT1 P1 A+ H":                                                         3,
		"case: output: 5\nT1 P2 P2 A+ B B H":                                                  4,
		"case: output: 5\nT1 B B H":                                                           4,
		"case: list: 0 0 final: 1 2\nT1 P1 Sprim Nprim+ P3 Sprim B B H":                       6,
		"case: printed: \"ab\"\nT1 P\"a\" Owrite P\"x\" Owrite P1 Owrite H":                   5,
		"case: printed: \"ab\"\nT1 P\"a\" Owrite B H":                                         5,
		corner + "T1 P100 Gforward P45 Gturn P9 Gforward P9 Gforward H":                       7,
		"until: pop\ncase: printed: \"1\"\nT1 R P1 Owrite P0 U":                               8,
		"case: output: 2\nT1 Y Lprim P1 A+ Sprim J Lprim H\nat 1 -5\nLprim\nP1\nA+\nSprim\nH": 10,
		"until: pop\ncase: output: 1\nT1 R P0 U":                                              100,
	} {
		f := gridtest.File(t, text)
		assert.Equal(t, step, cases.WentWrong(t.Context(), f.Program, f.Cases[0], 100), text)
	}
}
