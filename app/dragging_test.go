package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// dropOn drags a control of the palette to the middle of a cell.
func (u *user) dropOn(cell vm.Pos, name string) {
	u.T.Helper()
	tile, ok := u.Control(name).(fyne.Draggable)
	require.True(u.T, ok, name)
	middle := u.grid.View().Cell(cell).Center()
	at := ui.Origin(u.grid).AddXY(float32(middle.X), float32(middle.Y))
	tile.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: at}})
	tile.DragEnd()
}

func TestAValueIsDroppedAndThenTypedAsOneUndo(t *testing.T) {
	u := newUser(t)
	u.dropOn(vm.Pos{}, "number")
	u.types("-12.5")
	u.dropOn(vm.Pos{Y: 1}, "text")
	u.enter("two words")
	assert.Equal(t, "P-12.5", u.doc.Grid().At(vm.Pos{}).String())
	assert.Equal(t, `P"two words"`, u.doc.Grid().At(vm.Pos{Y: 1}).String())

	u.doc.Undo()
	assert.Equal(t, 1, u.doc.Grid().Len())
	u.doc.Undo()
	assert.Zero(t, u.doc.Grid().Len())
}

func TestEnterEditsALiteralInPlace(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P7 H")
	cell := vm.Pos{X: 1}
	u.editor.GoTo(cell)
	u.Key(fyne.KeyReturn)
	u.Key(fyne.KeyBackspace)
	u.enter("H")
	assert.True(t, u.grid.EditingValue(), "a text that is no value is not accepted")
	u.Key(fyne.KeyEscape)
	assert.False(t, u.doc.CanUndo())

	u.Key(fyne.KeyReturn)
	u.Key(fyne.KeyEnd)
	u.enter("5")
	assert.Equal(t, "P75", u.doc.Grid().At(cell).String())

	u.Key(fyne.KeyReturn)
	u.doc.Undo()
	assert.False(t, u.grid.EditingValue(), "the literal that was open has gone")
}

func TestAChangeIsByTheNameThatIsTyped(t *testing.T) {
	u := newUser(t)
	u.typeLines("x = 1", "dx = 2")
	u.await("the names", func() bool { return uitest.Find(u.Canvas, "change x by 1") != nil })
	u.dropOn(u.editor.Cursor(), "change x by 1")
	u.enter("dx")
	assert.Equal(t, "x = 1\ndx = 2\nx += dx\n...\n", u.outlineText())
}

func TestAColourDroppedOnAColourReplacesIt(t *testing.T) {
	u := newUser(t)
	u.dropOn(vm.Pos{}, "crimson")
	u.dropOn(vm.Pos{}, "gold")
	assert.Equal(t, "color \"gold\"\n...\n", u.outlineText())
	u.dropOn(vm.Pos{Y: 1}, "black")
	assert.Equal(t, "color \"black\"\n...\n", u.outlineText())
}

func TestTheOpenEndStaysInViewAsTilesAreDropped(t *testing.T) {
	u := newUser(t)
	for y := range 30 {
		u.dropOn(vm.Pos{Y: y}, "P1")
		view := u.grid.View()
		require.True(t, view.Area.Contains(view.Cell(vm.Pos{Y: y + 1}).At(0, 0)), y)
	}
}

func TestABlocksTitleHasItsOwnMenuEvenIfItStartsWithACall(t *testing.T) {
	u := newUser(t)
	const text = "call outer\nhalt\n\nblock outer\n  call inner\n  return\n\nblock inner\n  push 1\n  return\n"
	f, err := outline.Read(strings.NewReader(text))
	require.NoError(t, err)
	u.files.Show(f, nil)
	u.await("the blocks", func() bool { return len(u.checker.Blocks()) == 2 })
	for _, b := range u.checker.Blocks() {
		if b.Name == "outer" {
			u.grid.MoveCursor(b.Entry.Pos)
			u.doc.SelectCells(b.Cells)
		}
	}
	u.grid.Outliner.ShowBlockMenu(fyne.NewPos(300, 200))
	u.blocks.Rename.Do()
	u.Fill("Name", "renamed")
	u.Press("Rename")
	assert.ElementsMatch(t, []string{"renamed", "inner"}, u.blockNames())
}

func TestOnlyAProgramThatDrawsHasAPictureInBuild(t *testing.T) {
	const title = "Picture from a trial run"
	u := newUser(t)
	u.enter("20")
	u.await("the checks", func() bool { return u.checker.Verdict() != nil })
	assert.NotContains(t, u.Reads(), title)

	u.enter("Gdot")
	u.sees(title)
	assert.Len(t, u.checker.Sketch().Picture.Marks, 1)
	u.doc.Undo()
	u.await("the picture to go", func() bool { return !strings.Contains(u.Reads(), title) })
}

func TestOnePressInTheGalleryPlaysAnAnimation(t *testing.T) {
	u := newUser(t)
	u.choose("Gallery…")
	u.Press("Play an Animation")
	u.await("a picture", func() bool { return u.run.Snapshot() != nil && len(u.run.Snapshot().Picture.Marks) > 0 })
}
