// Package lesson is the card that sets a lesson's goal, gives hints and scores a solution.
package lesson

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/panel/results"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Stars spells a count out of three.
func Stars(n int) string {
	n = min(max(n, 0), 3)
	return strings.Repeat("★", n) + strings.Repeat("☆", 3-n)
}

// Callbacks are what the learner can ask for.
type Callbacks struct {
	OnRestart, OnNext   func()
	OnExport, OnGallery func() // at the end of the course
	OnOpenCase          func(index int)
}

// A Card shows a lesson, and is hidden for any other file.
type Card struct {
	View *fyne.Container

	card                             ui.Card
	title, about, goal, hint, status *ui.Text
	more, next, show                 *ui.Button
	onward                           *fyne.Container
	target                           *ui.Drawing
	state                            course.State
	hints                            int // asked for
	brief                            bool
}

// New returns a hidden card.
func New(on Callbacks) *Card {
	c := &Card{title: ui.Heading("").Fixed(1), about: ui.NewText(""), goal: ui.Heading(""), hint: ui.NewText(""), status: ui.Caption("")}
	c.hint.Color = style.Muted
	c.more = ui.NewButton(i18n.T("Hint"), nil, func() {
		c.hints++
		c.Show(c.state)
	})
	restart := ui.NewButton(i18n.T("Start over"), nil, on.OnRestart).Flat().Guard()
	export := ui.NewButton(i18n.T("Export as App…"), nil, on.OnExport)
	c.next = ui.NewButton(i18n.T("Next lesson"), nil, on.OnNext)
	c.show = ui.NewButton(i18n.T("Show me"), nil, func() { on.OnOpenCase(firstFailure(c.state)) })
	c.next.Importance, export.Importance = widget.HighImportance, widget.HighImportance
	c.onward = ui.Beside(ui.NewText(i18n.T("That is the whole course. Give your game to someone, or take a sample apart.")), container.NewHBox(export, ui.NewButton(i18n.T("Gallery"), nil, on.OnGallery)))
	c.target = ui.NewDrawing(76, 76, c.drawTarget)
	// The slot keeps its size when empty, so that Start Over never moves under the pointer.
	slot := container.NewStack(ui.Sized(max(c.more.MinSize().Width, c.next.MinSize().Width)/style.Scale(), 0, container.NewStack()), c.more, c.next)
	header := ui.Beside(c.title, container.NewHBox(restart, slot))
	task := ui.Frame(nil, nil, nil, ui.Column(0, c.target), ui.Column(3, c.about, c.goal, c.hint))
	c.card = ui.NewCard(style.Colors().Accent.Fill, ui.Padded(5, 10, ui.Column(3, header, task, ui.Beside(c.status, container.NewHBox(c.show)), c.onward)))
	c.View = ui.Padded(4, 6, c.card.Container)
	c.View.Hide()
	return c
}

func (c *Card) drawTarget(b *paint.Bitmap) {
	marks := c.state.File.Target()
	area := b.Bounds()
	new(penview.Easel).Paint(b, penview.ThemeOf(gridfile.File{Paper: c.state.File.Paper}), vm.Picture{Marks: marks}, penview.Fit(penview.Extent{}.With(marks).Padded(0.12), area.W, area.H), penview.Unlimited)
}

// firstFailure returns the index of a case, or -1.
func firstFailure(s course.State) int {
	if s.Verdict == nil {
		return -1
	}
	return slices.IndexFunc(s.Verdict.Results, func(r cases.Result) bool { return !r.Passed() })
}

// SetBrief leaves out the explanation, or puts it back.
func (c *Card) SetBrief(brief bool) {
	c.brief = brief
	c.Show(c.state)
}

// Show updates the card.
func (c *Card) Show(s course.State) {
	lesson := s.File.Lesson
	if lesson.Goal != c.state.File.Lesson.Goal {
		c.hints = 0
	}
	c.state = s
	ui.Reveal(c.View, lesson.Goal != "")
	if lesson.Goal == "" {
		return
	}
	var hints []string
	for _, hint := range lesson.Hints[:min(c.hints, len(lesson.Hints))] {
		hints = append(hints, "→ "+i18n.Translate(hint))
	}
	c.title.Set(i18n.Translate(s.File.Title))
	// Once it is solved, or while a run takes the room, the explanation has done its work.
	c.about.Set(map[bool]string{true: i18n.Translate(s.File.About)}[!s.Solved() && !c.brief])
	c.goal.Set(i18n.Translate(lesson.Goal))
	ui.Reveal(c.target, s.File.Target() != nil && !c.brief)
	ui.Reveal(c.show, s.Watched && firstFailure(s) >= 0)
	ui.Reveal(c.onward, s.Solved() && s.IsLast)
	c.target.Refresh()
	c.hint.Set(strings.Join(hints, "\n"))
	tint := style.Colors().Accent.Fill
	if s.Solved() {
		tint = style.Colors().Good.Fill
		c.title.Set(i18n.Translate(s.File.Title) + " · " + i18n.T("Solved %s", Stars(cases.Stars(s.Verdict.Score, lesson.Par))))
	} else if s.Earlier.Solved {
		c.title.Set(i18n.Translate(s.File.Title) + " · " + i18n.T("Best so far %s", Stars(s.Earlier.Stars)))
	}
	if s.Verdict != nil {
		c.status.Set(status(s))
		if s.Watched && !s.Solved() {
			tint = style.Colors().Warning.Fill
		}
	}
	c.card.Tint(tint)
	ui.Reveal(c.more, c.hints < len(lesson.Hints) && !s.Solved())
	ui.Reveal(c.next, s.Solved() && s.HasNext)
	c.View.Refresh()
}

func status(s course.State) string {
	v := s.Verdict
	par := s.File.Lesson.Par
	switch {
	case s.Solved() && s.OwnSetup:
		return i18n.T("Every case passes. This run was on a setup of your own, so its result may differ.")
	case s.Solved():
		return i18n.T("A star for each target met. Tiles: %d (target %d) · area: %d (%d) · steps of all the cases together: %d (%d)",
			v.Score.Cells, par.Cells, v.Score.Area, par.Area, v.Score.Steps, par.Steps)
	case len(v.Foreign) > 0:
		return i18n.T("The tile at %s is not part of this lesson.", v.Foreign[0])
	case v.Solved():
		return i18n.T("Every case passes. Press Run and watch it finish.")
	}
	if i := firstFailure(s); s.Watched && i >= 0 {
		return i18n.T("Not yet. For %s: %s.", results.Input(s.File.Cases[i]), i18n.Of(v.Results[i].Failure))
	}
	return i18n.T("%d of %d test cases pass.", v.Passed, len(v.Results))
}
