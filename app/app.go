// Package app is the Grid Studio window. It makes the parts under internal and
// connects them, and keeps no state of its own.
package app

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"github.com/grid-programs/gridstudio"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/files"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/system"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/assets"
)

// memoryTarget makes the collector work harder before a runaway program's
// garbage doubles the 1 GiB that it may hold.
const memoryTarget = 2 << 30

// cannotOpenWindow is the exit status with no display or no OpenGL: EX_UNAVAILABLE.
const cannotOpenWindow = 69

// Main runs the app with command-line arguments, and returns its exit status.
func Main(args []string) int {
	details := gridstudio.Metadata()
	self, _ := os.Executable() // without it, this is taken to be the studio
	exported, isApp, damage := standalone.In(self)
	flags := flag.NewFlagSet("gridstudio", flag.ContinueOnError)
	version := flags.Bool("version", false, "print the version and exit")
	usage := "Usage: gridstudio [--version] [FILE...]\nOpens each .grid, .csv or .tsv file in a window of its own."
	install := new(bool)
	uninstall := new(bool)
	if isApp {
		install = flags.Bool("install", false, "")
		uninstall = flags.Bool("uninstall", false, "")
		usage = "Usage: " + filepath.Base(self) + " [--install | --uninstall]\nWith no flag it opens. The flags add it to the present user's menu, and take it away."
	}
	flags.Usage = func() { fmt.Fprintln(os.Stderr, usage) }
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	kept := store.Open()
	icon := assets.Icon
	if isApp {
		details.ID = exported.ID()
		details.Name = exported.Name()
		icon = exported.Icon
		kept = store.OpenFor(exported.ID())
	}
	fail := func(err error, status int) int {
		if err == nil {
			return 0
		}
		i18n.Use(i18n.Language(kept.Settings().Language))
		fmt.Fprintln(os.Stderr, i18n.Explain(err))
		system.Alert(details.Name, i18n.Explain(err))
		return status
	}
	switch {
	case *version:
		fmt.Println("gridstudio version", details.Version)
		return 0
	case damage != nil:
		return fail(say("%s", files.CouldNotOpen(self, damage)), 1)
	case *install:
		return fail(exported.Install(self), 1)
	case *uninstall:
		return fail(exported.Uninstall(), 1)
	}
	if err := system.Probe(); err != nil {
		return fail(err, cannotOpenWindow)
	}
	system.RescueFontIndex()
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID: details.ID, Name: details.Name, Version: details.Version, Build: details.Build,
		Icon: fyne.NewStaticResource("icon.png", icon), Migrations: map[string]bool{"fyneDo": true},
	})
	a := newApplication(shell.Desktop{App: fyneapp.NewWithID(details.ID), Later: fyne.Do, ChooseFile: system.ChooseFile}, kept)
	a.screen = system.ScreenSize()
	if isApp {
		system.SetWindowClass(exported.ID())
		a.openPlayer(exported)
	} else {
		a.openStudios(flags.Args())
	}
	a.run()
	return 0
}
