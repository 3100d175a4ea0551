// Package course owns the open lesson and the learner's progress. It needs no window.
//
// A lesson is a .grid file that has a goal and test cases. An attempt is the
// learner's version of it, which is saved automatically for built-in lessons.
// A cue is a hint that points at a part of the window, to teach a gesture.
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

// An Opener puts lessons and samples in the window.
type Opener interface {
	// AfterKeepingWork calls goOn once unsaved changes have been saved or given up.
	AfterKeepingWork(goOn func())
	// Show opens a file. The shelf, which may be nil, is where its edits are saved automatically.
	Show(gridfile.File, files.Shelf)
	// Shelve saves the open file to its shelf now.
	Shelve()
}

// State is what the lesson card shows about the open lesson.
type State struct {
	File     gridfile.File
	Verdict  *cases.Verdict // nil until the cases have run
	Watched  bool           // the user has run this program to its end
	Earlier  store.Progress // what was recorded before this verdict
	HasNext  bool           // another built-in lesson follows
	OwnSetup bool           // the setup is neither the lesson's nor that of one of its cases
	IsLast   bool           // this is the last built-in lesson
}

// Solved reports whether the lesson counts as done.
func (s State) Solved() bool { return s.Watched && s.Verdict != nil && s.Verdict.Solved() }

// A Course tracks the lesson, if any, that one document holds.
type Course struct {
	doc          *document.Document
	opener       Opener
	onStart      func()
	user         message.Notifier
	store        store.Store
	name         string        // of the built-in lesson, if it is one
	start        gridfile.File // the file that Restart goes back to
	watched      *vm.Program   // the latest program that has been run to its end
	solvedBefore bool          // the lesson was already solved when it was opened
}

// New returns a course with no lesson open. It calls onStart when one is opened or started over.
func New(doc *document.Document, opener Opener, user message.Notifier, kept store.Store, onStart func()) *Course {
	return &Course{doc: doc, opener: opener, user: user, store: kept, onStart: onStart}
}

// DocumentReplaced makes the new file the start of its lesson, if it has one.
func (c *Course) DocumentReplaced() {
	c.name = ""
	c.start = c.doc.File()
	c.watched = nil
}

// Ended records that the user has watched this program to its end, and reports whether it is the first time.
func (c *Course) Ended() bool {
	firstTime := !c.isWatched()
	c.watched = new(c.doc.File().Program)
	return firstTime
}

// isWatched reports whether the user has run the present program to its end. Any edit makes it false.
func (c *Course) isWatched() bool { return c.watched != nil && *c.watched == c.doc.File().Program }

// Open opens a sample, or a lesson where the user left it.
func (c *Course) Open(name string) { c.opener.AfterKeepingWork(func() { c.open(name) }) }

// OpenThen is [Course.Open], and calls then unless the user chooses to stay with the present program.
func (c *Course) OpenThen(name string, then func()) {
	c.opener.AfterKeepingWork(func() {
		c.open(name)
		then()
	})
}

// open shows a sample as an ordinary file, and a lesson with a shelf that saves each attempt.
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

	c.opener.Show(c.withSavedAttempt(name, start), func(attempt gridfile.File) error {
		data, err := gridfile.Marshal(attempt)
		if err != nil {
			return err
		}
		return c.store.UpdateProgress(name, func(p *store.Progress) { p.Attempt = string(data) })
	})
	c.name = name
	c.start = start
	c.solvedBefore = c.store.Progress(name).Solved
	c.onStart()
}

// withSavedAttempt returns a lesson with the learner's saved work in it. The goal,
// hints and cases always come from the built-in file. A damaged attempt is ignored.
func (c *Course) withSavedAttempt(name string, lesson gridfile.File) gridfile.File {
	saved := c.store.Progress(name).Attempt
	if saved == "" {
		return lesson
	}
	attempt, err := gridfile.Read(strings.NewReader(saved))
	if err != nil {
		return lesson
	}

	lesson.Program = attempt.Program
	lesson.Setup = attempt.Setup
	lesson.Notes = attempt.Notes
	lesson.Breakpoints = attempt.Breakpoints
	return lesson
}

// following returns the name of the next built-in lesson, or "".
func (c *Course) following() string {
	names := samples.LessonNames()
	i := slices.Index(names, c.name)
	if i >= 0 && i+1 < len(names) {
		return names[i+1]
	}
	return ""
}

// Next opens the lesson after this one.
func (c *Course) Next() { c.Open(c.following()) }

// Restart puts the lesson back as it started. That is an edit, so Undo takes it back.
func (c *Course) Restart() {
	c.doc.Change(func(f *gridfile.File) { *f = c.start })
	c.onStart()
}

// Judge returns the lesson's state, given the verdict on the document's current version.
// If the lesson is solved, it also records the score.
func (c *Course) Judge(verdict *cases.Verdict) State {
	f := c.doc.File()
	hasNext := c.following() != ""
	state := State{
		File:    f,
		Verdict: verdict,
		Watched: c.isWatched(),
		HasNext: hasNext,
		IsLast:  c.name != "" && !hasNext,
	}
	if f.Lesson.Goal == "" {
		return state
	}

	sameSetup := func(test gridfile.Case) bool { return test.Setup.Equal(f.Setup) }
	state.OwnSetup = !f.Setup.Equal(c.start.Setup) && !slices.ContainsFunc(f.Cases, sameSetup)

	key := cmp.Or(c.name, store.LessonKey(f))
	state.Earlier = c.store.Progress(key)
	if state.Solved() {
		c.opener.Shelve()
		stars := cases.Stars(verdict.Score, f.Lesson.Par)
		err := c.store.UpdateProgress(key, func(p *store.Progress) { p.Record(verdict.Score, stars) })
		message.Refused(c.user, err)
	}
	return state
}
