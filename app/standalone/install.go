package standalone

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"github.com/grid-programs/gridstudio/vm/phrase"
)

// CanInstall is false on a Mac, where an app is installed by dragging it.
const CanInstall = runtime.GOOS != "darwin"

// Install copies the app's executable among the present user's programs, and adds it to the system's menu.
func (a App) Install(executable string) error {
	home, err := a.home()
	if err != nil {
		return err
	}
	data, err := os.ReadFile(executable)
	if err != nil {
		return err
	}
	installed := a.ID() + executableEnding

	old, err := os.ReadFile(filepath.Join(home, installed))
	upToDate := err == nil && bytes.Equal(old, data)
	if !upToDate {
		if err := writeAll(home, file{installed, data, 0o777}); err != nil {
			return err
		}
	}
	return a.register(filepath.Join(home, installed))
}

// Installed reports whether [App.Install] has been done.
func (a App) Installed() bool {
	home, err := a.home()
	if err != nil {
		return false
	}
	_, err = os.Stat(filepath.Join(home, a.ID()+executableEnding))
	return err == nil
}

// Uninstall takes away what Install added, and the app's settings.
func (a App) Uninstall() error {
	home, err := a.home()
	if err != nil {
		return err
	}
	if !a.Installed() {
		return phrase.New("%s is not installed for this user", a.Name())
	}

	if config, err := os.UserConfigDir(); err == nil {
		settings := filepath.Join(config, a.ID())
		fyneSettings := filepath.Join(config, "fyne", a.ID())
		if err := errors.Join(os.RemoveAll(settings), os.RemoveAll(fyneSettings)); err != nil {
			return err
		}
	}
	return a.unregister(home)
}
