package app

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestTheFirstStartIsASampleReadyToRun(t *testing.T) {
	u := newUser(t)
	u.welcome()
	u.sees("Press Run")
	u.choose("Run to the End")
	u.sees("Result\n120")
	u.choose("Step Back")
	u.sees("Step 58 · Lprim pushed 120")
	u.copyValues([]vm.Value{vm.Int(120)})
	u.await("the clipboard", func() bool { return u.app.fyne.Clipboard().Content() == "120" })
}

func TestEveryMenuItemRunsAndEscClosesWhatItOpens(t *testing.T) {
	u := newUser(t)
	for i := range menuItems(u.window.MainMenu().Items...) {
		u.openSample("fibonacci")
		u.grid.MoveCursor(vm.Pos{Y: 3})
		u.app.fyne.Clipboard().SetContent("H")
		item := menuItems(u.window.MainMenu().Items...)[i]
		// The test driver takes every control to be in the newest window.
		if item.IsQuit || strings.HasSuffix(item.Label, " Window") || item.Disabled {
			continue
		}
		if item.Action(); u.window.Canvas().Overlays().Top() == nil {
			continue
		}
		assert.Greater(t, len(u.inSight()), 5, item.Label)
		for again, control := range u.oneOfEachControl() {
			if again > 0 {
				item.Action()
				control = u.oneOfEachControl()[again]
			}
			control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
			require.Nil(t, u.window.Canvas().Overlays().Top(), "Esc in a %T closes %s", control, item.Label)
		}
	}
	assert.Equal(t, "Archivo", u.window.MainMenu().Items[0].Label, "the last language chosen was Spanish")
}

func TestWindowsOpenAndCloseApart(t *testing.T) {
	u := newUser(t)
	u.choose("New Window")
	assert.Len(t, u.app.studios, 2)
	u.choose("Close Window")
	assert.Len(t, u.app.studios, 1)
	assert.NotContains(t, u.app.studios, u.studio)
}

func TestFunctionKeysWorkWhereverTheFocusIs(t *testing.T) {
	u := newUser(t)
	u.welcome()
	for i, control := range u.oneOfEachControl() {
		u.window.Canvas().Focus(control)
		control.TypedKey(&fyne.KeyEvent{Name: fyne.KeyF8})
		require.True(t, u.running, "F8 in control %d, a %T", i, control)
		u.choose("Build")
	}
}

func TestEnterPressesTheFocusedButtonOfADialog(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.choose("New")
	u.button("Don't Save").TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	assert.Zero(t, u.doc.Grid().Len())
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

func TestNoTwoCommandsShareKeys(t *testing.T) {
	seen := map[string]string{}
	for _, cmd := range newUser(t).controls.listed {
		assert.Empty(t, seen[cmd.keys()], cmd.label)
		seen[cmd.keys()] = cmd.label
	}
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

func TestShortcutsActOnTheFocusedPane(t *testing.T) {
	u := newUser(t)
	u.enter("P1", "H")
	u.window.Canvas().Focus(u.palette.Search)
	u.app.fyne.Clipboard().SetContent("add")
	u.choose("Paste")
	u.choose("Select All")
	assert.Equal(t, "add", u.palette.Search.SelectedText())
	assert.False(t, u.hasSelection() || u.grid.Holding())

	u.grid.Focus()
	u.choose("Select All")
	u.choose("Cut")
	assert.Equal(t, "H\nP1\n", u.app.fyne.Clipboard().Content())
	u.choose("Paste")
	u.enter("")
	assert.Equal(t, "H", u.doc.Grid().At(vm.Pos{Y: 3}).String())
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

func TestALessonIsSolvedByRunningAndRemembered(t *testing.T) {
	const name = "lessons/01-push-and-halt"
	u := newUser(t)
	u.openSample(name)
	u.press("Hint")
	u.sees("The palette is on the left")
	u.enter("P1")
	u.sees("Press Run and watch")
	assert.False(t, u.app.store.Progress(name).Solved)
	u.choose("Run to the End")
	u.sees("Solved ★★★")
	u.press("Next lesson")
	u.sees("Add two numbers")
	assert.Equal(t, 3, u.app.store.Progress(name).Stars)
	u.chooseSample(name)
	assert.Equal(t, 2, u.doc.Grid().Len())
	u.sees("Best so far ★★★")
}

func TestALessonOffersOnlyFixesThatItAllowsAndSaysWhatFailed(t *testing.T) {
	u := newUser(t)
	require.NoError(t, u.open(u.write("fork.grid", "stack: 4\ngoal: Halt with 3.\npalette: F H B\ncase: stack: 4 output: 3\nF . . . . . . B")))
	u.tabs.Select(u.problemsTab)
	u.sees("The true arm")
	for _, o := range u.inSight() {
		if b, ok := o.(*ui.Button); ok {
			assert.NotRegexp(t, "Put E|Delete", b.Text)
		}
	}
	u.enter("H")
	u.choose("Run to the End")
	u.sees("Not yet. For stack 4: expected 3, got 4.")
	u.press("Start over")
	assert.Equal(t, "F", u.doc.Grid().At(vm.Pos{}).String())
}

func TestATypedExtensionChoosesTheFormatInANewFolder(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.choose("Export…")
	u.press("Export…")
	for _, o := range u.inSight() {
		if b, ok := o.(*ui.Button); ok && b.Icon == theme.FolderNewIcon() {
			test.Tap(b)
		}
	}
	u.enter("figures", "halt.png")
	u.sees("Exported")
	assert.Equal(t, "\x89PNG", u.read("figures/halt.png")[:4])
	u.enter("B")
	assert.NotContains(t, u.reads(), "Exported")
}

func TestExportingASelection(t *testing.T) {
	u := newUser(t)
	u.enter("P71", "P72", "P73")
	u.doc.Select(vm.Span(vm.Pos{}, vm.Pos{Y: 1}))
	u.choose("Export…")
	u.press("Export…")
	u.enter("part")
	u.sees("Exported")
	assert.Contains(t, u.read("part.svg"), ">72<")
	assert.NotContains(t, u.read("part.svg"), ">73<")
}

func TestThePlayerRunsButDoesNotEdit(t *testing.T) {
	u := newUser(t)
	p := u.app.openPlayer(u.write("program.gridapp", "title: Square\nstack: 9\nT1 Adup A* H"))
	defer p.runner.Close()
	test.Type(p.grid, "H")
	p.grid.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDelete})
	p.controls.run(p.transport.finish)
	u.await("the halt", p.ended)
	assert.Equal(t, "81", p.snapshot.Result[0].String())
	assert.Equal(t, "Square", p.window.Title())
}

func TestSavingAsksBeforeReplacingAndClosingBeforeLosing(t *testing.T) {
	u := newUser(t)
	u.write("mío 1.grid", "old")
	u.enter("H")
	u.choose("Close Window")
	u.press("Cancel")
	u.choose("New")
	u.press("Save")
	u.enter("mío 1")
	u.sees("already exists")
	assert.Equal(t, "old", u.read("mío 1.grid"))
	u.press("Save")
	assert.Equal(t, "grid 1\n\nat 0 0\nH\n", u.read("mío 1.grid"))
	assert.Zero(t, u.doc.Grid().Len(), "New went on after the save")
	assert.Equal(t, []string{filepath.Join(u.dir, "mío 1.grid")}, u.app.store.Settings().Recent)
}

func TestAFailedLoadOrSaveLeavesTheWorkOpen(t *testing.T) {
	u := newUser(t)
	require.NoError(t, os.Mkdir(filepath.Join(u.dir, "gone"), 0o700))
	u.openOrComplain(u.write("gone/a.grid", ""))
	u.enter("H")
	u.openOrComplain(u.write("bad.grid", "Lprm"))
	u.sees("did you mean Lprim?")
	require.NoError(t, os.RemoveAll(filepath.Join(u.dir, "gone")))
	u.sees("no longer on disk")
	u.choose("Save")
	u.sees("Could not save a.grid: the file or its folder does not exist")
	assert.True(t, u.doc.Dirty() && u.doc.Grid().Len() == 1)
}

func TestASheetIsNeverOverwritten(t *testing.T) {
	u := newUser(t)
	u.openOrComplain(u.write("a.csv", "T1,H"))
	u.choose("Save")
	u.press("Save")
	assert.Equal(t, "T1,H", u.read("a.csv"))
	assert.Contains(t, u.read("a.grid"), "T1 H")
}

func TestAChangeOnDiskIsNoticed(t *testing.T) {
	u := newUser(t)
	u.openOrComplain(u.write("a.grid", "H"))
	u.write("a.grid", "T1 H")
	u.sees("changed by another program")
	u.choose("Save")
	u.sees("Overwrite the file?")
	u.press("Cancel")
	u.press("Reload")
	assert.Equal(t, 2, u.doc.Grid().Len())
	u.choose("Undo")
	assert.Equal(t, 1, u.doc.Grid().Len())
}

func TestEachOrphanIsRestoredWithoutTouchingTheOriginal(t *testing.T) {
	u := newUser(t)
	original := u.write("a.grid", "H")
	require.NoError(t, os.Mkdir(filepath.Join(u.app.store.Dir, "recovery"), 0o700))
	u.write(".config/recovery/A.grid", "# unsaved work on \""+original+"\"\nT1 H")
	older := u.write(".config/recovery/0.grid", "# unsaved work on \"\"\nP1")
	require.NoError(t, os.Chtimes(older, time.Time{}, time.Now().Add(-time.Hour)))
	u.offerRecovery(u.app.store.Orphans())
	u.sees("Unsaved work on a.grid")
	u.sees("Older copies to follow: 1.")
	u.choose("Next Pane")
	u.enter("")
	u.press("Restore")
	assert.Len(t, u.app.studios, 2)
	assert.Equal(t, "H", u.read("a.grid"))
	u.choose("Save")
	assert.Contains(t, u.read("a.grid"), "T1 H")
	assert.NoFileExists(t, filepath.Join(u.app.store.Dir, "recovery", "A.grid"))
	assert.Empty(t, store.Store{Dir: u.app.store.Dir}.Orphans(), "the other is held by its window")
}
