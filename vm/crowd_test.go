package vm_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

const race = "T1 Y Lprim P1 A+ Sprim J Lprim H\nat 1 -5\nLprim\nP1\nA+\nSprim\nH"

func TestIPsTakeTurnsInOrderOfBirth(t *testing.T) {
	m, turns := gridtest.Start(t, gridtest.File(t, "T1 P7 Y Y J H\nat 2 -3\nB B\nB H\nH")), ""
	for e, ok := m.Step(); ok; e, ok = m.Step() {
		turns += fmt.Sprint(e.IP, e.Instr, " ")
	}
	assert.Equal(t, "0 T1 0 P7 0 Y 1 B 0 Y 1 B 2 B 0 J 1 H 2 H 0 J 0 H ", turns)
	assert.Equal(t, []vm.Milestone{{Step: 3, IP: 1}, {Step: 5, IP: 2}, {Step: 9, IP: 1, Ends: true}, {Step: 10, IP: 2, Ends: true}, {Step: 12, Ends: true}}, m.Milestones())
	assert.Equal(t, vm.Shares{1}, m.SharesOf(vm.Pos{X: 2}))
	assert.Equal(t, vm.Shares{0, 0, 1}, m.SharesOf(vm.Pos{X: 3, Y: -1}))
}

func TestRulesOfSeveralIPsAndOfRewriting(t *testing.T) {
	for _, c := range []struct{ rule, text, want string }{
		{"the output is IP 0's, though it ends first", "T1 P1 Y H\nat 2 -3\nP2\nB\nH", "[1] 0 "},
		{"J with no child goes on", "T1 J P1 H", "[1] 0 "},
		{"J does not wait for a grandchild", "T1 Y J Lprim H\nat -6 -2\nH Sprim P9 B B B B Y\n. . . . . . . H", "[0] 9 "},
		{"D moves the pointers of all", "list: 1 2 3\nT1 Y B Lprim H\nat 1 -2\nDprim\nH", "[2] 2 3 "},
		{"a new IP on an empty cell", "T1 Y H", "[] 0 Y at (1,0): in IP 1, it sent the IP down to (1,-1), which is empty"},
		{"a fault says whose", "T1 Y B H\nat 1 -1\nA+", "[] 0 A+ at (1,-1): in IP 1, it needs 2 values, but the data stack is empty"},
		{"a fork bomb", "T1 R Y P0 U\nat 2 -4\nP1\nP0\nP1\nK", "more than 1,024 IPs would be alive"},
		{"a cell is emptied under an IP", "T1 Y P\".\" P1 P-5 Vput H\nat 1 -5\nB\nB\nB\nB\nH", "Vput at (5,0): in IP 1, the cell (1,-5) was emptied under it"},
		{"a tile is read as it is saved", `T1 P"a=" P9 P9 Vput P9 P9 Vget P8 P8 Vget H`, `["A==" "."] 0 `},
		{"the way ahead is emptied", `T1 P"." P5 P0 Vput H`, "[] 0 Vput at (4,0): it sent the IP right to (5,0), which is empty"},
		{"it may empty its own cell", `T1 P"." P4 P0 Vput P1 H`, "[1] 0 "},
		{"the string is checked first", `T1 P1 P"x" P0 Vput H`, `[1 "x" 0] 0 Vput at (4,0): 1 is not a string: a tile is written by its mnemonic, such as "A+"`},
		{"and must be a tile", `T1 P"" P0 P0 Vput H`, `["" 0 0] 0 Vput at (4,0): "" is not an instruction`},
		{"a hot loop never runs a stale cell", "until: pop\nT1 R P1 Lprim A+ Sprim Lprim P50 A== F Lprim P99 A> U Lprim H\nat 9 1\nE\nVput\nP0\nP2\nP\"P7\"\nX\nat 9 -2\nX\nE", "[106] 106 "},
		{"nor one that it writes each round", "until: pop\nT1 R P0 Sprim P\"P\" Lprim P1 A+ Aconcat P2 P0 Vput Lprim P500 A== U Lprim H", "[500] 500 "},
	} {
		s := finish(t, c.text)
		assert.True(t, strings.HasSuffix(fmt.Sprintf("[%s] %s %s", s.DS, s.List, s.Message), c.want), "%s: [%s] %s %s", c.rule, s.DS, s.List, s.Message)
	}
}

func TestTheLimitsHoldForAllIPsTogether(t *testing.T) {
	for body, cause := range map[string]string{"P1": "data stack", "R": "address stack"} {
		stepped, compiled := twins(t, gridtest.File(t, "until: pop\nT1 Y R "+body+" P0 U\nat 1 -4\nR\n"+body+"\nP0\nU"))
		if body == "R" {
			stepped, compiled = twins(t, gridtest.File(t, "T1 Y P2 P0 P1 K\nat 1 -4\nP2\nP0\nP1\nK"))
		}
		gridtest.StepTo(stepped, 10_000)
		compiled.Run(t.Context(), 10_000)
		requireSame(t, stepped, compiled)
		assert.ErrorContains(t, compiled.Fault(), cause)
		a, b := compiled.As(0), compiled.As(1)
		assert.Equal(t, 700, max(a.StackLen()+b.StackLen(), a.Depth()+b.Depth()))
	}
}

func TestALostUpdateIsSeenAtItsStep(t *testing.T) {
	m, said := gridtest.Start(t, gridtest.File(t, race)), ""
	for e, ok := m.Step(); ok; e, ok = m.Step() {
		if _, lost := e.LostUpdate(); lost {
			said += e.Sentence().String()
		}
	}
	assert.Equal(t, "IP 0: Sprim wrote 1 to node 0, and IP 1's change to it is lost", said)
	assert.EqualValues(t, 1, m.LostUpdates())
	assert.Zero(t, finish(t, strings.Replace(race, "Y Lprim", "Y J Lprim", 1)).Lost)
	assert.EqualValues(t, 1, finish(t, strings.Replace(race, "Y Lprim", "Y Lprim J", 1)).Lost, "the other has ended")
}

func TestWaitingForEver(t *testing.T) {
	for child, want := range map[string]bool{
		"R\nLprim\nU": true, "R\nP0\nSprim\nP0\nU": true, "R\nNprim+\nLprim\nU": true,
		"R\nP1\nA+\nP0\nU": false, "R\nLprim\nAnot\nSprim\nP0\nU": false, "R\nOkey\nU": false, "R\nP2\nOrandom\nX\nP0\nU": false,
	} {
		m := gridtest.Start(t, gridtest.File(t, fmt.Sprintf("until: pop\nlist: 0 0 0\nT1 P0 Y J H\nat 2 %d\n%s", -1-strings.Count(child, "\n"), child)))
		m.Run(t.Context(), 100)
		before := gridtest.Observe(m)
		assert.Equal(t, want, m.WaitsForEver(), child)
		assert.Equal(t, before, gridtest.Observe(m))
	}
}

func TestAnEditKeepsWhatTheRunHasWritten(t *testing.T) {
	f := gridtest.File(t, `T1 P"P7" P9 P0 Vput P"P8" P0 P5 Vput B H`)
	m := gridtest.Start(t, f)
	m.Run(t.Context(), 9)
	edited := f.Program
	edited.Grid = edited.Grid.With(vm.Pos{Y: 5}, vm.MustParse("X"))
	m.SetProgram(edited)
	require.Equal(t, edited, m.Original())
	assert.Equal(t, "P7 X", fmt.Sprint(m.Program().Grid.At(vm.Pos{X: 9}), m.Program().Grid.At(vm.Pos{Y: 5})))
	assert.Equal(t, "B", f.Program.Grid.At(vm.Pos{X: 9}).String())
}

func TestWrittenLiteralsCountAsMemory(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "until: pop\nT1 P0 R P\"P\" P9 P9999 Apow Aconcat Aover P5 Vput P1 A+ P0 U"))
	m.Shrink(vm.MaxEntries, 100_000)
	m.Run(t.Context(), 100_000)
	assert.ErrorContains(t, m.Fault(), "1 GiB")
}

// BenchmarkVariants gives the time of a step. Each pair of rows is one target.
func BenchmarkVariants(b *testing.B) {
	const loop = "R Lsec P3 A+ Ssec Lprim P1 A- Sprim P0 U H"
	const head, steps = "until: pop\nlist: 0 0\nsec: 1\n", 10_000_000
	forks := strings.Repeat("Y ", 7) + loop + "\nat 1 -4\n" + strings.Repeat("P8 ", 7) + "\n" + strings.Repeat("P0 ", 7) + "\n" + strings.Repeat("P1 ", 7) + "\n" + strings.Repeat("K ", 7)
	for _, c := range []struct{ name, text string }{
		{"one IP", "T1 " + loop},
		{"eight IPs", "T1 " + forks},
		{"storing to the ring", `T1 P"B" P"X" R Aswap Adup P0 P5 X X Sprim P0 U`},
		{"writing a cell", `T1 P"B" P"X" R Aswap Adup P0 P5 B B Vput P0 U`},
	} {
		b.Run(c.name, func(b *testing.B) {
			m := gridtest.Start(b, gridtest.File(b, head+c.text))
			for b.Loop() {
				m.Run(b.Context(), steps)
			}
			require.Nil(b, m.Fault())
			b.ReportMetric(float64(b.Elapsed())/float64(m.Steps()), "ns/step")
		})
	}
}
