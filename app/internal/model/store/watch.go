package store

import (
	"os"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"
)

// A Stamp tells one state of a file from another. That of a missing file is zero.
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
	const settle = 200 * time.Millisecond
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	watcher, err := fsnotify.NewWatcher()
	if err != nil {
		return func() {}
	}
	// Editors save by replacing a file, so the folder is what to watch.
	_ = watcher.Add(filepath.Dir(path))
	go func() {
		timer := time.AfterFunc(time.Hour, touched)
		timer.Stop()
		defer timer.Stop()
		for {
			select {
			case event, open := <-watcher.Events:
				if !open {
					return
				} else if event.Name == path || event.Name == filepath.Dir(path) {
					timer.Reset(settle)
				}
			case err := <-watcher.Errors:
				if err != nil { // events were lost, perhaps ours
					timer.Reset(settle)
				}
			}
		}
	}()
	return func() { _ = watcher.Close() }
}
