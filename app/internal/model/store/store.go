// Package store keeps what outlives a window: settings, recovery copies and
// lesson progress. Each is a file of its own, written atomically, because
// Fyne's preferences can be lost on a quick exit.
package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Store is a folder.
type Store struct{ Dir string }

// Open returns the store in the user's configuration folder.
func Open() Store { return OpenFor("gridstudio") }

// OpenFor returns that of an exported app.
func OpenFor(name string) Store {
	base, err := os.UserConfigDir()
	if err != nil {
		base = os.TempDir() // no home: better somewhere than nowhere
	}
	return Store{filepath.Join(base, name)}
}

func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return gridfile.WriteFile(path, data, 0o600)
}

type record interface{ Settings | Progress }

// load leaves the defaults in place of whatever is missing or damaged.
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
}

// Dividers are the sizes that panels have been dragged to, or 0.
type Dividers struct {
	Side    float32 `json:"side"`
	Output  float32 `json:"output"`            // the side, while it has a picture or a console
	Stacks  float32 `json:"stacks"`            // below those
	Console float32 `json:"console,omitempty"` // below a picture
}

func (s Store) settingsPath() string { return filepath.Join(s.Dir, "settings.json") }

// HasSettings is false until the first have been stored.
func (s Store) HasSettings() bool {
	_, err := os.Stat(s.settingsPath())
	return err == nil
}

// Settings reads the settings.
func (s Store) Settings() Settings {
	settings := load(s.settingsPath(), Settings{TextSize: 1, Width: 1024, Height: 640, Route: true, Minimap: true})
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
	s.Recent = append([]string{path}, others[:min(len(others), mostRecent-1)]...)
}
