// Package sidebar is the panel beside the grid while building: the setup, the
// chosen tile, the problems and the test cases.
//
// The setup is what a run starts with. A case is a setup with the result that it should give.
// Problems are what the analysis foresees, and a mishap is a fault that only a trial run found.
package sidebar

import (
	"fmt"
	"iter"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/checker"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/panel/inspector"
	"github.com/grid-programs/gridstudio/app/internal/panel/results"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Editor is what the sidebar needs from the grid's editor.
type Editor interface {
	GoTo(vm.Pos)
	ReplaceSelected(in vm.Instr, typed bool)
	Variants(vm.Instr) []vm.Instr
	TileActions(vm.Instr) []ui.Action
	Prompt(title phrase.Phrase, apply func([]string, *gridfile.File) error, fields ...message.Field)
}

// Results are what the checks have found. The analysis and the verdict may be nil.
type Results interface {
	Analysis() *flow.Analysis
	Verdict() *cases.Verdict
	Mishaps() []cases.Mishap
	Uses() vm.Usage
	Blocks() []outline.Block
	Labels() []string
	Sketch() *checker.Sketch
}

// A Run is the window's run.
type Run interface {
	Load(gridfile.File)
	GoTo(step int64)
	AsCase(take func(gridfile.Case)) (halted bool)
}

// A Host is the window around a sidebar.
type Host interface {
	message.Notifier
	FocusHome()
	Later(func())
}

// A Sidebar shows one document.
type Sidebar struct {
	doc        *document.Document
	editor     Editor
	results    Results
	run        Run
	user       Host
	onNameNode func(index int)

	setup                 *inspector.Setup
	script                *inspector.Script
	untilPops             *ui.Check
	tile                  *inspector.Tile
	problems              *results.Problems
	cases                 *results.Cases
	setupPage             *container.Scroll
	selection             vm.Grid // that was last shown
	pages, tabs           *container.AppTabs
	problemsTab, casesTab *container.TabItem
	preview               *preview
	view                  *fyne.Container
}

// Config is what a [Sidebar] needs from its window.
type Config struct {
	Document *document.Document
	Editor   Editor
	Results  Results
	Run      Run
	User     Host
	// OnNameNode asks for the name of a node of the setup.
	OnNameNode func(index int)
}

// New returns a sidebar that is not built yet.
func New(config Config) *Sidebar {
	return &Sidebar{
		doc:        config.Document,
		editor:     config.Editor,
		results:    config.Results,
		run:        config.Run,
		user:       config.User,
		onNameNode: config.OnNameNode,
	}
}

// Build makes the widgets afresh, with a second page for the outline.
func (s *Sidebar) Build(outlinePage fyne.CanvasObject) fyne.CanvasObject {
	s.setup = inspector.NewSetup(func(field string, setup vm.Setup) {
		s.doc.Type(field, func(f *gridfile.File) { f.Setup = setup })
	})
	s.setup.OnName = s.onNameNode
	s.script = inspector.NewScript(s.doc.Type)
	s.untilPops = ui.NewCheck(i18n.T("U pops its condition"), func(on bool) {
		s.doc.Change(func(f *gridfile.File) { f.Program.UntilPops = on })
	})
	s.tile = inspector.NewTile()
	s.tile.OnChange = s.editor.ReplaceSelected
	s.tile.Variants = s.editor.Variants
	s.tile.Actions = s.editor.TileActions
	s.problems = &results.Problems{
		View:     ui.Column(5),
		OnGoTo:   s.editor.GoTo,
		OnFix:    s.applyFix,
		OnRemove: s.removeCells,
		OnOpen:   s.openMishap,
	}
	s.cases = &results.Cases{
		View:     ui.Column(5),
		OnDebug:  s.OpenCase,
		OnRemove: s.removeCase,
		OnAdd:    s.KeepAsCase,
	}

	page := 0
	if s.pages != nil {
		page = s.pages.SelectedIndex()
	}
	s.pages = container.NewAppTabs(
		container.NewTabItem(i18n.T("Setup"), s.buildSetupPage()),
		container.NewTabItem(i18n.T("Outline"), outlinePage),
	)
	s.pages.SelectIndex(page)
	s.preview = newPreview(s.user.Later)
	s.view = s.preview.under(s.pages)
	return s.view
}

func (s *Sidebar) buildSetupPage() fyne.CanvasObject {
	s.problemsTab = scrollingTab(i18n.T("Problems"), s.problems.View)
	s.casesTab = scrollingTab(i18n.T("Tests"), s.cases.View)
	s.tabs = container.NewAppTabs(scrollingTab(i18n.T("Tile"), s.tile.View), s.problemsTab, s.casesTab)
	s.tabs.OnSelected = func(*container.TabItem) {
		s.ShowResults()
		s.revealTabs()
	}

	setup := ui.Padded(2, 10, ui.Column(3, s.setup.View, s.script.View, s.untilPops))
	top := ui.Column(0, setup, widget.NewSeparator())
	tabs := ui.Sized(0, 170, ui.Padded(0, 6, s.tabs))
	s.setupPage = container.NewVScroll(ui.Frame(top, nil, nil, nil, tabs))
	return s.setupPage
}

// revealTabs is for a small window, in which the setup leaves no room for what is below it.
func (s *Sidebar) revealTabs() { s.setupPage.ScrollToBottom() }

// followSelection brings the tabs into view when another tile has been chosen, since one of them describes it.
func (s *Sidebar) followSelection() {
	selection := s.doc.Selection()
	if selection.Len() == 1 && selection != s.selection {
		s.revealTabs()
	}
	s.selection = selection
}

func scrollingTab(title string, content fyne.CanvasObject) *container.TabItem {
	return container.NewTabItem(title, container.NewVScroll(ui.Padded(6, 4, content)))
}

// DocumentReplaced drops whatever was being typed in the setup.
func (s *Sidebar) DocumentReplaced() {
	s.setupPage.ScrollToTop()
	s.setup.Reset(s.doc.File().Setup)
	s.script.Reset()
}

// ShowDocument follows an edit or a change of selection.
func (s *Sidebar) ShowDocument() {
	f := s.doc.File()
	s.followSelection()
	s.setup.Show(f.Setup)
	s.showNames(f.Program.Grid.NodeNames())
	// A lesson shows only what its tiles can use.
	offers := func(wanted func(vm.Instr) bool) bool {
		return len(f.Lesson.Palette) == 0 || slices.ContainsFunc(f.Lesson.Palette, wanted)
	}
	s.setup.ShowList(offers(func(in vm.Instr) bool { return in.Pointers() != nil }))
	ui.Reveal(s.untilPops, offers(func(in vm.Instr) bool { return in.Op() == vm.Until }))
	s.script.Show(f, s.results.Uses())
	if s.untilPops.Checked != f.Program.UntilPops {
		s.untilPops.SetChecked(f.Program.UntilPops)
	}
	s.tile.Show(s.subject())
}

// subject describes the selection for the Tile tab.
func (s *Sidebar) subject() inspector.Subject {
	f := s.doc.File()
	selection := s.doc.Selection()
	subject := inspector.Subject{
		Selected:  selection.Len(),
		Reference: ui.Reference{UntilPops: f.Program.UntilPops},
	}
	if selection.Len() != 1 {
		return subject
	}
	subject.Cell = selection.Bounds().Min
	subject.Instr = f.Program.Grid.At(subject.Cell)
	subject.Note = f.Notes[subject.Cell]
	for _, b := range s.results.Blocks() {
		if b.Name == subject.Instr.Callee() {
			subject.CallEffect = b.Effect.String()
			subject.CallHelp = b.Help
		}
	}
	return subject
}

// ShowResults follows the checks. It updates every tab's title, but fills only the list that is in sight.
func (s *Sidebar) ShowResults() {
	if toggled := s.preview.show(s.results.Sketch()); toggled {
		s.view.Refresh()
	}
	s.script.Show(s.doc.File(), s.results.Uses())
	if analysis := s.results.Analysis(); analysis != nil {
		s.showProblems(analysis)
	}
	if verdict := s.results.Verdict(); verdict != nil {
		s.showVerdict(verdict)
	}
}

func (s *Sidebar) showProblems(analysis *flow.Analysis) {
	mishaps := s.results.Mishaps()
	title := i18n.T("Problems")
	if n := len(analysis.Problems) + len(mishaps); n > 0 {
		title += fmt.Sprint(" ", min(n, 99))
	}
	s.retitle(s.problemsTab, title)
	if s.tabs.Selected() == s.problemsTab {
		s.problems.Show(s.doc.File(), analysis, mishaps)
	}
}

func (s *Sidebar) showVerdict(verdict *cases.Verdict) {
	title := i18n.T("Tests")
	if len(verdict.Results) > 0 {
		title += fmt.Sprintf(" %d/%d", verdict.Passed, len(verdict.Results))
	}
	s.retitle(s.casesTab, title)
	if s.tabs.Selected() == s.casesTab {
		s.cases.Show(s.doc.File(), verdict.Results)
	}
}

func (s *Sidebar) retitle(tab *container.TabItem, title string) {
	if tab.Text != title {
		tab.Text = title
		s.tabs.Refresh()
	}
}

// ShowCases brings the test cases into view.
func (s *Sidebar) ShowCases() {
	s.ShowSetup()
	s.tabs.Select(s.casesTab)
}

// FocusProblems shows the problems and gives the keyboard to the first, if there is one.
func (s *Sidebar) FocusProblems(c fyne.Canvas) { s.focusList(c, s.problemsTab, s.problems.View) }

// FocusCases is [Sidebar.FocusProblems] for the cases.
func (s *Sidebar) FocusCases(c fyne.Canvas) { s.focusList(c, s.casesTab, s.cases.View) }

func (s *Sidebar) focusList(c fyne.Canvas, tab *container.TabItem, list *fyne.Container) {
	s.ShowSetup()
	s.tabs.Select(tab)
	for _, row := range list.Objects {
		if control, ok := row.(fyne.Focusable); ok {
			c.Focus(control)
			return
		}
	}
}

// ShowSetup turns to the first page.
func (s *Sidebar) ShowSetup() { s.pages.SelectIndex(0) }

// ShowOutline turns to the outline's page.
func (s *Sidebar) ShowOutline() { s.pages.SelectIndex(1) }

// Focus gives the keyboard to the setup.
func (s *Sidebar) Focus(c fyne.Canvas) {
	s.ShowSetup()
	s.setupPage.ScrollToTop()
	s.setup.Focus(c)
}

// Runnable returns the file to run. It complains and reports false while a field of the setup has an error.
func (s *Sidebar) Runnable() (gridfile.File, bool) {
	if !s.valid() {
		message.ShowError(s.user, phrase.New("Mend the setup first: its error is shown beside the field."))
	}
	return s.doc.File(), s.valid()
}

// Saved warns if what was saved is not what the fields say.
func (s *Sidebar) Saved() {
	if !s.valid() {
		message.ShowError(s.user, phrase.New("The setup has an error, so the last good setup was saved."))
	}
}

func (s *Sidebar) applyFix(fix *flow.Fix) {
	s.doc.Change(func(f *gridfile.File) { f.Program = fix.Apply(f.Program) })
}

func (s *Sidebar) removeCells(cells iter.Seq[vm.Pos]) {
	s.doc.Change(func(f *gridfile.File) {
		grid := f.Program.Grid.Edit()
		for p := range cells {
			grid.Set(p, vm.Instr{})
		}
		f.Program.Grid = grid.Grid()
	})
}

func (s *Sidebar) valid() bool { return s.setup.Valid() && s.script.Valid() }

func (s *Sidebar) showNames(ofSetup vm.NodeNames) {
	made := slices.DeleteFunc(slices.Clone(s.results.Labels()), func(label string) bool {
		_, isOfSetup := ofSetup.Index(label)
		return isOfSetup
	})
	s.setup.ShowNames(ofSetup, made)
}
