// Package lesson shows a lesson. The card, above the grid, sets the goal, gives hints and
// scores a solution. The coach points at parts of the window, to teach a gesture.
//
// A solution earns a star for each of three measures in which it meets the lesson's
// par: the number of tiles, their area, and the number of steps.
package lesson

import (
	"image/color"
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

// Stars returns three stars, of which n are filled.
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

	hintButton *ui.Button
	nextButton *ui.Button
	showButton *ui.Button      // opens the first case that fails
	courseEnd  *fyne.Container // what to do after the last lesson
	target     *ui.Drawing     // the picture to draw, if the lesson has one

	state course.State
	hints int  // how many have been asked for
	brief bool // see SetBrief
}

// New returns a hidden card.
func New(on Callbacks) *Card {
	c := &Card{
		title:     ui.Heading("").Fixed(1),
		about:     ui.NewText(""),
		goal:      ui.Heading(""),
		hint:      ui.NewText(""),
		status:    ui.Caption(""),
		courseEnd: newCourseEnd(on),
	}
	c.hint.Color = style.Muted
	c.target = ui.NewDrawing(76, 76, c.drawTarget)
	c.showButton = ui.NewButton(i18n.T("Show me"), nil, func() { on.OnOpenCase(firstFailure(c.state)) })

	header := c.newHeader(on)
	task := ui.Frame(nil, nil, nil, ui.Column(0, c.target), ui.Column(3, c.about, c.goal, c.hint))
	footer := ui.Beside(c.status, container.NewHBox(c.showButton))
	content := ui.Column(3, header, task, footer, c.courseEnd)
	c.card = ui.NewCard(style.Colors().Accent.Fill, ui.Padded(5, 10, content))
	c.View = ui.Padded(4, 6, c.card.Container)
	c.View.Hide()
	return c
}

// newHeader makes the buttons that stand beside the title, and returns that row.
func (c *Card) newHeader(on Callbacks) fyne.CanvasObject {
	restart := ui.NewButton(i18n.T("Start over"), nil, on.OnRestart).Flat().Guard()
	c.hintButton = ui.NewButton(i18n.T("Hint"), nil, func() {
		c.hints++
		c.Show(c.state)
	})
	c.nextButton = ui.NewButton(i18n.T("Next lesson"), nil, on.OnNext)
	c.nextButton.Importance = widget.HighImportance

	// Those two share a slot that keeps its size when empty, so that Start Over never moves under the pointer.
	slotWidth := max(c.hintButton.MinSize().Width, c.nextButton.MinSize().Width) / style.Scale()
	spacer := ui.Sized(slotWidth, 0, container.NewStack())
	slot := container.NewStack(spacer, c.hintButton, c.nextButton)
	return ui.Beside(c.title, container.NewHBox(restart, slot))
}

// newCourseEnd returns the row that suggests what to do after the last lesson.
func newCourseEnd(on Callbacks) *fyne.Container {
	text := ui.NewText(i18n.T("That is the whole course. Give your game to someone, or take a sample apart."))
	export := ui.NewButton(i18n.T("Export as App…"), nil, on.OnExport)
	export.Importance = widget.HighImportance
	gallery := ui.NewButton(i18n.T("Gallery"), nil, on.OnGallery)
	return ui.Beside(text, container.NewHBox(export, gallery))
}

func (c *Card) drawTarget(b *paint.Bitmap) {
	marks := c.state.File.Target()
	area := b.Bounds()
	theme := penview.ThemeOf(gridfile.File{Paper: c.state.File.Paper})
	view := penview.Fit(penview.Extent{}.With(marks).Padded(0.12), area.W, area.H)
	new(penview.Easel).Paint(b, theme, vm.Picture{Marks: marks}, view, penview.Unlimited)
}

// firstFailure returns the index of the first case that fails, or -1.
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

	c.title.Set(titleText(s))
	c.goal.Set(i18n.Translate(lesson.Goal))
	c.hint.Set(hintText(lesson, c.hints))
	if s.Verdict != nil {
		c.status.Set(status(s))
	}

	// The explanation gives up its room once the lesson is solved, and during a run.
	about := i18n.Translate(s.File.About)
	if s.Solved() || c.brief {
		about = ""
	}
	c.about.Set(about)

	ui.Reveal(c.target, s.File.Target() != nil && !c.brief)
	ui.Reveal(c.hintButton, c.hints < len(lesson.Hints) && !s.Solved())
	ui.Reveal(c.nextButton, s.Solved() && s.HasNext)
	ui.Reveal(c.showButton, s.Watched && firstFailure(s) >= 0)
	ui.Reveal(c.courseEnd, s.Solved() && s.IsLast)

	c.card.Tint(tintOf(s))
	c.target.Refresh()
	c.View.Refresh()
}

// titleText returns the lesson's title, with the stars earned now or earlier.
func titleText(s course.State) string {
	title := i18n.Translate(s.File.Title)
	switch {
	case s.Solved():
		stars := cases.Stars(s.Verdict.Score, s.File.Lesson.Par)
		return title + " · " + i18n.T("Solved %s", Stars(stars))
	case s.Earlier.Solved:
		return title + " · " + i18n.T("Best so far %s", Stars(s.Earlier.Stars))
	}
	return title
}

// hintText returns the first n hints, one on each line.
func hintText(lesson gridfile.Lesson, n int) string {
	var lines []string
	for _, hint := range lesson.Hints[:min(n, len(lesson.Hints))] {
		lines = append(lines, "→ "+i18n.Translate(hint))
	}
	return strings.Join(lines, "\n")
}

// tintOf returns the card's colour. It warns only once the learner has watched a program that does not pass.
func tintOf(s course.State) color.NRGBA {
	switch {
	case s.Solved():
		return style.Colors().Good.Fill
	case s.Watched && s.Verdict != nil:
		return style.Colors().Warning.Fill
	}
	return style.Colors().Accent.Fill
}

// status says how the cases fare, or what the learner should do next. The state must have a verdict.
func status(s course.State) string {
	v := s.Verdict
	par := s.File.Lesson.Par
	switch {
	case s.Solved() && s.OwnSetup:
		return i18n.T("Every case passes. This run was on a setup of your own, so its result may differ.")
	case s.Solved():
		return i18n.T(
			"A star for each target met. Tiles: %d (target %d) · area: %d (%d) · steps of all the cases together: %d (%d)",
			v.Score.Cells, par.Cells,
			v.Score.Area, par.Area,
			v.Score.Steps, par.Steps,
		)
	case len(v.Foreign) > 0:
		return i18n.T("The tile at %s is not part of this lesson.", v.Foreign[0])
	case v.Solved():
		return i18n.T("Every case passes. Press Run and watch it finish.")
	}

	i := firstFailure(s)
	if s.Watched && i >= 0 {
		return i18n.T("Not yet. For %s: %s.", results.Input(s.File.Cases[i]), i18n.Of(v.Results[i].Failure))
	}
	return i18n.T("%d of %d test cases pass.", v.Passed, len(v.Results))
}
