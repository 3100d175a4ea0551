package outline_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

func TestTidyingForReadingKeepsTheProgram(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(structured(t))
		e, err := outline.Survey(f).TidyForReading()
		require.NoError(t, err)
		require.Equal(t, text(f), text(e.File), rows(e.File))
		requireSame(t, f, e, vm.Grid{})
	})
}

func TestTidyingForReadingRunsEachLineFromLeftToRightAndIndentsBodies(t *testing.T) {
	e, err := outline.Survey(read(t, ball)).TidyForReading()
	require.NoError(t, err)
	assert.Equal(t, ball, text(e.File))
	for _, start := range []string{"x +=", "dx = -", "ball(", `print "It`, "print gcd", "rest =", "return fib"} {
		cells := lineStarting(t, e.File, start).Cells
		for i, cell := range cells {
			require.Equal(t, cells[0].Add(vm.Pos{X: i}), cell, start)
		}
	}
	outer := lineStarting(t, e.File, "x = 0").Cells[0]
	body := lineStarting(t, e.File, "x +=").Cells[0]
	inner := lineStarting(t, e.File, "dx = -").Cells[0]
	assert.True(t, outer.Y > body.Y && body.Y > inner.Y && body.X < inner.X, "%v %v %v", outer, body, inner)
}

// shapeOf returns the tiles of a block, relative to its entry.
func shapeOf(f gridfile.File, name string) map[vm.Pos]string {
	shape := map[vm.Pos]string{}
	for _, b := range outline.Survey(f).Blocks() {
		for _, cell := range b.Cells {
			if b.Name == name {
				shape[cell.Sub(b.Entry.Pos)] = f.Program.Grid.At(cell).String()
			}
		}
	}
	return shape
}

func TestANewBlockHasTheShapeOfTheSelection(t *testing.T) {
	f := gridtest.File(t, `
		.  .  .  H .  .  .
		E  P2 X  F X  P3 E
		.  .  .  P1 .  .  .
		.  .  .  P7 .  .  .`)
	selection := f.Program.Grid.With(vm.Pos{}, vm.Instr{}).With(vm.Pos{Y: 3}, vm.Instr{})
	e, err := outline.Survey(f).MakeBlock(selection, "choose")
	require.NoError(t, err)

	want := map[vm.Pos]string{{Y: 2}: "Q"}
	for cell, in := range selection.All() {
		want[cell.Sub(vm.Pos{Y: 1})] = in.String()
	}
	assert.Equal(t, want, shapeOf(e.File, "choose"))
	assert.Equal(t, result(t, f), result(t, e.File))
}

func TestANewBlockIsNotInLineWithTheMainPath(t *testing.T) {
	e, err := outline.Survey(gridtest.File(t, "T1 P1 P2")).NewBlock("f")
	require.NoError(t, err)
	assert.Less(t, outline.Survey(e.File).Blocks()[0].Bounds.Max.Y, -1)
}

func TestABlockMovesAsideWholeAsAPathGrows(t *testing.T) {
	start := gridtest.File(t, "block: 6 1 down f\nat 0 -1\n. . . . . . P1\nT1 K\"f\" H . . . P2\n. . . . . . Q")
	for name, piece := range map[string]outline.Piece{"tiles": outline.Tiles(vm.MustParse("X")), "loops": outline.Template(vm.While)} {
		f := start
		for range 8 {
			e, err := outline.Survey(f).Insert(at(1, 0, vm.Right), piece)
			require.NoError(t, err)
			f = e.File
			require.Equal(t, shapeOf(start, "f"), shapeOf(f, "f"), "%s\n%s", name, rows(f))
		}
		assert.Less(t, f.Program.Grid.Bounds().Width(), 100, "it is not left far off")
	}
}

func TestABlockMovesAsideForATilePutDownByHand(t *testing.T) {
	before := gridtest.File(t, "block: 4 0 right f\nat 0 0\nT1 P1 . . P2 Q")
	after := before
	after.Program.Grid = after.Program.Grid.With(vm.Pos{X: 2}, vm.MustParse("X"))
	e := outline.Survey(before).ClearFrames(after)
	assert.Equal(t, "P1 X\n...\n\nblock f\n  return 2\n", text(e.File))
	assert.False(t, e.File.Program.Grid.Has(vm.Pos{X: 4}))
}

func TestTidyingForReadingPutsNamesThatAreUsedTogetherSideBySide(t *testing.T) {
	source := "a = 1\nb = 0\nc = 0\nd = 0\ng = 0\nz = 2\n" + strings.Repeat("a += z\n", 6) + "print a\nhalt\n"
	e, err := outline.Survey(read(t, source)).TidyForReading()
	require.NoError(t, err)
	assert.Equal(t, source, text(e.File))
	assert.Equal(t, "13\n", printed(t, e.File))
	assert.Regexp(t, "az|za", strings.Join(outline.Survey(e.File).Labels(), ""))
}

func TestABlockMadeFromAPageKeepsItsCrossing(t *testing.T) {
	page, err := outline.Survey(read(t, "if prim\n  push 2\nelse\n  push 3\nAdup")).TidyForReading()
	require.NoError(t, err)
	selection := selectingLines(page.File, 0, 4)
	e, err := outline.Survey(page.File).MakeBlock(selection, "choose")
	require.NoError(t, err)
	first := lineStarting(t, page.File, "if").Cells[0]
	for cell, in := range selection.All() {
		assert.Equal(t, in.String(), shapeOf(e.File, "choose")[cell.Sub(first)])
	}
	assert.Equal(t, result(t, page.File), result(t, e.File))
}
