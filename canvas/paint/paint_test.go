package paint

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) (sum float64) {
		for i, channel := range []uint8{c.R, c.G, c.B} {
			linear := math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
			if channel <= 10 {
				linear = float64(channel) / 255 / 12.92
			}
			sum += linear * []float64{0.2126, 0.7152, 0.0722}[i]
		}
		return sum + 0.05
	}
	return max(luminance(a), luminance(b)) / min(luminance(a), luminance(b))
}

func TestTextContrast(t *testing.T) {
	for _, theme := range []Theme{Light(), Dark()} {
		signals := append(theme.Pointers[:], theme.Accent, theme.Good, theme.Warning, theme.Bad)
		var pairs [][2]color.NRGBA
		for _, s := range []Swatch{theme.Data, theme.List, theme.Control, theme.While, theme.Halt, theme.Blank} {
			pairs = append(pairs, [2]color.NRGBA{s.Text, s.Fill}, [2]color.NRGBA{theme.Muted, Mix(s.Fill, theme.Canvas, 0.75)})
		}
		for _, s := range append(signals, Swatch{Fill: theme.Text, Text: theme.Canvas}, Swatch{Fill: theme.Muted, Text: theme.Canvas}) {
			pairs = append(pairs, [2]color.NRGBA{s.Text, s.Fill}, [2]color.NRGBA{s.Fill, theme.Canvas}, [2]color.NRGBA{s.Fill, theme.Panel})
		}
		for _, pair := range pairs {
			assert.GreaterOrEqual(t, contrast(pair[0], pair[1]), 4.5, "%v", pair)
		}
	}
}

func picture(grid vm.Grid, view View, scale float64) *image.RGBA {
	theme := Light()
	b := NewBitmap(int(view.Area.W*scale), int(view.Area.H*scale), scale)
	new(Painter).Paint(b, &Scene{Theme: &theme, Grid: grid, View: view})
	return b.Image
}

func TestACellIsDrawnAlikeABillionCellsAway(t *testing.T) {
	for _, zoom := range []float64{3, 14, 56} {
		var pictures []*image.RGBA
		for _, at := range []vm.Pos{{X: 500, Y: -500}, {X: vm.MaxCoord - 50, Y: -vm.MaxCoord + 50}} {
			view := View{X: float64(at.X) + 0.25, Y: float64(at.Y), Zoom: zoom, Area: Box{W: 100, H: 100}}
			assert.Equal(t, at, view.CellAt(view.Cell(at).At(0.02, 0.98)))
			pictures = append(pictures, picture(vm.Grid{}.With(at, vm.MustParse("Msecter")), view, 2))
		}
		assert.Equal(t, pictures[0].Pix, pictures[1].Pix)
		assert.NotEqual(t, picture(vm.Grid{}, View{X: 500, Zoom: zoom, Area: Box{W: 100, H: 100}}, 2).Pix, pictures[0].Pix)
	}
}

func TestEveryInstructionLooksDifferent(t *testing.T) {
	seen := map[string]vm.Instr{}
	for _, in := range vm.Instructions() {
		pixels := string(picture(vm.Grid{}.With(vm.Pos{}, in), View{Zoom: 36, Area: Box{W: 36, H: 36}}, 1).Pix)
		assert.Empty(t, seen[pixels], "%s looks like %s", in, seen[pixels])
		seen[pixels] = in
	}
}

func TestIslandsStayVisibleAtTheLeastZoom(t *testing.T) {
	far := vm.Pos{X: vm.MaxCoord, Y: vm.MaxCoord}
	grid := vm.Grid{}.With(far, vm.MustParse("H")).With(vm.Pos{X: -vm.MaxCoord}, vm.MustParse("H"))
	view := View{Area: Box{W: 400, H: 300}}.Fitted(grid.Bounds(), 1, 56)
	at := view.Cell(far).Center()
	img, found := picture(grid, view, 1), false
	for y := int(at.Y) - 3; y <= int(at.Y)+3; y++ {
		for x := int(at.X) - 3; x <= int(at.X)+3; x++ {
			found = found || color.NRGBA(img.RGBAAt(x, y)) == Light().Halt.Edge
		}
	}
	assert.True(t, found)
}

func TestZoomHoldsThePointUnderThePointer(t *testing.T) {
	view := View{X: 999_999_000.3, Y: -7, Zoom: 56, Area: Box{W: 800, H: 600}}
	at := view.Cell(vm.Pos{X: 999_999_004, Y: -3}).Center()
	after := view.Zoomed(0.37, at).Cell(vm.Pos{X: 999_999_004, Y: -3}).Center()
	assert.InDelta(t, 0, math.Hypot(at.X-after.X, at.Y-after.Y), 0.001)
}

func TestNumbersForPeople(t *testing.T) {
	assert.Equal(t, "1000 1\u202F234\u202F567", Count(1000)+" "+Count(1234567))
	assert.Equal(t, "999 12k 3.4M -2G", fmt.Sprint(Compact(999), " ", Compact(12_000), " ", Compact(3.4e6), " ", Compact(-2e9)))
}

// BenchmarkFrame paints 1920×1080 of a million cells that fill nine tenths of a square, panning as it goes.
func BenchmarkFrame(b *testing.B) {
	var builder vm.Builder
	all := vm.Instructions()
	for i := range 1_000_000 {
		place := i + i/9
		builder.Set(vm.Pos{X: place%1053 - 526, Y: place/1053 - 526}, all[i*7%len(all)])
	}
	theme, grid := Light(), builder.Grid()
	theme.Meanings = true
	sc := &Scene{Theme: &theme, Grid: grid, Editor: &Editor{TextScale: 1, Minimap: true}, Flow: flow.Analyse(context.Background(), vm.Program{Grid: grid}, vm.Setup{})}
	for _, zoom := range []float64{240, 56, 24, 20, 16, 15, 5, 4, 3, 2, 1, 0.4, 0.01} {
		b.Run(fmt.Sprint(zoom, "px"), func(b *testing.B) {
			var painter Painter
			screen := NewBitmap(1920, 1080, 1)
			sc.View = View{Zoom: zoom, Area: screen.Bounds()}
			for direction := 3.0; b.Loop(); direction = -direction {
				sc.View = sc.View.Panned(direction, direction)
				painter.Paint(screen, sc)
			}
		})
	}
}

// BenchmarkFrameOfOtherScripts writes 200 values that need shaping and the system's fonts, as the stacks and the ring would.
func BenchmarkFrameOfOtherScripts(b *testing.B) {
	screen, font := NewBitmap(1920, 1080, 1), Font{Size: 15, Color: Light().Text}
	frame := func() {
		screen.Clear(Light().Canvas)
		for i := range 200 {
			text := fmt.Sprint([]string{"你好，世界", "مرحبا بالعالم", "नमस्ते दुनिया", "😀🎉"}[i%4], i)
			screen.Text(font.Clip(text, 90), Point{X: float64(i % 10 * 190), Y: float64(20 + i/10*50)}, font)
		}
	}
	frame()
	for b.Loop() {
		frame()
	}
}
