package editor

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/app/internal/ui/uitest"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

type host struct{ *messagetest.User }

func (host) Clipboard() fyne.Clipboard { return fyne.CurrentApp().Clipboard() }

// noBlocks stands in for the block commands of a program that has no blocks.
type noBlocks struct{}

func (noBlocks) Open(string) bool                                    { return false }
func (noBlocks) ConfirmDeleting(then func())                         { then() }
func (noBlocks) Pack(gridfile.File) string                           { return "" }
func (noBlocks) Unpack(clip gridfile.File, then func(gridfile.File)) { then(clip) }
func (noBlocks) AskForSignature(string)                              {}
func (noBlocks) TitleMenu() []*command.Command                       { return nil }
func (noBlocks) ContextMenu() []*command.Command                     { return nil }

// A fixture is an editor, connected to its document and its grid as a window would connect it.
type fixture struct {
	*Editor
	user   *messagetest.User
	drafts int // how often OnDraft has been called
}

// newFixture opens a program that is one path of tiles, going up from the origin.
func newFixture(t *testing.T, mnemonics ...string) *fixture {
	var tiles vm.Builder
	for y, mnemonic := range mnemonics {
		tiles.Set(vm.Pos{Y: y}, vm.MustParse(mnemonic))
	}
	f := &fixture{user: messagetest.New(t)}
	doc := document.NewWithHooks(document.Clip(tiles.Grid()), document.Hooks{
		OnEdit:   func(gridfile.File) { f.DocumentEdited() },
		OnChange: func() { f.showDocument() },
	})
	var grid *canvas.Grid
	uitest.Show(t, func() fyne.CanvasObject {
		grid = canvas.New(style.Colors(), i18n.Translate)
		grid.OnChange = func() {} // showing the grid calls it, before there is an editor
		return grid
	})
	f.Editor = New(NewCore(doc, grid, host{f.user}, nil), Config{
		Blocks:    noBlocks{},
		Analysis:  func() *flow.Analysis { return nil },
		OnDraft:   func() { f.drafts++ },
		OnRetrace: func(document.Part) {},
	})
	grid.OnChange = f.GridChanged
	f.showDocument()
	return f
}

func (f *fixture) showDocument() {
	f.grid.SetContent(canvas.Content{
		Theme:     style.Colors(),
		TextScale: 1,
		Grid:      f.doc.Grid(),
		Selection: f.doc.Selection(),
	})
}

// column returns the tiles of a column, going up from the origin's row to the first empty cell.
func column(grid vm.Grid, x int) string {
	var tiles []string
	for cell := (vm.Pos{X: x}); grid.Has(cell); cell.Y++ {
		tiles = append(tiles, grid.At(cell).String())
	}
	return strings.Join(tiles, " ")
}

func (f *fixture) path() string           { return column(f.doc.Grid(), 0) }
func (f *fixture) press(key fyne.KeyName) { f.grid.TypedKey(&fyne.KeyEvent{Name: key}) }

func (f *fixture) insertAt(y int, mnemonic string) {
	f.grid.MoveCursor(vm.Pos{Y: y})
	test.Type(f.grid, mnemonic)
	f.Insert.Do()
}

func TestInsertingSlidesTheRestOfThePath(t *testing.T) {
	f := newFixture(t, "P1", "P2", "H")
	f.insertAt(1, "P7")
	assert.Equal(t, "P1 P7 P2 H", f.path())
	assert.Equal(t, vm.Pos{Y: 2}, f.Cursor())

	f.press(fyne.KeyBackspace)
	assert.Equal(t, "P1 P2 H", f.path())
	assert.Equal(t, vm.Pos{Y: 1}, f.Cursor())
}

func TestUndoAndRedoPutTheCursorBack(t *testing.T) {
	f := newFixture(t, "P1", "P2", "H")
	f.insertAt(1, "P7")
	elsewhere := vm.Pos{X: 5, Y: 5}
	f.grid.MoveCursor(elsewhere)

	f.Undo.Do()
	assert.Equal(t, "P1 P2 H", f.path())
	assert.Equal(t, vm.Pos{Y: 1}, f.Cursor())
	assert.Contains(t, f.user.Said, "Undone")

	f.Redo.Do()
	assert.Equal(t, "P1 P7 P2 H", f.path())
	assert.Equal(t, elsewhere, f.Cursor())
}

func TestATileBeingTypedIsInTheDraftAndNotInTheDocument(t *testing.T) {
	f := newFixture(t, "P1", "H")
	test.Type(f.grid, "P7")
	draft, differs := f.Draft()
	assert.True(t, differs)
	assert.Equal(t, "P7 H", column(draft.Program.Grid, 0))
	assert.Equal(t, "P1 H", f.path())
	assert.Positive(t, f.drafts)

	f.press(fyne.KeyEscape)
	_, differs = f.Draft()
	assert.False(t, differs)
}

func TestTheDraftInsertsWhileTheGridDoes(t *testing.T) {
	f := newFixture(t, "P1", "H")
	f.grid.MoveCursor(vm.Pos{Y: 1})
	f.Insert.Do()
	test.Type(f.grid, "P7")
	draft, _ := f.Draft()
	assert.Equal(t, "P1 P7 H", column(draft.Program.Grid, 0))
}

func TestAnOpenFormIsInTheDraftUntilItIsCancelled(t *testing.T) {
	f := newFixture(t, "P1", "H")
	f.Note.Do()
	f.user.Form.OnType([]string{"half a thou"})
	draft, _ := f.Draft()
	assert.Equal(t, "half a thou", draft.Notes[vm.Pos{}])
	assert.Empty(t, f.doc.File().Notes)

	f.user.Form.OnType(nil)
	_, differs := f.Draft()
	assert.False(t, differs)
}

func TestAFormWithAnErrorChangesNothing(t *testing.T) {
	f := newFixture(t, "P1", "H")
	f.Condition.Do()
	bad := []string{"top > 5", "many"}
	f.user.Form.OnType(bad)
	_, differs := f.Draft()
	assert.False(t, differs)
	assert.Error(t, f.user.Form.Use(bad))
	assert.False(t, f.doc.CanUndo())

	require.NoError(t, f.user.Form.Use([]string{"top > 5", "3"}))
	assert.EqualValues(t, 3, f.doc.File().Breakpoints[vm.Pos{}].Hits)
}

func TestPastedTilesWaitInHandAndKeepTheirNotes(t *testing.T) {
	f := newFixture(t, "P1", "P2", "H")
	f.doc.Change(func(file *gridfile.File) { document.SetNote(file, vm.Pos{Y: 1}, "two") })
	f.SelectAll.Do()
	f.Copy.Do()

	f.grid.MoveCursor(vm.Pos{X: 4})
	f.Paste.Do()
	require.True(t, f.grid.Holding())
	assert.Equal(t, 3, f.doc.Grid().Len())

	f.press(fyne.KeyReturn)
	assert.Equal(t, "P1 P2 H", column(f.doc.Grid(), 4))
	assert.Equal(t, "two", f.doc.File().Notes[vm.Pos{X: 4, Y: 1}])
	assert.Equal(t, "P1 P2 H", f.path())
}

func TestPastingWhatIsNotTilesComplains(t *testing.T) {
	for _, text := range []string{"", "dear diary"} {
		f := newFixture(t, "H")
		fyne.CurrentApp().Clipboard().SetContent(text)
		f.Paste.Do()
		assert.Contains(t, f.user.Reads(), "Could not paste")
		assert.False(t, f.grid.Holding())
	}
}

// startLargeInsertion leaves an insertion under way. Its result cannot arrive before the test awaits it.
func startLargeInsertion(t *testing.T) *fixture {
	f := newFixture(t, append(slices.Repeat([]string{"P1"}, largeProgram), "H")...)
	f.insertAt(1, "P7")
	require.Equal(t, "Working…", f.user.Said)
	require.False(t, f.doc.CanUndo())
	return f
}

func (f *fixture) awaitRearrangement() {
	f.user.Await("the rearrangement", func() bool { return f.user.Said == "" })
}

func TestALargeProgramIsRearrangedInTheBackground(t *testing.T) {
	f := startLargeInsertion(t)
	f.awaitRearrangement()
	assert.Equal(t, "P7", f.doc.Grid().At(vm.Pos{Y: 1}).String())
	assert.Empty(t, f.user.Reads())
}

func TestARearrangementNeverOverwritesAnEditMadeMeanwhile(t *testing.T) {
	f := startLargeInsertion(t)
	f.grid.OnPlace(vm.Grid{}.With(vm.Pos{X: 3}, vm.MustParse("P9")))
	edited := f.doc.File()

	f.awaitRearrangement()
	assert.True(t, f.doc.File().Equal(edited))
	assert.Equal(t, "P9", column(f.doc.Grid(), 3))
	assert.Contains(t, f.user.Reads(), "the program was changed meanwhile")
}
