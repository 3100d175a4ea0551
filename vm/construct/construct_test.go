package construct_test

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
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func TestNestReachesExactlyItsDepth(t *testing.T) {
	for _, depth := range []int{0, 1, 2, 17, 10_000} {
		f, err := construct.Nest(depth)
		require.NoError(t, err)
		m := gridtest.Start(t, f)
		m.Run(t.Context(), 1_000_000)
		assert.Equal(t, vm.Halted, m.Status())
		assert.Equal(t, depth, m.Deepest())
		assert.True(t, f.Program.Grid.IsCore())
	}
	_, err := construct.Nest(10_001)
	assert.ErrorContains(t, err, "0 to 10,000")
}

func TestIntegerPushesItsValueInCoreInstructions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, err := vm.ParseValue(rapid.StringMatching(`-?[0-9]{1,40}`).Draw(t, "integer"))
		require.NoError(t, err)
		run, err := construct.Integer(want)
		require.NoError(t, err)
		f := gridtest.File(t, "T1 "+strings.Trim(fmt.Sprint(run), "[]")+" H")
		m := gridtest.Start(t, f)
		m.Run(context.Background(), vm.Unlimited)
		require.Equal(t, want.String(), gridtest.Observe(m).DS)
		require.True(t, f.Program.Grid.IsCore())
	})
	run, _ := construct.Integer(vm.Int(256))
	assert.Len(t, run, 9)
}

func TestMinskyAgreesWithADirectSimulation(t *testing.T) {
	type instr struct{ kind, counter, first, second int }
	rapid.Check(t, func(t *rapid.T) {
		machine := make([]instr, rapid.IntRange(1, 40).Draw(t, "size"))
		var source strings.Builder
		for i := range machine {
			target := rapid.IntRange(0, len(machine)-1)
			in := instr{rapid.IntRange(0, 8).Draw(t, "kind"), rapid.IntRange(0, 1).Draw(t, "counter"), target.Draw(t, "first"), target.Draw(t, "second")}
			switch machine[i] = in; {
			case in.kind == 8:
				fmt.Fprintf(&source, "l%d: halt\n", i)
			case in.kind%2 == 0:
				fmt.Fprintf(&source, "l%d: inc c%d l%d\n", i, in.counter+1, in.first)
			default:
				fmt.Fprintf(&source, "l%d: dec c%d l%d l%d\n", i, in.counter+1, in.first, in.second)
			}
		}
		f, err := construct.Minsky(strings.NewReader(source.String()))
		require.NoError(t, err)
		require.True(t, f.Program.Grid.IsCore())
		counters := [2]int64{rapid.Int64Range(0, 5).Draw(t, "c1"), rapid.Int64Range(0, 5).Draw(t, "c2")}
		f.Setup.List[0], f.Setup.List[1] = vm.Int(counters[0]), vm.Int(counters[1])
		m := gridtest.Start(t, f)
		atCall := vm.NewStops(func(_ vm.Pos, in vm.Instr) bool { return in.Op() == vm.Call })
		for at, round := 0, 0; round < 100; round++ {
			require.True(t, m.RunUntil(context.Background(), 1000, atCall))
			require.Equal(t, fmt.Sprint(counters[0], counters[1], at), gridtest.Observe(m).List)
			switch in := machine[at]; {
			case in.kind == 8:
				m.Run(context.Background(), 2)
				require.Equal(t, vm.Halted, m.Status())
				return
			case in.kind%2 == 0:
				counters[in.counter], at = counters[in.counter]+1, in.first
			case counters[in.counter] > 0:
				counters[in.counter], at = counters[in.counter]-1, in.first
			default:
				at = in.second
			}
		}
	})
}

func TestMinskyErrorsNameTheLine(t *testing.T) {
	for source, want := range map[string]string{
		"a: halt\n\nb: inc c3 a": `line 3: "c3" is not a counter`,
		"a: inc c1 z":            `line 1: no line has the label "z"`,
		"a: halt\nA: halt":       "line 2: the label \"A\" was already used on line 1",
		"a: dec c1 a":            "line 1: expected",
		"# nothing":              "no instructions",
	} {
		_, err := construct.Minsky(strings.NewReader(source))
		assert.ErrorContains(t, err, want)
	}
}
