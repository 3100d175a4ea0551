// Package app is the Grid Studio window. It wires the document, the runner and
// the panels together, and holds no rule of the language.
package app

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"runtime/debug"
	"slices"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"github.com/grid-programs/gridstudio"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/standalone"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/canvas/paint"
)

// memoryTarget makes the collector work harder before a runaway program's
// garbage doubles the 1 GiB that it may hold.
const memoryTarget = 2 << 30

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
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), memoryTarget))
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID: details.ID, Name: details.Name, Version: details.Version, Build: details.Build,
		Icon: fyne.NewStaticResource("icon.png", assets.Icon), Migrations: map[string]bool{"fyneDo": true},
	})
	a := newApplication(fyneapp.NewWithID(details.ID), store.Open(), fyne.Do)
	if program, isPlayer := standalone.Program(); isPlayer {
		a.openPlayer(program)
	} else {
		a.openStudios(flags.Args())
	}
	a.fyne.Run()
	// A signal ends the loop without closing the windows.
	for s := range a.studios {
		s.journal.Flush()
	}
	return 0
}

// An application is what the windows share.
type application struct {
	fyne     fyne.App
	store    store.Store
	settings store.Settings
	later    func(func()) // runs a function on the interface's goroutine
	studios  map[*studio]bool
	colors   *paint.Theme // that the windows were built with
	rebuilds map[fyne.Window]func()
}

func newApplication(f fyne.App, kept store.Store, later func(func())) *application {
	a := &application{fyne: f, store: kept, settings: kept.Settings(), later: later, studios: map[*studio]bool{}, rebuilds: map[fyne.Window]func(){}}
	a.applySettings()
	f.Settings().AddListener(func(fyne.Settings) {
		if a.colors != look.Colors() { // the system went light or dark
			a.rebuild()
		}
	})
	return a
}

func (a *application) applySettings() {
	i18n.Use(i18n.Language(a.settings.Language))
	look.Apply(look.Shade(a.settings.Theme), a.settings.TextSize)
	a.colors = look.Colors()
}

func (a *application) rebuild() {
	a.colors = look.Colors()
	for _, rebuild := range a.rebuilds {
		rebuild()
	}
}

// remember changes a setting now and for the next start.
func (a *application) remember(change func(*store.Settings)) {
	change(&a.settings)
	if err := a.store.Update(change); err != nil {
		fyne.LogError("Saving the settings", err)
	}
}

// restyle is remember for a setting that changes how every window looks.
func (a *application) restyle(change func(*store.Settings)) {
	a.remember(change)
	a.applySettings()
	a.rebuild()
}

func (a *application) openStudios(paths []string) {
	first := a.newStudio()
	if len(paths) == 0 {
		first.welcome()
	}
	for i, path := range paths {
		s := first
		if i > 0 {
			s = a.newStudio()
		}
		s.openArgument(path)
	}
	first.offerRecovery(a.store.Orphans())
}

// quit closes the windows in turn, and stops at one whose user says no.
func (a *application) quit() {
	if open := slices.Collect(maps.Keys(a.studios)); len(open) > 0 {
		open[0].window.RequestFocus()
		open[0].afterKeepingWork(func() {
			open[0].close()
			a.quit()
		})
	}
}
