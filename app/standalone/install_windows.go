package standalone

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

const (
	executableEnding = ".exe"
	uninstallKeys    = `Software\Microsoft\Windows\CurrentVersion\Uninstall\`
)

// home returns the folder that the app is installed in.
func (a App) home() (string, error) {
	local, err := windows.KnownFolderPath(windows.FOLDERID_LocalAppData, windows.KF_FLAG_CREATE)
	return filepath.Join(local, "Programs", a.ID()), err
}

// shortcut returns the path of the app's link in the Start menu. An earlier install's path
// is reused. The menu shows the file's name, so that is the title if it is safe and free.
func (a App) shortcut(key registry.Key) (string, error) {
	if path, _, err := key.GetStringValue("Shortcut"); err == nil {
		return path, nil
	}

	menu, err := windows.KnownFolderPath(windows.FOLDERID_Programs, windows.KF_FLAG_CREATE)
	name := a.Name()
	if !isSafeShortcutName(name) {
		name = FileName(name)
	}
	if _, err := os.Stat(filepath.Join(menu, name+".lnk")); err == nil {
		name = a.ID()
	}
	return filepath.Join(menu, name+".lnk"), err
}

func isSafeShortcutName(name string) bool {
	if strings.ContainsAny(name, `<>:"/\|?*`) || len(name) > 100 {
		return false
	}
	stem, _, _ := strings.Cut(name, ".")
	return !reservedOnWindows.MatchString(strings.ToLower(stem))
}

// register adds an installed executable to the Start menu and to the list of installed apps.
func (a App) register(executable string) error {
	key, _, err := registry.CreateKey(registry.CURRENT_USER, uninstallKeys+a.ID(), registry.ALL_ACCESS)
	if err != nil {
		return err
	}

	link, err := a.shortcut(key)
	values := map[string]string{
		"DisplayName":     a.Name(),
		"DisplayIcon":     executable,
		"UninstallString": `"` + executable + `" --uninstall`,
		"Shortcut":        link,
	}
	for name, text := range values {
		err = errors.Join(err, key.SetStringValue(name, text))
	}
	err = errors.Join(err, key.Close())
	if err != nil {
		return err
	}
	return writeShortcut(link, executable)
}

// unregister undoes register, and removes the app's home.
func (a App) unregister(home string) error {
	keyPath := uninstallKeys + a.ID()
	if key, err := registry.OpenKey(registry.CURRENT_USER, keyPath, registry.READ); err == nil {
		link, _, _ := key.GetStringValue("Shortcut")
		err := errors.Join(key.Close(), os.RemoveAll(link), registry.DeleteKey(registry.CURRENT_USER, keyPath))
		if err != nil {
			return err
		}
	}
	if os.RemoveAll(home) == nil {
		return nil
	}

	// A running program cannot be deleted, so a shell does it a moment later; ping is the one pause that needs
	// no console. The command holds only the ID, which is letters, digits and hyphens.
	later := exec.Command("cmd")
	later.Dir = filepath.Dir(home)
	later.SysProcAttr = &syscall.SysProcAttr{
		CmdLine:       "cmd /d /c ping -n 4 localhost >nul & rmdir /s /q " + a.ID(),
		CreationFlags: windows.CREATE_NO_WINDOW,
	}
	return later.Start()
}
