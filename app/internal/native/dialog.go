package native

import (
	"errors"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
)

// ErrNoDialog means that the system has no file dialog to offer.
var ErrNoDialog = errors.New("the desktop has no file dialog")

// A FileDialog describes one of the system's own. ChooseFile shows it and blocks
// until it closes; the path is "" if the user cancelled.
type FileDialog struct {
	Parent      string // see [Handle]
	Title, Verb string
	Dir, Name   string
	Extensions  []string // with their dots; nil for all
	AllFiles    string   // the label of the filter that shows everything
	Saving      bool
}

// Handle names a window to the desktop portal, so that its dialog stays on top of it.
func Handle(window fyne.Window) (handle string) {
	if w, ok := window.(driver.NativeWindow); ok {
		w.RunNative(func(context any) {
			if x11, ok := context.(driver.X11WindowContext); ok {
				handle = fmt.Sprintf("x11:%x", x11.WindowHandle)
			}
		})
	}
	return handle
}
