// Package app is the desktop app. It makes the parts under internal, and connects them.
//
// One executable is two things. As built, it is Grid Studio, and each of its windows is a "studio".
// With a program appended to it, it is an exported app, and its one window is a "player".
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

// The exit statuses.
const (
	succeeded        = 0
	failed           = 1
	badUsage         = 2
	cannotOpenWindow = 69 // no display or no OpenGL: EX_UNAVAILABLE
)

// Main runs the app with command-line arguments, and returns its exit status.
func Main(args []string) int {
	self := identify()
	options, err := parseOptions(self, args)
	if errors.Is(err, flag.ErrHelp) {
		return succeeded
	}
	if err != nil {
		return badUsage
	}

	switch {
	case options.version:
		fmt.Println("gridstudio version", self.metadata.Version)
		return succeeded
	case self.damage != nil:
		return self.report(say("%s", files.CouldNotOpen(self.path, self.damage)), failed)
	case options.install:
		return self.report(self.exported.Install(self.path), failed)
	case options.uninstall:
		return self.report(self.exported.Uninstall(), failed)
	}
	if err := system.Probe(); err != nil {
		return self.report(err, cannotOpenWindow)
	}
	self.openWindows(options.paths)
	return succeeded
}

// An executable is the running one.
type executable struct {
	path     string
	metadata fyne.AppMetadata
	store    store.Store

	isExported bool
	exported   standalone.App
	damage     error // why the appended program cannot be read
}

func identify() executable {
	var e executable
	e.path, _ = os.Executable() // without a path, this is taken to be the studio
	e.exported, e.isExported, e.damage = standalone.In(e.path)

	details := gridstudio.Metadata()
	e.metadata = fyne.AppMetadata{
		ID:         details.ID,
		Name:       details.Name,
		Version:    details.Version,
		Build:      details.Build,
		Icon:       fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	}
	e.store = store.Open()
	if e.isExported {
		e.metadata.ID = e.exported.ID()
		e.metadata.Name = e.exported.Name()
		e.metadata.Icon = fyne.NewStaticResource("icon.png", e.exported.Icon)
		e.store = store.OpenFor(e.exported.ID())
	}
	return e
}

// report tells the user of an error, and returns a status for it. With no error, it returns success.
func (e executable) report(err error, status int) int {
	if err == nil {
		return succeeded
	}
	i18n.Use(i18n.Language(e.store.Settings().Language))
	fmt.Fprintln(os.Stderr, i18n.Explain(err))
	system.Alert(e.metadata.Name, i18n.Explain(err))
	return status
}

// openWindows returns when the last of them has closed.
func (e executable) openWindows(paths []string) {
	system.RescueFontIndex()
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	fyneapp.SetMetadata(e.metadata)

	desktop := shell.Desktop{App: fyneapp.NewWithID(e.metadata.ID), Later: fyne.Do, ChooseFile: system.ChooseFile}
	a := newApplication(desktop, e.store)
	a.screen = system.ScreenSize()
	if e.isExported {
		system.SetWindowClass(e.exported.ID())
		a.openPlayer(e.exported)
	} else {
		a.openStudios(paths)
	}
	a.run()
}
