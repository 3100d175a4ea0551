package store

import (
	"os"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"
)

// A Stamp identifies a version of a file by its size and modification time. A missing file has the zero Stamp.
type Stamp struct{ size, modified int64 }

// StampOf returns the present stamp of a file.
func StampOf(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}
	}
	return Stamp{info.Size(), info.ModTime().UnixNano()}
}

// After reports whether the file was last written after a time.
func (s Stamp) After(t time.Time) bool { return s.modified > t.UnixNano() }

// Watch calls touched, on another goroutine, shortly after anything happens to
// a file. Where the system cannot watch, it never calls.
func Watch(path string, touched func()) (stop func()) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return func() {}
	}
	// Editors save by replacing a file, so the folder is what to watch.
	_ = watcher.Add(filepath.Dir(path))
	go reportChanges(watcher, path, touched)
	return func() { _ = watcher.Close() }
}

// reportChanges calls touched once after each burst of events on a file, until the watcher is closed.
func reportChanges(watcher *fsnotify.Watcher, path string, touched func()) {
	const settle = 200 * time.Millisecond
	timer := time.AfterFunc(time.Hour, touched)
	timer.Stop() // the first event starts it
	defer timer.Stop()

	for {
		select {
		case event, open := <-watcher.Events:
			if !open {
				return
			}
			if event.Name == path || event.Name == filepath.Dir(path) {
				timer.Reset(settle)
			}
		case err := <-watcher.Errors:
			if err != nil { // events were lost, perhaps some about this file
				timer.Reset(settle)
			}
		}
	}
}
