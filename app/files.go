package app

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/chooser"
	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/standalone"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// An origin is where a document came from.
type origin struct {
	path      string      // where Save writes; "" if it must ask
	stamp     store.Stamp // of that file, when it was last read or written
	sheet     string      // the CSV or TSV file that was opened, which is never written
	lesson    string      // the built-in lesson, which keeps its own progress
	stopWatch func()
}

// show replaces the document, whose work must have been saved or given up.
func (s *studio) show(f gridfile.File, from origin) {
	s.leaveDocument()
	s.unload()
	for _, topic := range []string{complaintTopic, diskTopic, exportTopic, welcomeTopic} {
		s.notices.Dismiss(topic)
	}
	s.doc, s.origin, s.start = document.New(f), from, f
	s.doc.OnChange = s.documentChanged
	s.version, s.analysis, s.places = -1, nil, newPlaces()
	s.setup.Reset(f.Setup)
	s.documentChanged()
	s.showChecks()
	s.watchFile()
	s.middle.Refresh()
	s.grid.Reset()
	s.grid.Focus()
}

func (s *studio) leaveDocument() {
	s.keepAttempt()
	s.journal.Discard()
	if s.origin.stopWatch != nil {
		s.origin.stopWatch()
	}
}

// name is what the document is called in titles and questions.
func (s *studio) name() string {
	if path := cmp.Or(s.origin.path, s.origin.sheet); path != "" {
		return filepath.Base(path)
	}
	return cmp.Or(i18n.Translate(s.doc.File().Title), i18n.T("Untitled"))
}

// baseName is a file name for the document, with no extension.
func (s *studio) baseName() string {
	if path := cmp.Or(s.origin.path, s.origin.sheet); path != "" {
		return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	return standalone.FileName(s.doc.File().Title)
}

// folder is where a file chooser starts.
func (s *studio) folder() string {
	for _, path := range append([]string{s.origin.path, s.origin.sheet}, s.app.settings.Recent...) {
		if path != "" {
			return filepath.Dir(path)
		}
	}
	return ""
}

func (s *studio) unsaved() bool { return s.doc.Dirty() && s.origin.lesson == "" }

func (s *studio) showTitle() {
	title := s.name() + " — " + s.app.fyne.Metadata().Name
	if s.unsaved() {
		title = "• " + title
	}
	if title != s.window.Title() {
		s.window.SetTitle(title)
	}
}

// afterKeepingWork goes on once unsaved work has been saved or given up.
func (s *studio) afterKeepingWork(goOn func()) {
	if kept := s.keepAttempt(); kept || !s.doc.Dirty() {
		goOn()
		return
	}
	s.confirm(i18n.T("Save the changes?"), i18n.T("%s has changes that are not saved.", s.name()), func(d *ui.Dialog) []ui.Action {
		return []ui.Action{d.Then(i18n.T("Don't Save"), goOn), d.Then(i18n.T("Save"), func() { s.save(goOn) })}
	})
}

func (s *studio) askToOpen() {
	chooser.Show(s.dialog(), chooser.Request{
		Title: i18n.T("Open a program"), Verb: i18n.T("Open"), Dir: s.folder(), Extensions: []string{".grid", ".csv", ".tsv", ".txt"}, Use: s.open,
	})
}

// open leaves the present document alone if the file cannot be read.
func (s *studio) open(path string) error {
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
	s.show(f, from)
	s.rememberFile(path)
	return nil
}

func (s *studio) openOrComplain(path string) {
	if err := s.open(path); err != nil {
		s.complain(func() string { return i18n.T("Could not open %s: %s", filepath.Base(path), i18n.Explain(err)) })
	}
}

// openArgument takes a name that does not exist yet as that of a new program.
func (s *studio) openArgument(path string) {
	absolute, err := filepath.Abs(path)
	if _, missing := os.Lstat(path); err != nil || !errors.Is(missing, fs.ErrNotExist) || gridfile.IsSheet(path) {
		s.openOrComplain(path)
		return
	}
	s.show(gridfile.File{}, origin{path: absolute})
	s.status.Set(i18n.T("%s does not exist yet. Saving will create it.", filepath.Base(path)))
}

func (s *studio) rememberFile(path string) {
	s.app.remember(func(settings *store.Settings) { settings.Remember(path) })
	s.buildMenus()
}

// save calls done if the work reaches the disk.
func (s *studio) save(done func()) {
	write := func() {
		if err := s.saveTo(s.origin.path); err != nil {
			s.complainOfSave(err)
			return
		}
		done()
	}
	switch now := store.StampOf(s.origin.path); {
	case s.origin.path == "":
		s.saveAs(done)
	case now != s.origin.stamp && now != store.Stamp{}:
		s.confirm(i18n.T("Overwrite the file?"), i18n.T("%s was changed by another program.", s.name()), func(d *ui.Dialog) []ui.Action {
			return []ui.Action{d.Then(i18n.T("Overwrite"), write), d.Then(i18n.T("Save As…"), func() { s.saveAs(done) })}
		})
	default:
		write()
	}
}

func (s *studio) saveAs(done func()) {
	d, saved := s.dialog(), false
	d.OnClosed = func() {
		if s.grid.Focus(); saved {
			done()
		}
	}
	chooser.Show(d, chooser.Request{
		Title: i18n.T("Save the program"), Verb: i18n.T("Save"), Dir: s.folder(), Name: s.baseName() + ".grid", Extensions: []string{".grid"}, Creating: true,
		Use: func(path string) error {
			err := s.saveTo(path)
			saved = err == nil
			return err
		},
	})
}

func (s *studio) saveTo(path string) error {
	if err := gridfile.Save(path, s.doc.File()); err != nil {
		return err
	}
	s.leaveDocument()
	s.origin = origin{path: path, stamp: store.StampOf(path)}
	s.doc.MarkSaved()
	s.watchFile()
	s.notices.Dismiss(complaintTopic)
	s.notices.Dismiss(diskTopic)
	s.rememberFile(path)
	if s.status.Set(i18n.T("Saved %s.", path)); !s.setup.Valid() {
		s.complain(func() string { return i18n.T("The setup has an error, so the last good setup was saved.") })
	}
	return nil
}
