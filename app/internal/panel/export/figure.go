package export

import (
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

// A figureForm holds the controls of the Export dialog.
type figureForm struct {
	selection  vm.Grid
	extensions []string // one for each option of format

	format        *ui.Select
	route         *ui.Check
	dark          *ui.Check
	words         *ui.Check
	selectionOnly *ui.Check
	picture       *ui.Check
	spreadsheet   *ui.Check
	from, to      *ui.Field // the range of steps
}

func newFigureForm(d *ui.Dialog, grid, selection vm.Grid) *figureForm {
	commandExtension := ""
	if runtime.GOOS == "windows" {
		commandExtension = ".exe"
	}
	f := &figureForm{
		selection:     selection,
		extensions:    append(figure.Extensions(), ".go", commandExtension),
		route:         ui.NewCheck(i18n.T("Draw the route"), nil),
		dark:          ui.NewCheck(i18n.T("Dark theme"), nil),
		words:         ui.NewCheck(i18n.T("Words in place of the paper's letters"), nil),
		selectionOnly: ui.NewCheck(i18n.T("Only the selection"), nil),
		picture:       ui.NewCheck(i18n.T("Show the picture beside the grid"), nil),
		spreadsheet:   ui.NewCheck(i18n.T("For a spreadsheet: keep accents and long integers"), nil),
		from:          d.Field("", "0"),
		to:            d.Field("", i18n.T("the end")),
	}

	f.route.Checked = true
	f.dark.Checked = style.IsDark()
	f.selectionOnly.Checked = selection.Len() > 1
	f.spreadsheet.Checked = true
	f.picture.Checked = vm.UsageOf(grid).Draws
	ui.Reveal(f.picture, f.picture.Checked)

	f.format = ui.NewSelect(
		i18n.T("SVG picture"),
		i18n.T("PNG picture"),
		i18n.T("TikZ figure for LaTeX"),
		i18n.T("Animated GIF of the run"),
		i18n.T("CSV table of the run"),
		i18n.T("Go source"),
		i18n.T("Compiled command, built by Go"),
	)
	f.format.OnChanged = func(string) { f.enableForFormat() }
	f.format.SetSelectedIndex(0)
	return f
}

func (f *figureForm) view() fyne.CanvasObject {
	from := ui.Labelled(i18n.T("From step"), f.from)
	to := ui.Labelled(i18n.T("To step"), f.to)
	steps := container.NewGridWithColumns(2, from, to)
	return ui.Column(4, f.format, f.route, f.dark, f.words, f.selectionOnly, f.picture, f.spreadsheet, steps)
}

func (f *figureForm) extension() string { return f.extensions[f.format.SelectedIndex()] }

// enableForFormat enables only the controls that affect the chosen format.
func (f *figureForm) enableForFormat() {
	extension := f.extension()
	drawn := extension != ".csv" && !compiles(extension)
	ui.Enable(f.route, drawn)
	ui.Enable(f.dark, drawn)
	ui.Enable(f.words, drawn)
	ui.Enable(f.selectionOnly, drawn && f.selection.Len() > 0)
	ui.Enable(f.spreadsheet, extension == ".csv")
	ui.Enable(f.picture, extension == ".gif")
	ui.Enable(f.from, f.usesSteps())
	ui.Enable(f.to, f.usesSteps())
}

// usesSteps reports whether the chosen format shows a run, and so has a range of steps.
func (f *figureForm) usesSteps() bool { return f.extension() == ".csv" || f.extension() == ".gif" }

// steps reads the range of steps. Disabled fields are ignored, since the user could not mend an error in them.
func (f *figureForm) steps() (first, last int64, err error) {
	if !f.usesSteps() {
		return 0, 0, nil
	}
	first, err = message.OptionalCount(f.from.Text)
	if err != nil {
		return 0, 0, err
	}
	last, err = message.OptionalCount(f.to.Text)
	return first, last, err
}

// options reads the controls. It fails if a step is not a count.
func (f *figureForm) options() (figure.Options, error) {
	first, last, err := f.steps()
	if err != nil {
		return figure.Options{}, err
	}

	options := figure.Options{
		Route:       f.route.Checked,
		Dark:        f.dark.Checked,
		Meanings:    f.words.Checked,
		From:        first,
		To:          last,
		Translate:   i18n.Translate,
		Spreadsheet: f.spreadsheet.Checked,
		Picture:     f.picture.Checked,
	}
	if f.selectionOnly.Checked {
		options.Region = new(f.selection.Bounds())
	}
	return options, nil
}

// askForFigure opens the Export dialog.
func (x exporter) askForFigure() {
	d := x.user.Dialog()
	form := newFigureForm(d, x.doc.Grid(), x.doc.Selection())
	confirm := func() {
		options, err := form.options()
		if err == nil && compiles(form.extension()) {
			err = compile.Check(x.doc.Grid())
		}
		if err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		d.Close()
		x.askForFigurePath(form.extension(), options)
	}
	d.Show(i18n.T("Export"), 400, 0, form.view(), ui.Action{Label: i18n.T("Export…"), Do: confirm})
	d.Focus(form.format)
}

func (x exporter) askForFigurePath(extension string, options figure.Options) {
	name := x.names.BaseName()
	if extension == ".csv" {
		name += "-trace" // so as not to replace a sheet that the program was imported from
	}

	// The chosen format's extension is added to a bare name, but a name that has another gets that format.
	accepted := append([]string{extension}, figure.Extensions()...)
	x.choosePath(phrase.New("Export"), name+extension, accepted, func(path string) { x.writeFigure(path, options) })
}

// compiles reports whether an extension means Go source or a compiled command, rather than a figure.
func compiles(extension string) bool {
	return !slices.Contains(figure.Extensions(), strings.ToLower(extension))
}

// writeFigure exports in the background, behind a dialog that shows progress. Closing the dialog cancels the export.
func (x exporter) writeFigure(path string, options figure.Options) {
	ctx, cancel := context.WithCancel(context.Background())
	d := x.user.Dialog()
	closed := d.OnClosed
	d.OnClosed = func() {
		cancel()
		closed()
	}

	bar := widget.NewProgressBar()
	var progress fyne.CanvasObject = bar
	if compiles(filepath.Ext(path)) {
		progress = ui.NewText(i18n.T("Go is building it. The first time, that can take a minute."))
	}
	d.Show(i18n.T("Exporting %s", filepath.Base(path)), 400, 0, progress)
	d.Default.SetText(i18n.T("Cancel"))

	shown := int64(0)
	options.Progress = func(done, total int64) {
		percent := 100 * done / total
		if percent != shown {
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
