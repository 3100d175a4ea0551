package app

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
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
