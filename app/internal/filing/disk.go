package filing

import (
	"path/filepath"

	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const diskTopic talk.Topic = "disk"

func (k *Keeper) watchFile() {
	if path := k.origin.path; path != "" {
		k.origin.stopWatch = store.Watch(path, func() { k.user.Later(k.noticeDiskChange) })
	}
}

func (k *Keeper) noticeDiskChange() {
	now := store.StampOf(k.origin.path)
	if k.origin.path == "" || now == k.origin.stamp {
		return
	}
	// Whatever happened to the file, what is on screen now exists nowhere else.
	k.doc.MarkUnsaved()
	k.KeepSafe()
	notice := talk.Notice{Topic: diskTopic, Tone: talk.Warning, Text: phrase.New("%s is no longer on disk. Save to put it back.", k.Name())}
	if now != (store.Stamp{}) {
		notice.Text = phrase.New("%s was changed by another program.", k.Name())
		notice.Actions = []talk.Action{
			{Label: phrase.New("Reload"), Do: k.reload, Destructive: true},
			{Label: phrase.New("Keep Mine"), Do: func() { k.origin.stamp = now }},
		}
	}
	k.user.Post(notice)
}

// reload is an edit like any other, so Undo brings back what it replaces.
func (k *Keeper) reload() {
	stamp := store.StampOf(k.origin.path)
	loaded, err := gridfile.Load(k.origin.path)
	if err != nil {
		talk.Complain(k.user, CouldNotOpen(filepath.Base(k.origin.path), err))
		return
	}
	k.doc.Change(func(f *gridfile.File) { *f = loaded })
	k.origin.stamp = stamp
	k.doc.MarkSaved()
	k.KeepSafe()
}
