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
