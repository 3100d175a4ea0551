package outline_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A namesWriter writes programs with names, inputs and recursion, which always end and keep their numbers small.
// Each block's first input, n, says how much deeper it may call.
type namesWriter struct {
	*rand.Rand
	strings.Builder
	inputs   []int    // how many each block has
	settable []string // in the routine being written
	depth    string   // the first argument of its calls
	counters int
	calls    int // that it may still make
}

func withNames(seed uint64) string {
	w := &namesWriter{Rand: rand.New(rand.NewPCG(seed, 0))}
	for range w.IntN(3) {
		w.inputs = append(w.inputs, 1+w.IntN(4))
	}
	shared := []string{"x", "dx", "año", "total"}[:1+w.IntN(4)]
	w.settable, w.depth, w.calls = shared, "2", 3
	for _, name := range shared {
		fmt.Fprintf(w, "%s = %d\n", name, w.IntN(9))
	}
	w.statements("", 2+w.IntN(4), false)
	fmt.Fprintf(w, "print %s\n", strings.Join(shared, " + "))

	for i, count := range w.inputs {
		inputs := []string{"n", "a", "b", "c"}[:count]
		fmt.Fprintf(w, "block f%d(%s)\n  if n < 1\n    return %s\n  own = n\n", i, strings.Join(inputs, ", "), inputs[count-1])
		w.settable, w.depth, w.calls = slices.Concat(shared, inputs[1:], []string{"own"}), "n - 1", 2
		w.statements("  ", 1+w.IntN(3), true)
		fmt.Fprintf(w, "  return (%s) mod 97\n", w.formula(2))
	}
	return w.String()
}

func (w *namesWriter) name() string { return w.settable[w.IntN(len(w.settable))] }

func (w *namesWriter) formula(depth int) string {
	switch kind := w.IntN(6); {
	case kind == 0:
		return fmt.Sprint(w.IntN(9))
	case depth == 0 || kind == 1:
		return w.name()
	case kind < 4 && len(w.inputs) > 0 && w.calls > 0:
		w.calls--
		block := w.IntN(len(w.inputs))
		arguments := []string{w.depth}
		for range w.inputs[block] - 1 {
			arguments = append(arguments, w.formula(depth-1))
		}
		return fmt.Sprintf("f%d(%s)", block, strings.Join(arguments, ", "))
	}
	return w.formula(depth-1) + []string{" + ", " - "}[w.IntN(2)] + w.formula(depth-1)
}

func (w *namesWriter) statements(indent string, count int, inBlock bool) {
	for range count {
		kind := w.IntN(9)
		if len(indent) > 4 {
			kind = 4 + w.IntN(5)
		}
		switch kind {
		case 0, 1:
			fmt.Fprintf(w, "%sif %s < %s\n", indent, w.formula(1), w.formula(1))
			w.statements(indent+"  ", 1+w.IntN(2), inBlock)
			if inBlock && w.IntN(3) == 0 {
				fmt.Fprintf(w, "%s  return %s mod 5\n", indent, w.name())
			}
			if kind == 1 {
				fmt.Fprintf(w, "%selse\n", indent)
				w.statements(indent+"  ", 1, inBlock)
			}
		case 2:
			fmt.Fprintf(w, "%srepeat %s mod 3\n", indent, w.name())
			w.statements(indent+"  ", 1+w.IntN(2), inBlock)
		case 3:
			w.counters++
			counter := fmt.Sprint("i", w.counters)
			fmt.Fprintf(w, "%[1]s%[2]s = 0\n%[1]swhile %[2]s < 2\n%[1]s  %[2]s = 1 + %[2]s\n", indent, counter)
			w.statements(indent+"  ", 1, inBlock)
		case 4:
			fmt.Fprintf(w, "%sprint %s\n", indent, w.formula(2))
		case 5, 6:
			fmt.Fprintf(w, "%s%s += %s mod 7\n", indent, w.name(), w.name())
		default:
			fmt.Fprintf(w, "%s%s = (%s) mod 97\n", indent, w.name(), w.formula(2))
		}
	}
}

func someNamed(t *rapid.T) string { return withNames(rapid.Uint64().Draw(t, "seed")) }

// printedBy runs a file under a setup of some length, which must make no difference.
func printedBy(t *rapid.T, f gridfile.File) string {
	f.Setup.List = make([]vm.Value, rapid.IntRange(0, 4).Draw(t, "nodes"))
	m, err := f.Start()
	require.NoError(t, err)
	m.Run(context.Background(), 50_000_000)
	require.Equal(t, vm.Halted, m.Status(), "%v\n%s", m.Fault(), lazyText(f))
	require.Empty(t, outline.Survey(f).NameProblems(), "%s", lazyText(f))
	return m.Transcript().Printed()
}

func TestAProgramWithNamesDoesWhatItsTextSays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := someNamed(t)
		f := read(t, source)
		require.Equal(t, evaluate(source), printedBy(t, f), source)

		shown := text(f)
		require.Equal(t, evaluate(source), evaluate(shown), shown)
		require.Equal(t, shown, text(read(t, shown)))
		require.True(t, outline.LayWalks(f).File.Equal(f), "laying the walks again changes nothing")
		same, err := outline.Survey(f).Rewrite(shown)
		require.NoError(t, err)
		require.True(t, same.File.Equal(f), "nor does applying the text")
	})
}

func TestAFileStrippedOfItsNamesRunsStepForStepTheSame(t *testing.T) {
	observe := func(m *vm.Machine) gridtest.State {
		s := gridtest.Observe(m)
		s.Labels = nil
		s.Calls = nil
		return s
	}
	labels := regexp.MustCompile(`\b([LSIN](?:prim|sec|ter)[+-]?|Aswap|Arot)"[^"]*"`)
	rapid.Check(t, func(t *rapid.T) {
		f := read(t, someNamed(t))
		stripped, err := gridfile.Read(strings.NewReader(labels.ReplaceAllString(rows(f).String(), "$1")))
		require.NoError(t, err)
		require.False(t, stripped.Program.HasNames())

		named, _ := f.Start()
		plain, _ := stripped.Start()
		for step := 0; step < 1500 && named.Status() == vm.Running; step++ {
			named.Step()
			plain.Step()
			if named.IP() != plain.IP() || step%50 == 0 {
				require.Equal(t, observe(plain), observe(named))
			}
		}
		require.Equal(t, observe(plain), observe(named))
	})
}

// A statement is a line of an outline that may be taken away, or moved within its routine.
type statement struct {
	outline.Line
	routine int
	pose    vm.Pose // of its first tile
}

var movable = regexp.MustCompile(`^ *(print |\pL+\d* \+= )`)

func movableStatements(m *outline.Map) (all []statement) {
	lines, _ := m.Lines()
	routine := 0
	for _, l := range lines {
		if strings.HasPrefix(l.Text, "block ") {
			routine++
		}
		if movable.MatchString(l.Text) {
			all = append(all, statement{Line: l, routine: routine, pose: m.Ways(l.Cells[0])[0]})
		}
	}
	return all
}

func editSomehow(t *rapid.T, f gridfile.File) (e outline.Edit, err error) {
	m := outline.Survey(f)
	all := movableStatements(m)
	kind := rapid.SampledFrom([]string{"insert", "remove", "move", "wrap", "rename", "tidy", "page", "rewrite"}).Draw(t, "edit")
	if kind == "rewrite" || len(all) == 0 {
		return m.Rewrite(someNamed(t))
	}

	s := rapid.SampledFrom(all).Draw(t, "statement")
	selection := selecting(f, s.Cells...)
	// The counters and n make the program end, so they are left alone.
	var names []string
	for _, label := range m.LabelsAt(s.pose.Pos) {
		if _, name := instr.SplitLabel(label); name[0] != 'i' && name != "n" {
			names = append(names, name)
		}
	}
	name := rapid.SampledFrom(names)
	switch kind {
	case "insert":
		piece, err := m.Line(s.pose.Pos, name.Draw(t, "set")+" += "+name.Draw(t, "got")+" mod 3")
		require.NoError(t, err)
		return m.Insert(s.pose, piece)
	case "remove":
		return m.Remove(selection)
	case "move":
		to := rapid.SampledFrom(all).Draw(t, "before")
		if to.routine == s.routine && to.pose != s.pose {
			return m.Move(selection, to.pose)
		}
	case "wrap":
		return m.Wrap(selection, vm.If, name.Draw(t, "tested")+" < 40")
	case "rename":
		_, old := instr.SplitLabel(m.Labels()[0])
		e.File, err = m.RenameValue(m.Labels()[0], old+"_2")
		return e, err
	}
	if kind == "tidy" {
		return m.Tidy()
	}
	return m.TidyForReading()
}

func TestAfterAnyEditsAProgramStillDoesWhatItsTextSays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := read(t, someNamed(t))
		for range rapid.IntRange(1, 3).Draw(t, "edits") {
			e, err := editSomehow(t, f)
			require.NoError(t, err, "%s", lazyText(f))
			shown := text(e.File)
			require.NotContains(t, shown, `"`, "no tile is left out of its formula")
			require.Equal(t, evaluate(shown), printedBy(t, e.File), shown)
			f = e.File
		}
	})
}

func TestMakingInliningAndCopyingBlocksKeepsNamesOnTheirNodes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := someNamed(t)
		want := evaluate(source)
		f := read(t, source)
		lines, _ := outline.Survey(f).Lines()
		from := rapid.IntRange(0, len(lines)-1).Draw(t, "from")
		selection := selectingLines(f, from, from+rapid.IntRange(1, 3).Draw(t, "lines"))
		made, err := outline.Survey(f).MakeBlock(selection, "part")
		if err != nil {
			t.Skip("those lines cannot be a block")
		}
		require.Equal(t, want, printedBy(t, made.File), "%s", lazyText(made.File))

		m := outline.Survey(made.File)
		blocks := m.Blocks()
		inlined, err := m.Inline(blocks[len(blocks)-1].Callers[0])
		require.NoError(t, err, "%s", lazyText(made.File))
		require.Equal(t, want, printedBy(t, inlined.File), "%s", lazyText(inlined.File))

		// The other file has a name of its own, and uses ter. Copying is slow, so it is tried less often.
		if rapid.IntRange(0, 3).Draw(t, "copy") < 3 {
			return
		}
		bundle, err := m.Bundle("whole")
		require.NoError(t, err)
		imported, _, err := outline.Survey(read(t, "other = ter\ncall whole")).Import(bundle, outline.Keep)
		require.NoError(t, err)
		require.Equal(t, want, printedBy(t, imported.File), "%s", lazyText(imported.File))
	})
}

// lazyText is a file whose outline is written only if a failure prints it.
type lazyText gridfile.File

func (f lazyText) String() string { return text(gridfile.File(f)) }
