package app

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/files"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/panel/blocks"
	"github.com/grid-programs/gridstudio/app/internal/panel/editor"
	"github.com/grid-programs/gridstudio/app/internal/panel/export"
	"github.com/grid-programs/gridstudio/app/internal/panel/outlineview"
	"github.com/grid-programs/gridstudio/app/internal/panel/sidebar"
	"github.com/grid-programs/gridstudio/app/internal/panel/workspace"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A studio is one editing window: its parts, and who is told of what.
type studio struct {
	app    *application
	window *shell.Window

	doc     *document.Document
	files   *files.Manager
	checker *checker.Checker
	course  *course.Course
	run     *runner.Run

	stage   *workspace.Stage
	editor  *editor.Editor
	blocks  *blocks.Commands
	sidebar *sidebar.Sidebar
	outline *outlineview.Outline
	commands
	panels
}

func (a *application) newStudio() *studio {
	w := a.newWindow()
	doc := document.New(gridfile.File{})
	s := &studio{app: a, window: w, doc: doc, checker: checker.New(w.Later), run: runner.New(w.Later)}
	s.files = files.New(doc, w, a.prefs, a.store.NewJournal())
	s.course = course.New(doc, s.files, w, a.store)
	s.stage = workspace.New(w, s.run, a.prefs)
	s.editor = editor.New(doc, s.stage.Grid, w, w.Controls)
	s.blocks = blocks.New(doc, s.editor, w)
	s.sidebar = sidebar.New(doc, s.editor, s.checker, w)
	s.outline = outlineview.New(doc, s.editor, w, w.Canvas())
	s.defineCommands()
	s.connect()
	s.build()
	s.files.Show(gridfile.File{}, nil)
	a.setOpen(s, true)
	w.Open()
	return s
}

func (s *studio) connect() {
	s.doc.OnReplace, s.doc.OnEdit, s.doc.OnChange = s.documentReplaced, s.documentEdited, s.showDocument
	s.files.Draft = s.draft
	s.files.OnOutlineRestored = func(text string) {
		s.sidebar.ShowOutline()
		s.outline.Resume(text)
	}
	s.files.OnSaved = s.sidebar.Saved
	s.checker.OnChange = s.showResults
	s.course.OnStart = s.lessonStarted
	s.run.Source, s.run.OnChange = s.sidebar.Runnable, s.runChanged
	s.stage.Grid.OnChange = s.gridChanged
	s.editor.OnDraft, s.editor.OnRetrace, s.editor.Analysis = s.files.KeepSafe, s.reveal, s.checker.Analysis
	s.editor.Blocks = s.blocks
	s.blocks.Known = s.checker.Blocks
	s.blocks.Folder = s.files.Folder
	s.outline.OnDraft = s.files.KeepSafe
	s.outline.OnDone = s.window.FocusHome
	s.sidebar.OnDebug = func(f gridfile.File, step int64) {
		s.run.Load(f)
		if step > 0 {
			s.run.Do(func(r *playback.Runner) { r.GoTo(step) })
		}
		s.window.FocusHome()
	}
	s.sidebar.Halted, s.stage.Folder, s.stage.OnArrange = s.keepRun, s.files.Folder, s.showMode
	s.window.OnSettle = s.settle
	s.window.Fyne.SetCloseIntercept(func() { s.askToClose(func() {}) })
	s.window.Fyne.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		if len(files) > 0 && s.window.Settle() {
			s.files.Open(files[0].Path())
		}
	})
}

func (s *studio) keepRun(keep func(gridfile.Case)) bool {
	run := s.run.Snapshot()
	if run == nil || run.Status != vm.Halted {
		return false
	}
	s.run.Do(func(r *playback.Runner) { r.Keep(func(c gridfile.Case) { s.window.Later(func() { keep(c) }) }) })
	return true
}

func (s *studio) keepRewritten() {
	if grid, changed := s.run.Rewritten(); changed {
		s.run.Stop()
		s.doc.Change(func(f *gridfile.File) { f.Program.Grid = grid })
	}
}

func (s *studio) draft() (store.Work, bool) {
	if work, editing := s.outline.Draft(); editing {
		return work, true
	}
	f, typing := s.editor.Draft()
	return store.Work{File: f}, typing
}

func (s *studio) settle() bool {
	s.stage.Grid.AcceptTyped()
	if !s.outline.Apply() {
		s.run.Stop()
		s.sidebar.ShowOutline()
		message.ShowError(s.window, say("Mend the outline first, or cancel its editing."))
		return false
	}
	return true
}

func (s *studio) documentReplaced() {
	s.run.Stop()
	s.run.ForgetSpeed()
	s.stage.RunChanged(nil)
	s.window.Dismiss(welcomeTopic)
	s.checker.Forget()
	s.course.DocumentReplaced()
	s.editor.DocumentReplaced()
	s.blocks.DocumentReplaced()
	s.sidebar.DocumentReplaced()
	s.outline.Cancel()
	s.contentChanged()
	s.showDocument()
	s.showResults()
	s.body.Refresh()
	s.stage.Grid.Reset()
	s.window.FocusHome()
}

func (s *studio) documentEdited(before gridfile.File) {
	s.editor.DocumentEdited()
	s.blocks.DocumentEdited()
	s.outline.DocumentEdited()
	s.run.Follow(before, s.doc.File(), s.doc.Displaced())
	s.files.KeepSafe()
	s.contentChanged()
}

func (s *studio) contentChanged() {
	s.window.Hush()
	s.window.Dismiss(message.ErrorTopic)
	s.window.Dismiss(export.Topic)
	s.checker.Check(s.doc.File())
}

func (s *studio) runChanged(previous *playback.Snapshot) {
	if s.run.Loaded() {
		s.window.Dismiss(welcomeTopic)
	}
	s.stage.RunChanged(previous)
	s.showOutline()
	s.showProgram()
	s.showHint()
	if _, changed := s.run.Rewritten(); !changed || !s.run.Ended() {
		s.window.Dismiss(rewrittenTopic)
	} else if previous == nil || previous.Status == vm.Running {
		s.window.Post(message.Notice{
			Topic: rewrittenTopic, Text: say("This run has changed the marked cells. The document has not changed."),
			Actions: []message.Action{{Label: s.keepGrid.Label, Do: s.keepRewritten}},
		})
	}
	if now := s.run.Snapshot(); now != nil && now.Status != vm.Running && !now.BeforeAnEdit() && s.course.Ended() {
		s.showLesson()
	}
}

func (s *studio) gridChanged() {
	_, brush := s.stage.Grid.Tool()
	s.palette.ShowBrush(brush)
	if !s.stage.Grid.Holding() {
		s.window.Layer.Land()
	}
	s.stage.GridChanged()
	s.editor.GridChanged()
	s.showHint()
	s.window.Controls.Refresh()
}

func (s *studio) lessonStarted() {
	s.run.Stop()
	s.stage.Grid.Reset()
	s.stage.Grid.FitWithRoom()
	// In a large program, the work is at its marked places.
	var places []vm.Pos
	for cell := range s.doc.File().Notes {
		if outline.Place(s.doc.File(), cell) != "" {
			places = append(places, cell)
		}
	}
	if len(places) > 0 {
		first := slices.MinFunc(places, vm.Pos.Compare)
		last := slices.MaxFunc(places, vm.Pos.Compare)
		s.stage.Grid.FitArea(vm.Span(first.Add(vm.Pos{Y: 1}), last.Add(vm.Pos{X: 12})))
		s.stage.Grid.MoveCursor(first)
	}
}

func (s *studio) prefsChanged() {
	s.buildMenus()
	s.showProgram()
}

func (s *studio) offerRecovery(orphans []store.Orphan) {
	s.files.OfferRecovery(orphans, func() *files.Manager { return s.app.newStudio().files })
}

// askToClose calls then if the window does close.
func (s *studio) askToClose(then func()) {
	if s.window.Settle() {
		s.files.AfterKeepingWork(func() {
			s.close()
			then()
		})
	}
}

// close is for when the work has been saved or given up.
func (s *studio) close() {
	size := s.window.Canvas().Size()
	s.app.prefs.Keep(func(settings *store.Settings) {
		settings.Width = size.Width
		settings.Height = size.Height
	})
	s.files.Leave()
	s.checker.Forget()
	s.run.Close()
	s.app.setOpen(s, false)
	s.window.Fyne.Close()
}
