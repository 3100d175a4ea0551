// Package results has the panels that list a program's problems and its test cases.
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

// mostRows bounds both lists, which are built whole.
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
		open := container.NewHBox(ui.NewButton(i18n.T("Open the Failing Step"), nil, func() { p.OnOpen(m) }))
		rows = append(rows, ui.NewLink(style.Colors().Bad.Fill, func() { p.OnGoTo(m.Cell) }, ui.Caption(i18n.T("Cell %s", m.Cell)), ui.NewText(i18n.Of(m.Message())), open))
	}
	count := len(a.Problems)
	for i, problem := range a.Problems[:min(count, mostRows)] {
		lines := []fyne.CanvasObject{ui.Caption(i18n.T("Cell %s", problem.Cell)), ui.NewText(i18n.Of(problem.Message))}
		if problem.Kind == flow.Unreachable {
			// In a lesson, or while other problems stand, they are more likely unfinished than unwanted.
			lines = append(lines, p.aboutUnreachable(a, i == 0 && f.Lesson.Goal == "")...)
		} else if fix := problem.Fix; fix != nil && allowed(fix, f.Lesson) {
			lines = append(lines, container.NewHBox(ui.NewButton(i18n.Of(fix.Label), nil, func() { p.OnFix(fix) })))
		}
		rows = append(rows, ui.NewLink(style.Colors().Warning.Fill, func() { p.OnGoTo(problem.Cell) }, lines...))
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

func allowed(fix *flow.Fix, lesson gridfile.Lesson) bool {
	for _, in := range fix.Cells {
		if !lesson.Allows(in) {
			return false
		}
	}
	return true
}

func (p *Problems) aboutUnreachable(a *flow.Analysis, offerRemoval bool) (lines []fyne.CanvasObject) {
	if a.Unreachable > 1 {
		lines = append(lines, ui.Caption(i18n.T("In all, %s tiles are out of reach. They are dimmed.", paint.Count(a.Unreachable))))
	}
	if !offerRemoval {
		return lines
	}
	return append(lines, container.NewHBox(ui.NewButton(i18n.T("Delete unreachable tiles"), nil, func() { p.OnRemove(a.UnreachableCells()) }).Guard()))
}
