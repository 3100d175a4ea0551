package exporting

import (
	"cmp"
	"runtime"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/standalone"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (x exporter) askForApp() {
	d, f := x.user.Dialog(), x.doc.File()
	title := d.Field(cmp.Or(f.Title, x.names.BaseName()), "")
	inMenu := ui.NewCheck(i18n.T("Add it to my applications menu"), nil)
	inMenu.Hidden = runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	explanation := ui.NewText(i18n.T("The app is a folder that runs on this kind of system without Grid Studio. It shows the inputs and the run, and cannot edit the program."))
	d.Show(i18n.T("Export as an app"), 440, 0, ui.Column(8, explanation, ui.Labelled(i18n.T("Name"), title), inMenu), ui.Action{Label: i18n.T("Export…"), Do: func() {
		if f.Title = strings.TrimSpace(title.Text); f.Title == "" {
			d.Complaint.Set(i18n.T("The app needs a name."))
			return
		}
		d.Close()
		x.choosePath(phrase.New("Name a new folder for the app"), standalone.FileName(f.Title)+"-app", nil, func(folder string) {
			app, err := standalone.ForThisSystem(f)
			launcher := ""
			if err == nil {
				launcher, err = app.Export(folder)
			}
			if err == nil && inMenu.Checked {
				err = standalone.AddToMenu(launcher)
			}
			x.report(launcher, err)
		})
	}})
	d.Focus(title)
}
