// Package checks has the panels that list a program's problems and its test cases.
package checks

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/ui"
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
	OnRemove func(unreachable []vm.Pos)
}

// Count returns the rows that an analysis takes: unreachable cells share one.
func Count(a *flow.Analysis) int {
	for i, p := range a.Problems {
		if p.Kind == flow.Unreachable {
			return i + 1
		}
	}
	return len(a.Problems)
}

// Show lists an analysis.
func (p *Problems) Show(a *flow.Analysis) {
	var rows []fyne.CanvasObject
	count := Count(a)
	for i, problem := range a.Problems[:min(count, mostRows)] {
		rows = append(rows, p.row(problem, a.Problems[i:]))
	}
	if count == 0 {
		rows = append(rows, ui.NewText(i18n.T("No problems found.")))
	} else if count > mostRows {
		rows = append(rows, ui.Caption(i18n.T("%s more", paint.Count(count-mostRows))))
	}
	rows = append(rows, ui.Caption(i18n.Of(a.Caveat)))
	p.View.Objects = rows
	p.View.Refresh()
}

func (p *Problems) row(problem flow.Problem, fromHereOn []flow.Problem) fyne.CanvasObject {
	lines := []fyne.CanvasObject{ui.NewText(problem.Cell.String() + " " + i18n.Of(problem.Message))}
	if fix := problem.Fix; fix != nil {
		lines = append(lines, container.NewHBox(ui.NewButton(i18n.Of(fix.Label), nil, func() { p.OnFix(fix) })))
	}
	if problem.Kind == flow.Unreachable {
		if len(fromHereOn) > 1 {
			lines[0] = ui.NewText(i18n.T("No path from the origin reaches %s tiles. They are dimmed; the first is at %s.", paint.Count(len(fromHereOn)), problem.Cell))
		}
		lines = append(lines, container.NewHBox(ui.NewButton(i18n.T("Delete unreachable tiles"), nil, func() {
			var cells []vm.Pos
			for _, unreachable := range fromHereOn {
				cells = append(cells, unreachable.Cell)
			}
			p.OnRemove(cells)
		})))
	}
	return ui.NewLink(look.Colors().Warning.Fill, func() { p.OnGoTo(problem.Cell) }, lines...)
}

// Cases lists a file's cases and how the program fares on them.
type Cases struct {
	View     *fyne.Container
	OnDebug  func(index int)
	OnRemove func(index int)
	OnAdd    func()
}

// Show lists cases with their results.
func (c *Cases) Show(f gridfile.File, results []cases.Result) {
	var rows []fyne.CanvasObject
	editable := f.Lesson.Goal == ""
	// Failures come first, so that a long list never hides one.
	for _, passed := range []bool{false, true} {
		for i, result := range results {
			if result.Passed() == passed && len(rows) < mostRows {
				rows = append(rows, c.row(i, f.Cases[i], result, editable))
			}
		}
	}
	if len(results) == 0 {
		rows = append(rows, ui.Caption(i18n.T("A case is a setup and the result it should give. Cases are saved in the file, and run after every edit.")))
	} else if len(results) > mostRows {
		rows = append(rows, ui.Caption(i18n.T("%s more", paint.Count(len(results)-mostRows))))
	}
	if editable {
		rows = append(rows, ui.NewButton(i18n.T("Keep this run as a case…"), theme.ContentAddIcon(), c.OnAdd))
	}
	c.View.Objects = rows
	c.View.Refresh()
}

func (c *Cases) row(index int, test gridfile.Case, result cases.Result, editable bool) fyne.CanvasObject {
	tint, title := look.Colors().Good.Fill, ui.Heading("✓ "+cmp.Or(test.Name, i18n.T("Case %d", index+1)))
	failure := ui.Complaint()
	if !result.Passed() {
		tint = look.Colors().Bad.Fill
		title.Set("✗" + strings.TrimPrefix(title.String(), "✓"))
		failure.Set(i18n.Of(result.Failure))
	}
	var words fyne.CanvasObject = ui.Column(1, title, ui.Caption(summary(test)), failure)
	if editable {
		remove := ui.NewButton("", theme.DeleteIcon(), func() { c.OnRemove(index) }).Flat()
		words = ui.Frame(nil, nil, nil, ui.Column(0, remove), words)
	}
	return ui.NewLink(tint, func() { c.OnDebug(index) }, words)
}

func summary(c gridfile.Case) string {
	var given []string
	if len(c.Setup.List) > 0 {
		given = append(given, i18n.T("list %s", cases.Brief(c.Setup.List...)))
	}
	if len(c.Setup.Stack) > 0 {
		given = append(given, i18n.T("stack %s", cases.Brief(c.Setup.Stack...)))
	}
	wanted := i18n.T("list %s", cases.Brief(c.Final...))
	if c.Output != nil {
		wanted = cases.Brief(*c.Output)
	}
	return fmt.Sprintf("%s → %s", cmp.Or(strings.Join(given, ", "), i18n.T("no input")), wanted)
}
