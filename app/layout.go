package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/app/internal/panel/palette"
	"github.com/grid-programs/gridstudio/app/internal/panel/workspace"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/vm"
)

// panels are made afresh when the theme, the language or the text size changes.
type panels struct {
	palette *palette.Palette
	lesson  *lesson.Card
	coach   *lesson.Coach
	drawer  *palette.Drawer
	body    fyne.CanvasObject
}

func (s *studio) build() {
	w := s.window
	w.Fill(func() fyne.CanvasObject {
		s.stage.Build()
		s.palette = palette.New(s.stage.Grid, w.Layer)
		s.palette.OnHold = s.editor.Hold
		s.coach = lesson.NewCoach()
		s.lesson = lesson.New(lesson.Callbacks{
			OnRestart: s.course.Restart, OnNext: s.course.Next, OnOpenCase: s.sidebar.OpenCase, OnGallery: s.gallery.Do, OnExport: func() { w.Controls.Run(s.exportApp) },
		})
		page, watching := s.outline.Build()
		s.stage.View.AddTab(i18n.T("Outline"), watching)
		s.drawer = palette.NewDrawer(s.palette, w.Canvas(), w.Layer, func() { s.body.Refresh() })
		s.body = s.stage.Arrange(s.drawer.View, ui.Column(0, w.View, s.lesson.View), s.sidebar.Build(page))
		return container.NewStack(ui.Frame(s.buildToolbar(), s.stage.Status, nil, nil, s.body), s.coach.View)
	})
	s.buildMenus()
	s.showDocument()
	s.showResults()
}

func (s *studio) buildToolbar() fyne.CanvasObject {
	c := s.window.Controls
	e := s.editor
	editing := container.NewHBox(
		c.Button(theme.FileIcon(), s.newFile), c.Button(theme.FolderOpenIcon(), s.open), c.Button(theme.DocumentSaveIcon(), s.save), widget.NewSeparator(),
		c.Button(theme.ContentUndoIcon(), e.Undo), c.Button(theme.ContentRedoIcon(), e.Redo), widget.NewSeparator(),
		c.Button(style.PointerIcon, e.Pointer), c.Button(style.MarqueeIcon, e.Marquee))
	modes := container.NewHBox()
	for _, cmd := range []*command.Command{s.buildMode, s.watchMode} {
		b := c.Button(nil, cmd)
		b.Text = cmd.Name()
		modes.Add(b)
	}
	switcher := ui.NewCard(style.Colors().Route, ui.Padded(2, 2, modes))
	lessons := c.Button(nil, s.lessons)
	lessons.Text = i18n.T("Lessons")
	bar := ui.Spread(ui.Centered(editing), ui.Centered(s.stage.Transport), container.NewHBox(ui.Centered(lessons), switcher.Container))
	return ui.Column(0, ui.Padded(3, 6, bar), widget.NewSeparator())
}

// showMode folds the palette and the explanation of a lesson away during a run.
func (s *studio) showMode(running bool) {
	s.drawer.SetFolding(running)
	s.lesson.SetBrief(running)
}

func (s *studio) showDocument() {
	f := s.doc.File()
	title := i18n.Of(s.files.Name()) + " — " + s.app.desktop.App.Metadata().Name
	s.showProgram()
	s.palette.Offer(f.Lesson, ui.Reference{UntilPops: f.Program.UntilPops})
	s.sidebar.ShowDocument()
	s.showOutline()
	if s.files.Unsaved() {
		title = "• " + title
	}
	if title != s.window.Fyne.Title() {
		s.window.Fyne.SetTitle(title)
	}
	s.showHint()
	s.window.Controls.Refresh()
}

func (s *studio) showProgram() {
	settings := s.app.prefs.Get()
	s.stage.ShowProgram(workspace.Program{
		File: s.doc.File(), Selection: s.doc.Selection(), Analysis: s.checker.Analysis(), Blocks: s.checker.Blocks(), Regions: s.checker.Regions(),
		Route: settings.Route, Minimap: settings.Minimap,
	})
}

func (s *studio) showResults() {
	s.showProgram()
	s.palette.ShowBlocks(s.checker.Blocks())
	s.sidebar.ShowDocument()
	s.sidebar.ShowResults()
	s.showOutline()
	s.showLesson()
}

func (s *studio) showOutline() {
	var ip *vm.Pos
	if run := s.run.Snapshot(); run != nil && !run.BeforeAnEdit() {
		ip = &run.IP.Pos
	}
	s.outline.Show(s.checker.Outline(), ip)
}

func (s *studio) focusOutline() {
	s.sidebar.ShowOutline()
	if s.run.Loaded() {
		s.stage.View.ShowLastTab()
	}
	s.outline.Focus(s.run.Loaded())
}

func (s *studio) showLesson() {
	s.lesson.Show(s.course.Judge(s.checker.Verdict()))
	s.showCueSoon()
}

func (s *studio) showHint() {
	s.showCueSoon()
	switch tool, run := s.editor.ToolHint(), s.run.Snapshot(); {
	case !tool.IsZero():
		s.window.Insist(tool)
	case run != nil:
		s.window.Hint(runner.Narrate(run))
	default:
		s.window.Hint(s.editor.Hint())
	}
}

// reveal brings a part of the document into view.
func (s *studio) reveal(part document.Part) {
	if part == document.Setup || part == document.Cases {
		s.run.Stop()
		s.sidebar.ShowSetup()
	}
	if part == document.Cases {
		s.sidebar.ShowCases()
	}
}

// focusNextPane goes round the grid, the notices, the palette, and the setup or the output.
func (s *studio) focusNextPane() {
	switch c, grid, notice := s.window.Canvas(), s.stage.Grid, s.window.First; {
	case c.Focused() == grid && notice != nil:
		c.Focus(notice)
	case c.Focused() == grid || c.Focused() == notice:
		s.drawer.Open()
		c.Focus(s.palette.Search)
	case c.Focused() == s.palette.Search && !s.run.Loaded():
		s.sidebar.Focus(c)
	case c.Focused() == s.palette.Search && s.stage.FocusOutput():
	default:
		s.window.FocusHome()
	}
}
