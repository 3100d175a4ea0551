// Package results has the panels that list a program's problems and its test cases.
//
// A problem is something that flow analysis finds without running the program, and may
// come with a fix. A mishap is a failure in a trial run. A case is a setup with its expected result.
package results

import (
	"iter"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// mostRows limits both lists, because every row is built whether or not it is in sight.
const mostRows = 40

// Problems lists what the flow analysis found.
type Problems struct {
	View     *fyne.Container
	OnGoTo   func(vm.Pos)
	OnFix    func(*flow.Fix)
	OnRemove func(unreachable iter.Seq[vm.Pos])
	OnOpen   func(cases.Mishap)
}

// Show lists what trial runs and the analysis found in a file.
func (p *Problems) Show(f gridfile.File, a *flow.Analysis, mishaps []cases.Mishap) {
	var rows []fyne.CanvasObject
	for _, m := range mishaps[:min(len(mishaps), mostRows)] {
		rows = append(rows, p.mishapRow(m))
	}
	count := len(a.Problems)
	for i, problem := range a.Problems[:min(count, mostRows)] {
		rows = append(rows, p.problemRow(a, problem, f.Lesson, i == 0))
	}

	if len(rows) == 0 {
		rows = append(rows, ui.NewText(i18n.T("No problems found.")))
	} else if count > mostRows {
		rows = append(rows, ui.Caption(i18n.T("%s more", paint.Count(count-mostRows))))
	}
	rows = append(rows, ui.Caption(i18n.Of(a.Caveat)))
	p.View.Objects = rows
	p.View.Refresh()
}

func (p *Problems) mishapRow(m cases.Mishap) fyne.CanvasObject {
	cell := ui.Caption(i18n.T("Cell %s", m.Cell))
	text := ui.NewText(i18n.Of(m.Message()))
	open := ui.NewButton(i18n.T("Open the Failing Step"), nil, func() { p.OnOpen(m) })
	return ui.NewLink(style.Colors().Bad.Fill, func() { p.OnGoTo(m.Cell) }, cell, text, container.NewHBox(open))
}

// problemRow returns the card of one problem, with a button for its fix if there is one. A click goes to its cell.
func (p *Problems) problemRow(a *flow.Analysis, problem flow.Problem, lesson gridfile.Lesson, first bool) *ui.Link {
	lines := []fyne.CanvasObject{
		ui.Caption(i18n.T("Cell %s", problem.Cell)),
		ui.NewText(i18n.Of(problem.Message)),
	}
	fix := problem.Fix
	switch {
	case problem.Kind == flow.Unreachable:
		// In a lesson, or while other problems stand, such tiles are more likely unfinished than unwanted.
		offerRemoval := first && lesson.Goal == ""
		lines = append(lines, p.aboutUnreachable(a, offerRemoval)...)
	case fix != nil && allowed(fix, lesson):
		apply := ui.NewButton(i18n.Of(fix.Label), nil, func() { p.OnFix(fix) })
		lines = append(lines, container.NewHBox(apply))
	}
	return ui.NewLink(style.Colors().Warning.Fill, func() { p.OnGoTo(problem.Cell) }, lines...)
}

// allowed reports whether a fix uses only tiles that the lesson allows.
func allowed(fix *flow.Fix, lesson gridfile.Lesson) bool {
	for _, in := range fix.Cells {
		if !lesson.Allows(in) {
			return false
		}
	}
	return true
}

// aboutUnreachable returns the extra lines of a problem about tiles that no path reaches.
func (p *Problems) aboutUnreachable(a *flow.Analysis, offerRemoval bool) (lines []fyne.CanvasObject) {
	if a.Unreachable > 1 {
		text := i18n.T("In all, %s tiles are out of reach. They are dimmed.", paint.Count(a.Unreachable))
		lines = append(lines, ui.Caption(text))
	}
	if !offerRemoval {
		return lines
	}
	remove := ui.NewButton(i18n.T("Delete unreachable tiles"), nil, func() { p.OnRemove(a.UnreachableCells()) })
	return append(lines, container.NewHBox(remove.Guard()))
}
