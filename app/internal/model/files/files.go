// Package files owns where a document lives: its file, its recovery copy, and
// the questions that keep work from being lost. It needs no window.
//
// A document's origin is where it came from: a file, a sheet or a shelf. A sheet is a
// spreadsheet file, which is read but never written. A shelf keeps a document that has no
// file, such as a lesson, without asking. The recovery copy holds unsaved work in case of
// a crash, with any draft: text that is still being typed. An orphan is a recovery copy
// whose window is gone.
package files

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Recents is the list of recent files.
type Recents interface {
	Recent() []string
	Remember(path string)
}

// A User is a [message.User] that can also run a function on the interface's goroutine.
type User interface {
	message.User
	Later(func())
}

// A Shelf keeps a document that has no file, and so never needs saving.
type Shelf func(gridfile.File) error

// Config is what a [Manager] needs from its window.
type Config struct {
	Document *document.Document
	User     User
	Recents  Recents
	Journal  *store.Journal
	// OnSaved is called after the user has saved. It may be nil.
	OnSaved func()
	// OnOutlineRestored gets the outline's text, if a restored recovery copy has an unfinished one. It may be nil.
	OnOutlineRestored func(text string)
}

// A Manager keeps one document safe.
type Manager struct {
	doc               *document.Document
	user              User
	recents           Recents
	onSaved           func()
	onOutlineRestored func(text string)

	journal atomic.Pointer[store.Journal] // a signal flushes it from another goroutine
	origin  origin
	draft   *store.Work // nil unless something is being typed
}

// An origin is where a document came from.
type origin struct {
	path      string      // where Save writes; "" if it must ask
	stamp     store.Stamp // of that file, when it was last read or written
	sheet     string      // the sheet that was opened, which is never written
	shelf     Shelf
	stopWatch func()
}

// New returns the manager of an untitled document.
func New(config Config) *Manager {
	m := &Manager{
		doc:               config.Document,
		user:              config.User,
		recents:           config.Recents,
		onSaved:           config.OnSaved,
		onOutlineRestored: config.OnOutlineRestored,
	}
	m.adopt(config.Journal)
	return m
}

// Show replaces the document, whose work must have been saved or given up. The shelf may be nil.
func (m *Manager) Show(f gridfile.File, shelf Shelf) { m.show(f, origin{shelf: shelf}) }

// ShowUnsaved is [Manager.Show] for work that exists nowhere else.
func (m *Manager) ShowUnsaved(f gridfile.File) {
	m.Show(f, nil)
	m.doc.MarkUnsaved()
	m.updateJournal()
}

func (m *Manager) show(f gridfile.File, from origin) {
	m.Leave()
	m.user.Dismiss(diskTopic)
	m.origin = from
	m.draft = nil
	m.doc.Replace(f)
	m.watchFile()
}

// Leave lets go of the document, whose work must have been saved or given up.
func (m *Manager) Leave() {
	m.Shelve()
	m.journal.Load().Discard()
	if m.origin.stopWatch != nil {
		m.origin.stopWatch()
	}
	m.origin = origin{}
}

func (m *Manager) source() string { return cmp.Or(m.origin.path, m.origin.sheet) }

// Name is what the document is called in titles and questions.
func (m *Manager) Name() message.Text {
	if path := m.source(); path != "" {
		return phrase.New("%s", filepath.Base(path))
	}
	if title := m.doc.File().Title; title != "" {
		return i18n.Prose(title)
	}
	return phrase.New("Untitled")
}

// BaseName is a file name for the document, with no extension.
func (m *Manager) BaseName() string {
	if path := m.source(); path != "" {
		return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	return standalone.FileName(cmp.Or(m.doc.File().Title, i18n.T("untitled")))
}

// Folder is where a file dialog starts.
func (m *Manager) Folder() string {
	for _, path := range append([]string{m.source()}, m.recents.Recent()...) {
		if path != "" {
			return filepath.Dir(path)
		}
	}
	home, _ := os.UserHomeDir() // without one, the dialog chooses
	return home
}

// Unsaved reports whether closing would have to ask.
func (m *Manager) Unsaved() bool { return m.doc.Dirty() && m.origin.shelf == nil }

// AfterKeepingWork goes on once unsaved work has been saved or given up.
func (m *Manager) AfterKeepingWork(goOn func()) {
	m.Shelve()
	if !m.doc.Dirty() {
		goOn()
		return
	}
	m.user.Ask(message.Question{
		Title: phrase.New("Save the changes?"),
		Text:  phrase.New("%s has changes that are not saved.", m.Name()),
		Answers: []message.Action{
			{Label: phrase.New("Don't Save"), Do: goOn, Destructive: true},
			{Label: phrase.New("Save"), Do: func() { m.Save(goOn) }},
		},
	})
}
