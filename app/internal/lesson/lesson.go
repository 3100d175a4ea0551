// Package lesson is the card that sets a lesson's goal, gives hints and scores a solution.
package lesson

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/checks"
	"github.com/grid-programs/gridstudio/app/internal/course"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/cases"
)

// Stars spells a count out of three.
func Stars(n int) string {
	n = min(max(n, 0), 3)
	return strings.Repeat("★", n) + strings.Repeat("☆", 3-n)
}

// A Card shows a lesson, and is hidden for any other file.
type Card struct {
	View *fyne.Container

	card                      ui.Card
	title, goal, hint, status *ui.Text
	more, next                *ui.Button
	state                     course.State
	hints                     int // asked for
}

// New returns a hidden card.
func New(onRestart, onNext func()) *Card {
	c := &Card{title: ui.Heading("").Fixed(1), goal: ui.NewText(""), hint: ui.NewText(""), status: ui.Caption("")}
	c.hint.Color = look.Muted
	c.more = ui.NewButton(i18n.T("Hint"), nil, func() {
		c.hints++
		c.Show(c.state)
	})
	restart := ui.NewButton(i18n.T("Start over"), nil, onRestart).Flat().Guard()
	c.next = ui.NewButton(i18n.T("Next lesson"), nil, onNext)
	c.next.Importance = widget.HighImportance
	// The slot keeps its size when empty, so that Start Over never moves under the pointer.
	slot := container.NewStack(ui.Sized(max(c.more.MinSize().Width, c.next.MinSize().Width)/look.Scale(), 0, container.NewStack()), c.more, c.next)
	header := ui.Beside(c.title, container.NewHBox(restart, slot))
	c.card = ui.NewCard(look.Colors().Accent.Fill, ui.Padded(5, 10, ui.Column(3, header, c.goal, c.hint, c.status)))
	c.View = ui.Padded(4, 6, c.card.Container)
	c.View.Hide()
	return c
}

// Show updates the card.
func (c *Card) Show(s course.State) {
	lesson := s.File.Lesson
	if lesson.Goal != c.state.File.Lesson.Goal {
		c.hints = 0
	}
	c.state = s
	if ui.Reveal(c.View, lesson.Goal != ""); lesson.Goal == "" {
		return
	}
	var hints []string
	for _, hint := range lesson.Hints[:min(c.hints, len(lesson.Hints))] {
		hints = append(hints, "→ "+i18n.Translate(hint))
	}
	c.title.Set(i18n.Translate(s.File.Title))
	c.goal.Set(i18n.Translate(lesson.Goal))
	c.hint.Set(strings.Join(hints, "\n"))
	tint := look.Colors().Accent.Fill
	if s.Solved() {
		tint = look.Colors().Good.Fill
		c.title.Set(i18n.Translate(s.File.Title) + " · " + i18n.T("Solved %s", Stars(cases.Stars(s.Verdict.Score, lesson.Par))))
	} else if s.Earlier.Solved {
		c.title.Set(i18n.Translate(s.File.Title) + " · " + i18n.T("Best so far %s", Stars(s.Earlier.Stars)))
	}
	if s.Verdict != nil {
		if c.status.Set(status(s)); s.Watched && !s.Solved() {
			tint = look.Colors().Warning.Fill
		}
	}
	c.card.Tint(tint)
	ui.Reveal(c.more, c.hints < len(lesson.Hints) && !s.Solved())
	ui.Reveal(c.next, s.Solved() && s.HasNext)
	c.View.Refresh()
}

func status(s course.State) string {
	v, par := s.Verdict, s.File.Lesson.Par
	switch {
	case s.Solved():
		return i18n.T("%d cells (par %d) · area %d (par %d) · %d steps (par %d)", v.Score.Cells, par.Cells, v.Score.Area, par.Area, v.Score.Steps, par.Steps)
	case len(v.Foreign) > 0:
		return i18n.T("The tile at %s is not part of this lesson.", v.Foreign[0])
	case v.Solved():
		return i18n.T("Every case passes. Press Run and watch it finish.")
	}
	if i := slices.IndexFunc(v.Results, func(r cases.Result) bool { return !r.Passed() }); s.Watched && i >= 0 {
		return i18n.T("Not yet. For %s: %s.", checks.Input(s.File.Cases[i]), i18n.Of(v.Results[i].Failure))
	}
	return i18n.T("%d of %d cases pass.", v.Passed, len(v.Results))
}
