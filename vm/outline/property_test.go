package outline_test

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/internal/gridtest"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// marked puts a note and a breakpoint on every tile that is not layout.
func marked(f gridfile.File) gridfile.File {
	f.Notes, f.Breakpoints = map[vm.Pos]string{}, map[vm.Pos]gridfile.Breakpoint{}
	for cell, in := range f.Program.Grid.All() {
		if !isLayout(in) {
			f.Notes[cell], f.Breakpoints[cell] = cell.String(), gridfile.Breakpoint{Hits: 2}
		}
	}
	return f
}

func requireMarksFollowed(t *rapid.T, before gridfile.File, e outline.Edit, gone vm.Grid) {
	for cell, note := range before.Notes {
		if to, kept := e.To(cell); !gone.Has(cell) {
			require.True(t, kept, "%s is lost\n%s\n%s", cell, rows(before), rows(e.File))
			require.Equal(t, note, e.File.Notes[to])
			require.Contains(t, e.File.Breakpoints, to)
			require.Equal(t, before.Program.Grid.At(cell).Op(), e.File.Program.Grid.At(to).Op())
		}
	}
}

func TestTheOutlineOfAnyGridReadsBackAsTheSameProgram(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := someProgram(t)
		data, err := outline.Format(f)
		require.NoError(t, err)
		back, err := outline.Read(bytes.NewReader(data))
		require.NoError(t, err, "%s", data)
		requireSame(t, f, outline.Edit{File: back}, vm.Grid{})
		require.Equal(t, text(f), text(back))
	})
}

func TestTidyKeepsMeaningAndMarksOrRefuses(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(someProgram(t))
		e, err := outline.Survey(f).Tidy()
		if err != nil {
			require.Regexp(t, `\(-?\d+,-?\d+\)|origin`, err.Error())
			return
		}
		requireSame(t, f, e, vm.Grid{})
		requireMarksFollowed(t, f, e, vm.Grid{})
	})
}

// idle returns a piece that leaves the machine as it found it.
func idle(t *rapid.T) outline.Piece {
	f := read(t, rapid.SampledFrom([]string{
		"Mprimprim", "Mprimprim", "Mprimprim Msecsec Mterter", "while 0\n  prim = prim + sec * 2", "if 1\n  Msecsec\nelse\n  while 0\n    push 1, 2, 3",
	}).Draw(t, "piece"))
	lines, _ := outline.Survey(f).Lines()
	piece, err := outline.Survey(f).Lift(selectingLines(f, 0, len(lines)-1))
	require.NoError(t, err)
	return piece
}

func TestInsertingDisturbsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(someProgram(t))
		m := outline.Survey(f)
		at := somePose(t, f, m)
		e, err := m.Insert(at, idle(t))
		if err != nil {
			require.Regexp(t, "safely|must stay|both ways", err.Error())
			return
		}
		requireSame(t, f, e, e.Placed)
		requireMarksFollowed(t, f, e, vm.Grid{})
		require.True(t, outline.Survey(e.File).Reaches(e.First) && e.Placed.Len() > 0, "at %v\n%s\n%s", at, rows(f), rows(e.File))
	})
}

func TestClosingUpIsAsIfTheTileWereBlank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(someProgram(t))
		cell := someCell(t, f)
		switch op := f.Program.Grid.At(cell).Op(); op {
		case vm.Empty, vm.If, vm.While, vm.End, vm.Halt, vm.Return, vm.Turn, vm.Push, vm.Call:
			return
		}
		e, err := outline.Survey(f).Remove(selecting(f, cell))
		require.NoError(t, err)
		blanked := f
		blanked.Program.Grid = f.Program.Grid.With(cell, vm.MustParse("B"))
		if _, irregular := outline.Survey(f).Lines(); irregular == nil || len(outline.Survey(f).Ways(cell)) > 0 {
			requireSame(t, blanked, e, vm.Grid{})
		}
		requireMarksFollowed(t, f, e, selecting(f, cell))
	})
}

func TestTidyingAPartAndWrappingItKeepTheProgram(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := marked(structured(t))
		m, selection := outline.Survey(f), selecting(f, someCell(t, f), someCell(t, f))
		e, err := m.TidyPart(selection)
		if err != nil {
			require.Regexp(t, "separate islands|apart from B and T", err.Error())
			return
		}
		require.Equal(t, text(f), text(e.File), "%s\n%s", rows(f), rows(e.File))
		requireSame(t, f, e, vm.Grid{})
		requireMarksFollowed(t, f, e, vm.Grid{})

		wrapped, err := m.Wrap(selection, vm.If, "77")
		require.NoError(t, err)
		require.Contains(t, text(wrapped.File), "if 77\n")
		for cell, in := range wrapped.Placed.All() {
			if in.String() == "P77" {
				branch, _ := outline.Survey(wrapped.File).Lines()
				for _, l := range branch {
					if len(l.Cells) > 1 && l.Cells[0] == cell {
						e, err = outline.Survey(wrapped.File).Unwrap(l.Cells[1])
					}
				}
			}
		}
		require.NoError(t, err)
		require.Equal(t, text(f), text(e.File))
	})
}

func TestRewritingGivesWhatTheTextSays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed, lines := rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 15).Draw(t, "lines")
		f := read(t, written(seed, lines))
		wanted := written(seed, lines+rapid.IntRange(0, 2).Draw(t, "more"))
		if rapid.Bool().Draw(t, "unrelated") {
			wanted = written(seed+1, lines)
		}
		e, err := outline.Survey(f).Rewrite(regexp.MustCompile(`(?m)^\w+:.*$`).ReplaceAllString(wanted, ""))
		require.NoError(t, err)
		require.Equal(t, text(read(t, wanted)), text(e.File))
		requireSame(t, read(t, wanted), e, vm.Grid{})
	})
}

func TestForksAreStructure(t *testing.T) {
	const program = "while prim\n  fork\n    fork\n    if sec\n      print 1\n    join\n  prim = prim - 1\njoin\nhalt\n"
	f := read(t, program)
	require.Equal(t, program, text(f))
	e, err := outline.Survey(f).Tidy()
	require.NoError(t, err)
	require.Equal(t, program, text(e.File))
}

func TestAddressedCellsStayWhereTheyAre(t *testing.T) {
	insert := func(text string) error {
		_, err := outline.Survey(gridtest.File(t, text)).Insert(vm.Pose{Pos: vm.Pos{X: 1}, Heading: vm.Right}, outline.Tiles(vm.MustParse("X")))
		return err
	}
	require.NoError(t, insert("T1 P0 P5 Vget H\nat 0 5\nP7"))
	require.ErrorContains(t, insert("T1 P4 P0 Vget H"), "names the cell (4,0)")
	require.ErrorContains(t, insert("T1 P5 P0 Vget H"), "names the cell (5,0)")
	require.ErrorContains(t, insert("T1 Lprim P0 Vget H"), "computes its cell")
	require.ErrorContains(t, insert(`T1 P"H" P5 P0 Vput`), "writes on the path")
	_, err := outline.Survey(gridtest.File(t, "T1 P0 P5 Vget H\nat 0 5\nP7")).Tidy()
	require.ErrorContains(t, err, "the Vget at (3,0) names the cell (0,5)")
}

func TestRewritingRefusesKeysThatItWouldDrop(t *testing.T) {
	_, err := outline.Survey(read(t, "halt")).Rewrite("print 1\nlist: 5 0 0")
	require.ErrorContains(t, err, "line 2, column 1: this is not a part of the program")
}
