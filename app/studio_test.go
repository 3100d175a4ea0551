package app

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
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
	u.setup.Focus(u.window.Canvas())
	test.Type(u.window.Canvas().Focused(), "héé")
	u.sees("is not a value")
	u.choose("Run or Pause")
	assert.False(t, u.running)
	u.press("Split")
	assert.Equal(t, `"h" "é" "é"`, gridfile.FormatValues(u.doc.File().Setup.List))
	u.grid.Focus()
	u.choose("Undo")
	assert.Empty(t, u.doc.File().Setup.List)
}

func TestAProblemIsFixedWithAClick(t *testing.T) {
	u := newUser(t)
	u.enter("P1")
	u.tabs.Select(u.problemsTab)
	u.sees("onto this empty cell")
	u.press("Put H here")
	u.sees("No problems found")
	u.grid.MoveCursor(vm.Pos{X: 3})
	u.enter("B", "B")
	u.sees("2 tiles are out of reach")
	u.press("Delete unreachable tiles")
	assert.Equal(t, 2, u.doc.Grid().Len())
}

func TestARunIsKeptAsACaseAndAFailureOpensInTheDebugger(t *testing.T) {
	u := newUser(t)
	u.openOrComplain(u.write("a.grid", "stack: 2\ncase: stack: 5 output: 10\nT1 Adup A* H"))
	u.choose("Keep This Run as a Case…")
	u.enter("two")
	u.sees("✓ two")
	u.sees("expected 10, got 25")
	for _, o := range u.inSight() {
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
		u.whenLoaded(func() { u.runner.GoTo(step) })()
		u.sees(fmt.Sprint("Paused\nStep ", step))
	}
	stepTo(3)
	u.grid.MoveCursor(vm.Pos{Y: 3})
	u.choose("Insert a Row Above")
	u.await("the edit", func() bool { return len(u.snapshot.Edits) == 1 })
	assert.EqualValues(t, 3, u.snapshot.Steps)

	u.grid.MoveCursor(vm.Pos{})
	for _, edit := range []string{"Insert a Row Above", "Undo", "Redo"} {
		stepTo(3)
		u.choose(edit)
		u.sees("Step 0 · the run has started again")
	}
	u.choose("Run to the End")
	u.sees("Result\n6")
}
