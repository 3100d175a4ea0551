package files

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/app/internal/model/store"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// recoveryCopy returns what a crash would leave, once the pending copy is written.
func recoveryCopy(t *testing.T, m *Manager) store.Work {
	m.Flush()
	work, err := store.Orphan{Journal: m.journal.Load()}.Load()
	require.NoError(t, err)
	return work
}

// orphansWith returns one orphan that holds some work.
func orphansWith(t *testing.T, work store.Work) []store.Orphan {
	journal := store.Store{Dir: t.TempDir()}.NewJournal()
	t.Cleanup(journal.Discard)
	journal.Keep(work)
	journal.Flush()
	return []store.Orphan{{Journal: journal, Saved: time.Now()}}
}

func TestARecoveryCopyThatCannotBeWrittenIsReported(t *testing.T) {
	dir := t.TempDir()
	blockFolder(t, dir)
	m, user := newManagerIn(t, store.Store{Dir: dir})
	retitle(m)
	awaitNotice(user)
	assert.Contains(t, user.Reads(), "No recovery copy can be kept")
}

func TestADraftReachesTheRecoveryCopyUntilItIsDropped(t *testing.T) {
	m, _, path := openMine(t)
	m.SetDraft(&store.Work{File: gridfile.File{Title: "half typed"}, Outline: "while ("})
	work := recoveryCopy(t, m)
	assert.Equal(t, "half typed", work.File.Title)
	assert.Equal(t, "while (", work.Outline)
	assert.Equal(t, path, work.Origin)

	m.SetDraft(nil)
	assert.NoFileExists(t, m.journal.Load().Path())
}

func TestAnIdleWindowTakesTheRestoredWork(t *testing.T) {
	m, user := newManager(t)
	outline := ""
	m.onOutlineRestored = func(text string) { outline = text }
	m.OfferRecovery(orphansWith(t, store.Work{File: gridfile.File{Title: "lost"}, Outline: "while ("}), nil)
	assert.Contains(t, user.Reads(), "Unsaved work on lost")

	user.Press("Restore")
	assert.Equal(t, "lost", m.doc.File().Title)
	assert.Equal(t, "while (", outline)
	assert.True(t, m.Unsaved())
}

func TestRestoringLeavesAWindowsOwnWorkAlone(t *testing.T) {
	ownWork := map[string]func(*Manager){
		"an edit": retitle,
		"a draft": func(m *Manager) { m.SetDraft(&store.Work{File: gridfile.File{Title: "x"}}) },
	}
	for name, work := range ownWork {
		t.Run(name, func(t *testing.T) {
			m, user := newManager(t)
			spare, _ := newManager(t)
			orphans := orphansWith(t, store.Work{File: gridfile.File{Title: "lost"}})
			m.OfferRecovery(orphans, func() *Manager { return spare })
			work(m)

			user.Press("Restore")
			assert.Equal(t, "lost", spare.doc.File().Title)
			assert.Equal(t, "lost", recoveryCopy(t, spare).File.Title)
			assert.Equal(t, "x", recoveryCopy(t, m).File.Title)
		})
	}
}

func TestRestoredWorkAsksBeforeOverwritingANewerFile(t *testing.T) {
	m, user := newManager(t)
	path := filepath.Join(t.TempDir(), "p.grid")
	orphans := orphansWith(t, store.Work{File: gridfile.File{Title: "lost"}, Origin: path})
	writeTitled(t, path, "newer")
	later := orphans[0].Saved.Add(time.Hour)
	require.NoError(t, os.Chtimes(path, later, later))

	m.OfferRecovery(orphans, nil)
	user.Press("Restore")
	m.Save(func() {})
	assert.NotNil(t, user.Question)
	assert.Equal(t, "newer", titleIn(t, path))
}

func TestFlushingFromAnotherGoroutineLosesNoEdit(t *testing.T) {
	const edits = 200
	m, user := newManager(t)
	m.OfferRecovery(orphansWith(t, store.Work{}), nil)
	stopped := false
	go func() {
		for range edits {
			m.Flush()
		}
		user.Later(func() { stopped = true })
	}()

	user.Press("Restore") // this swaps the journal under the other goroutine
	for range edits {
		retitle(m)
		m.Flush()
	}
	user.Await("the last flush", func() bool { return stopped })
	assert.Equal(t, strings.Repeat("x", edits), recoveryCopy(t, m).File.Title)
	assert.Empty(t, user.Reads())
}
