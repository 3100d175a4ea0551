// Package course owns the lesson in hand and the learner's progress. It needs no window.
package course

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/files"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Opener is where lessons and samples are opened.
type Opener interface {
	AfterKeepingWork(goOn func())
	Show(gridfile.File, files.Shelf)
	Shelve()
}

// State is how the lesson stands.
type State struct {
	File     gridfile.File
	Verdict  *cases.Verdict // nil until the cases have run
	Watched  bool           // the user has run this program to its end
	Earlier  store.Progress
	HasNext  bool
	OwnSetup bool // it is neither the lesson's nor that of a case
	IsLast   bool // of the built-in lessons
}

// Solved reports whether the lesson counts as done.
func (s State) Solved() bool { return s.Watched && s.Verdict != nil && s.Verdict.Solved() }

// A Course follows one document.
type Course struct {
	// OnStart is called when a lesson is opened or started over.
	OnStart func()

	doc          *document.Document
	opener       Opener
	user         message.Notifier
	store        store.Store
	name         string        // of the built-in lesson, if it is one
	start        gridfile.File // where it starts over from
	watched      *vm.Program   // the latest that has been run to its end
	solvedBefore bool
}

// New returns a course with no lesson open.
func New(doc *document.Document, opener Opener, user message.Notifier, kept store.Store) *Course {
	return &Course{doc: doc, opener: opener, user: user, store: kept, OnStart: func() {}}
}

// DocumentReplaced makes the new file the start of its lesson, if it has one.
func (c *Course) DocumentReplaced() {
	c.name = ""
	c.start = c.doc.File()
	c.watched = nil
}

// Ended notes that the user has watched this program to its end, and reports whether that is news.
func (c *Course) Ended() bool {
	news := !c.isWatched()
	c.watched = new(c.doc.File().Program)
	return news
}

func (c *Course) isWatched() bool { return c.watched != nil && *c.watched == c.doc.File().Program }

// Open opens a sample, or a lesson where the user left it.
func (c *Course) Open(name string) { c.opener.AfterKeepingWork(func() { c.open(name) }) }

func (c *Course) open(name string) {
	start, err := samples.Named(name)
	if message.Refused(c.user, err) {
		return
	}
	if start.Lesson.Goal == "" {
		c.opener.Show(start, nil)
		c.user.Say(i18n.Prose(start.About))
		return
	}
	f := start
	if saved := c.store.Progress(name).Attempt; saved != "" {
		if attempt, err := gridfile.Read(strings.NewReader(saved)); err == nil {
			f.Program = attempt.Program
			f.Setup = attempt.Setup
			f.Notes = attempt.Notes
			f.Breakpoints = attempt.Breakpoints
		}
	}
	c.opener.Show(f, func(attempt gridfile.File) error {
		data, err := gridfile.Marshal(attempt)
		if err != nil {
			return err
		}
		return c.store.UpdateProgress(name, func(p *store.Progress) { p.Attempt = string(data) })
	})
	c.name = name
	c.start = start
	c.solvedBefore = c.store.Progress(name).Solved
	c.OnStart()
}

// following returns the name of the next built-in lesson, or "".
func (c *Course) following() string {
	names := samples.LessonNames()
	if i := slices.Index(names, c.name); i >= 0 && i+1 < len(names) {
		return names[i+1]
	}
	return ""
}

// Next opens the lesson after this one.
func (c *Course) Next() { c.Open(c.following()) }

// Restart is an edit, so Undo takes it back.
func (c *Course) Restart() {
	c.doc.Change(func(f *gridfile.File) { *f = c.start })
	c.OnStart()
}

// Judge returns how the lesson stands with a verdict on this version, and records it if it is solved.
func (c *Course) Judge(verdict *cases.Verdict) State {
	f := c.doc.File()
	state := State{File: f, Verdict: verdict, Watched: c.isWatched(), HasNext: c.following() != "", IsLast: c.name != "" && c.following() == ""}
	if f.Lesson.Goal == "" {
		return state
	}
	state.OwnSetup = !f.Setup.Equal(c.start.Setup) && !slices.ContainsFunc(f.Cases, func(test gridfile.Case) bool { return test.Setup.Equal(f.Setup) })
	key := cmp.Or(c.name, store.LessonKey(f))
	state.Earlier = c.store.Progress(key)
	if state.Solved() {
		c.opener.Shelve()
		message.Refused(c.user, c.store.UpdateProgress(key, func(p *store.Progress) {
			p.Record(verdict.Score, cases.Stars(verdict.Score, f.Lesson.Par))
		}))
	}
	return state
}
