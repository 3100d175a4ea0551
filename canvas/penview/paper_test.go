package penview

import (
	"image/color"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func paperOf(t *testing.T, text string) color.NRGBA {
	f, err := gridfile.Read(strings.NewReader(text))
	require.NoError(t, err)
	return ThemeOf(f).Canvas
}

func TestThePaperShowsEveryPen(t *testing.T) {
	const (
		white = `P"white" Gcolor P50 Gforward `
		black = `P"black" Gcolor P50 Gforward `
		board = `P"navy" Gcolor P200 Gsquare `
	)
	assert.Equal(t, paint.Light().Canvas, paperOf(t, "T1 P50 Gforward "+black+"H"))
	assert.Equal(t, paint.Dark().Canvas, paperOf(t, "T1 "+white+"H"))
	assert.Equal(t, paint.Light().Canvas, paperOf(t, "T1 "+board+white+"H"), "white on a board of its own")

	grey := paperOf(t, "T1 "+white+black+"H")
	assert.False(t, looksLike(grey, color.NRGBA{255, 255, 255, 255}) || looksLike(grey, color.NRGBA{A: 255}))
	assert.Equal(t, color.NRGBA{255, 255, 255, 255}, paperOf(t, "paper: white\nT1 "+white+"H"))
}

func TestTheFirstInkShowsOnTheChosenPaper(t *testing.T) {
	assert.Equal(t, paint.Dark().Text, ThemeOf(gridfile.File{Paper: "navy"}).Text)
	assert.Equal(t, paint.Light().Text, ThemeOf(gridfile.File{Paper: "#ffeecc"}).Text)
}

func TestAWideLabelIsAllInView(t *testing.T) {
	marks := []vm.Mark{{Shape: vm.Label, Text: "MAMMA MIA WOW"}}
	theme := paint.Light()
	b := paint.NewBitmap(400, 100, 1)
	view := Fit(Shown(Extent{}.With(marks), gridfile.Stage{}), 400, 100)
	new(Easel).Paint(b, &theme, vm.Picture{Marks: marks}, view, Unlimited)

	left, right := 400, 0
	for x := range 400 {
		for y := range 100 {
			if b.Image.RGBAAt(x, y).R < 128 {
				left = min(left, x)
				right = max(right, x)
			}
		}
	}
	assert.InDelta(t, 20, left, 8)
	assert.InDelta(t, 380, right, 8)
}

func TestSteppingBackInAnAnimationKeepsTheView(t *testing.T) {
	frame := func(n int64) vm.Picture {
		return vm.Picture{ID: n, Made: n, Marks: []vm.Mark{{Shape: vm.Disc, X: 10 * float64(n), Size: 20}}}
	}
	var camera Camera
	var playing Extent
	for n := range int64(20) {
		playing, _ = camera.Follow(frame(n+1), frame(n+1), gridfile.Stage{}, true)
	}
	steppedBack, _ := camera.Follow(frame(19), frame(20), gridfile.Stage{}, false)
	assert.Equal(t, playing, steppedBack)
}
