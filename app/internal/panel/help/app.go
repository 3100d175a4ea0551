package help

import (
	"os"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// AppMenu returns the Help menu of an exported app.
func AppMenu(w *shell.Window, app standalone.App) *command.Command {
	say := phrase.New
	installed := app.Installed()
	menu := command.Menu(say("Help"), &command.Command{Label: say("About"), Do: func() {
		about(w, app.Icon, ui.Heading(app.Name()), ui.NewText(i18n.Translate(app.File.About)), ui.Caption(i18n.T("Made with Grid Studio.")))
	}})
	self, err := os.Executable()
	if packaged := self == "/usr/bin/"+app.ID(); !standalone.CanInstall || packaged || err != nil {
		return menu
	}
	uninstall := func() {
		if !message.Refused(w, app.Uninstall()) {
			fyne.CurrentApp().Quit()
		}
	}
	menu.Sub = append(menu.Sub, nil,
		&command.Command{Label: say("Install for Me"), Do: func() {
			if !message.Refused(w, app.Install(self)) {
				installed = true
				w.Post(message.Notice{Topic: message.ErrorTopic, Text: say("%s is now in your menu of applications.", app.Name())})
			}
		}},
		&command.Command{Label: say("Uninstall…"), Enabled: func() bool { return installed }, Do: func() {
			w.Ask(message.Question{
				Title: say("Uninstall %s?", app.Name()), Text: say("It will close, and leave your menu of applications."),
				Answers: []message.Action{{Label: say("Uninstall"), Do: uninstall, Destructive: true}},
			})
		}})
	return menu
}
