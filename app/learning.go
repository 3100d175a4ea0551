package app

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/lesson"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// welcome fills a window that was given no file: with the latest one, or else a sample.
func (s *studio) welcome() {
	if recent := s.app.settings.Recent; len(recent) > 0 && s.open(recent[0]) == nil {
		return
	}
	s.openSample(samples.Names()[0])
	s.notices.Post(ui.Notice{
		Topic: welcomeTopic, Tint: informing,
		Text: func() string { return i18n.T("Press Run to watch this program work out 5 factorial.") },
		Actions: func() []ui.Action {
			return []ui.Action{{Label: i18n.T("Lessons"), Do: s.showLessons}, {Label: i18n.T("Gallery"), Do: s.showGallery}}
		},
	})
}

func (s *studio) chooseSample(name string) { s.afterKeepingWork(func() { s.openSample(name) }) }

// openSample opens a lesson where the user left it.
func (s *studio) openSample(name string) {
	f, err := samples.Named(name)
	if s.report(err); err != nil {
		return
	}
	if f.Lesson.Goal == "" {
		s.show(f, origin{})
		s.status.Set(i18n.Translate(f.About))
		return
	}
	start := f
	if saved := s.app.store.Progress(name).Attempt; saved != "" {
		if attempt, err := gridfile.Read(strings.NewReader(saved)); err == nil {
			f.Program, f.Setup, f.Notes, f.Breakpoints = attempt.Program, attempt.Setup, attempt.Notes, attempt.Breakpoints
		}
	}
	s.show(f, origin{lesson: name})
	s.start = start
	s.grid.FitWithRoom()
}

// keepAttempt stores the work on a built-in lesson, and reports whether it did.
func (s *studio) keepAttempt() bool {
	if s.origin.lesson == "" || !s.doc.Dirty() {
		return false
	}
	data, err := gridfile.Marshal(s.doc.File())
	if err == nil {
		err = s.app.store.UpdateProgress(s.origin.lesson, func(p *store.Progress) { p.Attempt = string(data) })
	}
	if err != nil {
		s.complainOfSave(err)
		return false
	}
	s.doc.MarkSaved()
	s.journal.Discard()
	return true
}

// following returns the name of the next built-in lesson, or "".
func (s *studio) following() string {
	names := samples.LessonNames()
	if i := slices.Index(names, s.origin.lesson); i >= 0 && i+1 < len(names) {
		return names[i+1]
	}
	return ""
}

func (s *studio) showLesson() {
	f := s.doc.File()
	state := lesson.State{File: f, Verdict: s.verdict, Watched: s.watched, HasNext: s.following() != ""}
	key := cmp.Or(s.origin.lesson, store.LessonKey(f))
	if f.Lesson.Goal != "" {
		state.Earlier = s.app.store.Progress(key)
	}
	if s.lesson.Show(state); f.Lesson.Goal == "" || !state.Solved() {
		return
	}
	s.keepAttempt()
	s.report(s.app.store.UpdateProgress(key, func(p *store.Progress) {
		p.Record(s.verdict.Score, cases.Stars(s.verdict.Score, f.Lesson.Par))
	}))
}

func (s *studio) nextLesson() { s.chooseSample(s.following()) }

// restartLesson is an edit, so Undo takes it back.
func (s *studio) restartLesson() {
	s.unload()
	s.doc.Change(func(f *gridfile.File) { *f = s.start })
	s.grid.Reset()
	s.grid.FitWithRoom()
}

// usesList is false for a lesson that has no use for the list, whose room is better given to the grid.
func usesList(f gridfile.File) bool {
	offered := f.Lesson.Palette
	return len(offered) == 0 || slices.ContainsFunc(offered, func(in vm.Instr) bool { return len(in.Pointers()) > 0 })
}
