package raster

import (
	"image"
	"image/color"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/vector"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
)

var black = color.NRGBA{A: 255}

func TestBandsDrawWhatOnePassWould(t *testing.T) {
	// The polygon is concave, and reaches beyond the image on three sides.
	points := []geom.Point{{X: -20, Y: -9}, {X: 150, Y: 170.5}, {X: 330, Y: 3}, {X: 280, Y: 190}, {X: 9.25, Y: 180}}
	got := image.NewRGBA(image.Rect(0, 0, 300, 200))
	var r Rasterizer
	r.Fill(points)
	r.Draw(got, black)

	want := image.NewRGBA(image.Rect(0, 0, 600, 200))
	whole := vector.NewRasterizer(600, 200)
	whole.MoveTo(float32(points[0].X), float32(points[0].Y))
	for _, p := range points[1:] {
		whole.LineTo(float32(p.X), float32(p.Y))
	}
	whole.ClosePath()
	whole.Draw(want, want.Rect, image.Black, image.Point{})

	for y := range 200 {
		for x := range 300 {
			require.InDelta(t, want.RGBAAt(x, y).A, got.RGBAAt(x, y).A, 12, "at %d, %d", x, y)
		}
	}
}

func TestAStrokeHasRoundCapsAndGapsBetweenItsDashes(t *testing.T) {
	img := image.NewRGBA(image.Rect(0, 0, 200, 40))
	var r Rasterizer
	r.Stroke([]geom.Point{{X: 20, Y: 20}, {X: 180, Y: 20}}, false, 20, []float64{40, 60})
	r.Draw(img, black)

	assert.EqualValues(t, 255, img.RGBAAt(12, 20).A, "in the cap")
	assert.Zero(t, img.RGBAAt(10, 10).A, "at the corner of a square cap")
	assert.Zero(t, img.RGBAAt(90, 20).A, "in the gap")
	assert.EqualValues(t, 255, img.RGBAAt(140, 20).A, "in the second dash")
}
