package document

import (
	"context"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func open(t require.TestingT, text string) *Document {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	return New(f)
}

func text(t require.TestingT, d *Document) string {
	data, err := gridfile.Marshal(d.File())
	require.NoError(t, err)
	return strings.TrimLeft(strings.TrimPrefix(string(data), "grid 1"), "\n")
}

func TestUndoAndRedoPassThroughTheSameStates(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	position := rapid.Custom(func(t *rapid.T) vm.Pos {
		return vm.Pos{X: rapid.IntRange(-2, 5).Draw(t, "x"), Y: rapid.IntRange(-2, 5).Draw(t, "y")}
	})
	rapid.Check(t, func(t *rapid.T) {
		d := open(t, "note: 0 1 here\nH\nK P7\nP12\nP1\nP0")
		states := []string{text(t, d)}
		for range 25 {
			p, q := position.Draw(t, "p"), position.Draw(t, "q")
			pose, version := vm.Pose{Pos: p, Heading: vm.Heading(q.X & 3)}, d.Version()
			d.Select(vm.Span(p, q))
			edits := []func() error{
				func() error { return d.Place(Clip(vm.Grid{}.With(p, vm.Literal(vm.Int(int64(q.X))))), vm.Pos{}) },
				func() error { return d.Place(d.Selected(), q) },
				func() error { return d.Move(q) },
				func() error {
					if d.Rotate(q.Y > 1) != nil { // it would have covered a tile
						require.Equal(t, version, d.Version())
					}
					return nil
				},
				func() error { return d.InsertLine(pose) },
				func() error { return d.RemoveLine(pose) },
				func() error { return d.MakeOrigin(p) },
				func() error { return d.Aim(pose, vm.Pose{Pos: q}) },
				func() error { return d.Expand(pose) },
				func() error { d.Delete(); return nil },
				func() error { d.Change(func(f *gridfile.File) { SetNote(f, p, q.String()) }); return nil },
				func() error {
					d.Change(func(f *gridfile.File) { SetBreakpoint(f, p, &gridfile.Breakpoint{Hits: 2}) })
					return nil
				},
				func() error {
					d.Change(func(f *gridfile.File) { f.Setup.Stack = []vm.Value{vm.Int(int64(p.X))} })
					return nil
				},
			}
			require.NoError(t, edits[rapid.IntRange(0, len(edits)-1).Draw(t, "edit")]())
			if d.Version() != version {
				states = append(states, text(t, d))
			}
			require.Equal(t, states[len(states)-1], text(t, d))
		}
		for i := len(states) - 2; i >= 0; i-- {
			d.Undo()
			require.Equal(t, states[i], text(t, d))
		}
		require.False(t, d.CanUndo() || d.Dirty())
		for _, want := range states[1:] {
			d.Redo()
			require.Equal(t, want, text(t, d))
		}
	})
}

func TestTypingInOneFieldIsOneUndoUntilASave(t *testing.T) {
	d := open(t, "")
	title := func(s string) { d.Type("title", func(f *gridfile.File) { f.Title = s }) }
	title("a")
	title("ab")
	d.MarkSaved()
	title("abc")
	d.Undo()
	assert.Equal(t, "ab", d.File().Title)
	assert.False(t, d.Dirty())
	d.Undo()
	assert.Empty(t, d.File().Title)
	assert.True(t, d.Dirty())
}

func TestMarksTravelWithTheirTiles(t *testing.T) {
	d := open(t, "note: 1 0 mine\nbreak: 1 0\nB H . X")
	d.SelectIsland(vm.Pos{})
	require.NoError(t, d.Rotate(true))
	require.NoError(t, d.Move(vm.Pos{X: 1}))
	assert.Equal(t, "note: 1 0 mine\nbreak: 1 0\n\nat 1 0\nB\nH . X\n", text(t, d))
	d.Delete()
	assert.Equal(t, "at 3 0\nX\n", text(t, d))
}

func TestAnEditPastTheEdgeIsRefusedWhole(t *testing.T) {
	d := open(t, "B H")
	d.Select(vm.Everywhere())
	assert.ErrorContains(t, d.Move(vm.Pos{X: vm.MaxCoord}), "beyond")
	assert.False(t, d.Dirty())
}

func TestFindNextGoesRoundInReadingOrder(t *testing.T) {
	d, at := open(t, "X . X\nB X"), vm.Pos{}
	var visited []string
	for range 4 {
		at, _ = d.FindNext(vm.MustParse("X"), at)
		visited = append(visited, at.String())
	}
	assert.Equal(t, []string{"(1,0)", "(0,1)", "(2,1)", "(1,0)"}, visited)
}

func TestReshapingKeepsEverySampleWorking(t *testing.T) {
	for _, name := range samples.Names() {
		f, err := samples.Named(name)
		require.NoError(t, err)
		if name == "counter-machine" || name == "lost-update" || name == "own-tiles" || name == "road" { // their layout is their meaning
			continue // it computes its calls, which no edit can follow
		}
		if f.Program.Grid.Len() > 100 {
			continue // their cases are too long to run for every cell
		}
		for p, in := range f.Program.Grid.All() {
			edits := map[string]func(*Document) error{}
			for h := range vm.Heading(4) {
				edits["insert "+h.String()] = func(d *Document) error { return d.InsertLine(vm.Pose{Pos: p, Heading: h}) }
			}
			if in.Op() == vm.Push && !in.IsCore() && in.Value().Kind() == vm.Integer {
				edits["expand"] = func(d *Document) error { return d.Expand(vm.Pose{Pos: p}) }
			}
			for what, edit := range edits {
				d := New(f)
				require.NoError(t, edit(d))
				require.True(t, cases.Judge(context.Background(), d.File().Program, f, 1_000_000).Solved(), "%s: %s at %s\n%s", name, what, p, text(t, d))
			}
		}
	}
}

func TestCallsFollowAnIslandButNotATile(t *testing.T) {
	f, err := samples.Named("fibonacci")
	require.NoError(t, err)
	d, entry := New(f), vm.Pos{X: 4}
	d.SelectIsland(entry)
	for _, err := range []error{d.Move(vm.Pos{X: 3, Y: -2}), d.Rotate(true), d.Rotate(true), d.Rotate(false)} {
		require.NoError(t, err)
	}
	assert.True(t, cases.Judge(t.Context(), d.File().Program, f, 1_000_000).Solved(), text(t, d))

	d = New(f)
	d.Select(vm.Span(entry, entry.Add(vm.Pos{Y: 1})))
	require.NoError(t, d.Move(vm.Pos{Y: -3}))
	assert.Equal(t, "P4", d.Grid().At(vm.Pos{}).String())
}

func TestRotatingCoversNothing(t *testing.T) {
	d := open(t, "X\nB H")
	d.Select(vm.Span(vm.Pos{}, vm.Pos{X: 1}))
	assert.ErrorContains(t, d.Rotate(true), "would cover the one at (0,1)")
	assert.False(t, d.Dirty())
}

func TestReshaping(t *testing.T) {
	right := func(x int) vm.Pose { return vm.Pose{Pos: vm.Pos{X: x}, Heading: vm.Right} }
	for _, c := range []struct {
		name, before, after string
		edit                func(*Document) error
	}{
		{"remove a column", "T1 B P1 H", "at 0 0\nT1 P1 H\n", func(d *Document) error { return d.RemoveLine(right(1)) }},
		{"remove one left of the origin", "at -2 0\nH B T3", "at -1 0\nH T3\n", func(d *Document) error { return d.RemoveLine(right(-1)) }},
		{"make origin", "T1 P6 P0 P1 K H E", "at -1 0\nT1 P5 P0 P1 K H E\n", func(d *Document) error { return d.MakeOrigin(vm.Pos{X: 1}) }},
		{"aim over pushes", "T1 P0 P0 P0 K H E", "at 0 0\nT1 P6 P0 P1 K H E\n", func(d *Document) error { return d.Aim(right(4), right(6)) }},
		{"aim over free cells", "T1 . . . K H E", "at 0 0\nT1 P6 P0 P1 K H E\n", func(d *Document) error { return d.Aim(right(4), right(6)) }},
		{"aim makes room", "T1 P9 K H E", "at 0 0\nT1 P9 P7 P0 P1 K H E\n", func(d *Document) error { return d.Aim(right(2), right(4)) }},
		{"aim at the origin", "K . E", "at 0 0\nK  . E\nP1\nP3\nP2\n", func(d *Document) error { return d.Aim(vm.Pose{}, right(2)) }},
		{"expand", "T1 P-2 H", "at 0 0\nT1 P1 P1 A+ Aneg H\n", func(d *Document) error { return d.Expand(right(1)) }},
	} {
		d := open(t, c.before)
		require.NoError(t, c.edit(d), c.name)
		assert.Equal(t, c.after, text(t, d), c.name)
	}
}

func BenchmarkEdit(b *testing.B) {
	for _, side := range []int{10, 1000} {
		d := open(b, strings.Repeat(strings.Repeat("B ", side)+"\n", side))
		tiles := []gridfile.File{Clip(vm.Grid{}.With(vm.Pos{}, vm.MustParse("X"))), Clip(vm.Grid{}.With(vm.Pos{}, vm.MustParse("H")))}
		b.Run(fmt.Sprint(side*side, "cells"), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				require.NoError(b, d.Place(tiles[i%2], vm.Pos{X: i % side, Y: side / 2}))
				d.Undo()
			}
		})
	}
}

func TestAnEntryFollowsItsTile(t *testing.T) {
	const program = "block: 3 0 up two\nH . . Q\nK\"two\" . . P2"
	area := vm.Span(vm.Pos{X: 3}, vm.Pos{X: 3, Y: 1})
	for what, c := range map[string]struct {
		edit func(*Document) error
		want vm.Pose
	}{
		"move":   {func(d *Document) error { return d.Move(vm.Pos{X: 2, Y: 5}) }, vm.Pose{Pos: vm.Pos{X: 5, Y: 5}}},
		"rotate": {func(d *Document) error { return d.Rotate(true) }, vm.Pose{Pos: vm.Pos{X: 3}, Heading: vm.Right}},
		"column": {func(d *Document) error { return d.InsertLine(vm.Pose{Heading: vm.Right}) }, vm.Pose{Pos: vm.Pos{X: 4}}},
		"cut and paste": {func(d *Document) error {
			clip := d.Uprooted()
			d.Cut()
			return d.Place(clip, vm.Pos{Y: -7})
		}, vm.Pose{Pos: vm.Pos{X: 3, Y: -7}}},
	} {
		d := open(t, program)
		d.Select(area)
		require.NoError(t, c.edit(d))
		assert.Equal(t, []vm.Block{{Name: "two", Entry: c.want}}, d.Grid().Blocks(), what)
	}

	d := open(t, program)
	d.Select(area)
	require.NoError(t, d.Place(d.Selected(), vm.Pos{X: 3}))
	assert.Equal(t, vm.Block{Name: "two 2", Entry: vm.Pose{Pos: vm.Pos{X: 6}}}, d.Grid().Blocks()[1], "a copy gets a name of its own")
	d.Delete()
	d.SelectCells([]vm.Pos{{X: 3}})
	assert.Empty(t, d.Selected().Program.Grid.Blocks(), "a part of a block is only tiles")
	d.Delete()
	assert.Len(t, d.Grid().Blocks(), 1, "the name waits for another tile")
}
