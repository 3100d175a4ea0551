// Package standalone turns a program into an app of its own: a copy of Grid Studio's
// executable with the program at its end, which makes it open as a player. That needs
// no toolchain and no display.
//
// A studio is the executable that is copied, and may be one for another system. An app is
// written as one file, as a Debian package, or as a bundle, which is the folder that a Mac
// treats as an app. Installing copies it to a folder of its own, its home, and adds it to the menu.
package standalone

import (
	"archive/zip"
	"bytes"
	"debug/buildinfo"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/assets"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	// programName is a .grid file, in the zip at the executable's end or else in its [dataFolder].
	// Its odd name keeps an ordinary file from turning the studio into a player.
	programName = "program.gridapp"
	iconName    = "icon.png"
)

// An App is a program with its icon, a PNG.
type App struct {
	File gridfile.File
	Icon []byte
}

// In returns the app that an executable carries. For Grid Studio itself, isApp is false.
func In(executable string) (app App, isApp bool, err error) {
	parts := os.DirFS(dataFolder(executable))
	if packed, err := zip.OpenReader(executable); err == nil {
		defer func() { _ = packed.Close() }() // only read
		if _, err := fs.Stat(packed, programName); err == nil {
			parts = packed
		}
	}

	program, err := fs.ReadFile(parts, programName)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) {
		return app, false, nil
	}
	if err == nil {
		app.File, err = gridfile.Read(bytes.NewReader(program))
	}

	app.Icon, _ = fs.ReadFile(parts, iconName)
	if app.Icon == nil {
		app.Icon = assets.Icon
	}
	return app, true, err
}

// dataFolder is the Resources of a Mac bundle. Earlier releases put the program beside the executable.
func dataFolder(executable string) string {
	beside := filepath.Dir(executable)
	resources := filepath.Join(beside, "..", "Resources")
	_, err := os.Stat(filepath.Join(resources, programName))
	if err == nil && filepath.Base(beside) == "MacOS" {
		return resources
	}
	return beside
}

// program returns the .grid file that the app carries, without the parts that only its author needs.
func (a App) program() ([]byte, error) {
	f := a.File
	f.Comments = nil
	f.Breakpoints = nil
	f.Cases = nil
	f.Lesson = gridfile.Lesson{}
	return gridfile.Marshal(f)
}

// A Studio is an executable of Grid Studio, for some system.
type Studio struct {
	System string // as in runtime.GOOS
	binary []byte
}

// systemsByMagic identifies an executable's system by its first bytes.
var systemsByMagic = map[string]string{
	"\x7fELF":          "linux",
	"MZ":               "windows",
	"\xcf\xfa\xed\xfe": "darwin", // Mach-O
	"\xca\xfe\xba\xbe": "darwin", // a universal binary
}

// ReadStudio reads an executable, and checks that it is Grid Studio and not an exported app.
func ReadStudio(path string) (s Studio, err error) {
	s.binary, err = os.ReadFile(path)
	if err != nil {
		return s, err
	}
	for magic, system := range systemsByMagic {
		if bytes.HasPrefix(s.binary, []byte(magic)) {
			s.System = system
		}
	}

	info, err := buildinfo.Read(bytes.NewReader(s.binary))
	isStudio := err == nil && strings.HasSuffix(info.Path, "/cmd/gridstudio")
	if !isStudio || s.System == "" {
		return s, phrase.New("%s is not the program gridstudio or gridstudio.exe", filepath.Base(path))
	}
	if _, err := zip.NewReader(bytes.NewReader(s.binary), int64(len(s.binary))); err == nil {
		return s, phrase.New("%s is an exported app, and not Grid Studio itself", filepath.Base(path))
	}
	return s, nil
}

// Extension returns how the name of an app for the studio's system ends.
func (s Studio) Extension() string {
	switch s.System {
	case "windows":
		return ".exe"
	case "darwin":
		return ".app"
	}
	return ""
}

// Export writes the app, as a Debian package if the path ends in .deb.
// It adds the system's extension if the path lacks it, and returns the path that it used.
func (a App) Export(from Studio, path string) (string, error) {
	asPackage := strings.EqualFold(filepath.Ext(path), ".deb")
	if asPackage && from.System != "linux" {
		return "", phrase.New("a .deb needs the Linux build of Grid Studio")
	}
	if !asPackage && !strings.HasSuffix(strings.ToLower(path), from.Extension()) {
		path += from.Extension()
	}
	if from.System == "darwin" {
		return path, a.writeBundle(from, path)
	}

	data, err := a.executable(from)
	if err != nil {
		return path, err
	}
	if !asPackage {
		return path, writeAs(path, data, 0o777)
	}

	data, err = a.debianPackage(data)
	if err != nil {
		return path, err
	}
	return path, writeAs(path, data, 0o666)
}

// writeAs writes a file, as a program if the mode lets its owner run it.
func writeAs(path string, data []byte, mode fs.FileMode) error {
	if mode&0o100 != 0 {
		return gridfile.WriteProgram(path, data)
	}
	return gridfile.WriteFile(path, data, mode)
}

// executable returns the studio with a zip archive of the app appended. The system
// reads an executable from its start and a zip is read from its end, so the file is both.
func (a App) executable(from Studio) ([]byte, error) {
	program, err := a.program()
	if err != nil {
		return nil, err
	}
	out := bytes.NewBuffer(slices.Clip(from.binary))
	if from.System == "windows" {
		out, err = a.withWindowsResources(from.binary)
		if err != nil {
			return nil, err
		}
	}

	parts := []file{
		{name: programName, data: program},
		{name: iconName, data: a.Icon},
		{name: "NOTICES.txt", data: assets.Notices},
	}
	packed := zip.NewWriter(out)
	packed.SetOffset(int64(out.Len()))
	for _, part := range parts {
		w, err := packed.Create(part.name)
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(part.data); err != nil {
			return nil, err
		}
	}
	err = packed.Close()
	return out.Bytes(), err
}

// A file is something to write into a folder or an archive, under a name relative to that.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

// writeAll writes files under a folder, making the folders that they need.
func writeAll(folder string, files ...file) error {
	for _, f := range files {
		path := filepath.Join(folder, f.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := writeAs(path, f.data, f.mode); err != nil {
			return err
		}
	}
	return nil
}
