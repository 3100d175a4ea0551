package files

import (
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const diskTopic message.Topic = "disk"

func (m *Manager) watchFile() {
	if path := m.origin.path; path != "" {
		m.origin.stopWatch = store.Watch(path, func() { m.user.Later(m.noticeDiskChange) })
	}
}

// noticeDiskChange tells the user if another program has changed or removed the file.
func (m *Manager) noticeDiskChange() {
	now := store.StampOf(m.origin.path)
	if m.origin.path == "" || now == m.origin.stamp {
		return
	}
	// Whatever happened to the file, what is on screen now exists nowhere else.
	m.doc.MarkUnsaved()
	m.updateJournal()
	notice := message.Notice{Topic: diskTopic, Tone: message.Warning}
	if now == (store.Stamp{}) {
		notice.Text = phrase.New("%s is no longer on disk. Save to put it back.", m.Name())
	} else {
		notice.Text = phrase.New("%s was changed by another program.", m.Name())
		notice.Actions = []message.Action{
			{Label: phrase.New("Reload"), Do: m.reload, Destructive: true},
			{Label: phrase.New("Keep Mine"), Do: func() { m.origin.stamp = now }},
		}
	}
	m.user.Post(notice)
}

// reload reads the file again. That is an edit like any other, so Undo brings back what it replaces.
func (m *Manager) reload() {
	stamp := store.StampOf(m.origin.path)
	loaded, err := gridfile.Load(m.origin.path)
	if err != nil {
		message.ShowError(m.user, CouldNotOpen(filepath.Base(m.origin.path), err))
		return
	}
	m.doc.Change(func(f *gridfile.File) { *f = loaded })
	m.origin.stamp = stamp
	m.doc.MarkSaved()
	m.updateJournal()
}
