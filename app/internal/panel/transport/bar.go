package transport

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
)

// A bar is the widgets that change as the run does.
type bar struct {
	play  *ui.Button
	speed *ui.Slider // its value is an index into playback.Speeds
}

// Build makes the bar of buttons afresh.
func (c *Controls) Build() {
	button := c.window.Controls.Button
	speeds := playback.Speeds()
	speedLabel := ui.Caption(speedName(c.run.Speed())).Fixed(1)

	c.bar = &bar{play: button(theme.MediaPlayIcon(), c.Play), speed: ui.NewSlider(len(speeds) - 1)}
	c.bar.play.Importance = widget.HighImportance
	c.bar.speed.Value = c.speedIndex()
	c.bar.speed.OnChanged = func(index float64) {
		c.run.SetSpeed(speeds[int(index)])
		speedLabel.Set(speedName(c.run.Speed()))
	}
	c.bar.speed.OnChangeEnded = func(float64) {
		if c.window.Canvas().Focused() == c.bar.speed {
			c.window.FocusHome()
		}
	}
	c.Refresh()

	c.View = container.NewHBox(
		button(style.StartIcon, c.Reset),
		button(style.ReverseIcon, c.Reverse),
		button(style.BackIcon, c.Back),
		ui.Sized(96, 0, c.bar.play),
		button(style.StepIcon, c.Step),
		button(style.EndIcon, c.Finish),
		ui.Sized(110/style.Scale(), 0, container.NewThemeOverride(c.bar.speed, style.Grooved())),
		ui.Sized(72, 0, ui.Centered(speedLabel)))
}

// Refresh shows the run's speed, and whether it is moving.
func (c *Controls) Refresh() {
	if index := c.speedIndex(); c.bar.speed.Value != index {
		c.bar.speed.SetValue(index)
	}
	text, icon := i18n.T("Run"), theme.MediaPlayIcon()
	if c.run.Moving() {
		text, icon = i18n.T("Pause"), theme.MediaPauseIcon()
	}
	if c.bar.play.Text != text {
		c.bar.play.Text = text
		c.bar.play.SetIcon(icon)
	}
	c.window.Controls.Refresh()
}

func (c *Controls) speedIndex() float64 {
	return float64(slices.Index(playback.Speeds(), c.run.Speed()))
}

func (b *bar) nudgeSpeed(by float64) { b.speed.SetValue(b.speed.Value + by) }

func speedName(speed float64) string {
	if speed == playback.FlatOut {
		return i18n.T("flat out")
	}
	return i18n.Plural(int(speed), "%s step/s", "%s steps/s", paint.Compact(speed))
}
