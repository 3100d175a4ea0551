// Package standalone turns a program into an app of its own: a folder with a
// copy of the running executable, which finds the program beside it and opens
// as a player. That needs no toolchain.
package standalone

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// programName is a .grid file. Its odd name keeps an ordinary file from turning the studio into a player.
const programName = "program.gridapp"

// Program returns the path of the program that this executable is the app of, if it is one.
func Program() (path string, ok bool) {
	executable, err := os.Executable()
	if err != nil {
		return "", false
	}
	path = filepath.Join(filepath.Dir(executable), programName)
	_, err = os.Stat(path)
	return path, err == nil
}

// FileName returns a title as a name that is safe in every file system and shell.
func FileName(title string) string {
	const longest = 60
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.ToLower(strings.Join(words, "-")))
	if len(name) == 0 {
		return "untitled"
	}
	return string(name[:min(len(name), longest)])
}

// An App is a program to be exported.
type App struct {
	File       gridfile.File
	Executable string // to copy
	System     string // as in runtime.GOOS
}

// ForThisSystem returns an app made of the running executable.
func ForThisSystem(f gridfile.File) (App, error) {
	executable, err := os.Executable()
	return App{f, executable, runtime.GOOS}, err
}

// Export makes the app in a new folder, whole or not at all, and returns what to open to start it.
func (a App) Export(folder string) (launcher string, err error) {
	if a.System == "darwin" && filepath.Ext(folder) != ".app" {
		folder += ".app"
	}
	files, launcher, err := a.contents(folder)
	if err != nil {
		return "", err
	}
	if err := os.Mkdir(folder, 0o777); errors.Is(err, fs.ErrExist) {
		return "", phrase.New("%s already exists; choose a new name for the app's folder", filepath.Base(folder))
	} else if err != nil {
		return "", err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(folder, name)
		if err = os.MkdirAll(filepath.Dir(path), 0o777); err == nil {
			err = os.WriteFile(path, files[name].data, files[name].mode)
		}
		if err != nil {
			return "", errors.Join(err, os.RemoveAll(folder))
		}
	}
	return filepath.Join(folder, launcher), nil
}

type content struct {
	data []byte
	mode fs.FileMode
}

func (a App) contents(folder string) (files map[string]content, launcher string, err error) {
	program, err := gridfile.Marshal(gridfile.File{Title: a.File.Title, About: a.File.About, Program: a.File.Program, Setup: a.File.Setup, Notes: a.File.Notes})
	if err != nil {
		return nil, "", err
	}
	binary, err := os.ReadFile(a.Executable)
	if err != nil {
		return nil, "", err
	}
	name, home := FileName(a.File.Title), ""
	files = map[string]content{}
	switch a.System {
	case "windows":
		name += ".exe"
		launcher = name
	case "darwin":
		home = "Contents/MacOS/"
		files["Contents/Info.plist"] = content{propertyList(a.File.Title, name), 0o666}
	default:
		launcher = name + ".desktop"
		files["icon.png"] = content{assets.Icon, 0o666}
		files[launcher] = content{desktopEntry(a.File.Title, filepath.Join(folder, name), filepath.Join(folder, "icon.png")), 0o777}
	}
	files[home+name] = content{binary, 0o777}
	files[home+programName] = content{program, 0o666}
	files[home+"NOTICES.txt"] = content{assets.Notices, 0o666}
	return files, launcher, nil
}
