package workspace

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/model/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
)

func (s *Stage) buildTransport() fyne.CanvasObject {
	c := s.window.Controls
	label := ui.Caption(speedName(s.run.Speed())).Fixed(1)
	s.slider = ui.NewSlider(len(runner.Speeds) - 1)
	s.slider.Value = float64(s.run.Speed())
	s.slider.OnChanged = func(value float64) {
		s.run.SetSpeed(int(value))
		label.Set(speedName(s.run.Speed()))
	}
	s.slider.OnChangeEnded = func(float64) {
		if s.window.Canvas().Focused() == s.slider {
			s.window.FocusHome()
		}
	}
	s.playButton = c.Button(theme.MediaPlayIcon(), s.Play)
	s.playButton.Importance = widget.HighImportance
	s.showTransport()
	return container.NewHBox(
		c.Button(style.StartIcon, s.Reset), c.Button(style.ReverseIcon, s.Reverse), c.Button(style.BackIcon, s.Back),
		ui.Sized(96, 0, s.playButton), c.Button(style.StepIcon, s.Step), c.Button(style.EndIcon, s.Finish),
		ui.Sized(110/style.Scale(), 0, container.NewThemeOverride(s.slider, style.Grooved())), ui.Sized(72, 0, ui.Centered(label)))
}

func speedName(index int) string {
	speed := runner.Speeds[index]
	if speed == playback.FlatOut {
		return i18n.T("flat out")
	}
	return i18n.Plural(int(speed), "%s step/s", "%s steps/s", paint.Compact(speed))
}

func (s *Stage) showTransport() {
	if speed := float64(s.run.Speed()); s.slider.Value != speed {
		s.slider.SetValue(speed)
	}
	text := i18n.T("Run")
	icon := theme.MediaPlayIcon()
	if s.run.Moving() {
		text = i18n.T("Pause")
		icon = theme.MediaPauseIcon()
	}
	if b := s.playButton; b.Text != text {
		b.Text = text
		b.SetIcon(icon)
	}
	s.window.Controls.Refresh()
}

func (s *Stage) buildStatus() fyne.CanvasObject {
	const narrowest = 130
	readout := ""
	font := paint.Font{Size: 12, Color: style.Colors().Muted, Anchor: paint.End}
	where := ui.NewDrawing(narrowest, 20, func(b *paint.Bitmap) { b.Text(readout, b.Bounds().At(1, 0.5).Add(-6, 0), font) })
	buttons := container.NewHBox(where)
	for i, icon := range []fyne.Resource{theme.ZoomInIcon(), theme.ZoomOutIcon(), theme.ZoomFitIcon(), theme.HomeIcon()} {
		buttons.Add(s.window.Controls.Button(icon, s.Zooming[i]))
	}
	row := ui.Frame(nil, nil, nil, buttons, ui.Centered(ui.Padded(0, 10, s.window.Status)))
	s.updateReadout = func() {
		text := zoomName(s.Grid.Magnification())
		if !s.Grid.ReadOnly {
			text = s.Grid.CursorPose().Pos.String() + " · " + text
		}
		if text == readout {
			return
		}
		readout = text
		if width := float32(max(font.Width(text)+12, narrowest)); width != where.Least.Width {
			where.Least.Width = width
			row.Refresh()
		}
		where.Refresh()
	}
	s.updateReadout()
	return ui.Column(0, widget.NewSeparator(), row)
}

func zoomName(magnification float64) string {
	if magnification < 0.05 {
		return "1:" + paint.Compact(math.Round(1/magnification))
	}
	return fmt.Sprintf("%.0f%%", 100*magnification)
}
