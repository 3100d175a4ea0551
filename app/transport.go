package app

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// speeds are the stops of the slider, in steps a second.
var speeds = []float64{1, 2, 4, 8, 16, 30, 60, 600, 10_000, 1_000_000, runner.FlatOut}

const defaultSpeed = 2

// transport is the commands and the toolbar that move a run.
type transport struct {
	play, reverse, step, back, reset, finish, faster, slower *command

	bar        fyne.CanvasObject
	playButton *ui.Button
}

func (s *stage) moving() bool { return s.snapshot != nil && s.snapshot.Motion != runner.Still }
func (s *stage) ended() bool  { return s.snapshot != nil && s.snapshot.Status != vm.Running }

// begun is true as soon as a run moves, so that what it enables does not flicker.
func (s *stage) begun() bool {
	return s.snapshot != nil && (s.snapshot.Steps > 0 || s.snapshot.Status == vm.Faulted)
}

// whenLoaded returns a function that starts a run first if there is none.
func (s *stage) whenLoaded(do func()) func() {
	return func() {
		if s.running || s.load() {
			do()
		}
	}
}

func (s *stage) playOrPause() {
	if s.moving() {
		s.runner.Pause()
	} else if s.running && !s.ended() || s.load() {
		s.runner.Play(runner.Forward)
	}
}

func (s *stage) buildTransport() {
	t, c := &s.transport, s.controls
	canGoOn := func() bool { return !s.ended() }
	slider, label := ui.NewSlider(len(speeds)-1), ui.Caption(speedName(s.speed)).Fixed(1)
	slider.Value = float64(s.speed)
	slider.OnChanged = func(value float64) {
		s.speed = int(value)
		s.runner.SetSpeed(speeds[s.speed])
		label.Set(speedName(s.speed))
	}
	slider.OnChangeEnded = func(float64) { s.grid.Focus() }
	*t = transport{
		play:    &command{label: i18n.T("Run or Pause"), key: fyne.KeyF5, do: s.playOrPause},
		reverse: &command{label: i18n.T("Play Backward"), key: fyne.KeyF7, with: ctrl, do: func() { s.runner.Play(runner.Backward) }, enabled: s.begun},
		step:    &command{label: i18n.T("Step"), key: fyne.KeyF8, do: s.whenLoaded(s.runner.Step), enabled: canGoOn},
		back:    &command{label: i18n.T("Step Back"), key: fyne.KeyF7, do: s.runner.StepBack, enabled: s.begun},
		reset:   &command{label: i18n.T("Reset"), key: fyne.KeyF5, with: ctrl, do: func() { s.load() }, enabled: s.begun},
		finish:  &command{label: i18n.T("Run to the End"), key: fyne.KeyF8, with: ctrl, do: s.whenLoaded(func() { s.runner.Play(runner.Rushing) }), enabled: canGoOn},
		faster:  &command{label: i18n.T("Faster"), key: fyne.KeyF12, do: func() { slider.SetValue(slider.Value + 1) }},
		slower:  &command{label: i18n.T("Slower"), key: fyne.KeyF11, do: func() { slider.SetValue(slider.Value - 1) }},
	}
	t.playButton = c.button(theme.MediaPlayIcon(), t.play)
	t.playButton.Importance = widget.HighImportance
	t.bar = container.NewHBox(
		c.button(look.StartIcon, t.reset), c.button(look.ReverseIcon, t.reverse), c.button(look.BackIcon, t.back),
		ui.Sized(96, 0, t.playButton), c.button(look.StepIcon, t.step), c.button(look.EndIcon, t.finish),
		ui.Sized(110/look.Scale(), 0, container.NewThemeOverride(slider, look.Grooved())), ui.Sized(72, 0, ui.Centered(label)))
	s.showTransport()
}

func speedName(index int) string {
	if speeds[index] == runner.FlatOut {
		return i18n.T("flat out")
	}
	return i18n.T("%s steps/s", paint.Compact(speeds[index]))
}

func (s *stage) showTransport() {
	text, icon := i18n.T("Run"), theme.MediaPlayIcon()
	if s.moving() {
		text, icon = i18n.T("Pause"), theme.MediaPauseIcon()
	}
	if b := s.transport.playButton; b.Text != text {
		b.Text = text
		b.SetIcon(icon)
	}
	s.controls.refresh()
}
