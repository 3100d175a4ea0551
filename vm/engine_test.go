package vm_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

// twins returns two machines with limits low enough for random programs to reach.
func twins(t require.TestingT, f gridfile.File) (stepped, compiled *vm.Machine) {
	stepped, compiled = gridtest.Start(t, f), gridtest.Start(t, f)
	stepped.Shrink(700, 6000)
	compiled.Shrink(700, 6000)
	return stepped, compiled
}

func requireSame(t require.TestingT, stepped, compiled *vm.Machine) {
	require.Equal(t, gridtest.Observe(stepped), gridtest.Observe(compiled))
	require.Equal(t, stepped.Allowance(), compiled.Allowance())
}

func TestRunMatchesSteppingAtAnyBudget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stepped, compiled := twins(t, gridtest.Programs().Draw(t, "program"))
		for range 12 {
			budget := rapid.Int64Range(0, 3000).Draw(t, "budget")
			gridtest.StepTo(stepped, stepped.Steps()+budget)
			compiled.Run(context.Background(), budget)
			requireSame(t, stepped, compiled)
		}
	})
}

func TestRunUntilMatchesSteppingAtEveryStop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stepped, compiled := twins(t, gridtest.Programs().Draw(t, "program"))
		rarity := rapid.IntRange(3, 40).Draw(t, "rarity")
		isStop := func(p vm.Pos, _ vm.Instr) bool { return (p.X*7+p.Y*3)%rarity == 0 }
		stops := vm.NewStops(isStop)
		for range 40 {
			arrived := false
			for end := stepped.Steps() + 300; !arrived && stepped.Steps() < end && stepped.Status() == vm.Running; {
				stepped.Step()
				arrived = stepped.Status() == vm.Running && isStop(stepped.IP().Pos, vm.Instr{})
			}
			require.Equal(t, arrived, compiled.RunUntil(context.Background(), 300, stops))
			require.Equal(t, stepped.Steps(), compiled.Steps())
			require.Equal(t, stepped.VisitsTo(stepped.IP().Pos), compiled.VisitsTo(compiled.IP().Pos))
		}
		requireSame(t, stepped, compiled)
	})
}

func TestBenchmarkProgramsMatchSteppingAtEveryLimit(t *testing.T) {
	for _, name := range []string{"sum", "collatz", "fibonacci", "josephus", "factorial"} {
		f, err := gridfile.Load("internal/bench/workloads/" + name + ".grid")
		require.NoError(t, err)
		f.Setup = f.Cases[0].Setup
		stepped, compiled := twins(t, f)
		start := compiled.Checkpoint()
		for limit := int64(0); stepped.Status() == vm.Running; limit++ {
			gridtest.StepTo(stepped, limit)
			compiled.Restore(start)
			compiled.Run(t.Context(), limit)
			requireSame(t, stepped, compiled)
		}
		output, _ := compiled.Output()
		assert.Equal(t, f.Cases[0].Output.String(), output.String(), name)
	}
}

func TestReusingABigIntegerNeverChangesACopy(t *testing.T) {
	for _, keep := range []string{"Lprim", "Lprim Isec Ssec", "Isec Cprimsec", "Lprim Aabs", "Lprim Adup Amax", "Lprim X"} {
		f := gridtest.File(t, "list: 99999999999999999999 0\nsec: 1\nuntil: pop\nT1 R Lprim P3 A* Sprim Lprim P1 A+ Sprim "+keep+" P0 U")
		stepped, compiled := gridtest.Start(t, f), gridtest.Start(t, f)
		gridtest.StepTo(stepped, 500)
		compiled.Run(t.Context(), 500)
		requireSame(t, stepped, compiled)
	}
}

func TestFactorialOf1000IsExact(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "list: 1 1000\nsec: 1\n"+factorialRows))
	m.Run(t.Context(), vm.Unlimited)
	output, _ := m.Output()
	assert.Equal(t, new(big.Int).MulRange(1, 1000).String(), output.String())
}

func TestCodeStaysSmallInLoopsThatCountOrPileUp(t *testing.T) {
	for _, body := range []string{"P1 A+", "Adup P1 A+", "R", strings.Repeat("B ", 1001)} {
		m := gridtest.Start(t, gridtest.File(t, "until: pop\nT1 P0 R "+body+" P0 U"))
		m.Run(t.Context(), 2_000_000)
		assert.EqualValues(t, 2_000_000, m.Steps())
		assert.Less(t, m.CompiledOps(), 1000, body)
	}
}

func TestRunReturnsWhenCancelled(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "T1 P0 R B U"))
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	m.Run(ctx, vm.Unlimited)
	assert.Equal(t, vm.Running, m.Status())
}

func TestRunawayProgramsEndInTooLarge(t *testing.T) {
	for body, cause := range map[string]string{
		"P1":                             "data stack",
		"P3 P0 P1 K":                     "address stack",
		"Iprim":                          "list would",
		"Adup A*":                        "4,194,304 bits",
		"Adup Aconcat":                   "16,777,216 characters",
		"P99999999999999999999 Apow":     "4,194,304 bits",
		"P2 P4000000 Apow Aover A+ Aneg": "1 GiB",
	} {
		t.Run(body, func(t *testing.T) {
			m := gridtest.Start(t, gridtest.File(t, "until: pop\nT1 P3 R "+body+" P0 U"))
			if cause == "1 GiB" {
				m.Shrink(vm.MaxEntries, 4<<20)
			}
			m.Run(t.Context(), vm.Unlimited)
			require.NotNil(t, m.Fault())
			assert.Equal(t, vm.TooLarge, m.Fault().Kind)
			assert.ErrorContains(t, m.Fault(), cause)
			assert.LessOrEqual(t, max(m.StackLen(), m.Depth(), m.ListLen()), vm.MaxEntries)
		})
	}
}

func TestCopiesOfOneLargeValueCountOnce(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "until: pop\nT1 P2 P80000 Apow R Adup Adup P1 A+ X P0 U"))
	m.Shrink(vm.MaxEntries, 100_000)
	m.Run(t.Context(), 5000)
	assert.Equal(t, vm.Running, m.Status())
}

func TestSetProgramRevivesAFault(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "P7"))
	m.Run(t.Context(), 10)
	require.Equal(t, vm.Faulted, m.Status())
	m.SetProgram(gridtest.File(t, "H\nP7").Program)
	m.Run(t.Context(), 10)
	output, _ := m.Output()
	assert.Equal(t, "7", output.String())
	assert.EqualValues(t, 2, m.Steps())
}

// BenchmarkScaling shows that ten times the work takes ten times the time and memory.
func BenchmarkScaling(b *testing.B) {
	for _, c := range []struct {
		name, row string
		stepsEach int64
	}{
		{"steps", "T1 P0 R P1 A+ P0 U", 4},
		{"list", "T1 R Iprim P0 U", 3},
		{"depth", "T1 P1 P0 P1 K", 4},
	} {
		f := gridtest.File(b, "until: pop\n"+c.row)
		for _, n := range []int64{900_000, 9_000_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				run := func() { gridtest.Start(b, f).Run(b.Context(), n*c.stepsEach) }
				run() // pays for fresh pages, a cost that only the small size would spread over many rounds
				b.ReportAllocs()
				for b.Loop() {
					run()
				}
			})
		}
	}
}
