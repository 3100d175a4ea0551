package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestTheFirstStartIsASampleReadyToRun(t *testing.T) {
	u := newUser(t)
	u.welcome(true)
	u.sees("Press Run")
	u.choose("Run to the End")
	u.sees("Result\n120")
	u.choose("Step Back")
	u.sees("Step 58 · Lprim pushed 120")
	u.choose("Run to the End")
	u.sees("Result\n120")
	u.Press("Copy the whole result")
	u.await("the clipboard", func() bool { return u.window.Clipboard().Content() == "120" })
}

func TestALessonIsSolvedByRunningAndRemembered(t *testing.T) {
	const name = "lessons/01-push-and-halt"
	u := newUser(t)
	u.course.Open(name)
	u.Press("Hint")
	u.sees("The palette is on the left")
	u.enter("P1")
	u.sees("Press Run and watch")
	assert.False(t, u.app.store.Progress(name).Solved)
	u.choose("Run to the End")
	u.sees("Solved ★★★")
	u.Press("Next lesson")
	u.sees("Add two numbers")
	assert.Equal(t, 3, u.app.store.Progress(name).Stars)
	u.course.Open(name)
	assert.Equal(t, 2, u.doc.Grid().Len())
	u.sees("Best so far ★★★")
}

func TestALessonOffersOnlyFixesThatItAllowsAndSaysWhatFailed(t *testing.T) {
	u := newUser(t)
	require.NoError(t, u.files.Load(u.write("fork.grid", "stack: 4\ngoal: Halt with 3.\npalette: F H B\ncase: stack: 4 output: 3\nF . . . . . . B")))
	u.openTab("Problems")
	u.sees("The true arm")
	for _, o := range uitest.InSight(u.Canvas) {
		if b, ok := o.(*ui.Button); ok {
			assert.NotRegexp(t, "Put E|Delete", b.Text)
		}
	}
	u.enter("H")
	u.choose("Run to the End")
	u.sees("Not yet. For stack 4: expected 3, got 4.")
	u.Press("Start over")
	assert.Equal(t, "F", u.doc.Grid().At(vm.Pos{}).String())
}

func TestALessonAcceptsTheBlankThatMakingRoomLays(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/01-push-and-halt")
	u.enter("P1")
	u.grid.MoveCursor(vm.Pos{})
	u.choose("Insert a Row Below")
	u.choose("Insert a Row Above")
	assert.Equal(t, 4, u.doc.Grid().Len())
	u.choose("Run to the End")
	u.sees("Solved")
	u.choose("Insert a Column to the Left")
	u.sees("Nothing moved")
}

func TestLessonSevenOffersTheOneThatItAsksFor(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/07-rejoin")
	u.grid.MoveCursor(vm.Pos{X: -1, Y: 3})
	u.enter("P1", "A+", "X", "E")
	assert.Equal(t, "P1", u.doc.Grid().At(vm.Pos{X: -1, Y: 3}).String())
}

func TestTheFirstLessonPointsAtTheTileAndThenAtRun(t *testing.T) {
	u := newUser(t)
	u.Press("Lessons")
	u.sees("First steps")
	u.Key(fyne.KeyReturn)
	u.sees("Drag P1 from the left onto this cell")
	assert.Nil(t, uitest.Find(u.Canvas, "Pointers"), "the list comes later")
	u.enter("P1")
	u.sees("Now press Run")
	u.choose("Undo")
	u.sees("Drag P1 from the left onto this cell")
}

func TestAFailedLessonOpensWhereItWentWrong(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/20-square")
	u.enter("Lprim", "forward", "45", "turn", "Lprim", "forward", "1", "H")
	u.choose("Run to the End")
	u.sees("Not yet. For list 100: what it drew at (71,171) is not in the target")
	assert.Len(t, u.run.Snapshot().Target, 4)
	u.Press("Show me")
	u.sees("Step 6 · “Forward” took 100")
}

func TestALessonAboutTheListShowsTheList(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/08-swap-nodes")
	u.enter("Lprim", "Lprim", "Lsec", "Sprim", "Ssec", "H")
	u.choose("Run to the End")
	u.sees("Result: the final list\n2 1")
	u.sees("steps of all the cases together: 18 (15)")
}

func TestABlockIsMadeAndCalledInItsLesson(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/17-make-a-block")
	u.doc.Select(vm.Rect{Min: vm.Pos{X: 1}, Max: vm.Pos{X: 4}})
	u.sees("Right-click them")
	u.choose("Make a Block…")
	u.enter("cube")
	u.await("the block", func() bool { return uitest.Find(u.Canvas, `K"cube"`) != nil })
	u.grid.MoveCursor(vm.Pos{X: 2})
	u.choose("Insert Here")
	u.enter("swap", "cube", "+")
	u.choose("Run to the End")
	u.sees("Solved ★★★")
}

func TestTheLastLessonLeadsToExporting(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/26-catch")
	solution, err := gridfile.Load("../samples/testdata/solutions/26-catch.grid")
	require.NoError(t, err)
	u.doc.Change(func(f *gridfile.File) { f.Program, f.Notes = solution.Program, nil })
	u.choose("Run to the End")
	u.sees("That is the whole course")
	u.Press("Export as App…")
	u.sees("Export as an app")
}

func TestADrawingLessonTakesAnyNumberAndEIsStillEnd(t *testing.T) {
	u := newUser(t)
	u.course.Open("lessons/22-spiral")
	u.enter("Adup", "W", "Adup", "forward", "-270", "turn", "10", "-", "Adup", "E", "H")
	u.choose("Run to the End")
	u.sees("Solved ★★★")
}

func TestLessonsAreFoundByTheNumberShownAndOpenAtTheFirstUnsolved(t *testing.T) {
	u := newUser(t)
	u.choose("Lessons…")
	u.enter("15")
	u.sees("Make a block")
	require.NoError(t, u.app.store.UpdateProgress(samples.LessonNames()[0], func(p *store.Progress) { p.Solved = true }))
	u.choose("Lessons…")
	u.Key(fyne.KeyReturn)
	assert.Equal(t, "Add two numbers", u.doc.File().Title)
}

func TestProblemsAndTestsAreReachedByKeyboard(t *testing.T) {
	u := newUser(t)
	u.openText("case: stack: 3 output: 1\nT1 B B Aneg H")
	u.await("the verdict", func() bool { return u.checker.Verdict() != nil })
	u.choose("Problems")
	u.Key(fyne.KeyReturn)
	assert.Equal(t, vm.Pos{X: 3}, u.editor.Cursor())
	u.choose("Tests")
	u.Key(fyne.KeyReturn)
	u.sees("Step 4 · “Negate” took 3, pushed -3")
}
