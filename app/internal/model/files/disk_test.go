package files

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func writeTitled(t *testing.T, path, title string) {
	require.NoError(t, gridfile.Save(path, gridfile.File{Title: title}))
}

func titleIn(t *testing.T, path string) string {
	f, err := gridfile.Load(path)
	require.NoError(t, err)
	return f.Title
}

// openMine opens a file whose title is "mine".
func openMine(t *testing.T) (m *Manager, user *messagetest.User, path string) {
	m, user = newManager(t)
	path = filepath.Join(t.TempDir(), "p.grid")
	writeTitled(t, path, "mine")
	require.NoError(t, m.Load(path))
	return m, user, path
}

// blockFolder puts a regular file in a folder's place, so that not even root can write below it.
func blockFolder(t *testing.T, dir string) {
	require.NoError(t, os.RemoveAll(dir))
	require.NoError(t, os.WriteFile(dir, nil, 0o600))
}

func awaitNotice(user *messagetest.User) {
	user.Await("a notice", func() bool { return user.Reads() != "" })
}

func TestAFailedSaveKeepsTheWorkAndOffersAnotherPlace(t *testing.T) {
	m, user, path := openMine(t)
	retitle(m)
	blockFolder(t, filepath.Dir(path))

	m.Save(func() { t.Error("the save was reported as done") })
	assert.Contains(t, user.Reads(), "Could not save p.grid")
	assert.True(t, m.Unsaved())
	assert.Equal(t, "minex", recoveryCopy(t, m).File.Title)

	user.Press("Save As…")
	elsewhere := filepath.Join(t.TempDir(), "p.grid")
	require.NoError(t, user.Request.Use(elsewhere))
	assert.Equal(t, "minex", titleIn(t, elsewhere))
	assert.NoFileExists(t, m.journal.Load().Path())
}

func TestAFileChangedElsewhereCanBeReloadedAndThatUndone(t *testing.T) {
	m, user, path := openMine(t)
	writeTitled(t, path, "theirs")
	awaitNotice(user)
	assert.Contains(t, user.Reads(), "p.grid was changed by another program")
	assert.True(t, m.Unsaved())

	user.Press("Reload")
	assert.Equal(t, "theirs", m.doc.File().Title)
	assert.False(t, m.Unsaved())
	m.doc.Undo()
	assert.Equal(t, "mine", m.doc.File().Title)
}

func TestAfterKeepMineSavingDoesNotAsk(t *testing.T) {
	m, user, path := openMine(t)
	writeTitled(t, path, "theirs")
	awaitNotice(user)
	user.Press("Keep Mine")
	m.Save(func() {})
	assert.Nil(t, user.Question)
	assert.Equal(t, "mine", titleIn(t, path))
}

func TestAFileRemovedElsewhereIsPutBackBySaving(t *testing.T) {
	m, user, path := openMine(t)
	require.NoError(t, os.Remove(path))
	awaitNotice(user)
	assert.Contains(t, user.Reads(), "p.grid is no longer on disk")
	assert.Equal(t, "mine", recoveryCopy(t, m).File.Title)

	m.Save(func() {})
	assert.Equal(t, "mine", titleIn(t, path))
	assert.Empty(t, user.Reads())
}

func TestSavingAsksBeforeOverwritingAnotherProgramsChange(t *testing.T) {
	m, user, path := openMine(t)
	writeTitled(t, path, "theirs")
	done := false
	m.Save(func() { done = true })
	require.NotNil(t, user.Question)
	assert.Equal(t, "theirs", titleIn(t, path))
	assert.False(t, done)

	user.Press("Overwrite")
	assert.Equal(t, "mine", titleIn(t, path))
	assert.True(t, done)
}
