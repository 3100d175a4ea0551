package system

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
)

// ErrNoDialog means that the system has no file dialog to offer.
var ErrNoDialog = errors.New("the desktop has no file dialog")

// A FileDialog describes one of the system's own Open or Save dialogs. [ChooseFile]
// shows it and blocks until it closes; the path is "" if the user cancelled.
type FileDialog struct {
	Owner       uintptr // the window that it stays in front of: see [Handle]
	Title, Verb string
	Dir, Name   string
	Extensions  []string // with their dots; nil for all
	AllFiles    string   // the label of the filter that shows everything
	Executables string   // the label of the filter for the extension ""
	Saving      bool
}

// filter returns the extensions to list, or nil if patterns cannot say what to list.
// An app exported for Linux has the extension "", which no pattern can match.
func (d FileDialog) filter() []string {
	if slices.Contains(d.Extensions, "") {
		return nil
	}
	return d.Extensions
}

// Handle returns the system's number for a window under X11 or Windows, and otherwise 0.
func Handle(window fyne.Window) (handle uintptr) {
	w, isNative := window.(driver.NativeWindow)
	if !isNative {
		return 0
	}
	w.RunNative(func(context any) {
		switch system := context.(type) {
		case driver.X11WindowContext:
			handle = system.WindowHandle
		case driver.WindowsWindowContext:
			handle = system.HWND
		}
	})
	return handle
}
