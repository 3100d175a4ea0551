package samples_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// named also checks that the file is exactly as saving would write it.
func named(t *testing.T, name string) gridfile.File {
	f, err := samples.Named(name)
	require.NoError(t, err)
	saved, err := gridfile.Marshal(f)
	require.NoError(t, err)
	onDisk, err := os.ReadFile(name + ".grid")
	require.NoError(t, err)
	assert.Equal(t, string(onDisk), string(saved))
	return f
}

func TestEverySamplePassesItsCasesAndHasNoProblems(t *testing.T) {
	files, err := filepath.Glob("*.grid")
	require.NoError(t, err)
	assert.Len(t, samples.Names(), len(files))
	used := map[vm.Op]bool{}
	for _, name := range samples.Names() {
		f := named(t, name)
		assert.True(t, cases.Judge(t.Context(), f.Program, f, cases.DefaultSteps).Solved(), name)
		assert.Empty(t, flow.Analyse(t.Context(), f.Program, f.Setup).Problems, name)
		assert.NotEmpty(t, f.About, name)
		assert.NotEmpty(t, f.Notes, name)
		m, err := f.Start()
		require.NoError(t, err)
		for e, ok := m.Step(); ok && m.Steps() < 5000; e, ok = m.Step() {
			used[e.Instr.Op()] = true
		}
		// A program with nothing to show but its tiles is short enough to watch to its end.
		switch uses := vm.UsageOf(f.Program.Grid); {
		case uses.Draws:
			m.Run(t.Context(), 100_000_000)
			assert.NotEmpty(t, m.Picture().Marks, name)
		case uses.Reads:
			continue
		}
		assert.Equal(t, vm.Halted, m.Status(), name)
		if name == "four-levels" {
			assert.Equal(t, 4, m.Deepest())
		}
	}
	for _, in := range vm.Instructions() {
		assert.True(t, used[in.Op()], "no sample runs %s", in.Op().Letter())
	}
}

func TestGeneratedSamplesMatchTheirGenerators(t *testing.T) {
	nest, err := construct.Nest(4)
	require.NoError(t, err)
	assert.True(t, nest.Equal(named(t, "nesting")))
	adder, err := construct.Minsky(strings.NewReader("add: dec c2 move done\nmove: inc c1 add\ndone: halt"))
	require.NoError(t, err)
	assert.True(t, adder.Program.Grid.Equal(named(t, "counter-machine").Program.Grid))
}

func TestEveryLessonStartsUnsolvedAndHasASolutionAtPar(t *testing.T) {
	files, err := filepath.Glob("lessons/*.grid")
	require.NoError(t, err)
	assert.Len(t, samples.LessonNames(), len(files))
	for _, name := range samples.LessonNames() {
		lesson := named(t, name)
		solution, err := gridfile.Load("testdata/solutions/" + filepath.Base(name) + ".grid")
		require.NoError(t, err)
		verdict := cases.Judge(t.Context(), solution.Program, lesson, cases.DefaultSteps)
		assert.True(t, verdict.Solved(), name)
		assert.Equal(t, 3, cases.Stars(verdict.Score, lesson.Lesson.Par), name)
		assert.NotEmpty(t, lesson.About, name)
		assert.Empty(t, flow.Analyse(t.Context(), solution.Program, lesson.Setup).Problems, name)

		start := cases.Judge(t.Context(), lesson.Program, lesson, cases.DefaultSteps)
		assert.False(t, start.Solved(), name)
		assert.Empty(t, start.Foreign, name)
		assert.GreaterOrEqual(t, len(lesson.Cases), 3, name)
		assert.NotEmpty(t, lesson.Lesson.Hints, name)
	}
}
