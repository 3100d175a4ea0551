// Package app is the Grid Studio window. It makes the parts under internal and
// connects them, and keeps no state of its own.
package app

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime/debug"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"github.com/grid-programs/gridstudio"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/native"
	"github.com/grid-programs/gridstudio/app/internal/shell"
	"github.com/grid-programs/gridstudio/app/internal/standalone"
	"github.com/grid-programs/gridstudio/app/internal/store"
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
	flags := flag.NewFlagSet("gridstudio", flag.ContinueOnError)
	version := flags.Bool("version", false, "print the version and exit")
	flags.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: gridstudio [--version] [FILE...]\nOpens each .grid, .csv or .tsv file in a window of its own.")
	}
	if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	if *version {
		fmt.Println("gridstudio version", details.Version)
		return 0
	}
	if err := native.Probe(); err != nil {
		i18n.Use(i18n.Language(store.Open().Settings().Language))
		fmt.Fprintln(os.Stderr, i18n.Explain(err))
		native.Alert(details.Name, i18n.Explain(err))
		return cannotOpenWindow
	}
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID: details.ID, Name: details.Name, Version: details.Version, Build: details.Build,
		Icon: fyne.NewStaticResource("icon.png", assets.Icon), Migrations: map[string]bool{"fyneDo": true},
	})
	a := newApplication(shell.Desktop{App: fyneapp.NewWithID(details.ID), Later: fyne.Do, ChooseFile: native.ChooseFile}, store.Open())
	if program, isPlayer := standalone.Program(); isPlayer {
		a.openPlayer(program)
	} else {
		a.openStudios(flags.Args())
	}
	a.run()
	return 0
}
