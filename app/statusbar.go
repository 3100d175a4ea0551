package app

import (
	"fmt"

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
	var readout string
	where := ui.NewDrawing(190, 20, func(b *paint.Bitmap) {
		b.Text(readout, b.Bounds().At(1, 0.5).Add(-6, 0), paint.Font{Size: 12, Color: look.Colors().Muted, Anchor: paint.End}.Within(readout, b.Bounds().W-8))
	})
	where.Least.Width = 130
	buttons := container.NewHBox(where)
	for i, icon := range []fyne.Resource{theme.ZoomInIcon(), theme.ZoomOutIcon(), theme.ZoomFitIcon(), theme.HomeIcon()} {
		buttons.Add(s.controls.button(icon, s.viewCommands()[i]))
	}
	return ui.Column(0, widget.NewSeparator(), ui.Frame(nil, nil, nil, buttons, ui.Centered(ui.Padded(0, 10, s.status)))), func() {
		text := fmt.Sprintf("%.3g%%", 100*s.grid.Magnification())
		if percent := 100 * s.grid.Magnification(); percent >= 10 {
			text = fmt.Sprintf("%.0f%%", percent)
		}
		if !s.grid.ReadOnly {
			text = s.grid.CursorPose().Pos.String() + " · " + text
		}
		if text != readout {
			readout = text
			where.Refresh()
		}
	}
}
