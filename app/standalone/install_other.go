//go:build !windows

package standalone

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
)

const executableEnding = ""

func (a App) home() (string, error) {
	user, err := os.UserHomeDir()
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(user, ".local", "share")), a.ID()), err
}

func (a App) entryName() string { return filepath.Join("..", "applications", a.ID()+".desktop") }

func (a App) register(executable string) error {
	home := filepath.Dir(executable)
	return writeAll(home, file{iconName, a.Icon, 0o666}, file{a.entryName(), a.desktopEntry(executable, filepath.Join(home, iconName)), 0o666})
}

func (a App) unregister(home string) error {
	return errors.Join(os.RemoveAll(filepath.Join(home, a.entryName())), os.RemoveAll(home))
}
