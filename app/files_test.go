package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/store"
)

func TestSavingAsksBeforeReplacingAndClosingBeforeLosing(t *testing.T) {
	u := newUser(t)
	u.write("mío 1.grid", "old")
	u.enter("H")
	u.choose("Close Window")
	u.Press("Cancel")
	u.choose("New")
	u.Press("Save")
	u.awaitChooser()
	u.enter("mío 1")
	u.sees("already exists")
	assert.Equal(t, "old", u.read("mío 1.grid"))
	u.Press("Replace")
	assert.Equal(t, "grid 1\n\nat 0 0\nH\n", u.read("mío 1.grid"))
	assert.Zero(t, u.doc.Grid().Len(), "New went on after the save")
	assert.Equal(t, []string{filepath.Join(u.dir, "mío 1.grid")}, u.app.store.Settings().Recent)
}

func TestAFailedLoadOrSaveLeavesTheWorkOpen(t *testing.T) {
	u := newUser(t)
	require.NoError(t, os.Mkdir(filepath.Join(u.dir, "gone"), 0o700))
	u.files.Open(u.write("gone/a.grid", ""))
	u.enter("H")
	u.files.Open(u.write("bad.grid", "Lprm"))
	u.Press("Don't Save")
	u.sees("did you mean Lprim?")
	require.NoError(t, os.RemoveAll(filepath.Join(u.dir, "gone")))
	u.sees("no longer on disk")
	u.choose("Save")
	u.sees("Could not save a.grid: the file or its folder does not exist")
	assert.True(t, u.doc.Dirty() && u.doc.Grid().Len() == 1)
}

func TestASheetIsNeverOverwritten(t *testing.T) {
	u := newUser(t)
	u.files.Open(u.write("a.csv", "T1,H"))
	u.choose("Save")
	u.awaitChooser()
	u.Press("Save")
	assert.Equal(t, "T1,H", u.read("a.csv"))
	assert.Contains(t, u.read("a.grid"), "T1 H")
}

func TestAChangeOnDiskIsNoticed(t *testing.T) {
	u := newUser(t)
	u.files.Open(u.write("a.grid", "H"))
	u.write("a.grid", "T1 H")
	u.sees("changed by another program")
	u.choose("Save")
	u.sees("Overwrite the file?")
	u.Press("Cancel")
	u.Press("Reload")
	assert.Equal(t, 2, u.doc.Grid().Len())
	u.choose("Undo")
	assert.Equal(t, 1, u.doc.Grid().Len())
}

func TestEachOrphanIsRestoredWithoutTouchingTheOriginal(t *testing.T) {
	u := newUser(t)
	original := u.write("a.grid", "H")
	require.NoError(t, os.Mkdir(filepath.Join(u.app.store.Dir, "recovery"), 0o700))
	u.write(".config/recovery/A.grid", "# unsaved work on \""+original+"\"\nT1 H")
	older := u.write(".config/recovery/0.grid", "# unsaved work on \"\"\nP1")
	require.NoError(t, os.Chtimes(older, time.Time{}, time.Now().Add(-time.Hour)))
	u.offerRecovery(u.app.store.Orphans())
	u.sees("Unsaved work on a.grid")
	u.sees("Older copies to follow: 1.")
	u.choose("Next Pane")
	u.enter("")
	u.Press("Restore")
	assert.Len(t, u.app.studios, 2)
	assert.Equal(t, "H", u.read("a.grid"))
	u.choose("Save")
	assert.Contains(t, u.read("a.grid"), "T1 H")
	assert.NoFileExists(t, filepath.Join(u.app.store.Dir, "recovery", "A.grid"))
	assert.Empty(t, store.Store{Dir: u.app.store.Dir}.Orphans(), "the other is held by its window")
}

func TestTheSystemsDialogIsUsedAndACompletedNameIsAskedAbout(t *testing.T) {
	u := newUser(t)
	u.enter("H")
	u.write("b.grid", "old")
	u.inSystemDialog <- filepath.Join(u.dir, "b")
	u.choose("Save")
	u.sees("b.grid already exists")
	u.Press("Replace")
	assert.Contains(t, u.read("b.grid"), "H")

	u.inSystemDialog <- u.write("bad.grid", "Lprm")
	u.choose("Open…")
	u.sees("bad.grid: line 1")
	u.inSystemDialog <- ""
	u.choose("Open…")
	u.await("the cancel", func() bool { return u.Canvas.Overlays().Top() == nil })
	assert.Equal(t, 1, u.doc.Grid().Len())
}

func (u *user) recoveryCopy() string {
	u.files.Flush()
	paths, _ := filepath.Glob(filepath.Join(u.app.store.Dir, "recovery", "*.grid"))
	if len(paths) == 0 {
		return ""
	}
	return u.read(strings.TrimPrefix(paths[0], u.dir))
}

func TestATileBeingTypedIsSavedRunAndRecovered(t *testing.T) {
	u := newUser(t)
	u.openText("")
	u.types(`P"unclosed`)
	assert.Contains(t, u.recoveryCopy(), `P"unclosed"`)
	u.Canvas.Unfocus() // as a click on the toolbar does
	u.Press("Save")
	assert.Contains(t, u.read("a.grid"), `P"unclosed"`)
	u.types("H")
	u.choose("Run to the End")
	u.sees("Result\n\"unclosed\"")
	u.choose("Save")
	u.types("B")
	u.grid.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	assert.Empty(t, u.recoveryCopy(), "what is cancelled leaves no copy")
	u.types("B")
	u.choose("Quit")
	u.sees("Save the changes?")
}

func TestANoteOrTitleBeingTypedSurvivesClosingTwice(t *testing.T) {
	for label, want := range map[string]string{"Note…": "note: 0 0 half a tho", "Title and Description…": "title: half a tho"} {
		u := newUser(t)
		u.openText("H")
		u.choose(label)
		u.types("half a tho")
		assert.Contains(t, u.recoveryCopy(), want)
		u.askToClose(func() {})
		u.askToClose(func() {})
		assert.Len(t, u.Canvas.Overlays().List(), 1)
		u.Press("Save")
		assert.Contains(t, u.read("a.grid"), want)
		assert.Empty(t, u.app.open())
	}
}

func TestADoubleClickDiscardsOnlyOneRecoveryCopy(t *testing.T) {
	u := newUser(t)
	require.NoError(t, os.Mkdir(filepath.Join(u.app.store.Dir, "recovery"), 0o700))
	u.write(".config/recovery/A.grid", "H")
	u.write(".config/recovery/B.grid", "H")
	u.offerRecovery(u.app.store.Orphans())
	u.Press("Discard")
	u.Click("Discard")
	assert.Equal(t, "H", u.recoveryCopy())
}
