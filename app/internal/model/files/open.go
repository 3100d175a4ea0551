package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Extensions are those of the files that can be opened.
func Extensions() []string { return []string{".grid", ".csv", ".tsv", ".txt"} }

// AskToOpen asks which file should replace the document.
func (m *Manager) AskToOpen() {
	m.AfterKeepingWork(func() {
		m.user.ChoosePath(message.PathRequest{
			Title:      phrase.New("Open a program"),
			Verb:       phrase.New("Open"),
			Dir:        m.Folder(),
			Extensions: Extensions(),
			Use:        m.Load,
		})
	})
}

// Load replaces the document with a file, without asking. It leaves the document alone if the file cannot be read.
func (m *Manager) Load(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	from := origin{path: path, stamp: store.StampOf(path)}
	f, err := gridfile.Load(path)
	if err != nil {
		return err
	}
	if gridfile.IsSheet(path) {
		from = origin{sheet: path}
	}
	m.show(f, from)
	m.recents.Remember(path)
	return nil
}

// Open is [Manager.Load] that first asks about unsaved work, and shows its own error.
func (m *Manager) Open(path string) {
	m.AfterKeepingWork(func() {
		if err := m.Load(path); err != nil {
			message.ShowError(m.user, CouldNotOpen(filepath.Base(path), err))
		}
	})
}

// CouldNotOpen words a failure to read a file.
func CouldNotOpen(name string, err error) message.Text {
	return phrase.New("Could not open %s: %s", name, i18n.Cause(err))
}

// OpenArgument is [Manager.Open], but takes a name that does not exist yet as that of a new program.
func (m *Manager) OpenArgument(path string) {
	absolute, err := filepath.Abs(path)
	if err != nil || !isMissing(path) || gridfile.IsSheet(path) {
		m.Open(path)
		return
	}
	m.show(gridfile.File{}, origin{path: absolute})
	m.user.Say(phrase.New("%s does not exist yet. Saving will create it.", filepath.Base(path)))
}

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}
