package flow_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func analyse(t *testing.T, text string) *flow.Analysis {
	f := gridtest.File(t, text)
	return flow.Analyse(t.Context(), f.Program, f.Setup)
}

func summary(a *flow.Analysis) string {
	var parts []string
	for _, p := range a.EveryProblem() {
		parts = append(parts, fmt.Sprint(p.Kind, p.Cell))
	}
	return strings.Join(parts, " ")
}

func TestProblems(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"empty", "", "off-grid(0,0)"},
		{"open end", "P1", "off-grid(0,1)"},
		{"both arms open", "stack: 1\nF", "off-grid(-1,0) off-grid(1,0)"},
		{"one underflow is one problem", "T1 P1 A+ A+ H", "underflow(2,0)"},
		{"the setup's stack counts", "stack: 1 2\nT1 A+ H", ""},
		{"a body that pushes no condition", "H\nW B E\nLprim", "underflow(0,1)"},
		{"no condition for the first round", "H\nW Lprim E\nB", "underflow(0,1)"},
		{"a shortage inside a loop", "H\nW A+ X Lprim E\nLprim", "underflow(1,1)"},
		{"a loop may drain the stack", "stack: 0 1 2\nH\nW E", ""},
		{"but not one that the setup has not filled", "H\nW A+ Lprim E\nLprim\nP1\nP1", "underflow(1,3)"},
		{"U without R", "T1 Lprim U H", "underflow(2,0)"},
		{"constant clash", `T1 P"a" P1 A+ H`, "type(3,0)"},
		{"clash through the list", "list: \"a\" 1\nT1 Lprim Aneg H", "type(2,0)"},
		{"mixed list", "list: \"a\" 1\nT1 Nprim+ Lprim Aneg H", ""},
		{"an unknown string may be long", "list: \"abcdef\"\nT1 Lprim P4 Achar H", ""},
		{"division by zero", "T1 Lprim P0 A/ H", "domain(3,0)"},
		{"zero to an unknown power", "T1 P0 Lprim Apow H", ""},
		{"an unknown base may be positive", "T1 Lprim P-1 Apow H", ""},
		{"a bad heading", "T1 P0 P0 P7 K H", "domain(4,0)"},
		{"U keeps its conditions", "T1 R Lprim U H", "growth(3,0)"},
		{"a W that gains", "H\nW P1 Lprim E\nLprim", "growth(0,1)"},
		{"only one arm gains", "at 0 0\n. . . E\nH . . P1\nW B Lprim F Lprim E\nLprim . . X\nat 3 -2\nX\nE", ""},
		{"R in a ring of turns", "T1 T1\nR B\nB B\nat 0 -1\nT1 T1", "growth(0,1) no-halt(0,0)"},
		{"stranded tiles", "H . B B", "unreachable(2,0) unreachable(3,0)"},
		{"a constant condition", "at -1 0\nH F H\n. P1", "unreachable(1,1)"},
		{"inputs are not constants", "stack: 1\nat -1 0\nH F H", ""},
		{"a fork's open arm", "T1 Y H", "off-grid(1,-1)"},
		{"the new IP has the stack", "T1 P1 Y X H\nat 2 -3\nAneg\nA+\nH", "underflow(2,-2)"},
		{"and no frames", "T1 R Y P1 U H\nat 2 -1\nQ", "underflow(2,-1)"},
		{"another IP may write a node", "list: \"a\"\nT1 Y J Lprim Aneg H\nat 1 -3\nP1\nSprim\nH", ""},
		{"a written ending", `T1 P"H" P5 P0 Vput`, ""},
		{"a written tile may push", `T1 P"P1" P5 P0 Vput B Aneg H`, ""},
		{"but one elsewhere cannot", `T1 P"P1" P5 P9 Vput B Aneg H`, "underflow(6,0)"},
		{"a computed cell may be any", `T1 P"H" Lprim P0 Vput A+`, ""},
		{"before it all is known", `T1 Aneg X P"H" Lprim P0 Vput`, "underflow(1,0)"},
		{"no such tile", `T1 P"Zap" P0 P9 Vput H`, "domain(4,0)"},
		{"tiles as data", "T1 P0 P5 Vget H\nat 0 5\nP7", ""},
	} {
		assert.Equal(t, c.want, summary(analyse(t, c.text)), c.name)
	}
}

func TestADeadArmIsExplainedFirst(t *testing.T) {
	for text, want := range map[string]string{
		"at -1 0\n. . . B\nH F H\n. P1": "(1,1) The F at (0,1) always gets a true value",
		"at -1 0\nH F H\n. P0":          "(-1,1) The F at (0,1) always gets a false value",
		"H\nW P0 E\nP0":                 "(1,1) The W at (0,1) always gets a false value",
		"H\nW H\nP1":                    "(0,2) The W at (0,1) always gets a true value",
	} {
		first := analyse(t, text).Problems[0]
		assert.Contains(t, fmt.Sprint(first.Cell, " ", first.Message), want)
	}
}

func TestOneProblemStandsForAllUnreachableCells(t *testing.T) {
	a := analyse(t, "H . B B B")
	assert.Equal(t, 3, a.Unreachable)
	assert.Equal(t, a.EveryProblem()[:1], a.Problems)
	assert.Equal(t, a.EveryProblem()[2:], a.ProblemsAt(vm.Pos{X: 4}))
	assert.Empty(t, a.ProblemsAt(vm.Pos{X: 1}))
}

func TestAComputedCallIsAdmitted(t *testing.T) {
	a := analyse(t, "T1 Lprim P5 P0 K H\nat 0 5\nE")
	assert.Empty(t, a.Problems)
	assert.Contains(t, a.Caveat.String(), "K at (4,0) computes")
	assert.False(t, a.IsUnreachable(vm.Pos{Y: 5}))
}

func TestRoutesAndStacks(t *testing.T) {
	a := analyse(t, "H\nW P\"a\" P2 Lprim X X X Lprim E\nLprim")
	assert.Equal(t, [4]flow.Exit{vm.Up: flow.Done, vm.Right: flow.Body}, a.At(vm.Pos{Y: 1}).Exits)
	assert.Equal(t, []vm.Pose{{Pos: vm.Pos{Y: 1}}}, a.At(vm.Pos{X: 8, Y: 1}).Jumps)
	assert.Equal(t, `"a", 2, number`, a.At(vm.Pos{X: 4, Y: 1}).Stack().String())
	assert.Equal(t, "empty", a.At(vm.Pos{}).Stack().String())
}

func TestFixesMend(t *testing.T) {
	for _, text := range []string{"P1", "T1 P1 . . H", "H\nW Lprim\nLprim", "T1 R Lprim U H"} {
		f := gridtest.File(t, text)
		fixed := analyse(t, text).Problems[0].Fix.Apply(f.Program)
		assert.Empty(t, flow.Analyse(t.Context(), fixed, f.Setup).Problems, text)
	}
}

func TestNoRunReachesAnUnreachableCell(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		a, m := flow.Analyse(context.Background(), f.Program, f.Setup), gridtest.Start(t, f)
		for _, p := range a.Problems {
			require.NotContains(t, p.Message.String(), "%!")
		}
		for e, ok := m.Step(); ok && m.Steps() < 2000 && a.Caveat.IsZero(); e, ok = m.Step() {
			require.False(t, a.IsUnreachable(e.To.Pos), "step %d", m.Steps())
			if cell := a.At(e.From.Pos); e.Jumped {
				require.Contains(t, cell.Jumps, e.To)
			} else if e.To != e.From {
				require.NotEqual(t, flow.None, cell.Exits[e.To.Heading])
			}
		}
	})
}

// With no branch to hide behind, a run's own fault must have been foreseen.
func TestAFaultOnTheOnlyPathIsReported(t *testing.T) {
	words := rapid.SliceOfN(rapid.SampledFrom(strings.Fields(`P0 P1 P"ab" X Adup Aswap Arot A+ A/ Alen Aconcat A< B`)), 1, 8)
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.File(t, "T1 "+strings.Join(words.Draw(t, "row"), " ")+" H")
		m, problems := gridtest.Start(t, f), flow.Analyse(context.Background(), f.Program, f.Setup).Problems
		if gridtest.StepTo(m, 100); m.Fault() == nil {
			require.Empty(t, problems)
		} else {
			require.Equal(t, fmt.Sprint(m.Fault().Kind, m.Fault().Pos), fmt.Sprint(problems[0].Kind, problems[0].Cell))
		}
	})
}

func BenchmarkTenThousandCells(b *testing.B) {
	nest, err := construct.Nest(2000)
	require.NoError(b, err)
	loop := gridtest.File(b, "H\nW "+strings.Repeat("Lprim P1 A+ Sprim ", 2500)+"Lprim E\nLprim")
	for name, program := range map[string]vm.Program{"nested": nest.Program, "loop": loop.Program} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				require.Empty(b, flow.Analyse(b.Context(), program, vm.Setup{}).Problems)
			}
		})
	}
}

func TestForeverIsEndlessOnPurpose(t *testing.T) {
	const block = "block: 0 5 up spin\nT1 K\"spin\" H\nat 0 5\nQ\nW P1 E\nP1"
	for text, want := range map[string]string{
		"H\nW P1 E\nP1": "",
		"H\nB\nW P1 Nter-\"x\" B E\nNter+\"x\"\nP1": "",
		block:                  "",
		"H\nP5\nW P1 E\nP1":    "unreachable(0,2) unreachable(0,3)",
		"H\nW P1 Adup X E\nP1": "no-halt(0,0) unreachable(0,2)",
		"H\nW P1 Nter+ E\nP1":  "no-halt(0,0) unreachable(0,2)",
	} {
		assert.ElementsMatch(t, strings.Fields(want), strings.Fields(summary(analyse(t, text))), text)
	}
}
