package app

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/store"
)

func TestSavingAsksBeforeReplacingAndClosingBeforeLosing(t *testing.T) {
	u := newUser(t)
	u.write("mío 1.grid", "old")
	u.enter("H")
	u.choose("Close Window")
	u.press("Cancel")
	u.choose("New")
	u.press("Save")
	u.enter("mío 1")
	u.sees("already exists")
	assert.Equal(t, "old", u.read("mío 1.grid"))
	u.press("Save")
	assert.Equal(t, "grid 1\n\nat 0 0\nH\n", u.read("mío 1.grid"))
	assert.Zero(t, u.doc.Grid().Len(), "New went on after the save")
	assert.Equal(t, []string{filepath.Join(u.dir, "mío 1.grid")}, u.app.store.Settings().Recent)
}

func TestAFailedLoadOrSaveLeavesTheWorkOpen(t *testing.T) {
	u := newUser(t)
	require.NoError(t, os.Mkdir(filepath.Join(u.dir, "gone"), 0o700))
	u.openOrComplain(u.write("gone/a.grid", ""))
	u.enter("H")
	u.openOrComplain(u.write("bad.grid", "Lprm"))
	u.sees("did you mean Lprim?")
	require.NoError(t, os.RemoveAll(filepath.Join(u.dir, "gone")))
	u.sees("no longer on disk")
	u.choose("Save")
	u.sees("Could not save a.grid: the file or its folder does not exist")
	assert.True(t, u.doc.Dirty() && u.doc.Grid().Len() == 1)
}

func TestASheetIsNeverOverwritten(t *testing.T) {
	u := newUser(t)
	u.openOrComplain(u.write("a.csv", "T1,H"))
	u.choose("Save")
	u.press("Save")
	assert.Equal(t, "T1,H", u.read("a.csv"))
	assert.Contains(t, u.read("a.grid"), "T1 H")
}

func TestAChangeOnDiskIsNoticed(t *testing.T) {
	u := newUser(t)
	u.openOrComplain(u.write("a.grid", "H"))
	u.write("a.grid", "T1 H")
	u.sees("changed by another program")
	u.choose("Save")
	u.sees("Overwrite the file?")
	u.press("Cancel")
	u.press("Reload")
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
	u.press("Restore")
	assert.Len(t, u.app.studios, 2)
	assert.Equal(t, "H", u.read("a.grid"))
	u.choose("Save")
	assert.Contains(t, u.read("a.grid"), "T1 H")
	assert.NoFileExists(t, filepath.Join(u.app.store.Dir, "recovery", "A.grid"))
	assert.Empty(t, store.Store{Dir: u.app.store.Dir}.Orphans(), "the other is held by its window")
}
