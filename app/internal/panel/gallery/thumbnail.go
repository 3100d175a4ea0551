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

// previewRuns caches a short run of each sample. It maps a title to a func() *vm.Machine that runs only once.
var previewRuns sync.Map

// previewRun returns a machine that has run a sample far enough to show its output.
func previewRun(f gridfile.File) *vm.Machine {
	once := sync.OnceValue(func() *vm.Machine { return figure.Glimpse(context.Background(), f) })
	cached, _ := previewRuns.LoadOrStore(f.Title, once)
	return cached.(func() *vm.Machine)()
}

// thumbnail shows a program's tiles. If the program draws or prints, its
// output takes their place once a run in the background has made that.
func thumbnail(f gridfile.File, later func(func())) fyne.CanvasObject {
	var run *vm.Machine
	var paper *paint.Theme
	d := ui.NewDrawing(150, 104, func(b *paint.Bitmap) {
		b.Clear(style.Colors().Canvas)
		switch {
		case run == nil:
			drawTiles(b, f.Program.Grid)
		case run.Picture().Begun:
			drawPicture(b, paper, run.Picture(), f.Stage)
		default:
			drawText(b, string(run.Transcript().Text))
		}
	})

	uses := vm.UsageOf(f.Program.Grid)
	if uses.Draws || uses.Writes {
		go func() {
			m := previewRun(f)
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

func drawPicture(b *paint.Bitmap, paper *paint.Theme, picture vm.Picture, stage gridfile.Stage) {
	area := b.Bounds()
	shown := penview.Shown(penview.Extent{}.With(picture.Marks), stage)
	view := penview.Fit(shown, area.W, area.H)
	new(penview.Easel).Paint(b, paper, picture, view, penview.Unlimited)
}

func drawText(b *paint.Bitmap, text string) {
	font := paint.Font{Size: 13, Color: style.Colors().Text}
	for i, line := range strings.Split(text, "\n") {
		at := paint.Point{X: 8, Y: 14 + 19*float64(i)}
		b.Text(font.Clip(line, b.Bounds().W-16), at, font)
	}
}

// drawTiles draws a grid large enough to read. If it does not all fit, the part around the origin shows.
func drawTiles(b *paint.Bitmap, grid vm.Grid) {
	const readable = 25
	bounds := grid.Bounds()
	view := paint.View{Area: b.Bounds()}.Fitted(bounds, 0.1, 34)
	view.Zoom = max(view.Zoom, readable)

	// center chooses the middle of the view along one axis, on which the tiles run from least to most.
	center := func(fitted, room float64, least, most int) float64 {
		half := room/view.Zoom/2 - 0.6
		if float64(most-least) <= 2*half {
			return fitted
		}
		return min(max(0, float64(least)+half), float64(most)-half)
	}
	view.X = center(view.X, view.Area.W, bounds.Min.X, bounds.Max.X)
	view.Y = center(view.Y, view.Area.H, bounds.Min.Y, bounds.Max.Y)

	scene := paint.Scene{Theme: style.Colors(), Grid: grid, View: view}
	scene.Draw(b)
}
