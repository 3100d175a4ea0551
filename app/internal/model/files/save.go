package files

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Save writes the document to its file, and calls done if the work reaches the disk.
// It asks first if there is no file yet, or if another program has changed it.
func (m *Manager) Save(done func()) {
	if m.origin.path == "" {
		m.SaveAs(done)
		return
	}
	now := store.StampOf(m.origin.path)
	exists := now != store.Stamp{}
	if exists && now != m.origin.stamp {
		m.askToOverwrite(done)
		return
	}
	m.overwrite(done)
}

func (m *Manager) askToOverwrite(done func()) {
	m.user.Ask(message.Question{
		Title: phrase.New("Overwrite the file?"),
		Text:  phrase.New("%s was changed by another program.", m.Name()),
		Answers: []message.Action{
			{Label: phrase.New("Overwrite"), Do: func() { m.overwrite(done) }, Destructive: true},
			{Label: phrase.New("Save As…"), Do: func() { m.SaveAs(done) }},
		},
	})
}

func (m *Manager) overwrite(done func()) {
	if err := m.saveTo(m.origin.path); err != nil {
		m.complainOfSave(err)
		return
	}
	done()
}

// SaveAs is [Manager.Save] under a name that it asks for.
func (m *Manager) SaveAs(done func()) {
	m.user.ChoosePath(message.PathRequest{
		Title:      phrase.New("Save the program"),
		Verb:       phrase.New("Save"),
		Dir:        m.Folder(),
		Name:       m.BaseName() + ".grid",
		Extensions: []string{".grid"},
		Creating:   true,
		Use:        m.saveTo,
		Then:       func(string) { done() },
	})
}

func (m *Manager) saveTo(path string) error {
	if err := gridfile.Save(path, m.doc.File()); err != nil {
		return err
	}
	m.Leave()
	m.origin = origin{path: path, stamp: store.StampOf(path)}
	m.doc.MarkSaved()
	m.watchFile()
	m.user.Dismiss(message.ErrorTopic)
	m.user.Dismiss(diskTopic)
	m.recents.Remember(path)
	m.user.Say(phrase.New("Saved %s.", path))
	if m.onSaved != nil {
		m.onSaved()
	}
	return nil
}

// Shelve puts changed work on its shelf, if it has one.
func (m *Manager) Shelve() {
	if m.origin.shelf == nil || !m.doc.Dirty() {
		return
	}
	if err := m.origin.shelf(m.doc.File()); err != nil {
		m.complainOfSave(err)
		return
	}
	m.doc.MarkSaved()
	m.updateJournal()
}

func (m *Manager) complainOfSave(err error) {
	m.user.Post(message.Notice{
		Topic:   message.ErrorTopic,
		Tone:    message.Alarming,
		Text:    phrase.New("Could not save %s: %s. Your work is still here.", m.Name(), i18n.Cause(err)),
		Actions: []message.Action{{Label: phrase.New("Save As…"), Do: func() { m.SaveAs(func() {}) }}},
	})
}
