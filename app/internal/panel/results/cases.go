package results

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Cases lists a file's cases and how the program fares on them.
type Cases struct {
	View     *fyne.Container
	OnDebug  func(index int) // a case was clicked
	OnRemove func(index int)
	OnAdd    func() // the user wants the present run kept as a case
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
		advice := i18n.T("A case is a setup and the result it should give. Cases are saved in the file, and run after every edit.")
		rows = append(rows, ui.Caption(advice))
	} else if len(results) > mostRows {
		rows = append(rows, ui.Caption(i18n.T("%s more", paint.Count(len(results)-mostRows))))
	}
	if editable {
		rows = append(rows, ui.NewButton(i18n.T("Keep this run as a case…"), theme.ContentAddIcon(), c.OnAdd))
	}

	c.View.Objects = rows
	c.View.Refresh()
}

// row returns the card of one case. A lesson's cases are not editable, so theirs have no button to remove them.
func (c *Cases) row(index int, test gridfile.Case, result cases.Result, editable bool) fyne.CanvasObject {
	tint := style.Colors().Good.Fill
	mark := "✓ "
	failure := ui.Complaint()
	if !result.Passed() {
		tint = style.Colors().Bad.Fill
		mark = "✗ "
		failure.Set(i18n.Of(result.Failure))
	}

	title := ui.Heading(mark + cmp.Or(test.Name, i18n.T("Case %d", index+1)))
	var words fyne.CanvasObject = ui.Column(1, title, ui.Caption(summary(test)), failure)
	if editable {
		remove := ui.NewButton("", theme.DeleteIcon(), func() { c.OnRemove(index) }).Flat().Guard()
		words = ui.Frame(nil, nil, nil, ui.Column(0, remove), words)
	}
	return ui.NewLink(tint, func() { c.OnDebug(index) }, words)
}

// Input describes what a case starts from.
func Input(c gridfile.Case) string {
	var given []string
	if len(c.Setup.List) > 0 {
		given = append(given, i18n.T("list %s", cases.Brief(c.Setup.List...)))
	}
	if len(c.Setup.Stack) > 0 {
		given = append(given, i18n.T("stack %s", cases.Brief(c.Setup.Stack...)))
	}
	if len(c.Script.Input) > 0 {
		given = append(given, i18n.T("input %s", cases.Brief(c.Script.Input...)))
	}
	if keys := c.Script.Keys; len(keys) > 0 {
		given = append(given, i18n.T("keys %s", cases.Brief(vm.Text(strings.Join(keys, " ")))))
	}
	if c.Script.Block != "" {
		given = slices.Insert(given, 0, i18n.T("the block %s", c.Script.Block))
	}
	return cmp.Or(strings.Join(given, ", "), i18n.T("no input"))
}

// summary describes what a case starts from and what it expects.
func summary(c gridfile.Case) string {
	var expected []string
	if c.Output != nil {
		expected = append(expected, cases.Brief(*c.Output))
	}
	if len(c.Final) > 0 {
		expected = append(expected, i18n.T("list %s", cases.Brief(c.Final...)))
	}
	if c.Printed != nil {
		expected = append(expected, i18n.T("prints %s", cases.Brief(vm.Text(*c.Printed))))
	}
	if c.Drawn != nil {
		expected = append(expected, i18n.T("a picture"))
	}
	return Input(c) + " → " + strings.Join(expected, ", ")
}
