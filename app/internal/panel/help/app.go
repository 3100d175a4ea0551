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
	showAbout := func() {
		name := ui.Heading(app.Name())
		description := ui.NewText(i18n.Translate(app.File.About))
		about(w, app.Icon, name, description, ui.Caption(i18n.T("Made with Grid Studio.")))
	}
	menu := command.Menu(phrase.New("Help"), &command.Command{Label: phrase.New("About"), Do: showAbout})

	// An app that came in a Debian package is installed and removed by the system.
	self, err := os.Executable()
	packaged := self == "/usr/bin/"+app.ID()
	if !standalone.CanInstall || packaged || err != nil {
		return menu
	}
	install, uninstall := installCommands(w, app, self)
	menu.Sub = append(menu.Sub, nil, install, uninstall)
	return menu
}

// installCommands returns the commands that add an app to the user's menu and take it away.
func installCommands(w *shell.Window, app standalone.App, executable string) (install, uninstall *command.Command) {
	say := phrase.New
	installed := app.Installed()
	install = &command.Command{
		Label: say("Install for Me"),
		Do: func() {
			if message.Refused(w, app.Install(executable)) {
				return
			}
			installed = true
			text := say("%s is now in your menu of applications.", app.Name())
			w.Post(message.Notice{Topic: message.ErrorTopic, Text: text})
		},
	}
	uninstall = &command.Command{
		Label:   say("Uninstall…"),
		Enabled: func() bool { return installed },
		Do:      func() { askToUninstall(w, app) },
	}
	return install, uninstall
}

func askToUninstall(w *shell.Window, app standalone.App) {
	say := phrase.New
	uninstall := func() {
		if !message.Refused(w, app.Uninstall()) {
			fyne.CurrentApp().Quit()
		}
	}
	w.Ask(message.Question{
		Title:   say("Uninstall %s?", app.Name()),
		Text:    say("It will close, and leave your menu of applications."),
		Answers: []message.Action{{Label: say("Uninstall"), Do: uninstall, Destructive: true}},
	})
}
