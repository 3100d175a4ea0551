package filing

import (
	"cmp"
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	recoveryTopic talk.Topic = "recovery"
	journalTopic  talk.Topic = "journal"
)

func (k *Keeper) adopt(j *store.Journal) {
	k.journal.Store(j)
	j.OnError = func(err error) {
		k.user.Later(func() {
			k.user.Post(talk.Notice{Topic: journalTopic, Tone: talk.Warning, Text: phrase.New("No recovery copy can be kept: %s. Save often.", i18n.Cause(err))})
		})
	}
}

// KeepSafe brings the recovery copy up to date, shortly.
func (k *Keeper) KeepSafe() {
	if work, typing := k.Draft(); typing || k.doc.Dirty() {
		work.Origin = k.origin.path
		k.journal.Load().Keep(work)
	} else {
		k.journal.Load().Discard()
	}
}

// Flush writes the recovery copy now. Any goroutine may call it.
func (k *Keeper) Flush() { k.journal.Load().Flush() }

// OfferRecovery offers each orphan in turn. One that is ignored is offered again
// at the next start. If this document has work of its own, spare gives another keeper.
func (k *Keeper) OfferRecovery(orphans []store.Orphan, spare func() *Keeper) {
	if len(orphans) == 0 {
		return
	}
	orphan := orphans[0]
	next := func() { k.OfferRecovery(orphans[1:], spare) }
	notice := talk.Notice{Topic: recoveryTopic, Tone: talk.Warning, OnClose: next}
	if work, err := orphan.Load(); err != nil {
		notice.Text = CouldNotOpen(orphan.Path(), err)
	} else {
		notice.Text = describeOrphan(orphan, cmp.Or(work.Origin, work.File.Title), work.Origin != "", len(orphans)-1)
		notice.Actions = []talk.Action{{Label: phrase.New("Restore"), Do: func() {
			into := k
			if _, typing := k.Draft(); typing || k.doc.Dirty() {
				into = spare()
			}
			into.restore(orphan, work)
			next()
		}}}
	}
	notice.Actions = append(notice.Actions, talk.Action{Label: phrase.New("Discard"), Destructive: true, Do: func() {
		orphan.Discard()
		next()
	}})
	k.user.Post(notice)
}

func describeOrphan(orphan store.Orphan, name string, isPath bool, older int) talk.Text {
	what := phrase.New("%s", name)
	if isPath {
		what = phrase.New("%s", filepath.Base(name))
	} else if name == "" {
		what = phrase.New("Untitled")
	}
	text := phrase.New("Unsaved work on %s was found, from %s.", what, orphan.Saved.Format("2006-01-02 15:04"))
	if older > 0 {
		return phrase.New("%s %s", text, phrase.New("Older copies to follow: %d.", older))
	}
	return text
}

func (k *Keeper) restore(orphan store.Orphan, work store.Work) {
	from := origin{path: work.Origin, stamp: store.StampOf(work.Origin)}
	if from.stamp.After(orphan.Saved) {
		from.stamp = store.Stamp{} // so that saving asks before it overwrites the newer file
	}
	k.show(work.File, from)
	k.doc.MarkUnsaved()
	k.journal.Load().Discard()
	k.adopt(orphan.Journal)
	if work.Outline != "" {
		k.OnOutlineRestored(work.Outline)
	}
}
