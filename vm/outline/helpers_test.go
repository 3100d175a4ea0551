package outline_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func TestMain(m *testing.M) { gridtest.Main(m) }

func read(t require.TestingT, text string) gridfile.File {
	f, err := outline.Read(strings.NewReader(text))
	require.NoError(t, err, text)
	return f
}

// rows is a file that is written out only if a failure prints it.
type rows gridfile.File

func (r rows) String() string {
	data, _ := gridfile.Marshal(gridfile.File(r))
	return string(data)
}

func text(f gridfile.File) (all string) {
	lines, _ := outline.Survey(f).Lines()
	for _, l := range lines {
		all += l.Text + "\n"
	}
	return all
}

func isLayout(in vm.Instr) bool { return in.Op() == vm.Blank || in.Op() == vm.Turn }

// A behaviour is what a run does, apart from where its tiles lie and how many B and T it passes.
type behaviour struct {
	Ops      string
	Status   vm.Status
	Kind     vm.FaultKind
	DS, List string
	Pointers [3]int
}

// behave passes over the tiles on some cells too.
func behave(t require.TestingT, f gridfile.File, unseen vm.Grid) (b behaviour) {
	const mostOps, mostSteps = 400, 100_000
	m, pushing := gridtest.Start(t, f), false
	// Literals may be on their way to a K, and those differ.
	for m.Status() == vm.Running && m.Steps() < mostSteps && (len(b.Ops) < mostOps || pushing && len(b.Ops) < 2*mostOps) {
		if e, ok := m.Step(); ok && !isLayout(e.Instr) && !unseen.Has(e.From.Pos) {
			b.Ops, pushing = b.Ops+e.Instr.Op().Letter(), e.Instr.Op() == vm.Push
		}
	}
	s := gridtest.Observe(m)
	if len(b.Ops) < mostOps {
		b.Status, b.Kind = s.Status, s.Kind
	}
	b.DS, b.List, b.Pointers = s.DS, s.List, s.Pointers
	return b
}

func requireSame(t require.TestingT, before gridfile.File, after outline.Edit, unseen vm.Grid) {
	require.Equal(t, behave(t, before, vm.Grid{}), behave(t, after.File, unseen), "before:\n%s\nafter:\n%s", rows(before), rows(after.File))
}

// A writer makes up outlines.
type writer struct {
	*rand.Rand
	strings.Builder
	islands int
	names   []string
}

func (w *writer) pick(words ...string) string { return words[w.IntN(len(words))] }

func (w *writer) formula(depth int) string {
	switch n := w.IntN(8); {
	case depth == 0 || n < 2:
		return w.pick("prim", "sec", "ter", "0", "1", "2", "-3", "2.5")
	case n == 2:
		return w.pick("abs", "-", "floor", "neg") + "(" + w.formula(depth-1) + ")"
	case n == 3:
		return "(not " + w.formula(depth-1) + ")"
	}
	return "(" + w.formula(depth-1) + w.pick(" + ", " - ", " * ", " < ", " == ", " and ", " or ", " >= ", " - ", " mod ", " ^ ") + w.formula(depth-1) + ")"
}

// block writes about so many lines.
func (w *writer) block(indent string, lines int) {
	say := func(text string) { w.WriteString(indent + text + "\n") }
	for lines > 0 {
		inner := w.IntN(lines) / (1 + w.IntN(4))
		switch n := w.IntN(12); {
		case n < 2:
			say("while " + w.formula(1))
			w.block(indent+"  ", inner)
		case n < 4:
			say("if " + w.pick(w.formula(1), w.formula(1), "top"))
			part := w.IntN(inner + 1)
			w.block(indent+"  ", part)
			say("else")
			w.block(indent+"  ", inner-part)
		case n < 5:
			say("repeat")
			w.block(indent+"  ", inner)
			say("until " + w.formula(1))
		case n < 6 && w.islands > 0:
			say("call " + w.names[w.IntN(w.islands)])
			inner = 0
		default:
			say(w.pick("prim = "+w.formula(2), "sec = "+w.formula(1), "ter = ter - 1", "push "+w.formula(1), "Nprim+", "Isec Cprimter", "X", "print "+w.formula(1), "to 1, random(3)"))
			inner = 0
		}
		lines -= 1 + inner
	}
}

func written(seed uint64, lines int) string {
	w := writer{Rand: rand.New(rand.NewPCG(seed, 0))}
	w.islands = w.IntN(3) * w.IntN(3)
	for i := range w.islands {
		w.names = append(w.names, w.pick(fmt.Sprint(i+1), fmt.Sprint("F", 9-i), fmt.Sprintf(`"a %d"`, i)))
	}
	w.WriteString("list: 3 1 2\nsec: 1\nter: 2\nuntil: pop\n")
	w.block("", lines)
	for i := range w.islands {
		fmt.Fprintln(&w, "call", w.names[i])
	}
	for i := range w.islands {
		fmt.Fprintln(&w, map[bool]string{true: "island", false: "block"}[len(w.names[i]) == 1], w.names[i])
		w.block("  ", 1+w.IntN(1+lines/4))
	}
	return w.String()
}

func structured(t *rapid.T) gridfile.File {
	return read(t, written(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 25).Draw(t, "lines")))
}

// someProgram is structured, or arbitrary, or structured but for a few tiles thrown at it.
func someProgram(t *rapid.T) gridfile.File {
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		// Layout takes turns, so with several IPs it decides who wins a race.
		return gridtest.Programs().Filter(func(f gridfile.File) bool { return !vm.UsageOf(f.Program.Grid).Forks }).Draw(t, "arbitrary")
	case 1:
		return structured(t)
	}
	f := structured(t)
	for range rapid.IntRange(1, 3).Draw(t, "mishaps") {
		in, _ := vm.Parse(rapid.SampledFrom(strings.Fields("B B T1 T3 T2 E U R F W H X .")).Draw(t, "tile"))
		f.Program.Grid = f.Program.Grid.With(someCell(t, f), in)
	}
	return f
}

func someCell(t *rapid.T, f gridfile.File) vm.Pos {
	cells := []vm.Pos{{}}
	for cell := range f.Program.Grid.All() {
		cells = append(cells, cell)
	}
	return cells[rapid.Uint64().Draw(t, "cell")*2654435761%uint64(len(cells))]
}

func somePose(t *rapid.T, f gridfile.File, m *outline.Map) vm.Pose {
	at := vm.Pose{Pos: someCell(t, f)}
	for at.Heading = range vm.Heading(4) {
		if m.Reaches(at) {
			return at
		}
	}
	return vm.Pose{}
}

func selecting(f gridfile.File, cells ...vm.Pos) (selection vm.Grid) {
	for _, cell := range cells {
		selection = selection.With(cell, f.Program.Grid.At(cell))
	}
	return selection
}

// selectingLines selects the tiles of some lines of the outline.
func selectingLines(f gridfile.File, from, to int) vm.Grid {
	lines, _ := outline.Survey(f).Lines()
	var cells []vm.Pos
	for _, l := range lines[from:min(to, len(lines))] {
		cells = append(cells, l.Cells...)
	}
	return selecting(f, cells...)
}

// statements is text without the comments.
func statements(f gridfile.File) string {
	f.Notes = nil
	return text(f)
}
