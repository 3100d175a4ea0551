package figure

import (
	"context"
	"image"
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
	const frames = 8
	m, err := f.Start()
	if err != nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	waits := vm.NewStops(vm.IsWait)
	for n := 0; n < frames && m.RunUntil(ctx, 100_000_000, waits); {
		n++
	}
	return m
}

// Icon draws a program's picture if it makes one, and otherwise four of its tiles.
func Icon(ctx context.Context, f gridfile.File, side int) *image.RGBA {
	theme := paint.Light()
	face := paint.NewBitmap(side, side, 1)
	area := face.Bounds()
	var drawing vm.Picture
	if vm.UsageOf(f.Program.Grid).Draws {
		if m := Glimpse(ctx, f); m != nil {
			drawing = m.Picture()
		}
	}
	if len(drawing.Marks) > 0 {
		shown := penview.Shown(penview.Extent{}.With(drawing.Marks), f.Stage)
		new(penview.Easel).Paint(face, penview.ThemeOf(f), drawing, penview.Fit(shown.Padded(0.06), area.W, area.H), penview.Unlimited)
	} else {
		face.Clear(theme.Canvas)
		for i, in := range tellingTiles(f.Program.Grid) {
			paint.Tile(face, &theme, in, paint.Around(area.At(0.3+0.4*float64(i%2), 0.3+0.4*float64(i/2)), area.W*0.36, area.W*0.36))
		}
	}
	icon := paint.NewBitmap(side, side, 1)
	shape := paint.NewBitmap(side, side, 1)
	outline := area.Inset(area.W * 0.04)
	radius := area.W * 0.18
	shape.Box(outline, radius, theme.Text, paint.Pen{})
	draw.DrawMask(icon.Image, icon.Image.Rect, face.Image, image.Point{}, shape.Image, image.Point{}, draw.Over)
	icon.Box(outline, radius, paint.Swatch{}.Fill, paint.Pen{Color: theme.Route, Width: area.W / 64})
	return icon.Image
}

// tellingTiles returns up to four different tiles, with layout only for want of others.
func tellingTiles(grid vm.Grid) (tiles []vm.Instr) {
	for _, wanted := range []func(vm.Op) bool{
		func(op vm.Op) bool {
			return op == vm.Calculate || op == vm.CallBlock || op == vm.Outside || op == vm.While || op == vm.If
		},
		func(vm.Op) bool { return true },
	} {
		for _, in := range grid.All() {
			if len(tiles) < 4 && wanted(in.Op()) && !slices.ContainsFunc(tiles, in.Equal) {
				tiles = append(tiles, in)
			}
		}
	}
	return tiles
}
