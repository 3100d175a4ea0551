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

func (a App) home() (string, error) {
	local, err := windows.KnownFolderPath(windows.FOLDERID_LocalAppData, windows.KF_FLAG_CREATE)
	return filepath.Join(local, "Programs", a.ID()), err
}

// shortcut is named by the title if that is a safe name that nothing else has, since the Start menu shows it.
func (a App) shortcut(key registry.Key) (string, error) {
	if path, _, err := key.GetStringValue("Shortcut"); err == nil {
		return path, nil
	}
	menu, err := windows.KnownFolderPath(windows.FOLDERID_Programs, windows.KF_FLAG_CREATE)
	name := a.Name()
	if stem, _, _ := strings.Cut(name, "."); strings.ContainsAny(name, `<>:"/\|?*`) || len(name) > 100 || reservedOnWindows.MatchString(strings.ToLower(stem)) {
		name = FileName(name)
	}
	if _, taken := os.Stat(filepath.Join(menu, name+".lnk")); taken == nil {
		name = a.ID()
	}
	return filepath.Join(menu, name+".lnk"), err
}

func (a App) register(executable string) error {
	key, _, err := registry.CreateKey(registry.CURRENT_USER, uninstallKeys+a.ID(), registry.ALL_ACCESS)
	if err != nil {
		return err
	}
	link, err := a.shortcut(key)
	for name, text := range map[string]string{"DisplayName": a.Name(), "DisplayIcon": executable, "UninstallString": `"` + executable + `" --uninstall`, "Shortcut": link} {
		err = errors.Join(err, key.SetStringValue(name, text))
	}
	if err = errors.Join(err, key.Close()); err != nil {
		return err
	}
	return writeShortcut(link, executable)
}

func (a App) unregister(home string) error {
	if key, err := registry.OpenKey(registry.CURRENT_USER, uninstallKeys+a.ID(), registry.READ); err == nil {
		link, _, _ := key.GetStringValue("Shortcut")
		if err := errors.Join(key.Close(), os.RemoveAll(link), registry.DeleteKey(registry.CURRENT_USER, uninstallKeys+a.ID())); err != nil {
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
	later.SysProcAttr = &syscall.SysProcAttr{CmdLine: "cmd /d /c ping -n 4 localhost >nul & rmdir /s /q " + a.ID(), CreationFlags: windows.CREATE_NO_WINDOW}
	return later.Start()
}
