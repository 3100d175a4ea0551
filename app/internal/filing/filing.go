// Package filing owns where a document lives: its file, its recovery copy, and
// the questions that keep work from being lost. It needs no window.
package filing

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk"
	"github.com/grid-programs/gridstudio/app/standalone"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Recents is the list of recent files.
type Recents interface {
	Recent() []string
	Remember(path string)
}

// A User can also have work run on the interface's goroutine.
type User interface {
	talk.User
	Later(func())
}

// A Shelf keeps a document that has no file, and so never needs saving.
type Shelf func(gridfile.File) error

// A Keeper keeps one document safe.
type Keeper struct {
	// Draft returns the document with whatever is being typed into it, and whether anything is.
	Draft             func() (store.Work, bool)
	OnOutlineRestored func(text string)
	// OnSaved is called after the user has saved.
	OnSaved func()

	doc     *document.Document
	user    User
	recents Recents
	journal atomic.Pointer[store.Journal]
	origin  origin
}

// An origin is where a document came from.
type origin struct {
	path      string      // where Save writes; "" if it must ask
	stamp     store.Stamp // of that file, when it was last read or written
	sheet     string      // the sheet that was opened, which is never written
	shelf     Shelf
	stopWatch func()
}

// New returns the keeper of an untitled document.
func New(doc *document.Document, user User, recents Recents, journal *store.Journal) *Keeper {
	k := &Keeper{doc: doc, user: user, recents: recents, OnSaved: func() {}}
	k.Draft = func() (store.Work, bool) { return store.Work{File: doc.File()}, false }
	k.adopt(journal)
	return k
}

// Show replaces the document, whose work must have been saved or given up. The shelf may be nil.
func (k *Keeper) Show(f gridfile.File, shelf Shelf) { k.show(f, origin{shelf: shelf}) }

// ShowUnsaved is [Keeper.Show] for work that exists nowhere else.
func (k *Keeper) ShowUnsaved(f gridfile.File) {
	k.Show(f, nil)
	k.doc.MarkUnsaved()
	k.KeepSafe()
}

func (k *Keeper) show(f gridfile.File, from origin) {
	k.Leave()
	k.user.Dismiss(diskTopic)
	k.origin = from
	k.doc.Replace(f)
	k.watchFile()
}

// Leave lets go of the document, whose work must have been saved or given up.
func (k *Keeper) Leave() {
	k.Shelve()
	k.journal.Load().Discard()
	if k.origin.stopWatch != nil {
		k.origin.stopWatch()
	}
	k.origin = origin{}
}

func (k *Keeper) source() string { return cmp.Or(k.origin.path, k.origin.sheet) }

// Name is what the document is called in titles and questions.
func (k *Keeper) Name() talk.Text {
	switch title := k.doc.File().Title; {
	case k.source() != "":
		return phrase.New("%s", filepath.Base(k.source()))
	case title != "":
		return i18n.Prose(title)
	}
	return phrase.New("Untitled")
}

// BaseName is a file name for the document, with no extension.
func (k *Keeper) BaseName() string {
	if path := k.source(); path != "" {
		return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	return standalone.FileName(cmp.Or(k.doc.File().Title, i18n.T("untitled")))
}

// Folder is where a file dialog starts.
func (k *Keeper) Folder() string {
	for _, path := range append([]string{k.source()}, k.recents.Recent()...) {
		if path != "" {
			return filepath.Dir(path)
		}
	}
	home, _ := os.UserHomeDir() // without one, the dialog chooses
	return home
}

// Unsaved reports whether closing would have to ask.
func (k *Keeper) Unsaved() bool { return k.doc.Dirty() && k.origin.shelf == nil }

// AfterKeepingWork goes on once unsaved work has been saved or given up.
func (k *Keeper) AfterKeepingWork(goOn func()) {
	k.Shelve()
	if !k.doc.Dirty() {
		goOn()
		return
	}
	k.user.Ask(talk.Question{
		Title: phrase.New("Save the changes?"), Text: phrase.New("%s has changes that are not saved.", k.Name()),
		Answers: []talk.Action{
			{Label: phrase.New("Don't Save"), Do: goOn, Destructive: true},
			{Label: phrase.New("Save"), Do: func() { k.Save(goOn) }},
		},
	})
}

// Extensions are those of the files that can be opened.
func Extensions() []string { return []string{".grid", ".csv", ".tsv", ".txt"} }

// AskToOpen asks which file should replace the document.
func (k *Keeper) AskToOpen() {
	k.AfterKeepingWork(func() {
		k.user.ChoosePath(talk.PathRequest{Title: phrase.New("Open a program"), Verb: phrase.New("Open"), Dir: k.Folder(), Extensions: Extensions(), Use: k.Load})
	})
}

// Load replaces the document with a file, without asking. It leaves the document alone if the file cannot be read.
func (k *Keeper) Load(path string) error {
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
	k.show(f, from)
	k.recents.Remember(path)
	return nil
}

// Open is [Keeper.Load] that asks first and complains afterwards.
func (k *Keeper) Open(path string) {
	k.AfterKeepingWork(func() {
		if err := k.Load(path); err != nil {
			talk.Complain(k.user, CouldNotOpen(filepath.Base(path), err))
		}
	})
}

// CouldNotOpen words a failure to read a file.
func CouldNotOpen(name string, err error) talk.Text {
	return phrase.New("Could not open %s: %s", name, i18n.Cause(err))
}

// OpenArgument is [Keeper.Open], but takes a name that does not exist yet as that of a new program.
func (k *Keeper) OpenArgument(path string) {
	absolute, err := filepath.Abs(path)
	if _, missing := os.Lstat(path); err != nil || !errors.Is(missing, fs.ErrNotExist) || gridfile.IsSheet(path) {
		k.Open(path)
		return
	}
	k.show(gridfile.File{}, origin{path: absolute})
	k.user.Say(phrase.New("%s does not exist yet. Saving will create it.", filepath.Base(path)))
}
