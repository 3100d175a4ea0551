package app

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/checks"
	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/inspector"
	"github.com/grid-programs/gridstudio/app/internal/lesson"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/palette"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// panels are the studio's widgets. They are made afresh when the theme, the
// language or the text size changes.
type panels struct {
	palette   *palette.Palette
	setup     *inspector.Setup
	untilPops *ui.Check
	tile      *inspector.Tile
	problems  *checks.Problems
	cases     *checks.Cases
	lesson    *lesson.Card

	tabs                  *container.AppTabs
	problemsTab, casesTab *container.TabItem
	buildSide             fyne.CanvasObject
	middle                *fyne.Container
	updateStatus          func()
}

func (s *studio) build() {
	s.buildStage()
	s.defineEditCommands()
	s.palette = palette.New(s.grid, s.layer)
	s.palette.OnDrop = func(cells vm.Grid, at vm.Pos) {
		if s.place(cells, at); cells.Len() > 1 { // a shape may reach out of sight
			s.grid.Reveal(cells.Bounds().Max.Add(at))
			s.grid.Reveal(cells.Bounds().Min.Add(at))
		}
	}
	s.lesson = lesson.New(s.restartLesson, s.nextLesson)
	s.buildSide = s.buildSidePanel()
	var status fyne.CanvasObject
	status, s.updateStatus = s.statusBar()
	s.buildMenus()

	left := ui.Frame(nil, nil, nil, widget.NewSeparator(), ui.Side(s.window.Canvas(), palette.Width, 0.2, s.palette.View))
	right := s.rightPanel(container.NewStack(s.buildSide, s.view.Side))
	s.middle = ui.Frame(nil, s.view.Bottom, left, nil, ui.Frame(ui.Column(0, s.notices.View, s.lesson.View), nil, nil, nil, s.grid))
	s.notices.Redraw()
	s.window.SetContent(ui.Window(ui.Frame(s.buildToolbar(), status, nil, right, s.middle), s.layer))
	s.showMode()
	s.showDocument()
	s.showChecks()
	s.status.Set(s.guidance())
	s.updateStatus()
	s.grid.Focus()
}

func (s *studio) buildToolbar() fyne.CanvasObject {
	c, e := s.controls, &s.edit
	editing := container.NewHBox(
		c.button(theme.FileIcon(), e.newFile), c.button(theme.FolderOpenIcon(), e.open), c.button(theme.DocumentSaveIcon(), e.save), widget.NewSeparator(),
		c.button(theme.ContentUndoIcon(), e.undo), c.button(theme.ContentRedoIcon(), e.redo), widget.NewSeparator(),
		c.button(look.PointerIcon, e.pointer), c.button(look.MarqueeIcon, e.marquee), c.button(look.WireIcon, e.wire))
	modes := container.NewHBox()
	for _, cmd := range []*command{e.buildMode, e.runMode} {
		b := c.button(nil, cmd)
		b.Text = cmd.label
		modes.Add(b)
	}
	switcher := ui.NewCard(look.Colors().Route, ui.Padded(2, 2, modes))
	bar := ui.Spread(ui.Centered(editing), ui.Centered(s.transport.bar), switcher.Container)
	return ui.Column(0, ui.Padded(3, 6, bar), widget.NewSeparator())
}

func (s *studio) buildSidePanel() fyne.CanvasObject {
	s.setup = inspector.NewSetup(func(field string, setup vm.Setup) {
		s.doc.Type(field, func(f *gridfile.File) { f.Setup = setup })
	})
	s.untilPops = ui.NewCheck(i18n.T("U pops its condition"), func(on bool) {
		s.doc.Change(func(f *gridfile.File) { f.Program.UntilPops = on })
	})
	s.tile = inspector.NewTile()
	s.tile.OnChange, s.tile.Variants, s.tile.Actions = s.replaceSelected, s.variants, s.tileActions
	s.problems = &checks.Problems{View: ui.Column(5), OnGoTo: s.goTo, OnFix: s.applyFix, OnRemove: s.removeCells}
	s.cases = &checks.Cases{View: ui.Column(5), OnDebug: s.debugCase, OnRemove: s.removeCase, OnAdd: s.keepAsCase}

	tab := func(title string, content fyne.CanvasObject) *container.TabItem {
		return container.NewTabItem(title, container.NewVScroll(ui.Padded(6, 4, content)))
	}
	s.problemsTab, s.casesTab = tab(i18n.T("Problems"), s.problems.View), tab(i18n.T("Tests"), s.cases.View)
	s.tabs = container.NewAppTabs(tab(i18n.T("Tile"), s.tile.View), s.problemsTab, s.casesTab)
	s.tabs.OnSelected = func(*container.TabItem) { s.showChecks() }
	setup := ui.Padded(6, 10, ui.Column(3, ui.Heading(i18n.T("Setup")), s.setup.View, s.untilPops))
	return container.NewVScroll(ui.Frame(ui.Column(0, setup, widget.NewSeparator()), nil, nil, nil, ui.Sized(0, 180, ui.Padded(0, 6, s.tabs))))
}

// showMode swaps the side panel, and shows the list and the timeline during a run.
func (s *studio) showMode() {
	if s.buildSide.Visible() == s.running || s.view.Side.Visible() != s.running {
		ui.Reveal(s.buildSide, !s.running)
		ui.Reveal(s.view.Side, s.running)
		ui.Reveal(s.view.Bottom, s.running)
		s.window.Content().Refresh()
	}
}

func (s *studio) retitle(tab *container.TabItem, title string) {
	if tab.Text != title {
		tab.Text = title
		s.tabs.Refresh()
	}
}

func counted(title string, n int) string {
	if n == 0 {
		return title
	}
	return fmt.Sprintf("%s %d", title, min(n, 99))
}
