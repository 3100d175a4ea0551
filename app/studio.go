package app

import (
	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/model/course"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/files"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/app/internal/model/supply"
	"github.com/grid-programs/gridstudio/app/internal/panel/blocks"
	"github.com/grid-programs/gridstudio/app/internal/panel/editor"
	"github.com/grid-programs/gridstudio/app/internal/panel/outlineview"
	"github.com/grid-programs/gridstudio/app/internal/panel/sidebar"
	"github.com/grid-programs/gridstudio/app/internal/panel/values"
	"github.com/grid-programs/gridstudio/app/internal/panel/workspace"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A studio is one editing window. It makes the parts, and tells each of what the others do.
// events.go has what happens on each change, and show.go fills the panels.
type studio struct {
	app    *application
	window *shell.Window

	// These own the state, and know nothing of the window.
	doc     *document.Document
	files   *files.Manager
	checker *checker.Checker
	course  *course.Course
	run     *runner.Runner

	// These show it, and turn gestures into changes of it.
	workspace *workspace.Workspace
	editor    *editor.Editor
	blocks    *blocks.Commands
	values    *values.Commands
	sidebar   *sidebar.Sidebar
	outline   *outlineview.Outline

	commands
	panels
}

func (a *application) newStudio() *studio {
	s := &studio{app: a}
	s.window = a.newWindow(s.settle)
	s.window.Fyne.SetCloseIntercept(func() { s.askToClose(func() {}) })
	s.window.Fyne.SetOnDropped(s.filesDropped)

	supplier := &supply.Supplier{}
	s.makeModel(supplier)
	s.defineCommands()
	s.makePanels(supplier)
	s.build()

	s.files.Show(gridfile.File{}, nil)
	a.add(s)
	s.window.Open()
	return s
}

func (s *studio) makeModel(supplier *supply.Supplier) {
	s.doc = document.NewWithHooks(gridfile.File{}, document.Hooks{
		OnReplace: s.documentReplaced,
		OnEdit:    s.documentEdited,
		OnChange:  s.showDocument,
		Complete:  supplier.Complete,
	})
	s.files = files.New(files.Config{
		Document:          s.doc,
		User:              s.window,
		Recents:           s.app.settings,
		Journal:           s.app.store.NewJournal(),
		OnSaved:           s.documentSaved,
		OnOutlineRestored: s.outlineRestored,
	})
	s.checker = checker.New(s.window.Later, s.showResults)
	s.course = course.New(s.doc, s.files, s.window, s.app.store, s.lessonStarted)
	s.run = runner.New(runner.Config{Later: s.window.Later, Source: s.runnable, OnChange: s.runChanged})
}

func (s *studio) makePanels(supplier *supply.Supplier) {
	s.workspace = workspace.New(workspace.Config{
		Window:       s.window,
		Run:          s.run,
		Settings:     s.app.settings,
		Folder:       s.files.Folder,
		OnArrange:    s.showMode,
		OnGridChange: s.gridChanged,
	})
	core := editor.NewCore(s.doc, s.workspace.Grid, s.window, s.window.Controls)
	s.blocks = blocks.New(blocks.Config{
		Document: s.doc,
		Editor:   core,
		User:     s.window,
		Supplier: supplier,
		Known:    s.checker.Blocks,
		Folder:   s.files.Folder,
	})
	s.values = values.New(s.doc, core, s.window)
	s.editor = editor.New(core, editor.Config{
		Blocks:    s.blocks,
		Analysis:  s.checker.Analysis,
		ValueMenu: s.values.ContextMenu(),
		RunTo:     s.runTo,
		OnDraft:   s.keepDraft,
		OnRetrace: s.reveal,
	})
	s.sidebar = sidebar.New(sidebar.Config{
		Document:   s.doc,
		Editor:     s.editor,
		Results:    s.checker,
		Run:        s.run,
		User:       s.window,
		OnNameNode: s.values.AskToNameNode,
	})
	s.outline = outlineview.New(s.doc, s.editor, s.window, s.keepDraft)
}

func (s *studio) runnable() (gridfile.File, bool) { return s.sidebar.Runnable() }

// keepDraft puts what is being typed, if anything is, into the recovery copy.
func (s *studio) keepDraft() {
	if work, editing := s.outline.Draft(); editing {
		s.files.SetDraft(&work)
		return
	}
	if f, typing := s.editor.Draft(); typing {
		s.files.SetDraft(&store.Work{File: f})
		return
	}
	s.files.SetDraft(nil)
}

// settle makes what is being typed a part of the document, and reports false if it has an error.
func (s *studio) settle() bool {
	s.workspace.Grid.AcceptTyped()
	if s.outline.Apply() {
		return true
	}
	s.run.Stop()
	s.sidebar.ShowOutline()
	message.ShowError(s.window, say("Mend the outline first, or cancel its editing."))
	return false
}

// welcome fills a window that was given no file: with the latest one, or else a sample.
func (s *studio) welcome(greet bool) {
	if recent := s.app.settings.Recent(); len(recent) > 0 {
		if err := s.files.Load(recent[0]); err == nil {
			return
		}
	}
	s.course.Open(samples.Names()[0])
	if !greet {
		return
	}
	s.window.Post(message.Notice{
		Topic: welcomeTopic,
		Text:  say("Press Run to watch this program work out 5 factorial."),
		Actions: []message.Action{
			{Label: say("Lessons"), Do: s.lessons.Do},
			{Label: say("Gallery"), Do: s.gallery.Do},
			{Label: say("Animation"), Do: s.playAnimation},
		},
	})
}

// animatedSample moves by itself, with no key pressed.
const animatedSample = "ball"

func (s *studio) playAnimation() { s.course.OpenThen(animatedSample, s.run.PlayOrPause) }

func (s *studio) offerRecovery(orphans []store.Orphan) {
	s.files.OfferRecovery(orphans, func() *files.Manager { return s.app.newStudio().files })
}

// askToClose calls then if the window does close.
func (s *studio) askToClose(then func()) {
	if !s.window.Settle() {
		return
	}
	s.files.AfterKeepingWork(func() {
		s.close()
		then()
	})
}

// close is for when the work has been saved or given up.
func (s *studio) close() {
	size := s.window.Canvas().Size()
	s.app.settings.Keep(func(settings *store.Settings) {
		settings.Width = size.Width
		settings.Height = size.Height
	})
	s.files.Leave()
	s.checker.Forget()
	s.run.Close()
	s.app.remove(s)
	s.window.Fyne.Close()
}
