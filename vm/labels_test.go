package vm_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
)

func finished(t *testing.T, text string) *vm.Machine {
	m := gridtest.Start(t, gridtest.File(t, text))
	m.Run(t.Context(), 100_000)
	require.Equal(t, vm.Halted, m.Status(), m.Fault())
	return m
}

func labelsOf(m *vm.Machine) map[int]string { return gridtest.Observe(m).Labels }

func TestALabelFollowsItsNodeAndGoesWithIt(t *testing.T) {
	m := finished(t, "list: 1 2\nname: 0 a\nname: 1 b\nname: 2 absent\n"+`T1 Iter"x" Dprim Isec H`)
	assert.Equal(t, map[int]string{0: "x", 2: "b"}, labelsOf(m), "the new node has the ID that a had")
	assert.Equal(t, "0 2", gridfile.FormatValues(m.FinalList()))

	program := m.Program()
	program.Grid = program.Grid.WithNodeNames(program.Grid.NodeNames().With(0, "c").With(1, "d"))
	m.SetProgram(program)
	assert.Equal(t, map[int]string{0: "x", 2: "d"}, labelsOf(m))
}

func TestAnEditRenamesTheNodesOfARun(t *testing.T) {
	m := finished(t, gridtest.Bounce)
	before := m.Checkpoint()
	for _, c := range []struct {
		text string
		want map[int]string
	}{
		{strings.ReplaceAll(gridtest.Bounce, `"dx"`, `"speed"`), map[int]string{2: "x", 3: "speed"}},
		{strings.Replace(gridtest.Bounce, "T1", "T1 B", 1), map[int]string{2: "x", 3: "dx"}},
		{strings.Replace(gridtest.Bounce, `Iter"x" `, "", 1), map[int]string{3: "dx"}},
		{"name: 1 n\n" + gridtest.Bounce, map[int]string{1: "n", 2: "x", 3: "dx"}},
	} {
		m.Restore(before)
		m.SetProgram(gridtest.File(t, c.text).Program)
		assert.Equal(t, c.want, labelsOf(m), c.text)
	}
}

func TestLabelsChangeNoStepAndAreTheSameInTheEngine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bare := gridtest.Programs().Draw(t, "program")
		named := bare
		named.Program.Grid = named.Program.Grid.WithNodeNames(named.Program.Grid.NodeNames().With(0, "first").With(2, "third"))
		for cell, in := range bare.Program.Grid.All() {
			label := rapid.SampledFrom([]string{"", "a", "b"}).Draw(t, "label")
			named.Program.Grid = named.Program.Grid.With(cell, in.Labelled(label))
		}
		steps := rapid.Int64Range(1, 600).Draw(t, "steps")

		stepped := gridtest.Start(t, named)
		gridtest.StepTo(stepped, steps)
		ran := gridtest.Start(t, named)
		ran.Run(t.Context(), steps)
		require.Equal(t, gridtest.Observe(stepped), gridtest.Observe(ran))

		stripped := gridtest.Start(t, bare)
		stripped.Run(t.Context(), steps)
		want := gridtest.Observe(stripped)
		got := gridtest.Observe(ran)
		got.Labels = want.Labels
		got.Message = want.Message // it spells the tile
		got.Cells = want.Cells
		got.Written = want.Written
		require.Equal(t, want, got)
	})
}

func TestABlockRunsAloneWithItsNames(t *testing.T) {
	const program = `list: 5 6
name: 0 n
block: 0 -2 right direct
block: 0 -3 right outer
block: 0 -5 right arms
at 0 0
T1 Nter-"x" Iter"x" Iter"direct.a" H
at 0 -2
Nter+"direct.a" Ster"direct.a" Lter"direct.a" Nter+"n" Lter"n" A+ Q
at 0 -3
Nter+"x" K"direct" Q
at 0 -5
F Q
at 0 -4
T1 Nter-"n" Lter"n" E
at 0 -6
T3 E`
	for _, c := range []struct{ text, block, want string }{
		{program, "direct", "9"},
		{program, "outer", "9"},
		{program, "arms", "5"},
		{gridtest.Fibonacci, "fib", "3"},
	} {
		f := gridtest.File(t, "stack: 4\n"+c.text)
		f.Script.Block = c.block
		m := gridtest.Start(t, f)
		for effect, ok := m.Step(); ok; effect, ok = m.Step() {
			require.Empty(t, effect.Misstep().String(), c.block)
		}
		output, _ := m.Output()
		assert.Equal(t, c.want, output.String(), c.block)
	}
}

func TestAStepIsToldByTheNodeThatItReached(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, "list: 7 8\nname: 0 n\n"+
		`T1 Nter-"x" Iter"x" P-3 Ster"x" Lter"x~" Nter+"n" Lter"n" Lter"x" Nsec+ Ssec"x" Csecter Dter H`))
	var told []string
	for effect, ok := m.Step(); ok; effect, ok = m.Step() {
		if effect.Label() != "" || effect.Instr.Label() != "" {
			told = append(told, effect.Sentence().String())
		}
	}
	assert.Equal(t, []string{
		"ter walks on toward x",
		"node 2 was made for x",
		"x became -3",
		"x is -3, which waits on the data stack during the call",
		"ter has come to n",
		"n is 7",
		"Lter was meant for x, but reached n, and read 7",
		"Ssec was meant for x, but reached a node with no name, and wrote 7",
		"n became 7",
		"Dter deleted n, which held 7",
	}, told)
}

func TestArgumentsAreTheSameHoweverAStepIsReached(t *testing.T) {
	// Each IP counts down by recursion, from a number of its own.
	const forked = `block: 0 3 right down
at 0 0
T1 Iter"down.n" Y P9 K"down" J H
at 2 -1
T3 Iter"down.n" P20 K"down" H
at 0 3
Ster"down.n" Lter"down.n" F Q
at 2 4
T1 P1 A- K"down" E
at 2 2
T3 E`
	for _, text := range []string{gridtest.Fibonacci, forked} {
		start := func() *vm.Machine {
			m := gridtest.Start(t, gridtest.File(t, text))
			m.KeepArguments()
			return m
		}
		stepped := start()
		ran := start()
		checkpoint := ran.Checkpoint()
		noted := 0
		for step := int64(1); stepped.Status() == vm.Running; step += 13 {
			gridtest.StepTo(stepped, step)
			ran.Restore(checkpoint)
			ran.Run(t.Context(), step-ran.Steps())
			require.Equal(t, gridtest.Observe(stepped), gridtest.Observe(ran))
			if step%10 == 0 {
				checkpoint = ran.Checkpoint()
			}
			noted += len(gridtest.Observe(ran).Calls)
		}
		assert.Equal(t, vm.Halted, ran.Status())
		assert.Greater(t, noted, 50)
	}
}

func TestAFrameKeepsItsArgumentsWhenTheInputChanges(t *testing.T) {
	m := gridtest.Start(t, gridtest.File(t, `block: 0 -1 right f
at 0 0
T1 Iter"f.a" Iter"f.b" P84 P"x" K"f" H
at 0 -1
Ster"f.b" Nter-"f.a" Ster"f.a" P0 Ster"f.a" H`))
	m.KeepArguments()
	m.Run(t.Context(), 100)
	assert.Equal(t, `84 "x"`, gridfile.FormatValues(m.Arguments(0)))
	assert.Nil(t, m.Arguments(1))
}

func BenchmarkArguments(b *testing.B) {
	f := gridtest.File(b, strings.Replace(gridtest.Fibonacci, "list: 10", "list: 25", 1))
	for name, keeps := range map[string]bool{"kept": true, "forgotten": false} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				m := gridtest.Start(b, f)
				if keeps {
					m.KeepArguments()
				}
				m.Run(b.Context(), vm.Unlimited)
			}
		})
	}
}
