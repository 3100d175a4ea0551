package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/vm"
)

func TestAFilmKeepsEveryHue(t *testing.T) {
	const hues = 360
	hue := func(degrees int) color.NRGBA {
		c, _ := vm.ColorOf(vm.Int(int64(degrees)))
		return c
	}
	// The hues come one in each frame, and then all in one.
	img := image.NewRGBA(image.Rect(0, 0, hues, 2))
	var f film
	for x := range hues {
		img.Set(x, 0, hue(x))
		f.add(img, 1)
	}
	for x := range hues {
		img.Set(x, 1, hue(x))
	}
	f.add(img, 1)

	var data bytes.Buffer
	require.NoError(t, gif.EncodeAll(&data, &f.GIF))
	decoded, err := gif.DecodeAll(&data)
	require.NoError(t, err)
	shown := image.NewRGBA(img.Rect)
	for _, frame := range decoded.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	for x := range hues {
		want := rgb(img.Pix[img.PixOffset(x, 0):])
		assert.Equal(t, want, rgb(shown.Pix[shown.PixOffset(x, 0):]))
		assert.LessOrEqual(t, want.distance(rgb(shown.Pix[shown.PixOffset(x, 1):])), 6)
	}
}

func TestAFilmKeepsAPanelThatIsNearlyWhite(t *testing.T) {
	panel := color.RGBA{0xF4, 0xF5, 0xF8, 0xFF}
	img := image.NewRGBA(image.Rect(0, 0, 64, 256))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(0, 64, 64, 96), image.NewUniform(panel), image.Point{}, draw.Src)
	// These stand for the edges of tiles and letters: many colours, of a pixel each.
	for y := range 64 {
		for x := range 64 {
			img.SetRGBA(x, y, color.RGBA{uint8(4 * x), uint8(4 * y), 0x80, 0xFF})
		}
	}

	var f film
	f.add(img, 1)
	assert.Equal(t, panel, color.RGBAModel.Convert(f.Image[0].At(0, 64)))
}
