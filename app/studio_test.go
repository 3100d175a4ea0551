package app

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestWindowsOpenAndCloseApart(t *testing.T) {
	u := newUser(t)
	u.choose("New Window")
	assert.Len(t, u.app.studios, 2)
	u.choose("Close Window")
	assert.Len(t, u.app.studios, 1)
	assert.NotContains(t, u.app.studios, u.studio)
}

func TestUndoAndRedoGoBackToWhereTheEditWas(t *testing.T) {
	u := newUser(t)
	u.enter("P1", "T1")
	afterTheTurn := vm.Pose{Pos: vm.Pos{X: 1, Y: 1}, Heading: vm.Right}
	u.choose("Undo")
	assert.Equal(t, vm.Pose{Pos: vm.Pos{Y: 1}}, u.grid.CursorPose())
	u.choose("Redo")
	assert.Equal(t, afterTheTurn, u.grid.CursorPose())

	u.grid.GoTo(vm.Pos{X: 500})
	require.False(t, u.grid.View().Visible().Contains(vm.Pos{Y: 1}))
	u.choose("Undo")
	assert.True(t, u.grid.View().Visible().Contains(vm.Pos{Y: 1}))
}

func TestSetupErrorsStandBesideTheFieldAndBlockARun(t *testing.T) {
	u := newUser(t)
	u.enter("Lprim", "H")
	u.sidebar.Focus(u.Canvas)
	test.Type(u.Canvas.Focused(), "héé")
	u.sees("is not a value")
	u.choose("Run or Pause")
	assert.False(t, u.run.Loaded())
	u.Press("Split")
	assert.Equal(t, `"h" "é" "é"`, gridfile.FormatValues(u.doc.File().Setup.List))
	u.grid.Focus()
	u.choose("Undo")
	assert.Empty(t, u.doc.File().Setup.List)
}

func TestAProblemIsFixedWithAClick(t *testing.T) {
	u := newUser(t)
	u.enter("P1")
	u.openTab("Problems")
	u.sees("onto this empty cell")
	u.Press("Put H here")
	u.sees("No problems found")
	u.grid.MoveCursor(vm.Pos{X: 3})
	u.enter("B", "B")
	u.sees("2 tiles are out of reach")
	u.Press("Delete unreachable tiles")
	assert.Equal(t, 2, u.doc.Grid().Len())
}

func TestARunIsKeptAsACaseAndAFailureOpensInTheDebugger(t *testing.T) {
	u := newUser(t)
	u.files.Open(u.write("a.grid", "stack: 2\ncase: stack: 5 output: 10\nT1 Adup A* H"))
	u.choose("Keep This Run as a Case…")
	u.enter("two")
	u.sees("✓ two")
	u.sees("expected 10, got 25")
	for _, o := range uitest.InSight(u.Canvas) {
		if link, ok := o.(*ui.Link); ok {
			test.Tap(link)
			break
		}
	}
	u.choose("Run to the End")
	u.sees("Result\n25")
}

func TestAnEditDuringARunCarriesOnFromThatStep(t *testing.T) {
	u := newUser(t)
	u.enter("P7")
	u.choose("Run to the End")
	u.sees("Stopped by a fault")
	u.enter("H")
	u.sees("Paused")
	u.choose("Step")
	u.sees("Result\n7")
}

func TestARunStartsAgainOnlyIfARowMovesFromUnderIt(t *testing.T) {
	u := newUser(t)
	u.enter("P9", "P5", "P1", "A+", "H")
	stepTo := func(step int64) {
		u.run.GoTo(step)
		u.sees(fmt.Sprint("Paused\nStep ", step))
	}
	stepTo(3)
	u.grid.MoveCursor(vm.Pos{Y: 3})
	u.choose("Insert a Row Above")
	u.await("the edit", func() bool { return len(u.run.Snapshot().Edits) == 1 })
	assert.EqualValues(t, 3, u.run.Snapshot().Steps)

	u.grid.MoveCursor(vm.Pos{})
	for _, edit := range []string{"Insert a Row Above", "Undo", "Redo"} {
		stepTo(3)
		u.choose(edit)
		u.sees("Step 0 · the run has started again")
	}
	u.choose("Run to the End")
	u.sees("Result\n6")
}

func TestUndoSaysWhatItChangedAndShowsIt(t *testing.T) {
	u := newUser(t)
	u.openText("T1 P1 U H")
	u.Press("U pops its condition")
	u.Fill("Search instructions", "until")
	assert.Contains(t, u.Reads(), "c →\n")
	u.grid.Focus()
	u.choose("Step")
	u.sees("Step 1")
	u.choose("Undo")
	u.sees("Undone: U now keeps its condition.")
	assert.False(t, u.Control("U pops its condition").(*ui.Check).Checked)

	u.enter("B")
	u.choose("Undo")
	u.sees("Undone: (0,0) is T1 in place of B.")
	u.choose("Redo")
	u.sees("Redone: (0,0) is B in place of T1.")
}

func TestRunStartsAfreshAfterARepairToTilesThatItUsed(t *testing.T) {
	for button, want := range map[string]string{"Run": "Result\n2", "Go On from Here": "Stopped by a fault"} {
		u := newUser(t)
		u.openText("T1 P6 P0 A/ H")
		u.run.SetSpeed(playback.FlatOut)
		u.choose("Run to the End")
		u.sees("Stopped by a fault")
		u.grid.MoveCursor(vm.Pos{X: 2})
		u.enter("P3")
		u.sees("Run will start afresh")
		u.Press(button)
		u.sees(want)
		assert.NotContains(t, u.Reads(), "afresh")
	}
}

func TestEveryPlusZoomsIn(t *testing.T) {
	u := newUser(t)
	for _, keys := range []*desktop.CustomShortcut{{KeyName: fyne.KeyPlus, Modifier: ctrl}, {KeyName: fyne.KeyEqual, Modifier: ctrlShift}} {
		for _, focused := range []fyne.Shortcutable{u.grid, u.palette.Search} {
			before := u.grid.Magnification()
			focused.TypedShortcut(keys)
			assert.Greater(t, u.grid.Magnification(), before)
		}
	}
}

func TestOneOfAThingIsSaidInTheSingular(t *testing.T) {
	u := newUser(t)
	u.openText(`list: "` + strings.Repeat("x", 3000) + `"` + "\nT1 Lprim H")
	u.choose("Slower")
	u.sees("1 step/s")
	assert.Equal(t, "1 value; type to replace", u.Control("List").(*ui.Field).PlaceHolder)

	u = newUser(t)
	u.openText("stack: 1 0\ncase: stack: 1 1 output: 1\nT1 A/ H")
	u.openTab("Problems")
	u.sees("A trial run fails after 1 step:")

	u = newUser(t)
	u.openText("stack: 1 1\ncase: stack: 1 0 output: 1\nT1 A/ H")
	u.openTab("Problems")
	u.sees("A trial run of case 1 fails after 1 step:")
}
