//go:build !windows

package standalone

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
)

const executableEnding = ""

// home returns the folder that the app is installed in.
func (a App) home() (string, error) {
	user, err := os.UserHomeDir()
	data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(user, ".local", "share"))
	return filepath.Join(data, a.ID()), err
}

// entryName returns the path of the app's desktop entry, relative to its home.
func (a App) entryName() string { return filepath.Join("..", "applications", a.ID()+".desktop") }

// register adds an installed executable to the desktop's menu.
func (a App) register(executable string) error {
	home := filepath.Dir(executable)
	entry := a.desktopEntry(executable, filepath.Join(home, iconName))
	return writeAll(home, file{iconName, a.Icon, 0o666}, file{a.entryName(), entry, 0o666})
}

// unregister removes the menu entry and the app's home.
func (a App) unregister(home string) error {
	return errors.Join(os.RemoveAll(filepath.Join(home, a.entryName())), os.RemoveAll(home))
}
