package files

import (
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	recoveryTopic message.Topic = "recovery"
	journalTopic  message.Topic = "journal"
)

// adopt makes a journal the one that keeps this document's recovery copy.
func (m *Manager) adopt(j *store.Journal) {
	m.journal.Store(j)
	j.OnError = func(err error) {
		m.user.Later(func() { m.complainOfJournal(err) })
	}
}

func (m *Manager) complainOfJournal(err error) {
	m.user.Post(message.Notice{
		Topic: journalTopic,
		Tone:  message.Warning,
		Text:  phrase.New("No recovery copy can be kept: %s. Save often.", i18n.Cause(err)),
	})
}

// SetDraft takes the document as it would be with what is being typed into it, or nil if nothing is.
// Call it after every edit too: it brings the recovery copy up to date, shortly.
func (m *Manager) SetDraft(draft *store.Work) {
	m.draft = draft
	m.updateJournal()
}

// hasWork reports whether there is anything that a crash would lose.
func (m *Manager) hasWork() bool { return m.draft != nil || m.doc.Dirty() }

func (m *Manager) updateJournal() {
	if !m.hasWork() {
		m.journal.Load().Discard()
		return
	}
	work := store.Work{File: m.doc.File()}
	if m.draft != nil {
		work = *m.draft
	}
	work.Origin = m.origin.path
	m.journal.Load().Keep(work)
}

// Flush writes the recovery copy now. Any goroutine may call it.
func (m *Manager) Flush() { m.journal.Load().Flush() }

// OfferRecovery offers each orphan in turn. One that is ignored is offered again
// at the next start. If this document has work of its own, spare gives the manager of a new window.
func (m *Manager) OfferRecovery(orphans []store.Orphan, spare func() *Manager) {
	if len(orphans) == 0 {
		return
	}
	orphan := orphans[0]
	next := func() { m.OfferRecovery(orphans[1:], spare) }
	work, err := orphan.Load()
	restore := func() {
		into := m
		if m.hasWork() {
			into = spare()
		}
		into.restore(orphan, work)
		next()
	}
	discard := func() {
		orphan.Discard()
		next()
	}

	notice := message.Notice{Topic: recoveryTopic, Tone: message.Warning, OnClose: next}
	if err != nil {
		notice.Text = CouldNotOpen(orphan.Path(), err)
	} else {
		notice.Text = describeOrphan(orphan, work, len(orphans)-1)
		notice.Actions = []message.Action{{Label: phrase.New("Restore"), Do: restore}}
	}
	notice.Actions = append(notice.Actions, message.Action{
		Label:       phrase.New("Discard"),
		Do:          discard,
		Destructive: true,
	})
	m.user.Post(notice)
}

func describeOrphan(orphan store.Orphan, work store.Work, older int) message.Text {
	what := phrase.New("Untitled")
	switch {
	case work.Origin != "":
		what = phrase.New("%s", filepath.Base(work.Origin))
	case work.File.Title != "":
		what = phrase.New("%s", work.File.Title)
	}
	text := phrase.New("Unsaved work on %s was found, from %s.", what, orphan.Saved.Format("2006-01-02 15:04"))
	if older > 0 {
		return phrase.New("%s %s", text, phrase.New("Older copies to follow: %d.", older))
	}
	return text
}

func (m *Manager) restore(orphan store.Orphan, work store.Work) {
	from := origin{path: work.Origin, stamp: store.StampOf(work.Origin)}
	if from.stamp.After(orphan.Saved) {
		from.stamp = store.Stamp{} // so that saving asks before it overwrites the newer file
	}
	m.show(work.File, from)
	m.doc.MarkUnsaved()
	m.journal.Load().Discard()
	m.adopt(orphan.Journal)
	if work.Outline != "" && m.onOutlineRestored != nil {
		m.onOutlineRestored(work.Outline)
	}
}
