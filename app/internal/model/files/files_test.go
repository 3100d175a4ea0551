package files

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/document"
	"github.com/grid-programs/gridstudio/app/internal/model/message/messagetest"
	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

type recents []string

func (r *recents) Recent() []string     { return *r }
func (r *recents) Remember(path string) { *r = append(*r, path) }

func newManager(t *testing.T) (*Manager, *messagetest.User) {
	return newManagerIn(t, store.Store{Dir: t.TempDir()})
}

func newManagerIn(t *testing.T, s store.Store) (*Manager, *messagetest.User) {
	user := messagetest.New(t)
	m := New(Config{
		Document: document.New(gridfile.File{}),
		User:     user,
		Recents:  &recents{},
		Journal:  s.NewJournal(),
	})
	t.Cleanup(m.Leave)
	return m, user
}

// retitle makes an edit, and reports it as a window would.
func retitle(m *Manager) {
	m.doc.Change(func(f *gridfile.File) { f.Title += "x" })
	m.SetDraft(nil)
}

func TestWorkIsGivenUpOnlyOnceItIsSaved(t *testing.T) {
	m, user := newManager(t)
	retitle(m)
	wentOn := false
	m.AfterKeepingWork(func() { wentOn = true })
	user.Press("Save")
	assert.Error(t, user.Request.Use(filepath.Join(t.TempDir(), "gone", "x.grid")))
	assert.True(t, m.Unsaved() && !wentOn)
	path := filepath.Join(t.TempDir(), user.Request.Name)
	require.NoError(t, user.Request.Use(path))
	user.Request.Then(path)
	assert.True(t, wentOn && !m.Unsaved())
	assert.Equal(t, filepath.Dir(path), m.Folder())
}

func TestAShelvedDocumentAsksOnlyIfItsShelfFails(t *testing.T) {
	m, user := newManager(t)
	var failure error
	m.Show(gridfile.File{}, func(gridfile.File) error { return failure })
	retitle(m)
	m.AfterKeepingWork(func() {})
	assert.Nil(t, user.Question)
	retitle(m)
	failure = errors.New("no room")
	m.AfterKeepingWork(func() {})
	assert.NotNil(t, user.Question)
	assert.Contains(t, user.Reads(), "no room")
}

func TestTabDelimitedTextIsNeverOverwritten(t *testing.T) {
	m, user := newManager(t)
	path := filepath.Join(t.TempDir(), "sheet.txt")
	require.NoError(t, os.WriteFile(path, []byte("\t\tH\r\nT1\tP7\tT3\r\n"), 0o600))
	m.Open(path)
	m.Save(func() {})
	assert.Equal(t, "sheet.grid", user.Request.Name)
}
