package gallery

import (
	"context"
	"strings"
	"sync"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/figure"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// glimpses holds, by title, a function that runs each sample once.
var glimpses sync.Map

// thumbnail shows a program's picture or text, once a run in the background has made that, and until then its tiles.
func thumbnail(f gridfile.File, later func(func())) fyne.CanvasObject {
	var run *vm.Machine
	var paper *paint.Theme
	d := ui.NewDrawing(150, 104, func(b *paint.Bitmap) {
		theme := style.Colors()
		area := b.Bounds()
		b.Clear(theme.Canvas)
		switch {
		case run == nil:
			drawTiles(b, f.Program.Grid)
		case run.Picture().Begun:
			p := run.Picture()
			new(penview.Easel).Paint(b, paper, p, penview.Fit(penview.Shown(penview.Extent{}.With(p.Marks), f.Stage), area.W, area.H), penview.Unlimited)
		default:
			font := paint.Font{Size: 13, Color: theme.Text}
			for i, line := range strings.Split(string(run.Transcript().Text), "\n") {
				b.Text(font.Clip(line, area.W-16), paint.Point{X: 8, Y: 14 + 19*float64(i)}, font)
			}
		}
	})
	if uses := vm.UsageOf(f.Program.Grid); uses.Draws || uses.Writes {
		glimpse, _ := glimpses.LoadOrStore(f.Title, sync.OnceValue(func() *vm.Machine { return figure.Glimpse(context.Background(), f) }))
		go func() {
			m := glimpse.(func() *vm.Machine)()
			theme := penview.ThemeOf(f)
			later(func() {
				run = m
				paper = theme
				d.Refresh()
			})
		}()
	}
	return d
}

// drawTiles keeps them large enough to read, and shows as many as fit from the start.
func drawTiles(b *paint.Bitmap, grid vm.Grid) {
	const readable = 25
	view := paint.View{Area: b.Bounds()}.Fitted(grid.Bounds(), 0.1, 34)
	bounds := grid.Bounds()
	view.Zoom = max(view.Zoom, readable)
	near := func(middle, room float64, least, most int) float64 {
		if half := room/view.Zoom/2 - 0.6; float64(most-least) > 2*half {
			return min(max(0, float64(least)+half), float64(most)-half)
		}
		return middle
	}
	view.X, view.Y = near(view.X, view.Area.W, bounds.Min.X, bounds.Max.X), near(view.Y, view.Area.H, bounds.Min.Y, bounds.Max.Y)
	(&paint.Scene{Theme: style.Colors(), Grid: grid, View: view}).Draw(b)
}
