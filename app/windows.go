package app

import (
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/settings"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
)

// An application is what the windows share.
type application struct {
	desktop shell.Desktop
	store   store.Store
	prefs   *settings.Prefs
	screen  fyne.Size // zero if it is not known

	mu      sync.Mutex // a signal reads the studios from another goroutine
	studios []*studio
}

func newApplication(desktop shell.Desktop, kept store.Store) *application {
	a := &application{desktop: desktop, store: kept, prefs: settings.Load(kept)}
	a.prefs.OnRestyle = func() { a.each((*studio).build) }
	a.prefs.OnChange = func() { a.each((*studio).prefsChanged) }
	return a
}

func (a *application) open() []*studio {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.Clone(a.studios)
}

func (a *application) each(do func(*studio)) {
	for _, s := range a.open() {
		do(s)
	}
}

func (a *application) setOpen(s *studio, open bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.studios = slices.DeleteFunc(a.studios, func(other *studio) bool { return other == s })
	if open {
		a.studios = append(a.studios, s)
	}
}

func (a *application) newWindow() *shell.Window {
	size := fyne.NewSize(a.prefs.Get().Width, a.prefs.Get().Height)
	if !a.store.HasSettings() {
		size = firstSize(size, a.screen)
	}
	return shell.New(a.desktop, size)
}

// firstSize grows a size to most of a large screen, and shrinks it to a small one.
func firstSize(usual, screen fyne.Size) fyne.Size {
	const titleBar = 32
	if screen.IsZero() {
		return usual
	}
	return usual.Max(fyne.NewSize(screen.Width*0.75, screen.Height*0.8).Min(fyne.NewSize(1680, 1050))).Min(screen.SubtractWidthHeight(0, titleBar))
}

func (a *application) openStudios(paths []string) {
	first := a.newStudio()
	orphans := a.store.Orphans()
	if len(paths) == 0 {
		first.welcome(len(orphans) == 0)
	}
	for i, path := range paths {
		s := first
		if i > 0 {
			s = a.newStudio()
		}
		s.files.OpenArgument(path)
	}
	first.offerRecovery(orphans)
}

// run returns when the last window closes or a signal ends the app.
func (a *application) run() {
	flush := func() { a.each(func(s *studio) { s.files.Flush() }) }
	if hangUp := make(chan os.Signal, 1); !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(hangUp, syscall.SIGHUP)
		go func() {
			<-hangUp
			flush() // first, since the display may be going too
			a.desktop.Later(a.desktop.App.Quit)
		}()
	}
	a.desktop.App.Run()
	flush() // a signal ends the loop without closing the windows
}

// quit closes the windows in turn, and stops at one whose user says no.
func (a *application) quit() {
	if open := a.open(); len(open) > 0 {
		open[0].window.Fyne.RequestFocus()
		open[0].askToClose(a.quit)
	}
}
