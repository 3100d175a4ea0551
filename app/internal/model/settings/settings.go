// Package settings owns the settings that all windows share, and keeps them for the next start.
package settings

import (
	"log"

	"github.com/grid-programs/gridstudio/app/internal/model/store"
)

// Current is the settings in force.
type Current struct {
	store    store.Store
	settings store.Settings
	onChange func()
}

// Load reads the settings. onChange is called after each [Current.Change].
func Load(kept store.Store, onChange func()) *Current {
	return &Current{store: kept, settings: kept.Settings(), onChange: onChange}
}

// Get returns the settings.
func (c *Current) Get() store.Settings { return c.settings }

// Change changes a setting that the windows show.
func (c *Current) Change(change func(*store.Settings)) {
	c.Keep(change)
	c.onChange()
}

// Keep changes a setting without telling the windows.
func (c *Current) Keep(change func(*store.Settings)) {
	change(&c.settings)
	// The setting holds until the app closes, so a failure is not worth interrupting the user for.
	if err := c.store.Update(change); err != nil {
		log.Println("Saving the settings:", err)
	}
}

// Recent returns the files last opened or saved, newest first.
func (c *Current) Recent() []string { return c.settings.Recent }

// Remember puts a path at the head of the recent files.
func (c *Current) Remember(path string) {
	c.Change(func(s *store.Settings) { s.Remember(path) })
}
