package app

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// viewCommands returns zoom in, zoom out, fit and go to origin.
func (s *stage) viewCommands() []*command {
	return []*command{
		{label: i18n.T("Zoom In"), key: fyne.KeyEqual, with: ctrl, do: func() { s.grid.ZoomBy(1.25) }},
		{label: i18n.T("Zoom Out"), key: fyne.KeyMinus, with: ctrl, do: func() { s.grid.ZoomBy(0.8) }},
		{label: i18n.T("Fit the Program"), key: fyne.Key0, with: ctrl, do: s.grid.Fit},
		{label: i18n.T("Go to Origin"), key: fyne.KeyHome, do: func() { s.grid.GoTo(vm.Pos{}) }},
	}
}

// statusBar returns the bar, and a function that brings its cell and zoom up to date.
func (s *stage) statusBar() (bar fyne.CanvasObject, update func()) {
	const narrowest = 130
	readout, font := "", paint.Font{Size: 12, Color: look.Colors().Muted, Anchor: paint.End}
	where := ui.NewDrawing(narrowest, 20, func(b *paint.Bitmap) { b.Text(readout, b.Bounds().At(1, 0.5).Add(-6, 0), font) })
	buttons := container.NewHBox(where)
	for i, icon := range []fyne.Resource{theme.ZoomInIcon(), theme.ZoomOutIcon(), theme.ZoomFitIcon(), theme.HomeIcon()} {
		buttons.Add(s.controls.button(icon, s.viewCommands()[i]))
	}
	row := ui.Frame(nil, nil, nil, buttons, ui.Centered(ui.Padded(0, 10, s.status)))
	return ui.Column(0, widget.NewSeparator(), row), func() {
		text := zoomName(s.grid.Magnification())
		if !s.grid.ReadOnly {
			text = s.grid.CursorPose().Pos.String() + " · " + text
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
}

func zoomName(magnification float64) string {
	if magnification < 0.05 {
		return "1:" + paint.Compact(math.Round(1/magnification))
	}
	return fmt.Sprintf("%.0f%%", 100*magnification)
}
