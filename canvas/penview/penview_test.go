package penview

import (
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/image/colornames"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

var (
	light = paint.Light()
	black = color.NRGBA{A: 255}
)

func painted(marks ...vm.Mark) *paint.Bitmap {
	b := paint.NewBitmap(100, 100, 1)
	new(Easel).Paint(b, &light, vm.Picture{Marks: marks}, View{Zoom: 1, Width: 100, Height: 100}, Unlimited)
	return b
}

func ink(b *paint.Bitmap) (area float64) {
	for i := 0; i < len(b.Image.Pix); i += 4 {
		area += 1 - float64(b.Image.Pix[i])/255
	}
	return area
}

func TestAMarkCoversItsArea(t *testing.T) {
	for degrees := 0.0; degrees < 360; degrees += 15 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		assert.InEpsilon(t, 40*4+math.Pi*4, ink(painted(vm.Mark{X: 40 * sin, Y: 40 * cos, Size: 4, Color: black})), 0.03, degrees)
	}
	assert.InEpsilon(t, math.Pi*400, ink(painted(vm.Mark{Size: 40, Shape: vm.Disc, Color: black})), 0.01)
	assert.InEpsilon(t, 200, ink(painted(vm.Mark{FromX: -1e9, X: 1e9, Size: 2, Color: black})), 0.01)
	assert.InDelta(t, 10_000, ink(painted(vm.Mark{Size: 1e9, Shape: vm.Square, Color: black})), 0)
	assert.Zero(t, painted(vm.Mark{Y: 30, Size: 4, Shape: vm.Disc, Color: black}).Image.RGBAAt(50, 20).R, "y grows upward")
}

func TestNeighbouringSquaresLeaveNoSeam(t *testing.T) {
	var marks []vm.Mark
	for x := -55.0; x < 55; x += 0.1 * 13 {
		for y := -55.0; y < 55; y += 0.1 * 13 {
			marks = append(marks, vm.Mark{X: x, Y: y, Size: 0.1 * 13, Shape: vm.Square, Color: black})
		}
	}
	assert.InDelta(t, 10_000, ink(painted(marks...)), 0)
}

func scribble(n int) (marks []vm.Mark) {
	random, x, y := rand.New(rand.NewPCG(1, 2)), 0.0, 0.0
	for range n {
		marks = append(marks, vm.Mark{FromX: x, FromY: y, X: x + random.NormFloat64(), Y: y + random.NormFloat64(), Size: 1})
		x, y = marks[len(marks)-1].X, marks[len(marks)-1].Y
	}
	return marks
}

func TestDrawingBitByBitAndBackGivesTheSamePixels(t *testing.T) {
	marks, b, view := scribble(500), paint.NewBitmap(100, 100, 1), View{Zoom: 1, Width: 100, Height: 100}
	var easel Easel
	for _, n := range []int{100, 500, 200} {
		calls := 1
		for !easel.Paint(b, &light, vm.Picture{Marks: marks[:n]}, view, 300) {
			calls++
		}
		assert.Greater(t, calls, 1)
		assert.Equal(t, painted(marks[:n]...).Image.Pix, b.Image.Pix)
	}
}

func TestTheTopmostMarkIsFound(t *testing.T) {
	marks, view := []vm.Mark{{Size: 60, Shape: vm.Square}, {X: 40, Size: 1}}, View{Zoom: 1, Width: 100, Height: 100}
	assert.Equal(t, []int{1, 0, 1, -1}, []int{
		view.MarkAt(marks, view.At(10, 0)), view.MarkAt(marks, view.At(10, 3)), view.MarkAt(marks, view.At(38, 3)), view.MarkAt(marks, view.At(45, 45)),
	})
}

func TestTheCameraHoldsTheDrawingAndSeldomMoves(t *testing.T) {
	marks, moves := scribble(20_000), map[Extent]bool{}
	var camera Camera
	for n := 100; n <= len(marks); n += 100 {
		p := vm.Picture{Marks: marks[:n], Made: int64(n), ID: 1}
		shown, _ := camera.Follow(p, p, gridfile.Stage{}, true)
		moves[shown] = true
		assert.True(t, shown.Holds(Extent{}.With(p.Marks)))
	}
	assert.Less(t, len(moves), 15)
}

func TestEveryCSSColourIsKnown(t *testing.T) {
	for name, want := range colornames.Map {
		got, known := vm.ColorOf(vm.Text(name))
		assert.True(t, known, name)
		assert.Equal(t, color.NRGBA(want), got, name)
	}
}

// The worst frame is one in which the view has moved, so that the work runs out.
func BenchmarkFrameOfAMillionMarks(b *testing.B) {
	const width, height = 1920, 1080
	marks, bitmap := scribble(1_000_000), paint.NewBitmap(width, height, 1)
	view := Fit(Extent{}.With(marks), width, height)
	for name, moving := range map[string]float64{"adding": 0, "redrawing": 1e-9} {
		b.Run(name, func(b *testing.B) {
			var easel Easel
			shown := len(marks) - 100_000
			easel.Paint(bitmap, &light, vm.Picture{Marks: marks[:shown]}, view, Unlimited)
			for b.Loop() {
				shown, view.X = min(shown+500, len(marks)), view.X+moving
				easel.Paint(bitmap, &light, vm.Picture{Marks: marks[:shown]}, view, OneFrame)
			}
		})
	}
}
