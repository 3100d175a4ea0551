// Package standalone turns a program into an app of its own: a copy of Grid Studio's
// executable with the program at its end, which makes it open as a player. That needs
// no toolchain and no display.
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

// In returns the app that an executable is, or false if it is Grid Studio itself.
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
	} else if err == nil {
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
	if _, err := os.Stat(filepath.Join(resources, programName)); err == nil && filepath.Base(beside) == "MacOS" {
		return resources
	}
	return beside
}

// program leaves out what is only the author's business.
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

// ReadStudio reads one.
func ReadStudio(path string) (s Studio, err error) {
	s.binary, err = os.ReadFile(path)
	if err != nil {
		return s, err
	}
	for magic, system := range map[string]string{"\x7fELF": "linux", "MZ": "windows", "\xcf\xfa\xed\xfe": "darwin", "\xca\xfe\xba\xbe": "darwin"} {
		if bytes.HasPrefix(s.binary, []byte(magic)) {
			s.System = system
		}
	}
	if info, err := buildinfo.Read(bytes.NewReader(s.binary)); err != nil || s.System == "" || !strings.HasSuffix(info.Path, "/cmd/gridstudio") {
		return s, phrase.New("%s is not the program gridstudio or gridstudio.exe", filepath.Base(path))
	}
	if _, err := zip.NewReader(bytes.NewReader(s.binary), int64(len(s.binary))); err == nil {
		return s, phrase.New("%s is an exported app, and not Grid Studio itself", filepath.Base(path))
	}
	return s, nil
}

// Extension returns how the name of an app for the studio's system ends.
func (s Studio) Extension() string {
	return map[string]string{"windows": ".exe", "darwin": ".app"}[s.System]
}

// Export writes the app, as a Debian package if the path ends in .deb, and returns the path with any ending that it lacked.
func (a App) Export(from Studio, path string) (string, error) {
	asPackage := strings.EqualFold(filepath.Ext(path), ".deb")
	if asPackage && from.System != "linux" {
		return "", phrase.New("a .deb needs the Linux build of Grid Studio")
	} else if !asPackage && !strings.HasSuffix(strings.ToLower(path), from.Extension()) {
		path += from.Extension()
	}
	if from.System == "darwin" {
		return path, a.writeBundle(from, path)
	}
	data, err := a.executable(from)
	mode := fs.FileMode(0o777)
	if err == nil && asPackage {
		data, err = a.debianPackage(data)
		mode = 0o666
	}
	if err == nil {
		err = writeAs(path, data, mode)
	}
	return path, err
}

func writeAs(path string, data []byte, mode fs.FileMode) error {
	if mode&0o100 != 0 {
		return gridfile.WriteProgram(path, data)
	}
	return gridfile.WriteFile(path, data, mode)
}

func (a App) executable(from Studio) ([]byte, error) {
	program, err := a.program()
	out := bytes.NewBuffer(slices.Clip(from.binary))
	if err == nil && from.System == "windows" {
		out, err = a.withWindowsResources(from.binary)
	}
	if err != nil {
		return nil, err
	}
	packed := zip.NewWriter(out)
	packed.SetOffset(int64(out.Len()))
	for _, part := range []file{{name: programName, data: program}, {name: iconName, data: a.Icon}, {name: "NOTICES.txt", data: assets.Notices}} {
		w, err := packed.Create(part.name)
		if err == nil {
			_, err = w.Write(part.data)
		}
		if err != nil {
			return nil, err
		}
	}
	err = packed.Close()
	return out.Bytes(), err
}

type file struct {
	name string
	data []byte
	mode fs.FileMode
}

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
