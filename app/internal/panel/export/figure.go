package export

import (
	"cmp"
	"context"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/compile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (x exporter) askForFigure() {
	d := x.user.Dialog()
	extensions := append(figure.Extensions(), ".go", map[bool]string{true: ".exe"}[runtime.GOOS == "windows"])
	selection := x.doc.Selection()
	route := ui.NewCheck(i18n.T("Draw the route"), nil)
	dark := ui.NewCheck(i18n.T("Dark theme"), nil)
	part := ui.NewCheck(i18n.T("Only the selection"), nil)
	sheet := ui.NewCheck(i18n.T("For a spreadsheet: keep accents and long integers"), nil)
	route.Checked, dark.Checked, part.Checked, sheet.Checked = true, style.IsDark(), selection.Len() > 1, true
	picture := ui.NewCheck(i18n.T("Show the picture beside the grid"), nil)
	picture.Checked = vm.UsageOf(x.doc.Grid()).Draws
	ui.Reveal(picture, picture.Checked)
	from := d.Field("", "0")
	to := d.Field("", i18n.T("the end"))
	format := ui.NewSelect(
		i18n.T("SVG picture"), i18n.T("PNG picture"), i18n.T("TikZ figure for LaTeX"), i18n.T("Animated GIF of the run"), i18n.T("CSV table of the run"),
		i18n.T("Go source"), i18n.T("Compiled command, built by Go"),
	)
	format.OnChanged = func(string) {
		extension := extensions[format.SelectedIndex()]
		drawn := extension != ".csv" && !compiles(extension)
		ofRun := extension == ".csv" || extension == ".gif"
		ui.Enable(route, drawn)
		ui.Enable(dark, drawn)
		ui.Enable(part, drawn && selection.Len() > 0)
		ui.Enable(sheet, extension == ".csv")
		ui.Enable(picture, extension == ".gif")
		ui.Enable(from, ofRun)
		ui.Enable(to, ofRun)
	}
	format.SetSelectedIndex(0)
	steps := container.NewGridWithColumns(2, ui.Labelled(i18n.T("From step"), from), ui.Labelled(i18n.T("To step"), to))
	d.Show(i18n.T("Export"), 400, 0, ui.Column(4, format, route, dark, part, picture, sheet, steps), ui.Action{Label: i18n.T("Export…"), Do: func() {
		first, badFirst := message.OptionalCount(from.Text)
		last, badLast := message.OptionalCount(to.Text)
		var refusal error
		if compiles(extensions[format.SelectedIndex()]) {
			refusal = compile.Check(x.doc.Grid())
		}
		if err := cmp.Or(badFirst, badLast, refusal); err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		options := figure.Options{Route: route.Checked, Dark: dark.Checked, From: first, To: last, Translate: i18n.Translate, Spreadsheet: sheet.Checked, Picture: picture.Checked}
		if part.Checked {
			options.Region = new(selection.Bounds())
		}
		d.Close()
		extension := extensions[format.SelectedIndex()]
		name := x.names.BaseName()
		if extension == ".csv" {
			name += "-trace" // not the name of a sheet that the program came from
		}
		// The chosen format is added to a bare name, but a name that asks for another gets that.
		x.choosePath(phrase.New("Export"), name+extension, append([]string{extension}, figure.Extensions()...), func(path string) { x.writeFigure(path, options) })
	}})
	d.Focus(format)
}

func compiles(extension string) bool {
	return !slices.Contains(figure.Extensions(), strings.ToLower(extension))
}

func (x exporter) writeFigure(path string, options figure.Options) {
	ctx, cancel := context.WithCancel(context.Background())
	d := x.user.Dialog()
	bar := widget.NewProgressBar()
	shown := int64(0)
	closed := d.OnClosed
	d.OnClosed = func() {
		cancel()
		closed()
	}
	var progress fyne.CanvasObject = bar
	if compiles(filepath.Ext(path)) {
		progress = ui.NewText(i18n.T("Go is building it. The first time, that can take a minute."))
	}
	d.Show(i18n.T("Exporting %s", filepath.Base(path)), 400, 0, progress)
	d.Default.SetText(i18n.T("Cancel"))
	options.Progress = func(done, total int64) {
		if percent := 100 * done / total; percent != shown {
			shown = percent
			x.user.Later(func() { bar.SetValue(float64(percent) / 100) })
		}
	}
	f := x.doc.File()
	go func() {
		var err error
		if compiles(filepath.Ext(path)) {
			err = compile.Export(ctx, path, f, compile.Target{})
		} else {
			err = figure.Export(ctx, path, f, options)
		}
		x.user.Later(func() {
			d.Close()
			x.report(path, err)
		})
	}()
}
