package store

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// The folder in testdata is what the first release stored. It must keep opening whole.
func TestWhatWasStoredStillOpens(t *testing.T) {
	s := Store{t.TempDir()}
	require.NoError(t, os.CopyFS(s.Dir, os.DirFS("testdata/v1")))
	want := Settings{
		Theme:    "dark",
		Language: "es",
		TextSize: 1.5,
		Width:    1200,
		Height:   700,
		Minimap:  true,
		Recent:   []string{"/home/a b/ñ.grid"},
	}
	assert.Equal(t, want, s.Settings())
	assert.Equal(t, Progress{true, 2, gridfile.Score{Cells: 3, Area: 4, Steps: 9}, "grid 1\n\nat 0 0\nH\nA+\n"}, s.Progress("lessons/02-add"))
	orphans := s.Orphans()
	require.Len(t, orphans, 1)
	work, err := orphans[0].Load()
	f, origin := work.File, work.Origin
	require.NoError(t, err)
	assert.Equal(t, "/home/a b/ñ.grid", origin)
	assert.Equal(t, []string{"mine"}, f.Comments)
	assert.Equal(t, 1, f.Program.Grid.Len())
}

func TestDamagedSettingsGiveTheDefaults(t *testing.T) {
	s := Store{t.TempDir()}
	defaults := s.Settings()
	require.NoError(t, os.WriteFile(s.settingsPath(), []byte(`{"width": `), 0o600))
	assert.Equal(t, defaults, s.Settings())
}

func TestOnlyACopyWhoseWindowIsGoneIsOffered(t *testing.T) {
	s := Store{t.TempDir()}
	open, crashed := s.NewJournal(), s.NewJournal()
	for title, j := range map[string]*Journal{"open": open, "crashed": crashed} {
		j.Keep(Work{File: gridfile.File{Title: "stale"}})
		j.Keep(Work{File: gridfile.File{Title: title}})
		j.Flush()
	}
	require.NoError(t, crashed.lock.Unlock())

	orphans := s.Orphans()
	require.Len(t, orphans, 1)
	work, err := orphans[0].Load()
	f := work.File
	require.NoError(t, err)
	assert.Equal(t, "crashed", f.Title)
	assert.Empty(t, s.Orphans(), "a second window does not offer it too")

	orphans[0].Discard()
	open.Discard()
	left, _ := os.ReadDir(s.recoveryDir())
	assert.Empty(t, left)
}

func TestAJournalReportsThatItCannotWrite(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	j, failed := Store{file}.NewJournal(), make(chan error, 1)
	j.OnError = func(err error) { failed <- err }
	j.Keep(Work{})
	select {
	case err := <-failed:
		assert.Error(t, err)
	case <-time.After(30 * time.Second):
		t.Error("the failure was never reported")
	}
}

func TestProgressKeepsTheBest(t *testing.T) {
	var p Progress
	p.Record(gridfile.Score{Cells: 5, Area: 9, Steps: 20}, 2)
	p.Record(gridfile.Score{Cells: 6, Area: 8, Steps: 30}, 1)
	assert.Equal(t, Progress{Solved: true, Stars: 2, Best: gridfile.Score{Cells: 5, Area: 8, Steps: 20}}, p)
}
