package app

import (
	"cmp"
	"image/color"
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// The topics of notices.
const (
	complaintTopic = "complaint"
	diskTopic      = "disk"
	recoveryTopic  = "recovery"
	journalTopic   = "journal"
	welcomeTopic   = "welcome"
)

func alarming() color.NRGBA  { return look.Colors().Bad.Fill }
func warning() color.NRGBA   { return look.Colors().Warning.Fill }
func informing() color.NRGBA { return look.Colors().Accent.Fill }

func (s *studio) complain(text func() string) {
	s.notices.Post(ui.Notice{Topic: complaintTopic, Text: text, Tint: alarming})
}

func (s *studio) complainOfSave(err error) {
	name := s.name()
	s.notices.Post(ui.Notice{
		Topic: complaintTopic, Tint: alarming,
		Text: func() string {
			return i18n.T("Could not save %s: %s. Your work is still here.", name, i18n.Explain(err))
		},
		Actions: func() []ui.Action {
			return []ui.Action{{Label: i18n.T("Save As…"), Do: func() { s.saveAs(func() {}) }}}
		},
	})
}

func (s *studio) adoptJournal(j *store.Journal) {
	s.journal = j
	j.OnError = func(err error) {
		s.app.later(func() {
			s.notices.Post(ui.Notice{Topic: journalTopic, Tint: warning, Text: func() string {
				return i18n.T("No recovery copy can be kept: %s. Save often.", i18n.Explain(err))
			}})
		})
	}
}

// keepSafe brings the recovery copy up to date.
func (s *studio) keepSafe() {
	if s.doc.Dirty() {
		s.journal.Keep(s.doc.File(), s.origin.path)
	} else {
		s.journal.Discard()
	}
}

// offerRecovery offers each orphan in turn. One that is ignored is offered again at the next start.
func (s *studio) offerRecovery(orphans []store.Orphan) {
	if len(orphans) == 0 {
		return
	}
	orphan, rest := orphans[0], orphans[1:]
	f, path, err := orphan.Load()
	s.notices.Dismiss(welcomeTopic)
	s.notices.Post(ui.Notice{
		Topic: recoveryTopic, Tint: warning, OnClose: func() { s.offerRecovery(rest) },
		Text: func() string {
			if err != nil {
				return i18n.T("Could not open %s: %s", orphan.Path(), i18n.Explain(err))
			}
			name := cmp.Or(f.Title, i18n.T("Untitled"))
			if path != "" {
				name = filepath.Base(path)
			}
			text := i18n.T("Unsaved work on %s was found, from %s.", name, orphan.Saved.Format("2006-01-02 15:04"))
			if len(rest) > 0 {
				text += " " + i18n.T("Older copies to follow: %d.", len(rest))
			}
			return text
		},
		Actions: func() []ui.Action {
			discard := ui.Action{Label: i18n.T("Discard"), Do: func() {
				orphan.Discard()
				s.offerRecovery(rest)
			}}
			if err != nil {
				return []ui.Action{discard}
			}
			return []ui.Action{{Label: i18n.T("Restore"), Do: func() {
				s.restore(orphan, f, path)
				s.offerRecovery(rest)
			}}, discard}
		},
	})
}

// restore uses a new window if this one has work of its own.
func (s *studio) restore(orphan store.Orphan, f gridfile.File, path string) {
	if s.doc.Dirty() {
		s = s.app.newStudio()
	}
	from := origin{path: path, stamp: store.StampOf(path)}
	if from.stamp.After(orphan.Saved) {
		from.stamp = store.Stamp{} // so that saving asks before it overwrites the newer file
	}
	s.show(f, from)
	s.adoptJournal(orphan.Journal)
	s.doc.MarkUnsaved()
}

func (s *studio) watchFile() {
	if path := s.origin.path; path != "" {
		s.origin.stopWatch = store.Watch(path, func() { s.app.later(s.noticeDiskChange) })
	}
}

func (s *studio) noticeDiskChange() {
	path, now := s.origin.path, store.StampOf(s.origin.path)
	if path == "" || now == s.origin.stamp || !s.app.studios[s] {
		return
	}
	// Whatever happened to the file, what is on screen now exists nowhere else.
	s.doc.MarkUnsaved()
	s.keepSafe()
	notice := ui.Notice{Topic: diskTopic, Tint: warning}
	if now == (store.Stamp{}) {
		notice.Text = func() string { return i18n.T("%s is no longer on disk. Save to put it back.", s.name()) }
	} else {
		notice.Text = func() string { return i18n.T("%s was changed by another program.", s.name()) }
		notice.Actions = func() []ui.Action {
			return []ui.Action{{Label: i18n.T("Reload"), Do: s.reload}, {Label: i18n.T("Keep Mine"), Do: func() { s.origin.stamp = now }}}
		}
	}
	s.notices.Post(notice)
}

// reload is an edit like any other, so Undo brings back what it replaces.
func (s *studio) reload() {
	stamp := store.StampOf(s.origin.path)
	loaded, err := gridfile.Load(s.origin.path)
	if err != nil {
		s.complain(func() string { return i18n.T("Could not open %s: %s", s.name(), i18n.Explain(err)) })
		return
	}
	s.doc.Change(func(f *gridfile.File) { *f = loaded })
	s.origin.stamp = stamp
	s.doc.MarkSaved()
	s.keepSafe()
}
