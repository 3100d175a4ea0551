package vm_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

// finish runs a program both ways, and returns the state they agree on.
func finish(t *testing.T, text string) gridtest.State {
	t.Helper()
	f := gridtest.File(t, text)
	stepped, compiled := gridtest.Start(t, f), gridtest.Start(t, f)
	gridtest.StepTo(stepped, 10_000)
	compiled.Run(t.Context(), 10_000)
	requireSame(t, stepped, compiled)
	return gridtest.Observe(stepped)
}

func TestControlRules(t *testing.T) {
	for _, c := range []struct{ rule, text, want string }{
		{"H counts and keeps the IP", "H", "1 steps (0,0) up [] AS0 "},
		{"an empty origin takes no step", "at 0 1\nH", "0 steps (0,0) up [] AS0 off-grid"},
		{"walking off completes the step", "P1", "1 steps (0,1) up [1] AS0 off-grid"},
		{"X on an empty DS does nothing", "T1 X H", "3 steps (2,0) right [] AS0 "},
		{"T2 turns back", "T2", "1 steps (0,-1) down [] AS0 off-grid"},
		{"T3 turns left", "T3", "1 steps (-1,0) left [] AS0 off-grid"},
		{"F on an empty DS is false", "F", "1 steps (1,0) right [] AS1 off-grid"},
		{"F does not pop", "stack: \"a\"\nF", `1 steps (-1,0) left ["a"] AS1 off-grid`},
		{"W on an empty DS underflows", "W", "0 steps (0,0) up [] AS0 underflow"},
		{"W pops a falsy string", "stack: \"\"\nW", "1 steps (0,1) up [] AS0 off-grid"},
		{"W enters on a real", "stack: 0.5\nW", "1 steps (1,0) right [] AS1 off-grid"},
		{"E with an empty AS moves on", "T1 E H", "3 steps (2,0) right [] AS0 "},
		{"U keeps its condition", "T1 R P1 U H", "5 steps (4,0) right [1] AS0 "},
		{"U pops if told to", "until: pop\nT1 R P1 U H", "5 steps (4,0) right [] AS0 "},
		{"U on an empty DS leaves", "until: pop\nT1 R U H", "4 steps (3,0) right [] AS0 "},
		{"U cannot loop back to nothing", "until: pop\nT1 P0 U", "2 steps (2,0) right [0] AS0 underflow"},
		{"U restores the heading", "until: pop\nstack: 1 0\nat 0 0\n. . H\n. . U\nT1 R T3", "7 steps (2,2) up [] AS0 "},
		{"K takes a heading word", "T1 P7 P-2.0 P\"left\" K", "5 steps (7,-2) left [] AS1 off-grid"},
		{"K takes Booleans", "T1 Ptrue P5 Ptrue K", "5 steps (1,5) right [] AS1 off-grid"},
		{"K returns past itself", "T1 P6 P0 P2 K H E", "7 steps (5,0) right [] AS0 "},
		{"K needs three values", "T1 P0 P0 K", "3 steps (3,0) right [0 0] AS0 underflow"},
		{"K checks x first", "T1 P0.5 P\"a\" P9 K", `4 steps (4,0) right [0.5 "a" 9] AS0 domain`},
		{"K checks y second", "T1 P0 P\"up\" P9 K", `4 steps (4,0) right [0 "up" 9] AS0 type`},
		{"K refuses heading 4", "T1 P0 P0 P4 K", "4 steps (4,0) right [0 0 4] AS0 domain"},
		{"K refuses another word", "T1 P0 P0 P\"n\" K", `4 steps (4,0) right [0 0 "n"] AS0 type`},
		{"K refuses a far cell", "T1 P1000000001 P0 P0 K", "4 steps (4,0) right [1000000001 0 0] AS0 domain"},
		{"the edge of the world is empty", "T1 P1000000000 P0 P1 K\nat 1000000000 0\nR", "6 steps (1000000001,0) right [] AS2 off-grid"},
		{"S needs a value", "Sprim", "0 steps (0,0) up [] AS0 underflow"},
	} {
		s := finish(t, c.text)
		assert.Equal(t, c.want, fmt.Sprintf("%d steps %s %s [%s] AS%d %s", s.Steps, s.IP.Pos, s.IP.Heading, s.DS, len(s.AS), s.Kind), c.rule)
	}
}

func TestListRules(t *testing.T) {
	for row, want := range map[string]string{
		"Iprim":                   "10 0 20 30 [1 2 3]",
		"Iter":                    "10 20 30 0 [0 1 3]",
		"Dprim":                   "20 30 [0 0 1]",
		"Dter":                    "10 20 [0 1 0]",
		"Mprimsec Dsec":           "10 30 [1 1 1]",
		"Dprim Dprim Dprim":       "30 [0 0 0]",
		"Mprimter":                "10 20 30 [2 1 2]",
		"Cprimter":                "10 20 10 [0 1 2]",
		"Nprim- Nter+":            "10 20 30 [2 1 0]",
		"Lprim Lsec Sprim Ssec":   "20 10 30 [0 1 2]",
		"P5 Ssec Dsec Iprim Lter": "10 0 30 [1 2 2]",
	} {
		s := finish(t, "list: 10 20 30\nsec: 1\nter: 2\nT1 "+row+" H")
		assert.Equal(t, want, fmt.Sprint(s.List, " ", s.Pointers), row)
	}
}

func TestFaultMessageNamesCellInstructionAndCause(t *testing.T) {
	assert.Equal(t, "A+ at (2,0): it needs 2 values, but the data stack holds only 1 value", finish(t, "T1 P1 A+").Message)
	assert.Equal(t, "P1 at (0,0): it sent the IP up to (0,1), which is empty", finish(t, "P1").Message)
}

func TestSetupIsChecked(t *testing.T) {
	_, err := vm.New(vm.Program{}, vm.Setup{Pointers: [3]int{0, 1, 0}})
	assert.EqualError(t, err, "sec is 1, but the list's nodes are numbered 0 to 0")
}

func TestSentences(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "list: 1 5\nsec: 1\n"+factorialRows))
	var said []string
	for range 6 {
		e, _ := m.Step()
		said = append(said, e.Sentence().String())
	}
	assert.Equal(t, []string{
		"Lsec pushed 5, the value at sec", "W took 5, which is true, and entered the loop",
		"Lprim pushed 1, the value at prim", "Lsec pushed 5, the value at sec",
		"A* took 1 and 5, pushed 5", "Sprim wrote 5 to node 0",
	}, said)
}

// A view that applies each effect to its own copy of the state stays right.
func TestEffectsAccountForEveryChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := gridtest.Programs().Draw(t, "program")
		m := gridtest.Start(t, f)
		stacks, list, depths := map[int][]vm.Value{0: slices.Clone(f.Setup.Stack)}, m.List(), map[int]int{}
		for e, ok := m.Step(); ok && m.Steps() < 300; e, ok = m.Step() {
			m, ds, depth := m.As(e.IP), stacks[e.IP], depths[e.IP]
			if e.Forked > 0 {
				stacks[e.Forked] = slices.Clone(ds)
			}
			require.NotContains(t, e.Sentence().String(), "%!")
			ds = append(ds[:len(ds)-len(e.Popped())], e.Pushed()...)
			switch n := e.Node; n.Action {
			case vm.Written:
				list[n.Index] = n.Value
			case vm.Inserted:
				list = slices.Insert(list, n.Index, n.Value)
			case vm.Deleted:
				list = slices.Delete(list, n.Index, n.Index+1)
			}
			switch {
			case e.Saved:
				depth++
			case e.Instr.Op() == vm.Return:
				require.Less(t, m.Depth(), depth)
				depth = m.Depth()
			case e.Released:
				depth--
			}
			require.Equal(t, [2]int{len(ds), depth}, [2]int{m.StackLen(), m.Depth()})
			stacks[e.IP], depths[e.IP] = ds, depth
			require.Equal(t, list, m.List())
			for i, v := range m.Stack(len(ds) - 3) {
				require.True(t, v.Equal(ds[i]))
			}
			var ids []vm.NodeID
			for id := range m.Nodes(0) {
				ids = append(ids, id)
			}
			for _, id := range append(m.Living(), 0) {
				for _, p := range vm.Pointers() {
					require.Equal(t, m.As(id).NodeAt(p), ids[m.As(id).Index(p)])
				}
			}
		}
	})
}

func TestAStepSaysWhatTravelledAndWhatWasWorkedOut(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "list: 3\n. . . . . . . H\nT1 Lprim P4 Aswap A* Adup Sprim F"))
	var told []string
	for e, ok := m.Step(); ok; e, ok = m.Step() {
		for _, move := range e.Moves() {
			sites, what := [...]string{"grid", "DS", "AS", "list"}, move.Value.String()
			if move.Frame != nil {
				what = move.Frame.Pose.Pos.String()
			}
			told = append(told, fmt.Sprintf("%s %s%d>%s%d", what, sites[move.From.Site], move.From.Depth, sites[move.To.Site], move.To.Depth))
		}
		if !e.Working().IsZero() {
			told = append(told, e.Working().String())
		}
	}
	assert.Equal(t, []string{
		"3 list0>DS0", "4 grid0>DS0", "4 DS0>DS1", "3 DS1>DS0", "4 DS1>grid0", "3 DS0>grid0", "12 grid0>DS0", "4 × 3 = 12",
		"12 DS0>DS1", "12 DS0>DS0", "12 DS0>list0", "12 DS0>grid0", "(8,0) grid0>AS0", "12 is true ↑",
	}, told)
}
