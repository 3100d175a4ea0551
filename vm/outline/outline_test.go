package outline_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const factorial = "H\nLprim\nW Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E\nLsec"

func assertRows(t *testing.T, want string, e outline.Edit, err error) {
	t.Helper()
	require.NoError(t, err)
	assert.Equal(t, rows(gridtest.File(t, want)).String(), rows(e.File).String())
}

func at(x, y int, h vm.Heading) vm.Pose { return vm.Pose{Pos: vm.Pos{X: x, Y: y}, Heading: h} }

func TestTheFactorialAsTextAndBack(t *testing.T) {
	const want = "while sec\n  prim = prim * sec\n  sec = sec - 1\npush prim\nhalt\n"
	assert.Equal(t, want, text(gridtest.File(t, factorial)))
	assertRows(t, factorial, outline.Edit{File: read(t, want)}, nil)
}

func TestFormulasKeepTheirTiles(t *testing.T) {
	for formula, tiles := range map[string]string{
		"prim = prim * sec + 1":     "Lprim Lsec A* P1 A+ Sprim",
		"push 1 - (2 - 3)":          "P1 P2 P3 A- A-",
		"push 2 ^ 3 ^ -1":           "P2 P3 P-1 Apow Apow",
		"push (-2) ^ 2":             "P-2 P2 Apow",
		"push neg(2 ^ 2)":           "P2 P2 Apow Aneg",
		"push -prim * neg(3)":       "Lprim Aneg P3 Aneg A*",
		"push not ter < 1 or e":     "Lter P1 A< Anot Pe Aor",
		"push (1 < 2) == true":      "P1 P2 A< Ptrue A==",
		`push char("a # b", 1e+16)`: `P"a # b" P1e+16 Achar`,
	} {
		piece, err := outline.Formula(formula)
		require.NoError(t, err, formula)
		assert.Equal(t, "["+tiles+"]", fmt.Sprint(piece.Instructions()))
		assert.Equal(t, formula+"\nhalt\n", text(gridtest.File(t, "T1 "+tiles+" H")))
	}
	loose, err := outline.Formula("= -2^2 × PRIM % 3 = “a”")
	require.NoError(t, err)
	assert.Equal(t, `[P2 P2 Apow Aneg Lprim A* P3 Amod P"a" A==]`, fmt.Sprint(loose.Instructions()))
}

func TestErrorsNameTheLineTheColumnAndTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"total = 1\npush totl":              `line 2, column 6: nothing sets "totl"; did you mean total?`,
		"print hello":                       `line 1, column 7: nothing sets "hello": give it a value first, or put it in quotes`,
		"print key":                         `"key" is a function, so it needs brackets: key()`,
		"print sqr(2)":                      `line 1, column 7: there is no function or block called "sqr"; did you mean sqrt?`,
		"f(1)\nblock f(a, b)":               `line 1, column 1: the number of values that "f" takes is 2, not 1`,
		"push f(1)\nblock f(a)":             `line 1, column 6: "f" cannot be in a formula`,
		"block f(a, a)":                     "line 1, column 12: this is given twice",
		"f(1)\npush b\nblock f(a)\n  b = a": `line 2, column 6: "b" belongs to the block f`,
		"for i in range(3):":                "line 1, column 1: there is no for",
		"def f(n):":                         "write block to start a function",
		"n = 1\nn * 2":                      "line 2, column 1: this formula's value goes nowhere",
		"if 1: # why\nprint 1":              "no indented line follows this one",
		"print 1\nblock f\nprint 2":         "line 3, column 1: the main path must be in one piece",
		"while = 1":                         `line 1, column 1: "while" cannot be a name`,
		"Mprimsec Lter\nx = 1":              "names need one pointer to themselves",
		"prim = 1 +":                        "line 1, column 11: expected a value, but found the end of the line",
		"push (1":                           `line 1, column 8: expected ")"`,
		"push 1 < 2 < 3":                    "line 1, column 12: comparisons do not chain",
		"push min(1)":                       `line 1, column 11: expected ","`,
		"if 1\n    X\n  X":                  "line 3, column 3: this line is not indented like any before it",
		"repeat\n  X\nhalt":                 "line 1, column 1: this repeat has no until",
		"else":                              "line 1, column 1: this else lines up with no if",
		"halt\nX":                           "line 2, column 1: this line can never run",
		"X Lprm":                            "line 1, column 3: \"Lprm\" is not an instruction; did you mean Lprim?",
		"while 1\n  E":                      "line 2, column 3: write if, while, repeat or call in place of E",
		"T1":                                "line 1, column 1: T1 is layout",
		"\ncall 4":                          "line 2, column 6: no island or block is called this",
		"lst: 1":                            "line 1, column 1: \"lst\" is not a key; did you mean list?",
		"X\ntiles\n  H":                     "line 2, column 1: tiles gives the whole program",
		"push " + strings.Repeat("(", 999):  "nested more than 200 deep",
		ladder(300, "repeat\n"):             "line 202, column 202: it is nested more than 200 deep",
	} {
		_, err := outline.Read(strings.NewReader(source))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range samples.Names() {
		sample, err := samples.Named(name)
		require.NoError(f, err)
		data, err := outline.Format(sample)
		require.NoError(f, err)
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		first, err := outline.Read(bytes.NewReader(data))
		if err != nil {
			return
		}
		printed, err := outline.Format(first)
		require.NoError(t, err)
		again := read(t, string(printed))
		require.Equal(t, text(first), text(again))
	})
}

func TestInsertingMovesAsLittleAsItCan(t *testing.T) {
	for _, c := range []struct {
		why, before string
		at          vm.Pose
		after       string
	}{
		{"what follows slides on", "T1 P1 H", at(2, 0, vm.Right), "T1 P1 X H"},
		{"at the start arrow", "H\nP1", at(0, 0, vm.Up), "H\nP1\nX"},
		{"a spare B is used up round a corner", ". . H\n. . B\n. . P2\nT1 P1 T3", at(1, 0, vm.Right), ". . H\n. . P2\n. . P1\nT1 X T3"},
		{"arms come along, as far as a spare B", "H\nB\nW P0 E\nP1", at(0, 1, vm.Up), "H\nW P0 E\nX\nP1"},
		{"marks and calls follow", "note: 4 0 f\nT1 P6 P0 P1 K H P7 E", at(5, 0, vm.Right), "note: 4 0 f\nT1 P7 P0 P1 K X H P7 E"},
		{"in a crowd, whole lines open", "T1 P1 T1\nB H T1\nB", at(1, 2, vm.Right), "T1 X P1 T1\nB . H T1\nB"},
	} {
		e, err := outline.Survey(gridtest.File(t, c.before)).Insert(c.at, outline.Tiles(vm.MustParse("X")))
		t.Run(c.why, func(t *testing.T) { assertRows(t, c.after, e, err) })
	}
}

func TestRemovingAndMovingCloseTheGap(t *testing.T) {
	f := gridtest.File(t, "note: 0 1 loop\nH\nW P0 E\nP1")
	e, err := outline.Survey(f).Remove(selecting(f, vm.Pos{}))
	assertRows(t, "note: 0 0 loop\nH\nW P0 E", e, err)
	_, err = outline.Survey(f).Remove(selecting(f, vm.Pos{Y: 1}))
	assert.ErrorContains(t, err, "the arm of the W at (0,1) goes on at (1,1)")
	e, err = outline.Survey(f).Move(selectingLines(f, 1, 4), at(0, 0, vm.Up))
	assertRows(t, "note: 0 0 loop\nH\nP1\nW P0 E", e, err)
}

func TestATemplateGrowsAsItIsFilled(t *testing.T) {
	e, err := outline.Survey(gridtest.File(t, "H\nLprim")).Insert(at(0, 0, vm.Up), outline.Template(vm.While))
	require.NoError(t, err)
	assert.Equal(t, "<condition>\nwhile pop\n  <body>\n  <condition again>\npush prim\nhalt\n", text(e.File))
	for _, formula := range []string{"prim < 9", "prim = prim + 2", "prim < 9"} {
		m := outline.Survey(e.File)
		next, found := m.NextOpenEnd(vm.Pos{Y: -1})
		require.True(t, found)
		piece, err := outline.Formula(formula)
		require.NoError(t, err)
		e, err = m.Insert(next, piece)
		require.NoError(t, err)
	}
	assert.Equal(t, "while prim < 9\n  prim = prim + 2\npush prim\nhalt\n", text(e.File))
	assert.Empty(t, e.File.Notes)
}

func TestRewritingOneLineLeavesTheOtherTilesWhereTheyAre(t *testing.T) {
	f := gridtest.File(t, "note: 1 1 kept\n"+factorial)
	e, err := outline.Survey(f).Rewrite(strings.Replace(text(f), "sec - 1", "sec - 1 - ter", 1))
	assertRows(t, "note: 1 1 kept\nH\nLprim\nW Lprim Lsec A* Sprim Lsec P1 A- Lter A- Ssec Lsec E\nLsec", e, err)
}
