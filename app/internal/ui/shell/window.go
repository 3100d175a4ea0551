// Package shell is what every window has, whatever is in it: the status line,
// notices, dialogs, menus and keys. It is the [message.User] of the parts inside.
//
// The status line shows a hint, which says what the user can do next, unless a message
// that has just been said covers it. Home is the control that has the keyboard by default.
// To settle is to take text that is still being typed into the document.
package shell

import (
	"context"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/system"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
)

// A Desktop is what a window needs from outside.
type Desktop struct {
	App        fyne.App
	Later      func(func()) // runs a function on the interface's goroutine
	ChooseFile func(context.Context, system.FileDialog) (string, error)
}

// A Window is a desktop window.
type Window struct {
	Fyne     fyne.Window
	Layer    *ui.Layer
	Controls *command.Controls
	Status   *ui.Text
	*ui.Notices
	// Home takes the keyboard whenever nothing else has it.
	Home fyne.Focusable

	desktop       Desktop
	onSettle      func() bool
	hint, message message.Text
	openForm      *ui.Dialog // the form that saving or closing confirms, or nil
	choosing      bool       // the system's file dialog is open
}

// New returns a window that is not shown yet.
// onSettle takes in whatever is being typed outside a dialog, and reports false if that cannot be done.
func New(desktop Desktop, size fyne.Size, onSettle func() bool) *Window {
	w := &Window{
		Fyne:     desktop.App.NewWindow(desktop.App.Metadata().Name),
		Layer:    ui.NewLayer(),
		Status:   ui.NewText("").Fixed(1),
		Notices:  ui.NewNotices(),
		desktop:  desktop,
		onSettle: onSettle,
	}
	w.Controls = command.NewControls(w.Fyne, w.Layer, w)
	ui.HandleKeys(w.Canvas(), w.unhandledKey)
	w.Fyne.SetPadded(false)
	w.Fyne.Resize(size)
	return w
}

// unhandledKey gets the keys that no control has used. If nothing has the focus, they go home.
func (w *Window) unhandledKey(e *fyne.KeyEvent) {
	if w.Canvas().Focused() != nil {
		w.Key(e)
		return
	}
	w.FocusHome()
	w.Home.TypedKey(e)
}

// Canvas returns the window's canvas.
func (w *Window) Canvas() fyne.Canvas { return w.Fyne.Canvas() }

// Later runs a function on the interface's goroutine.
func (w *Window) Later(work func()) { w.desktop.Later(work) }

// Clipboard returns the desktop's clipboard.
func (w *Window) Clipboard() fyne.Clipboard { return w.desktop.App.Clipboard() }

// Fill makes the content afresh, as a change of theme or language needs.
func (w *Window) Fill(build func() fyne.CanvasObject) {
	w.Layer.Clear()
	w.Canvas().Unfocus()
	w.Controls.ForgetButtons()
	w.Redraw()
	w.Fyne.SetContent(ui.Window(build(), w.Layer))
	w.showStatus()
	w.Controls.Refresh()
	w.FocusHome()
}

// Open shows the window for the first time.
func (w *Window) Open() {
	// The window is created under the app's name, which X11 takes as its class.
	title := w.Fyne.Title()
	w.Fyne.SetTitle(w.desktop.App.Metadata().Name)
	w.Fyne.Show()
	w.Fyne.SetTitle(title)
	system.Attach(w.Fyne, w.Controls.SetFront)
	w.FocusHome()
}

// FocusHome gives the keyboard back to [Window.Home].
func (w *Window) FocusHome() { w.Canvas().Focus(w.Home) }

// Key handles the keys that a pane passes on.
func (w *Window) Key(e *fyne.KeyEvent) {
	if e.Name == fyne.KeyEscape {
		w.FocusHome()
	}
	w.Controls.PlainKey(e)
}

// Say implements [message.Notifier]. The message covers the hint until [Window.Hush].
func (w *Window) Say(text message.Text) {
	w.message = text
	w.showStatus()
}

// Hush takes away what was said.
func (w *Window) Hush() { w.Say(nil) }

// Hint sets what the status line shows when nothing has just been said.
func (w *Window) Hint(text message.Text) {
	w.hint = text
	w.showStatus()
}

// Insist is [Window.Hint] for what the user has just taken in hand: if it is new, it covers what was said.
func (w *Window) Insist(text message.Text) {
	if w.hint == nil || i18n.Of(w.hint) != i18n.Of(text) {
		w.message = nil
	}
	w.Hint(text)
}

func (w *Window) showStatus() {
	for _, text := range []message.Text{w.message, w.hint} {
		if text != nil && i18n.Of(text) != "" {
			w.Status.Set(i18n.Of(text))
			return
		}
	}
	w.Status.Set("")
}

// BeforeCommand implements [command.Host].
func (w *Window) BeforeCommand(cmd *command.Command) bool {
	w.Hush()
	return !cmd.Settles || w.Settle()
}

// Blocks implements [command.Host].
func (w *Window) Blocks(cmd *command.Command) bool {
	dialogOpen := w.Canvas().Overlays().Top() != nil
	confirmsForm := cmd.Settles && w.openForm != nil
	return dialogOpen && !confirmsForm
}

// Settle takes in what is being typed, and cancels every other dialog, so that
// no question stands on another. It reports false if something must be finished first.
func (w *Window) Settle() bool {
	if w.choosing {
		return false
	}
	if w.openForm != nil {
		w.openForm.Confirm()
	}
	ui.CloseDialogs(w.Canvas())
	return w.onSettle()
}
