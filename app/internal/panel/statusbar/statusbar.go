// Package statusbar is the window's bottom row: the status line, the cursor's cell, and the zoom.
package statusbar

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/command"
	"github.com/grid-programs/gridstudio/app/internal/ui/shell"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const narrowestReadout = 130

// A Bar follows one grid.
type Bar struct {
	View fyne.CanvasObject
	// Zooming is the commands Zoom In, Zoom Out, Fit the Program and Go to Origin.
	Zooming []*command.Command

	window *shell.Window
	grid   *canvas.Grid

	row     *fyne.Container
	readout *ui.Drawing // a label would lay the window out again at every move of the cursor
	text    string
}

// New returns a bar that is not built yet.
func New(window *shell.Window, grid *canvas.Grid) *Bar {
	say := phrase.New
	return &Bar{window: window, grid: grid, Zooming: []*command.Command{
		{Label: say("Zoom In"), Key: fyne.KeyEqual, With: command.Ctrl, Do: func() { grid.ZoomBy(1.25) }},
		{Label: say("Zoom Out"), Key: fyne.KeyMinus, With: command.Ctrl, Do: func() { grid.ZoomBy(0.8) }},
		{Label: say("Fit the Program"), Key: fyne.Key0, With: command.Ctrl, Do: grid.Fit},
		{Label: say("Go to Origin"), Key: fyne.KeyHome, Do: func() { grid.GoTo(vm.Pos{}) }},
	}}
}

// Build makes the view afresh.
func (b *Bar) Build() {
	b.text = ""
	b.readout = ui.NewDrawing(narrowestReadout, 20, func(bitmap *paint.Bitmap) {
		bitmap.Text(b.text, bitmap.Bounds().At(1, 0.5).Add(-6, 0), readoutFont())
	})
	buttons := container.NewHBox(b.readout)
	icons := []fyne.Resource{theme.ZoomInIcon(), theme.ZoomOutIcon(), theme.ZoomFitIcon(), theme.HomeIcon()}
	for i, icon := range icons {
		buttons.Add(b.window.Controls.Button(icon, b.Zooming[i]))
	}
	b.row = ui.Frame(nil, nil, nil, buttons, ui.Centered(ui.Padded(0, 10, b.window.Status)))
	b.Refresh()
	b.View = ui.Column(0, widget.NewSeparator(), b.row)
}

// Refresh is for when the grid's view or cursor has moved.
func (b *Bar) Refresh() {
	text := zoomName(b.grid.Magnification())
	if !b.grid.ReadOnly {
		text = b.grid.CursorPose().Pos.String() + " · " + text
	}
	if text == b.text {
		return
	}
	b.text = text
	width := float32(max(readoutFont().Width(text)+12, narrowestReadout))
	if width != b.readout.Least.Width {
		b.readout.Least.Width = width
		b.row.Refresh()
	}
	b.readout.Refresh()
}

func readoutFont() paint.Font {
	return paint.Font{Size: 12, Color: style.Colors().Muted, Anchor: paint.End}
}

func zoomName(magnification float64) string {
	if magnification < 0.05 {
		return "1:" + paint.Compact(math.Round(1/magnification))
	}
	return fmt.Sprintf("%.0f%%", 100*magnification)
}
