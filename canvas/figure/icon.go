package figure

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/penview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Glimpse runs a program for long enough to show what it does: to its end, through
// a few frames of an animation, or for three seconds. It returns nil if the setup is bad.
func Glimpse(ctx context.Context, f gridfile.File) *vm.Machine {
	const maxFrames, maxStepsPerFrame = 8, 100_000_000
	m, err := f.Start()
	if err != nil {
		return nil
	}

	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	waits := vm.NewStops(vm.IsWait)
	for range maxFrames {
		atAWait := m.RunUntil(ctx, maxStepsPerFrame, waits)
		if !atAWait {
			break
		}
	}
	return m
}

// Icon draws a program's picture if it makes one, and otherwise four of its tiles.
func Icon(ctx context.Context, f gridfile.File, side int) *image.RGBA {
	theme := paint.Light()
	face := paint.NewBitmap(side, side, 1)
	area := face.Bounds()

	drawing := glimpseDrawing(ctx, f)
	if len(drawing.Marks) > 0 {
		shown := penview.Shown(penview.Extent{}.With(drawing.Marks), f.Stage)
		view := penview.Fit(shown.Padded(0.06), area.W, area.H)
		var easel penview.Easel
		easel.Paint(face, penview.ThemeOf(f), drawing, view, penview.Unlimited)
	} else {
		drawFourTiles(face, &theme, f.Program.Grid)
	}
	return roundOff(face, &theme)
}

// glimpseDrawing returns what a program draws at first, without running one that has no pen tiles.
func glimpseDrawing(ctx context.Context, f gridfile.File) vm.Picture {
	if !vm.UsageOf(f.Program.Grid).Draws {
		return vm.Picture{}
	}
	m := Glimpse(ctx, f)
	if m == nil {
		return vm.Picture{}
	}
	return m.Picture()
}

// drawFourTiles fills a square bitmap with two rows of two tiles.
func drawFourTiles(b *paint.Bitmap, theme *paint.Theme, grid vm.Grid) {
	area := b.Bounds()
	side := area.W * 0.36
	b.Clear(theme.Canvas)
	for i, in := range typicalTiles(grid) {
		column, row := float64(i%2), float64(i/2)
		center := area.At(0.3+0.4*column, 0.3+0.4*row)
		paint.Tile(b, theme, in, paint.Around(center, side, side))
	}
}

// roundOff cuts a square bitmap to a rounded square with an outline.
func roundOff(face *paint.Bitmap, theme *paint.Theme) *image.RGBA {
	side := face.Image.Rect.Dx()
	area := face.Bounds()
	outline := area.Inset(area.W * 0.04)
	radius := area.W * 0.18

	mask := paint.NewBitmap(side, side, 1)
	mask.Box(outline, radius, theme.Text, paint.Pen{})

	icon := paint.NewBitmap(side, side, 1)
	draw.DrawMask(icon.Image, icon.Image.Rect, face.Image, image.Point{}, mask.Image, image.Point{}, draw.Over)
	icon.Box(outline, radius, color.NRGBA{}, paint.Pen{Color: theme.Route, Width: area.W / 64})
	return icon.Image
}

// typicalTiles returns up to four different tiles, and prefers those that say most about a program.
func typicalTiles(grid vm.Grid) (tiles []vm.Instr) {
	const wanted = 4
	add := func(in vm.Instr) {
		if len(tiles) < wanted && !slices.ContainsFunc(tiles, in.Equal) {
			tiles = append(tiles, in)
		}
	}

	for _, in := range grid.All() {
		switch in.Op() {
		case vm.Calculate, vm.CallBlock, vm.Outside, vm.While, vm.If:
			add(in)
		}
	}
	for _, in := range grid.All() {
		add(in)
	}
	return tiles
}
