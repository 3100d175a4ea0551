// Package store keeps what outlives a window: settings, recovery copies and
// lesson progress. Each is a file of its own, written atomically, because
// Fyne's preferences can be lost on a quick exit.
//
// A recovery copy holds a window's unsaved work, in case the app crashes. A
// journal writes it, and it becomes an orphan if that window goes without
// discarding it. The package also watches files for changes by other programs.
package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Store is the folder that holds one app's settings, recovery copies and progress.
type Store struct{ Dir string }

// Open returns the store in the user's configuration folder.
func Open() Store { return OpenFor("gridstudio") }

// OpenFor returns the store with a name of its own, as an exported app has.
func OpenFor(name string) Store {
	base, err := os.UserConfigDir()
	if err != nil {
		base = os.TempDir() // the user has no home folder
	}
	return Store{filepath.Join(base, name)}
}

// write replaces a file atomically, making its folder if need be. Only the user can read either.
func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return gridfile.WriteFile(path, data, 0o600)
}

// A record is a value that is stored as a JSON file.
type record interface{ Settings | Progress }

// load reads a record, and leaves the defaults in place of whatever is missing or damaged.
func load[R record](path string, defaults R) R {
	if data, err := os.ReadFile(path); err == nil {
		_ = json.Unmarshal(data, &defaults)
	}
	return defaults
}

func save[R record](path string, r R) error {
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return write(path, append(data, '\n'))
}

// Settings are the user's preferences.
type Settings struct {
	Theme        string   `json:"theme"`
	Language     string   `json:"language"`
	TextSize     float32  `json:"textSize"`
	Width        float32  `json:"width"`
	Height       float32  `json:"height"`
	Route        bool     `json:"route"`
	Minimap      bool     `json:"minimap"`
	Recent       []string `json:"recent"`
	Dividers     Dividers `json:"dividers,omitzero"`
	ReduceMotion bool     `json:"reduceMotion,omitempty"`

	PaperNotation bool `json:"paperNotation,omitempty"`
}

// Dividers are the sizes that panels have been dragged to, or 0.
type Dividers struct {
	Side    float32 `json:"side"`              // the width of the side panel
	Output  float32 `json:"output"`            // its width while it has a picture or a console
	Stacks  float32 `json:"stacks"`            // the height of the stacks, below the output
	Console float32 `json:"console,omitempty"` // the height of the console, below a picture
}

func (s Store) settingsPath() string { return filepath.Join(s.Dir, "settings.json") }

// HasSettings reports whether settings have ever been saved.
func (s Store) HasSettings() bool {
	_, err := os.Stat(s.settingsPath())
	return err == nil
}

// Settings reads the settings, and brings the sizes into a usable range.
func (s Store) Settings() Settings {
	defaults := Settings{TextSize: 1, Width: 1024, Height: 640, Route: true, Minimap: true}
	settings := load(s.settingsPath(), defaults)
	settings.TextSize = min(max(settings.TextSize, 1), 2)
	settings.Width = min(max(settings.Width, 640), 8000)
	settings.Height = min(max(settings.Height, 400), 8000)
	return settings
}

// Update changes the settings on disk, keeping what other windows changed.
func (s Store) Update(change func(*Settings)) error {
	settings := s.Settings()
	change(&settings)
	return save(s.settingsPath(), settings)
}

// Remember puts a path at the head of the recent files.
func (s *Settings) Remember(path string) {
	const mostRecent = 10
	others := slices.DeleteFunc(slices.Clone(s.Recent), func(p string) bool { return p == path })
	others = others[:min(len(others), mostRecent-1)]
	s.Recent = append([]string{path}, others...)
}
