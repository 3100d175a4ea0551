package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/panel/lesson"
	"github.com/grid-programs/gridstudio/app/internal/panel/palette"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
)

// panels are made afresh when the theme, the language or the text size changes.
type panels struct {
	palette *palette.Palette
	drawer  *palette.Drawer
	lesson  *lesson.Card
	coach   *lesson.Coach
	body    fyne.CanvasObject
}

// build makes everything that is on screen.
func (s *studio) build() {
	s.window.Fill(s.buildContent)
	s.buildMenus()
	s.showDocument()
	s.showResults()
}

func (s *studio) buildContent() fyne.CanvasObject {
	w := s.window
	s.workspace.Build()
	s.palette = palette.New(s.workspace.Grid, w.Layer)
	s.palette.OnHold = s.editor.Hold
	s.palette.OnMakeName = func() { w.Controls.Run(s.values.Make) }
	s.palette.OnRenameName = s.values.AskToRename
	s.palette.OnDeleteName = s.values.AskToDelete
	s.drawer = palette.NewDrawer(s.palette, w.Canvas(), w.Layer, func() { s.body.Refresh() })
	s.coach = lesson.NewCoach()
	s.lesson = lesson.New(lesson.Callbacks{
		OnRestart:  s.course.Restart,
		OnNext:     s.course.Next,
		OnOpenCase: s.sidebar.OpenCase,
		OnGallery:  s.gallery.Do,
		OnExport:   func() { w.Controls.Run(s.exportApp) },
	})
	outlinePage, outlineOfRun := s.outline.Build()
	s.workspace.Machine.AddTab(i18n.T("Outline"), outlineOfRun)

	aboveGrid := ui.Column(0, w.View, s.lesson.View)
	s.body = s.workspace.Arrange(s.drawer.View, aboveGrid, s.sidebar.Build(outlinePage))
	framed := ui.Frame(s.buildToolbar(), s.workspace.Status.View, nil, nil, s.body)
	return container.NewStack(framed, s.coach.View)
}

func (s *studio) buildToolbar() fyne.CanvasObject {
	button := s.window.Controls.Button
	named := func(cmd *command.Command) fyne.CanvasObject {
		b := button(nil, cmd)
		b.Text = cmd.Name()
		return b
	}

	editing := container.NewHBox(
		button(theme.FileIcon(), s.newFile),
		button(theme.FolderOpenIcon(), s.open),
		button(theme.DocumentSaveIcon(), s.save),
		widget.NewSeparator(),
		button(theme.ContentUndoIcon(), s.editor.Undo),
		button(theme.ContentRedoIcon(), s.editor.Redo),
		widget.NewSeparator(),
		button(style.PointerIcon, s.editor.Pointer),
		button(style.MarqueeIcon, s.editor.Marquee))
	modes := container.NewHBox(named(s.buildMode), named(s.watchMode))
	switcher := ui.NewCard(style.Colors().Route, ui.Padded(2, 2, modes))
	right := container.NewHBox(ui.Centered(named(s.lessons)), switcher.Container)

	bar := ui.Spread(ui.Centered(editing), ui.Centered(s.workspace.Transport.View), right)
	return ui.Column(0, ui.Padded(3, 6, bar), widget.NewSeparator())
}

// showMode folds the palette and the explanation of a lesson away during a run.
func (s *studio) showMode(running bool) {
	s.drawer.SetFolding(running)
	s.lesson.SetBrief(running)
}

// reveal brings a part of the document into view.
func (s *studio) reveal(part document.Part) {
	switch part {
	case document.Setup:
		s.run.Stop()
		s.sidebar.ShowSetup()
	case document.Cases:
		s.run.Stop()
		s.sidebar.ShowCases()
	}
}

func (s *studio) focusOutline() {
	s.sidebar.ShowOutline()
	if s.run.Loaded() {
		s.workspace.Machine.ShowLastTab()
	}
	s.outline.Focus(s.run.Loaded())
}

// focusNextPane goes round the grid, the notices, the palette, and the setup or the output.
func (s *studio) focusNextPane() {
	c := s.window.Canvas()
	focused := c.Focused()
	notice := s.window.First
	onGrid := focused == s.workspace.Grid
	onPalette := focused == s.palette.Search
	switch {
	case onGrid && notice != nil:
		c.Focus(notice)
	case onGrid || focused == notice:
		s.drawer.Open()
		c.Focus(s.palette.Search)
	case onPalette && !s.run.Loaded():
		s.sidebar.Focus(c)
	case onPalette:
		if hasOutput := s.workspace.FocusOutput(); !hasOutput {
			s.window.FocusHome()
		}
	default:
		s.window.FocusHome()
	}
}
