package vm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

// pausesOf returns how long each Owait of a program holds up the run, in seconds.
// With compiled, the engine runs all that lies between the waits.
func pausesOf(t *testing.T, text string, compiled bool) (pauses []float64) {
	const mostSteps = 10_000
	m := gridtest.Start(t, gridtest.File(t, text))
	waits := vm.NewStops(vm.IsWait)
	for m.Status() == vm.Running && m.Steps() < mostSteps {
		if compiled && !m.AboutToWait() {
			m.RunUntil(t.Context(), mostSteps, waits)
			continue
		}
		waiting := m.AboutToWait()
		if effect, _ := m.Step(); waiting {
			pauses = append(pauses, effect.Pause.Seconds())
		}
	}
	require.Equal(t, vm.Halted, m.Status())
	return pauses
}

func TestEachIPHasItsOwnClock(t *testing.T) {
	for name, c := range map[string]struct {
		program string
		want    []float64
	}{
		"one IP's waits add up":   {"T1 P1 Owait P2 Owait H", []float64{1, 2}},
		"three IPs overlap":       {"H\nOwait\nP2\nY P2 Owait H\nY P2 Owait H", []float64{2, 0, 0}},
		"a fork copies it":        {"H\nY P2 Owait H\nOwait\nP1", []float64{1, 2}},
		"a join takes the latest": {"H\nOwait\nP1\nJ\nY P5 Owait H", []float64{5, 1}},
		"without a join it stays": {"H\nOwait\nP6\nB\nB\nB\nB\nY P5 Owait H", []float64{5, 1}},
	} {
		assert.Equal(t, c.want, pausesOf(t, c.program, false), name)
		assert.Equal(t, c.want, pausesOf(t, c.program, true), name)
	}
}

func TestANumberMayBeTypedWithATypographicMinus(t *testing.T) {
	for line, want := range map[string]string{"−5": "-5", "\u00a0–2.5\u200b": "-2.5", "1e−3": "0.001"} {
		v, ok := vm.ParseNumber(line)
		assert.True(t, ok, line)
		assert.Equal(t, want, v.String())
	}
}
