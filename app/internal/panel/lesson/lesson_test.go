package lesson

import (
	"testing"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestStartOverKeepsItsPlaceWhileHintsAndNextComeAndGo(t *testing.T) {
	var card *Card
	restarts := 0
	s := uitest.Show(t, func() fyne.CanvasObject {
		card = New(Callbacks{OnRestart: func() { restarts++ }})
		return ui.Column(0, card.View)
	})
	state := course.State{File: gridfile.File{Lesson: gridfile.Lesson{Goal: "goal", Hints: []string{"first", "second"}}}, HasNext: true}
	place := func() fyne.Position {
		s.Canvas.Content().Refresh()
		return fyne.CurrentApp().Driver().AbsolutePositionForObject(s.Control("Start over"))
	}
	card.Show(state)
	home := place()
	s.Press("Hint")
	assert.NotContains(t, s.Reads(), "second")
	s.Press("Hint")
	assert.Nil(t, uitest.Find(s.Canvas, "Hint"))
	assert.Equal(t, home, place())
	s.Click("Start over")
	assert.Zero(t, restarts, "a click that follows another is not meant for it")

	state.Watched, state.Verdict = true, &cases.Verdict{Results: []cases.Result{{}}, Passed: 1}
	card.Show(state)
	assert.Contains(t, s.Reads(), "Solved ★★★")
	assert.NotNil(t, s.Control("Next lesson"))
	assert.Equal(t, home, place())
	s.Press("Start over")
	assert.Equal(t, 1, restarts)
}
