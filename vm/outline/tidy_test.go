package outline_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/construct"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func countTiles(f gridfile.File) (tiles int) {
	for _, in := range f.Program.Grid.All() {
		if !isLayout(in) {
			tiles++
		}
	}
	return tiles
}

func assertCompact(t *testing.T, f gridfile.File, what string) {
	t.Helper()
	w, h := f.Program.Grid.Bounds().Width(), f.Program.Grid.Bounds().Height()
	if tiles := countTiles(f); tiles >= 40 {
		assert.True(t, w*h <= 5*tiles && 2*max(w, h) <= 5*min(w, h), "%s: %d tiles in %d by %d, %.1f", what, tiles, w, h, float64(w*h)/float64(tiles))
	}
}

func balanced(indent string, depth int) string {
	if depth == 0 {
		return ""
	}
	inner := balanced(indent+" ", depth-1)
	return indent + "if top\n" + inner + indent + "else\n" + inner
}

func ladder(depth int, rung string) (text string) {
	for i := range depth {
		for line := range strings.Lines(rung) {
			text += strings.Repeat(" ", i) + line
		}
	}
	return text
}

func TestTidyIsCompactWhateverTheShape(t *testing.T) {
	for seed := range uint64(150) {
		lines := 5 + int(seed*seed/60)
		assertCompact(t, read(t, written(seed, lines)), fmt.Sprint("seed ", seed))
	}
	for _, n := range []int{12, 40, 190} {
		islands := ""
		for i := range n {
			islands = fmt.Sprintf("call %d\n%sisland %[1]d\n  X\n", i+1, islands)
		}
		for what, source := range map[string]string{
			"a line": strings.Repeat("X\n", 10*n), "bare branches": strings.Repeat("if top\n", n), "bare loops": strings.Repeat("while pop\n", 2*n),
			"nested loops": ladder(n, "while prim\n"), "bare nested loops": ladder(n, "while pop\n"), "true arms": ladder(n, "if prim\n"),
			"false arms": ladder(n, "if prim\n    push 1\nelse\n"), "long arms": strings.Repeat("if prim\n"+strings.Repeat("  X\n", n)+"else\n  X\n", 9),
			"balanced": balanced("", 3+n/25), "islands": islands,
		} {
			assertCompact(t, read(t, source), fmt.Sprint(what, " ", n))
		}
		nest, err := construct.Nest(10 * n)
		require.NoError(t, err)
		e, err := outline.Survey(nest).Tidy()
		require.NoError(t, err)
		assertCompact(t, e.File, fmt.Sprint("nest ", 10*n))
	}
}

func TestEverySampleStillPassesWhenTidied(t *testing.T) {
	for _, name := range samples.Names() {
		f, err := samples.Named(name)
		require.NoError(t, err)
		e, err := outline.Survey(f).Tidy()
		if name == "counter-machine" || name == "own-tiles" || name == "road" {
			assert.Regexp(t, `^the \w+ at \S+ computes its (target|cell), so no tile can be moved safely`, err)
			continue
		}
		require.NoError(t, err, name)
		assertCompact(t, e.File, name)
		assert.Equal(t, len(f.Cases), cases.Judge(t.Context(), e.File.Program, e.File, cases.DefaultSteps).Passed, name)
		assert.Len(t, e.File.Notes, len(f.Notes), name)
	}
}

// sized returns a program of about so many tiles: one stretch of up to 40 lines after another, nested as chance has it.
func sized(b *testing.B, tiles int) gridfile.File {
	w := writer{Rand: rand.New(rand.NewPCG(1, 0))}
	for range tiles / 77 {
		w.block("", 1+w.IntN(40))
	}
	f := read(b, w.String())
	b.Logf("%d tiles in %d by %d", countTiles(f), f.Program.Grid.Bounds().Width(), f.Program.Grid.Bounds().Height())
	return f
}

func BenchmarkOutlineAndTidy(b *testing.B) {
	for _, tiles := range []int{10_000, 100_000} {
		f := sized(b, tiles)
		b.Run(fmt.Sprint("outline/", tiles), func(b *testing.B) {
			for b.Loop() {
				_, irregular := outline.Survey(f).Lines()
				require.NoError(b, irregular)
			}
		})
		b.Run(fmt.Sprint("tidy/", tiles), func(b *testing.B) {
			for b.Loop() {
				_, err := outline.Survey(f).Tidy()
				require.NoError(b, err)
			}
		})
	}
}

// BenchmarkInsertionPreview inserts before each tile in turn, as a drag across the program would.
func BenchmarkInsertionPreview(b *testing.B) {
	f := sized(b, 1000)
	m := outline.Survey(f)
	var poses []vm.Pose
	for cell := range f.Program.Grid.All() {
		poses = append(poses, m.Ways(cell)...)
	}
	for name, piece := range map[string]outline.Piece{"tile": outline.Tiles(vm.MustParse("X")), "branch": outline.Template(vm.If)} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i += 7 {
				_, err := m.Insert(poses[i%len(poses)], piece)
				require.NoError(b, err)
			}
		})
	}
}
