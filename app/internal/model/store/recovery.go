package store

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	// recoveryDelay batches edits. It is short enough that even a large program is on disk within two seconds.
	recoveryDelay = 400 * time.Millisecond
	// A recovery copy is a .grid file whose first comment is this and a quoted path.
	recoveryTag = "unsaved work on "
	// If there is an unfinished outline, the second comment is this and its quoted text.
	outlineTag = "unfinished outline "
)

// Work is what a recovery copy holds.
type Work struct {
	File gridfile.File
	// Origin is the path of the file that it is an edit of, or "".
	Origin string
	// Outline is text from the outline's editor that has an error, and so is not in the file, or "".
	Outline string
}

// A Journal keeps the recovery copy of one window. It holds a file lock, which the
// system releases if the process dies. So an unlocked copy is an [Orphan], and a
// locked one belongs to another open window.
type Journal struct {
	// OnError is called, on another goroutine, when a copy cannot be written.
	OnError func(error)

	path string
	lock *flock.Flock

	mu      sync.Mutex     // guards pending
	pending *gridfile.File // the copy that is due to be written, or nil
	writing sync.Mutex     // held while the copy is written or removed
}

func (s Store) recoveryDir() string { return filepath.Join(s.Dir, "recovery") }

// journalAt returns the journal of the copy at a path. Its lock is a file beside the copy.
func journalAt(path string) *Journal {
	lock := flock.New(strings.TrimSuffix(path, ".grid") + ".lock")
	return &Journal{path: path, lock: lock, OnError: func(error) {}}
}

// NewJournal returns a journal that has written nothing yet.
func (s Store) NewJournal() *Journal {
	return journalAt(filepath.Join(s.recoveryDir(), rand.Text()+".grid"))
}

// Keep schedules work to be written shortly, in place of any that is still waiting.
func (j *Journal) Keep(w Work) {
	tags := []string{recoveryTag + strconv.Quote(w.Origin)}
	if w.Outline != "" {
		tags = append(tags, outlineTag+strconv.Quote(w.Outline))
	}
	f := w.File
	f.Comments = append(tags, f.Comments...)

	j.mu.Lock()
	defer j.mu.Unlock()
	if j.pending == nil {
		time.AfterFunc(recoveryDelay, j.Flush)
	}
	j.pending = &f
}

// take returns the pending copy, or nil, and clears it.
func (j *Journal) take() *gridfile.File {
	j.mu.Lock()
	defer j.mu.Unlock()
	f := j.pending
	j.pending = nil
	return f
}

// Flush writes now what is due to be written.
func (j *Journal) Flush() {
	j.writing.Lock()
	defer j.writing.Unlock()

	f := j.take()
	if f == nil {
		return
	}
	if err := j.save(*f); err != nil {
		j.OnError(err)
	}
}

func (j *Journal) save(f gridfile.File) error {
	data, err := gridfile.Marshal(f)
	if err != nil {
		return err
	}

	// Failing to lock only means that another window may offer this copy for recovery, so write it anyway.
	_ = os.MkdirAll(filepath.Dir(j.path), 0o700)
	_, _ = j.lock.TryLock()
	return write(j.path, data)
}

// Discard removes the copy. The journal can be used again.
func (j *Journal) Discard() {
	j.take()
	j.writing.Lock()
	defer j.writing.Unlock()

	// A copy that cannot be removed is offered for recovery once more, which loses nothing.
	_ = os.Remove(j.path)
	if j.lock.Locked() {
		_ = j.lock.Unlock()
		_ = os.Remove(j.lock.Path())
	}
}

// An Orphan is unsaved work whose window is gone.
type Orphan struct {
	*Journal
	Saved time.Time
}

// Orphans claims the copies that no open window holds, newest first.
func (s Store) Orphans() (orphans []Orphan) {
	entries, _ := os.ReadDir(s.recoveryDir()) // no folder, no orphans
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || filepath.Ext(entry.Name()) != ".grid" {
			continue
		}

		j := journalAt(filepath.Join(s.recoveryDir(), entry.Name()))
		// Where locks do not work, offering a copy needlessly is better than losing it.
		claimed, err := j.lock.TryLock()
		if claimed || err != nil {
			orphans = append(orphans, Orphan{Journal: j, Saved: info.ModTime()})
		}
	}

	slices.SortStableFunc(orphans, func(a, b Orphan) int { return b.Saved.Compare(a.Saved) })
	return orphans
}

// Path returns where the copy is.
func (j *Journal) Path() string { return j.path }

// Load reads the work.
func (o Orphan) Load() (Work, error) {
	f, err := gridfile.Load(o.path)
	if err != nil {
		return Work{}, err
	}
	origin := cutTag(&f, recoveryTag)
	outline := cutTag(&f, outlineTag)
	return Work{File: f, Origin: origin, Outline: outline}, nil
}

// cutTag removes the first comment if it is a tag and a quoted text, and returns that text.
func cutTag(f *gridfile.File, tag string) string {
	if len(f.Comments) == 0 {
		return ""
	}
	quoted, tagged := strings.CutPrefix(f.Comments[0], tag)
	text, err := strconv.Unquote(quoted)
	if !tagged || err != nil {
		return ""
	}
	f.Comments = f.Comments[1:]
	return text
}
