package vm_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

// The grids and traces in this file are those of López-Rubio's paper.

const (
	absoluteRows  = "at -3 0\n. . . H\nE Aneg X F X E\n. . . A<\n. . . P0\n. . . Adup"
	factorialRows = "H\nLprim\nW Lprim Lsec A* Sprim Lsec P1 A- Ssec Lsec E\nLsec"
	sumRows       = "H\nLsec\nW Lsec Lprim A+ Ssec Lprim P1 A- Sprim Lprim E\nLprim"
	reversalRows  = "H\nW Lprim Lsec Sprim Ssec Nprim+ Nsec- Lter P1 A- Ster Lter E"
	searchRows    = "at -2 0\n. . U\nH X F X Nprim+ P1 A+ P0 E\n. . A==\n. . Lter\n. . Lprim\n. . R\n. . P0\n. . %s\n. . Nprim+\n. . Mterprim"
)

// trace lists the steps of a run, leaving out the loop bodies that the paper sums up.
func trace(t *testing.T, text string, bodies bool) (lines []string) {
	m := gridtest.Start(t, gridtest.File(t, text))
	for e, ok := m.Step(); ok; e, ok = m.Step() {
		if s := gridtest.Observe(m); bodies || e.From.Pos.X == 0 || e.Instr.Op() == vm.End {
			lines = append(lines, fmt.Sprintf("%s %s [%s] AS%d list %s → %s %s", e.From.Pos, e.Instr, s.DS, len(s.AS), s.List, s.IP.Pos, s.IP.Heading))
		}
	}
	return lines
}

func TestPaperAbsoluteValue(t *testing.T) {
	assert.Equal(t, []string{
		"(0,0) Adup [-5 -5] AS0 list 0 → (0,1) up",
		"(0,1) P0 [-5 -5 0] AS0 list 0 → (0,2) up",
		"(0,2) A< [-5 1] AS0 list 0 → (0,3) up",
		"(0,3) F [-5 1] AS1 list 0 → (-1,3) left",
		"(-1,3) X [-5] AS1 list 0 → (-2,3) left",
		"(-2,3) Aneg [5] AS1 list 0 → (-3,3) left",
		"(-3,3) E [5] AS0 list 0 → (0,4) up",
		"(0,4) H [5] AS0 list 0 → (0,4) up",
	}, trace(t, "stack: -5\n"+absoluteRows, true))
	assert.Equal(t, []string{
		"(0,3) F [3 0] AS1 list 0 → (1,3) right",
		"(1,3) X [3] AS1 list 0 → (2,3) right",
		"(2,3) E [3] AS0 list 0 → (0,4) up",
		"(0,4) H [3] AS0 list 0 → (0,4) up",
	}, trace(t, "stack: 3\n"+absoluteRows, true)[3:])
}

func TestPaperFactorialAndSum(t *testing.T) {
	for _, c := range []struct {
		text, first, last string
		lists             [4]string
	}{
		{"list: 1 3\nsec: 1\n" + factorialRows, "Lsec", "Lprim", [4]string{"1 3", "3 2", "6 1", "6 0"}},
		{"list: 3 0\nsec: 1\n" + sumRows, "Lprim", "Lsec", [4]string{"3 0", "2 3", "1 5", "0 6"}},
	} {
		assert.Equal(t, []string{
			"(0,0) " + c.first + " [3] AS0 list " + c.lists[0] + " → (0,1) up",
			"(0,1) W [] AS1 list " + c.lists[0] + " → (1,1) right",
			"(10,1) E [2] AS0 list " + c.lists[1] + " → (0,1) up",
			"(0,1) W [] AS1 list " + c.lists[1] + " → (1,1) right",
			"(10,1) E [1] AS0 list " + c.lists[2] + " → (0,1) up",
			"(0,1) W [] AS1 list " + c.lists[2] + " → (1,1) right",
			"(10,1) E [0] AS0 list " + c.lists[3] + " → (0,1) up",
			"(0,1) W [] AS0 list " + c.lists[3] + " → (0,2) up",
			"(0,2) " + c.last + " [6] AS0 list " + c.lists[3] + " → (0,3) up",
			"(0,3) H [6] AS0 list " + c.lists[3] + " → (0,3) up",
		}, trace(t, c.text, false))
	}
}

func TestPaperStringReversal(t *testing.T) {
	s := finish(t, `list: "h" "e" "l" "l" "o" 2`+"\nstack: 2\nsec: 4\nter: 5\n"+reversalRows)
	assert.Equal(t, `"o" "l" "l" "e" "h" 0`, s.List)
}

func TestPaperLinearSearchNeedsBothErrata(t *testing.T) {
	answer := func(move, until string) string {
		ds := strings.Fields(finish(t, "list: 7 4 9 7 2\nuntil: "+until+"\n"+fmt.Sprintf(searchRows, move)).DS)
		return ds[len(ds)-1]
	}
	assert.Equal(t, "0", answer("Mprimsec", "keep"), "as printed")
	assert.Equal(t, "0", answer("Mprimsec", "pop"))
	assert.Equal(t, "0", answer("Msecprim", "keep"))
	assert.Equal(t, "2", answer("Msecprim", "pop"))
}
