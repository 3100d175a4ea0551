package workspace

import (
	"cmp"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/message"
	"github.com/grid-programs/gridstudio/app/internal/panel/output"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

func (s *Stage) newOutput() *output.Panel {
	return output.New(s.window.Layer, s.division(true, func(float32) (*float32, float32) { return &s.dividers.Console, 110 * style.Scale() }), output.Callbacks{
		OnPress:    s.press,
		OnAnswer:   func(line string) { s.run.Do(func(r *playback.Runner) { r.Answer(line) }) },
		OnFind:     func(holds func(*vm.Machine) bool) { s.run.Do(func(r *playback.Runner) { r.Find(holds) }) },
		OnEndInput: s.run.Order((*playback.Runner).EndInput),
		OnCopy:     s.copyText, OnSave: s.askToSavePicture, OnFill: s.Fill.Do, Later: s.window.Later,
		OnLeave: func() {
			if !s.bare {
				s.SetFilling(false)
				s.Grid.Focus()
			}
		},
	})
}

// press lets Enter start an exported game again.
func (s *Stage) press(key string, repeat bool) {
	if s.bare && s.run.Ended() && key == "enter" && !repeat {
		s.run.PlayOrPause()
	} else {
		s.run.Do(func(r *playback.Runner) { r.Press(key, repeat) })
	}
}

// showOutput gives the keyboard to a program that reads keys, as it starts to run, and to one that has stopped for a line.
func (s *Stage) showOutput(previous, next *playback.Snapshot) {
	s.Output.Show(next)
	s.showArrangement()
	previous = cmp.Or(previous, &playback.Snapshot{})
	started := next.Motion == playback.Forward && previous.Motion != playback.Forward
	if started && next.Uses.Keys || next.Starved && (!previous.Starved || previous.Steps != next.Steps) {
		s.FocusOutput()
	}
}

// FocusOutput gives the keyboard to the picture or the console, and reports whether there is one.
func (s *Stage) FocusOutput() bool {
	shown := s.arrangement().output
	if shown && s.window.Canvas().Overlays().Top() == nil {
		s.window.Canvas().Focus(s.Output.Home())
	}
	return shown
}

func (s *Stage) copyText(text string) {
	s.window.Clipboard().SetContent(text)
	s.window.Say(phrase.New("Copied."))
}

func (s *Stage) askToSavePicture() {
	run := s.run.Snapshot()
	s.window.ChoosePath(message.PathRequest{
		Title: phrase.New("Save the picture, as PNG or SVG"), Verb: phrase.New("Save"), Dir: s.Folder(), Name: i18n.T("picture") + ".png",
		Extensions: []string{".png", ".svg"}, Creating: true,
		Then: func(path string) {
			go func() {
				err := figure.SaveDrawing(path, run.Picture, run.Stage, *cmp.Or(run.PenTheme, style.Colors()))
				s.window.Later(func() {
					if !message.Refused(s.window, err) {
						s.window.Say(phrase.New("Exported %s", path))
					}
				})
			}()
		},
	})
}
