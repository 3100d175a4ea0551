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
	"github.com/grid-programs/gridstudio/app/internal/panel/appearance"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
)

// An application is what the windows share.
type application struct {
	desktop    shell.Desktop
	store      store.Store
	settings   *settings.Current
	appearance *appearance.Appearance
	screen     fyne.Size // zero if it is not known

	player  *player    // nil unless this is an exported app
	mu      sync.Mutex // a signal reads the studios from another goroutine
	studios []*studio
}

func newApplication(desktop shell.Desktop, kept store.Store) *application {
	a := &application{desktop: desktop, store: kept}
	a.settings = settings.Load(kept, a.settingsChanged)
	a.appearance = appearance.New(a.settings, a.rebuild)
	return a
}

func (a *application) settingsChanged() {
	for _, s := range a.open() {
		s.settingsChanged()
	}
}

// rebuild makes every window afresh, in a new theme, language or text size.
func (a *application) rebuild() {
	if a.player != nil {
		a.player.build()
	}
	for _, s := range a.open() {
		s.build()
	}
}

// open returns the studios that are open.
func (a *application) open() []*studio {
	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.Clone(a.studios)
}

func (a *application) add(s *studio) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.studios = append(a.studios, s)
}

func (a *application) remove(s *studio) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.studios = slices.DeleteFunc(a.studios, func(other *studio) bool { return other == s })
}

func (a *application) newWindow(onSettle func() bool) *shell.Window {
	size := fyne.NewSize(a.settings.Get().Width, a.settings.Get().Height)
	if !a.store.HasSettings() {
		size = firstSize(size, a.screen)
	}
	return shell.New(a.desktop, size, onSettle)
}

// firstSize grows a size to most of a large screen, and shrinks it to a small one.
func firstSize(usual, screen fyne.Size) fyne.Size {
	const titleBar = 32
	if screen.IsZero() {
		return usual
	}
	roomy := fyne.NewSize(screen.Width*0.75, screen.Height*0.8).Min(fyne.NewSize(1680, 1050))
	available := screen.SubtractWidthHeight(0, titleBar)
	return usual.Max(roomy).Min(available)
}

// openStudios opens a window for each path, or one window if there are none.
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
	if !signal.Ignored(syscall.SIGHUP) { // nohup asks for it to be ignored
		a.quitOnHangUp()
	}
	a.desktop.App.Run()
	a.flushRecoveryCopies() // a signal ends the loop without closing the windows
}

func (a *application) quitOnHangUp() {
	hangUp := make(chan os.Signal, 1)
	signal.Notify(hangUp, syscall.SIGHUP)
	go func() {
		<-hangUp
		a.flushRecoveryCopies() // first, since the display may be going too
		a.desktop.Later(a.desktop.App.Quit)
	}()
}

func (a *application) flushRecoveryCopies() {
	for _, s := range a.open() {
		s.files.Flush()
	}
}

// quit closes the windows in turn, and stops at one whose user says no.
func (a *application) quit() {
	if open := a.open(); len(open) > 0 {
		open[0].window.Fyne.RequestFocus()
		open[0].askToClose(a.quit)
	}
}
