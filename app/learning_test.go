package app

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/uitest"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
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
	require.NoError(t, u.keeper.Load(u.write("fork.grid", "stack: 4\ngoal: Halt with 3.\npalette: F H B\ncase: stack: 4 output: 3\nF . . . . . . B")))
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
	u.course.Open(samples.LessonNames()[6])
	u.grid.MoveCursor(vm.Pos{X: -1, Y: 3})
	u.enter("P1", "A+", "X", "E")
	assert.Equal(t, "P1", u.doc.Grid().At(vm.Pos{X: -1, Y: 3}).String())
}
