package app

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/inspector"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A studio is one editing window.
type studio struct {
	*stage
	panels
	notices *ui.Notices
	edit    editCommands

	doc     *document.Document
	origin  origin
	start   gridfile.File // where a lesson starts over from
	journal *store.Journal
	seen    gridfile.File // the content that everything was last brought up to date with
	version int           // its version
	places  places

	analysis    *flow.Analysis
	verdict     *cases.Verdict
	stopChecks  context.CancelFunc
	watched     bool // this version has been run to its halt
	lastFound   string
	lastMessage string
}

func (a *application) newStudio() *studio {
	s := &studio{stage: a.newStage(), notices: ui.NewNotices(), doc: document.New(gridfile.File{}), stopChecks: func() {}}
	s.source, s.onRun = s.runnable, s.runChanged
	s.adoptJournal(a.store.NewJournal())
	s.connectGrid()
	s.build()
	s.show(gridfile.File{}, origin{})
	a.studios[s], a.rebuilds[s.window] = true, s.build
	s.window.SetCloseIntercept(func() { s.afterKeepingWork(s.close) })
	s.window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		if len(files) > 0 {
			s.afterKeepingWork(func() { s.openOrComplain(files[0].Path()) })
		}
	})
	// The window is created under the app's name, which X11 takes as its class.
	title := s.window.Title()
	s.window.SetTitle(a.fyne.Metadata().Name)
	s.window.Show()
	s.window.SetTitle(title)
	s.grid.Focus()
	return s
}

// close is for when the work has been saved or given up.
func (s *studio) close() {
	size := s.window.Canvas().Size()
	s.app.remember(func(settings *store.Settings) { settings.Width, settings.Height = size.Width, size.Height })
	s.leaveDocument()
	s.stopChecks()
	s.runner.Close()
	delete(s.app.studios, s)
	delete(s.app.rebuilds, s.window)
	s.window.Close()
}

func (s *studio) connectGrid() {
	g := s.grid
	g.OnPlace = func(cells vm.Grid) { s.place(cells, vm.Pos{}) }
	g.OnDelete = func() { s.doc.Delete() }
	g.OnMove = func(offset vm.Pos, duplicate bool) {
		if duplicate {
			s.report(s.doc.Place(s.doc.Selected(), offset))
		} else {
			s.report(s.doc.Move(offset))
		}
	}
	g.OnSelect = func(area vm.Rect, mode canvas.SelectMode) {
		if mode == canvas.Replace {
			s.doc.Select(area)
		} else {
			s.doc.Extend(area, mode == canvas.Toggle)
		}
	}
	g.OnActivate, g.OnMenu, g.OnHover, g.OnChange = s.offerVariants, s.showContextMenu, s.hover, s.gridChanged
}

func (s *studio) place(cells vm.Grid, offset vm.Pos) {
	s.report(s.doc.Place(document.Clip(cells), offset))
}

// report says why an edit was refused, if it was.
func (s *studio) report(err error) {
	if err != nil {
		s.complain(func() string { return i18n.T("That cannot be done: %s.", i18n.Explain(err)) })
	}
}

// documentChanged follows every edit and every change of selection.
func (s *studio) documentChanged() {
	if f := s.doc.File(); s.doc.Version() != s.version {
		s.notices.Dismiss(complaintTopic)
		s.notices.Dismiss(exportTopic)
		s.markPlace()
		s.followInRun(f)
		s.seen, s.version, s.watched, s.verdict = f, s.doc.Version(), false, nil
		s.startChecks()
		s.keepSafe()
		s.status.Set(s.guidance())
	}
	s.showDocument()
}

// followInRun carries an edit into the run, or starts the run again if it cannot go on.
func (s *studio) followInRun(f gridfile.File) {
	if !s.running {
		return
	}
	edited := f.Program != s.seen.Program
	switch {
	case !f.Setup.Equal(s.seen.Setup) || edited && (s.snapshot == nil || s.snapshot.Status == vm.Halted):
		s.loadFile(f)
	case edited:
		s.runner.Edit(f, s.doc.Displaced())
	}
	s.runner.SetBreakpoints(f.Breakpoints)
}

// showsThePast reports whether the run is at a step before an edit, with the program it had then.
func (s *studio) showsThePast() bool { return s.snapshot != nil && s.snapshot.BeforeAnEdit() }

func (s *studio) showScene() {
	f := s.doc.File()
	s.grid.Update(func(scene *paint.Scene) {
		scene.Grid, scene.Notes, scene.Breakpoints, scene.Flow = f.Program.Grid, f.Notes, f.Breakpoints, nil
		scene.Editor.Selection, scene.Editor.Minimap = s.doc.Selection(), s.app.settings.Minimap
		if s.showsThePast() {
			scene.Grid, scene.Editor.Selection = s.snapshot.Program.Grid, vm.Grid{}
		} else if s.app.settings.Route {
			scene.Flow = s.analysis
		}
	})
}

func (s *studio) showDocument() {
	f := s.doc.File()
	s.showScene()
	s.grid.Choices = f.Lesson.Palette
	s.palette.Restrict(f.Lesson.Palette)
	s.view.ShowList(usesList(f))
	s.setup.Show(f.Setup)
	if s.untilPops.Checked != f.Program.UntilPops {
		s.untilPops.SetChecked(f.Program.UntilPops)
	}
	subject := inspector.Subject{Selected: s.doc.Selection().Len()}
	if cell := s.doc.Selection().Bounds().Min; subject.Selected == 1 {
		subject.Cell, subject.Instr, subject.Note = cell, s.doc.Grid().At(cell), f.Notes[cell]
	}
	s.tile.Show(subject)
	s.showTitle()
	s.controls.refresh()
}

func (s *studio) gridChanged() {
	_, brush := s.grid.Tool()
	s.palette.ShowBrush(brush)
	if guidance := s.guidance(); guidance != s.lastMessage {
		s.lastMessage = guidance
		s.status.Set(guidance)
	}
	if !s.grid.Holding() {
		s.layer.Land()
	}
	s.updateStatus()
	s.tellView()
	s.controls.refresh()
}

// allowed leaves out what a lesson does not offer.
func (s *studio) allowed(choices []vm.Instr) []vm.Instr {
	return slices.DeleteFunc(choices, func(in vm.Instr) bool { return !s.doc.File().Lesson.Allows(in) })
}
