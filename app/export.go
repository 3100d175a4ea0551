package app

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/chooser"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/standalone"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/figure"
)

const exportTopic = "export"

func (s *studio) export() {
	d, extensions := s.dialog(), figure.Extensions()
	route, dark := ui.NewCheck(i18n.T("Draw the route"), nil), ui.NewCheck(i18n.T("Dark theme"), nil)
	part := ui.NewCheck(i18n.T("Only the selection"), nil)
	route.Checked, dark.Checked, part.Checked = true, look.IsDark(), s.doc.Selection().Len() > 1
	from, to := d.Field("", "0"), d.Field("", i18n.T("the end"))
	format := ui.NewSelect(
		i18n.T("SVG picture"), i18n.T("PNG picture"), i18n.T("TikZ figure for LaTeX"), i18n.T("Animated GIF of the run"), i18n.T("CSV table of the run"),
	)
	format.OnChanged = func(string) {
		extension := extensions[format.SelectedIndex()]
		drawn, ofRun := extension != ".csv", extension == ".csv" || extension == ".gif"
		ui.Enable(route, drawn)
		ui.Enable(dark, drawn)
		ui.Enable(part, drawn && s.hasSelection())
		ui.Enable(from, ofRun)
		ui.Enable(to, ofRun)
	}
	format.SetSelectedIndex(0)
	steps := container.NewGridWithColumns(2, ui.Labelled(i18n.T("From step"), from), ui.Labelled(i18n.T("To step"), to))
	d.Show(i18n.T("Export"), 400, 0, ui.Column(4, format, route, dark, part, steps), ui.Action{Label: i18n.T("Export…"), Do: func() {
		first, badFirst := parseOptionalCount(from.Text)
		last, badLast := parseOptionalCount(to.Text)
		if err := cmp.Or(badFirst, badLast); err != nil {
			d.Complaint.Set(i18n.Explain(err))
			return
		}
		options := figure.Options{Route: route.Checked, Dark: dark.Checked, From: first, To: last, Translate: i18n.Translate}
		if part.Checked {
			options.Region = new(s.doc.Selection().Bounds())
		}
		d.Close()
		s.exportTo(extensions[format.SelectedIndex()], options)
	}})
}

func (s *studio) exportTo(extension string, options figure.Options) {
	name := s.baseName() + extension
	if extension == ".csv" {
		name = s.baseName() + "-trace.csv" // not the name of a sheet that the program came from
	}
	// The chosen format is added to a bare name, but a name that asks for another gets that.
	extensions := append([]string{extension}, figure.Extensions()...)
	s.choosePath(chooser.Request{Title: i18n.T("Export"), Name: name, Extensions: extensions}, func(path string) {
		ctx, cancel := context.WithCancel(context.Background())
		d, bar, shown := s.dialog(), widget.NewProgressBar(), int64(0)
		d.OnClosed = func() {
			cancel()
			s.grid.Focus()
		}
		d.Show(i18n.T("Exporting %s", filepath.Base(path)), 400, 0, bar)
		d.Default.SetText(i18n.T("Cancel"))
		options.Progress = func(done, total int64) {
			if percent := 100 * done / total; percent != shown {
				shown = percent
				s.app.later(func() { bar.SetValue(float64(percent) / 100) })
			}
		}
		f := s.doc.File()
		go func() {
			err := figure.Export(ctx, path, f, options)
			s.app.later(func() {
				d.Close()
				s.reportExport(path, err)
			})
		}()
	})
}

// choosePath asks where to put something new, and calls use after the chooser has closed.
func (s *studio) choosePath(r chooser.Request, use func(path string)) {
	d := s.dialog()
	r.Verb, r.Dir, r.Creating = i18n.T("Export"), s.folder(), r.Extensions != nil
	r.Use = func(path string) error {
		d.OnClosed = func() { use(path) }
		return nil
	}
	chooser.Show(d, r)
}

func (s *studio) reportExport(path string, err error) {
	switch {
	case errors.Is(err, context.Canceled):
		s.status.Set(i18n.T("The export was cancelled."))
	case err != nil:
		s.complain(func() string { return i18n.T("Could not export: %s.", i18n.Explain(err)) })
	default:
		s.notices.Dismiss(complaintTopic)
		s.notices.Post(ui.Notice{Topic: exportTopic, Tint: informing, Text: func() string { return i18n.T("Exported %s", path) }})
	}
}

func (s *studio) exportApp() {
	d, f := s.dialog(), s.doc.File()
	title := d.Field(cmp.Or(f.Title, s.baseName()), "")
	inMenu := ui.NewCheck(i18n.T("Add it to my applications menu"), nil)
	inMenu.Hidden = runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	explanation := ui.NewText(i18n.T("The app is a folder that runs on this kind of system without Grid Studio. It shows the inputs and the run, and cannot edit the program."))
	d.Show(i18n.T("Export as an app"), 440, 0, ui.Column(8, explanation, ui.Labelled(i18n.T("Name"), title), inMenu), ui.Action{Label: i18n.T("Export…"), Do: func() {
		if f.Title = strings.TrimSpace(title.Text); f.Title == "" {
			d.Complaint.Set(i18n.T("The app needs a name."))
			return
		}
		d.Close()
		s.choosePath(chooser.Request{Title: i18n.T("Name a new folder for the app"), Name: standalone.FileName(f.Title) + "-app"}, func(folder string) {
			app, err := standalone.ForThisSystem(f)
			launcher := ""
			if err == nil {
				launcher, err = app.Export(folder)
			}
			if err == nil && inMenu.Checked {
				err = standalone.AddToMenu(launcher)
			}
			s.reportExport(launcher, err)
			s.grid.Focus()
		})
	}})
	d.Focus(title)
}
