package filing

import (
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Save calls done if the work reaches the disk.
func (k *Keeper) Save(done func()) {
	write := func() {
		if err := k.saveTo(k.origin.path); err != nil {
			k.complainOfSave(err)
			return
		}
		done()
	}
	switch now := store.StampOf(k.origin.path); {
	case k.origin.path == "":
		k.SaveAs(done)
	case now != k.origin.stamp && now != store.Stamp{}:
		k.user.Ask(talk.Question{
			Title: phrase.New("Overwrite the file?"), Text: phrase.New("%s was changed by another program.", k.Name()),
			Answers: []talk.Action{
				{Label: phrase.New("Overwrite"), Do: write, Destructive: true},
				{Label: phrase.New("Save As…"), Do: func() { k.SaveAs(done) }},
			},
		})
	default:
		write()
	}
}

// SaveAs is [Keeper.Save] under a name that it asks for.
func (k *Keeper) SaveAs(done func()) {
	k.user.ChoosePath(talk.PathRequest{
		Title: phrase.New("Save the program"), Verb: phrase.New("Save"), Dir: k.Folder(), Name: k.BaseName() + ".grid",
		Extensions: []string{".grid"}, Creating: true, Use: k.saveTo, Then: func(string) { done() },
	})
}

func (k *Keeper) saveTo(path string) error {
	if err := gridfile.Save(path, k.doc.File()); err != nil {
		return err
	}
	k.Leave()
	k.origin = origin{path: path, stamp: store.StampOf(path)}
	k.doc.MarkSaved()
	k.watchFile()
	k.user.Dismiss(talk.Complaint)
	k.user.Dismiss(diskTopic)
	k.recents.Remember(path)
	k.user.Say(phrase.New("Saved %s.", path))
	k.OnSaved()
	return nil
}

// Shelve puts changed work on its shelf, if it has one.
func (k *Keeper) Shelve() {
	if k.origin.shelf == nil || !k.doc.Dirty() {
		return
	}
	if err := k.origin.shelf(k.doc.File()); err != nil {
		k.complainOfSave(err)
		return
	}
	k.doc.MarkSaved()
	k.KeepSafe()
}

func (k *Keeper) complainOfSave(err error) {
	k.user.Post(talk.Notice{
		Topic: talk.Complaint, Tone: talk.Alarming,
		Text:    phrase.New("Could not save %s: %s. Your work is still here.", k.Name(), i18n.Cause(err)),
		Actions: []talk.Action{{Label: phrase.New("Save As…"), Do: func() { k.SaveAs(func() {}) }}},
	})
}
