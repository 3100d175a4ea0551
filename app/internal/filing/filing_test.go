package filing

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/document"
	"github.com/grid-programs/gridstudio/app/internal/store"
	"github.com/grid-programs/gridstudio/app/internal/talk/talktest"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

type recents []string

func (r *recents) Recent() []string     { return *r }
func (r *recents) Remember(path string) { *r = append(*r, path) }

func newKeeper(t *testing.T) (*Keeper, *talktest.User) {
	user := talktest.New(t)
	k := New(document.New(gridfile.File{}), user, &recents{}, store.Store{Dir: t.TempDir()}.NewJournal())
	t.Cleanup(k.Leave)
	return k, user
}

func retitle(k *Keeper) { k.doc.Change(func(f *gridfile.File) { f.Title += "x" }) }

func TestWorkIsGivenUpOnlyOnceItIsSaved(t *testing.T) {
	k, user := newKeeper(t)
	retitle(k)
	wentOn := false
	k.AfterKeepingWork(func() { wentOn = true })
	user.Press("Save")
	assert.Error(t, user.Request.Use(filepath.Join(t.TempDir(), "gone", "x.grid")))
	assert.True(t, k.Unsaved() && !wentOn)
	path := filepath.Join(t.TempDir(), user.Request.Name)
	require.NoError(t, user.Request.Use(path))
	user.Request.Then(path)
	assert.True(t, wentOn && !k.Unsaved())
	assert.Equal(t, filepath.Dir(path), k.Folder())
}

func TestAShelvedDocumentAsksOnlyIfItsShelfFails(t *testing.T) {
	k, user := newKeeper(t)
	var failure error
	k.Show(gridfile.File{}, func(gridfile.File) error { return failure })
	retitle(k)
	k.AfterKeepingWork(func() {})
	assert.Nil(t, user.Question)
	retitle(k)
	failure = errors.New("no room")
	k.AfterKeepingWork(func() {})
	assert.NotNil(t, user.Question)
	assert.Contains(t, user.Reads(), "no room")
}

func TestTabDelimitedTextIsNeverOverwritten(t *testing.T) {
	k, user := newKeeper(t)
	path := filepath.Join(t.TempDir(), "sheet.txt")
	require.NoError(t, os.WriteFile(path, []byte("\t\tH\r\nT1\tP7\tT3\r\n"), 0o600))
	k.Open(path)
	k.Save(func() {})
	assert.Equal(t, "sheet.grid", user.Request.Name)
}
