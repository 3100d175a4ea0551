package workspace

import (
	"cmp"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (w *Workspace) newOutput() *output.Panel {
	return output.New(w.window.Layer, w.division(true, w.consoleSize), output.Callbacks{
		OnPress:    w.press,
		OnAnswer:   w.run.Answer,
		OnFind:     w.run.Find,
		OnEndInput: w.run.EndInput,
		OnCopy:     w.copyText,
		OnSave:     w.askToSavePicture,
		OnFill:     w.Fill.Do,
		OnLeave:    w.leaveOutput,
		Later:      w.window.Later,
	})
}

func (w *Workspace) press(key string, repeat bool) {
	// Enter starts an exported game again.
	if restart := w.bare && w.run.Ended() && key == "enter" && !repeat; restart {
		w.run.PlayOrPause()
		return
	}
	w.run.Press(key, repeat)
}

func (w *Workspace) leaveOutput() {
	if !w.bare {
		w.setFilling(false)
		w.Grid.Focus()
	}
}

// showOutput also gives the keyboard to a program that has use for it.
func (w *Workspace) showOutput(previous, next *playback.Snapshot) {
	w.Output.Show(next)
	w.showArrangement()
	if previous != nil && (previous.Steps != next.Steps || previous.State.ID != next.State.ID) {
		w.window.Hush() // the status line tells of the new step
	}

	previous = cmp.Or(previous, &playback.Snapshot{})
	started := next.Motion == playback.Forward && previous.Motion != playback.Forward
	asksAfresh := next.Starved && (!previous.Starved || previous.Steps != next.Steps)
	if (started && next.Uses.Keys) || asksAfresh {
		w.FocusOutput()
	}
}

// FocusOutput gives the keyboard to the picture or the console, and reports whether there is one.
func (w *Workspace) FocusOutput() bool {
	if !w.arrangement().output {
		return false
	}
	if dialog := w.window.Canvas().Overlays().Top(); dialog == nil {
		w.window.Canvas().Focus(w.Output.Home())
	}
	return true
}

func (w *Workspace) askToSavePicture() {
	snapshot := w.run.Snapshot()
	w.window.ChoosePath(message.PathRequest{
		Title:      phrase.New("Save the picture, as PNG or SVG"),
		Verb:       phrase.New("Save"),
		Dir:        w.config.Folder(),
		Name:       i18n.T("picture") + ".png",
		Extensions: []string{".png", ".svg"},
		Creating:   true,
		Then:       func(path string) { w.savePicture(snapshot, path) },
	})
}

func (w *Workspace) savePicture(snapshot *playback.Snapshot, path string) {
	colors := *cmp.Or(snapshot.PenTheme, style.Colors())
	go func() {
		err := figure.SaveDrawing(path, snapshot.Picture, snapshot.Stage, colors)
		w.window.Later(func() {
			if !message.Refused(w.window, err) {
				w.window.Say(phrase.New("Exported %s", path))
			}
		})
	}()
}
