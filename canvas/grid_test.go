package canvas

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A bench is a grid with the simplest owner: one that does what it is asked.
type bench struct {
	*Grid
	t     *testing.T
	edits int
	moved vm.Pos
}

func newBench(t *testing.T, rows string) *bench {
	test.NewTempApp(t)
	theme := paint.Light()
	b := &bench{Grid: New(&theme, phrase.English), t: t}
	f, err := gridfile.ParseCells(rows)
	require.NoError(t, err)
	b.scene.Grid = f.Program.Grid
	b.OnChange, b.OnKey = func() {}, func(*fyne.KeyEvent) {}
	b.OnMove = func(offset vm.Pos, _ bool) { b.moved = offset }
	b.OnPlace = func(cells vm.Grid) {
		b.edits++
		for p, in := range cells.All() {
			b.scene.Grid = b.scene.Grid.With(p, in)
		}
	}
	b.OnSelect = func(area vm.Rect, _ SelectMode) {
		b.editor.Selection = vm.Grid{}
		for p, in := range b.scene.Grid.Within(area) {
			b.editor.Selection = b.editor.Selection.With(p, in)
		}
	}
	w := test.NewTempWindow(t, b.Grid)
	w.SetPadded(false)
	w.Resize(fyne.NewSize(800, 600))
	b.setView(paint.View{Zoom: 40, Area: b.View().Area})
	return b
}

func (b *bench) rows() string {
	text, err := gridfile.FormatCells(gridfile.File{Program: vm.Program{Grid: b.scene.Grid}})
	require.NoError(b.t, err)
	return text
}

func (b *bench) at(cell vm.Pos) fyne.PointEvent {
	p := b.View().Cell(cell).Center()
	return fyne.PointEvent{Position: fyne.NewPos(float32(p.X), float32(p.Y))}
}

func (b *bench) press(button desktop.MouseButton, keys fyne.KeyModifier, path ...vm.Pos) {
	b.MouseDown(&desktop.MouseEvent{PointEvent: b.at(path[0]), Button: button, Modifier: keys})
	for _, cell := range path[1:] {
		b.Dragged(&fyne.DragEvent{PointEvent: b.at(cell)})
	}
}

func (b *bench) drag(path ...vm.Pos) {
	b.press(desktop.MouseButtonPrimary, 0, path...)
	b.MouseUp(nil)
	b.DragEnd()
}

func (b *bench) key(names ...fyne.KeyName) {
	for _, name := range names {
		b.TypedKey(&fyne.KeyEvent{Name: name})
	}
}

func (b *bench) enter(words ...string) {
	for _, word := range words {
		test.Type(b, word)
		b.key(fyne.KeyReturn)
	}
}

func TestTypingFollowsTheCursorsHeading(t *testing.T) {
	b := newBench(t, "")
	b.enter("p1", "T1", "42", "mult", "lse", "H")
	assert.Equal(t, "T1 P42 A* Lsec H\nP1\n", b.rows())
	b.enter("nonsense")
	assert.Equal(t, 6, b.edits, "a word that matches nothing stays to be mended")
	b.key(fyne.KeyEscape, fyne.KeyDown)
	assert.Equal(t, vm.Pose{Pos: vm.Pos{X: 5}, Heading: vm.Right}, b.CursorPose())
}

func TestALessonLimitsWhatCanBeTyped(t *testing.T) {
	b := newBench(t, "")
	b.Choices = []vm.Instr{vm.MustParse("P4")}
	b.enter("P", "P5")
	assert.Equal(t, "P4\n", b.rows())
}

func TestADropLandsInTheCellUnderThePointerAtAnyZoomAndPan(t *testing.T) {
	for _, zoom := range []float64{2, 17.3, 200} {
		b, target := newBench(t, ""), vm.Pos{X: vm.MaxCoord, Y: -999_999_999}
		b.setView(paint.View{X: vm.MaxCoord - 0.6, Y: -vm.MaxCoord + 0.3, Zoom: zoom, Area: b.View().Area})
		var dropped []vm.Pos
		drop := func(at fyne.Position, before func()) {
			b.Hold(vm.Grid{}.With(vm.Pos{}, vm.MustParse("H")), func(at vm.Pos) { dropped = append(dropped, at) })
			b.DragOver(at)
			before()
			b.DragDone()
		}
		drop(b.origin().Add(b.at(target).Position), func() {})
		drop(fyne.NewPos(-20, 100), func() {})
		drop(b.at(target).Position, func() { b.key(fyne.KeyEscape) })
		assert.Equal(t, []vm.Pos{target}, dropped)
		assert.False(t, b.Holding())
	}
}

func TestAGhostWarnsBeforeCoveringTiles(t *testing.T) {
	b := newBench(t, "B B B")
	b.Hold(b.scene.Grid, func(vm.Pos) {})
	b.key(fyne.KeyRight)
	assert.Equal(t, "Replaces 2 tiles", b.editor.Caption)
	b.key(fyne.KeyUp)
	assert.Empty(t, b.editor.Caption)
}

func TestDraggingMovesATileAndPansFromEmptySpace(t *testing.T) {
	b := newBench(t, "H")
	b.drag(vm.Pos{}, vm.Pos{X: 2, Y: 1})
	assert.Equal(t, vm.Pos{X: 2, Y: 1}, b.moved)
	b.drag(vm.Pos{X: 3}, vm.Pos{X: 1, Y: 1})
	assert.Equal(t, [2]float64{2, -1}, [2]float64{b.View().X, b.View().Y})
	b.press(desktop.MouseButtonTertiary, 0, vm.Pos{}, vm.Pos{X: 2})
	assert.Zero(t, b.View().X)
	b.DragEnd()
	b.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(-20, 20)})
	assert.Equal(t, [2]float64{1, 0}, [2]float64{b.View().X, b.View().Y})
}

func TestShiftDragSelectsABox(t *testing.T) {
	b := newBench(t, "B B B")
	b.press(desktop.MouseButtonPrimary, fyne.KeyModifierShift, vm.Pos{X: -1, Y: 1}, vm.Pos{X: 1, Y: -1})
	b.DragEnd()
	assert.Equal(t, 2, b.editor.Selection.Len())
}

func TestASweepIsOneEdit(t *testing.T) {
	b := newBench(t, "")
	b.SetTool(Brush, vm.MustParse("X"))
	b.drag(vm.Pos{}, vm.Pos{X: 3})
	assert.Equal(t, "X X X X\n", b.rows())
	assert.Equal(t, 1, b.edits)
}

func TestAWireCarriesTheIP(t *testing.T) {
	b := newBench(t, "P1 . . H")
	b.SetTool(Wire, vm.Instr{})
	b.drag(vm.Pos{}, vm.Pos{Y: 4}, vm.Pos{Y: 2}, vm.Pos{X: 2, Y: 2}, vm.Pos{X: 2}, vm.Pos{X: 3})
	assert.Equal(t, "T1 B T1\nB  . B\nP1 . T3 H\n", b.rows())
}

func TestEdgesPullTheView(t *testing.T) {
	b := newBench(t, "")
	dx, dy := b.edgePan(paint.Point{X: 795, Y: 300})
	assert.Negative(t, dx)
	assert.Zero(t, dy)
}

func TestARevealedCellIsClearOfTheMinimap(t *testing.T) {
	b := newBench(t, "at 0 0\nB\nat 90 90\nH")
	b.editor.Minimap = true
	b.GoTo(vm.Pos{})
	b.Reveal(vm.Pos{X: 90, Y: 90})
	minimap, shown := b.scene.Minimap()
	require.True(t, shown)
	cell := b.View().Cell(vm.Pos{X: 90, Y: 90})
	assert.True(t, b.View().Area.Contains(cell.At(1, 0)))
	assert.False(t, minimap.Area.Contains(cell.At(1, 0)))
}

func TestNudgingOverATileCarriesTheSelectionPastIt(t *testing.T) {
	b := newBench(t, "H X")
	b.MoveCursor(vm.Pos{})
	right := &desktop.CustomShortcut{KeyName: fyne.KeyRight, Modifier: fyne.KeyModifierAlt}
	b.TypedShortcut(right)
	assert.Equal(t, "Replaces 1 tile", b.editor.Caption)
	b.TypedShortcut(right)
	assert.Empty(t, b.editor.Caption)
	assert.Zero(t, b.moved)
	b.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	assert.Equal(t, vm.Pos{X: 2}, b.moved)
}

func TestABoxLeavesOutWhatItGrazesAndARightClickThenOpensTheMenu(t *testing.T) {
	b, menus := newBench(t, "T1 P1 P1 H"), 0
	var boxed vm.Rect
	b.OnSelect, b.OnMenu = func(area vm.Rect, _ SelectMode) { boxed = area }, func(vm.Pos, fyne.Position) { menus++ }
	b.SetTool(Marquee, vm.Instr{})
	wanted := vm.Span(vm.Pos{X: 1}, vm.Pos{X: 2})
	round := b.View().Span(wanted).Inset(-5)
	b.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(round.X), float32(round.Y))}, Button: desktop.MouseButtonPrimary})
	b.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(round.X+round.W), float32(round.Y+round.H))}})
	b.DragEnd()
	assert.Equal(t, wanted, boxed)
	b.TappedSecondary(new(b.at(vm.Pos{X: 1})))
	assert.Equal(t, 1, menus)
}
