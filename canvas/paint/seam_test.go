package paint

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

func TestAnArrowHasNoSeamAtAnyZoom(t *testing.T) {
	f, err := gridfile.Read(strings.NewReader("T1 B B B B B B B B H"))
	require.NoError(t, err)
	theme := Light()
	scene := Scene{Theme: &theme, Grid: f.Program.Grid, Flow: flow.Analyse(t.Context(), f.Program, f.Setup)}
	for _, zoom := range []float64{35.84, 44.8, 56, 70.5} {
		b := NewBitmap(800, 100, 1)
		scene.View = View{X: 4.5, Zoom: zoom, Area: b.Bounds()}
		new(Painter).Paint(b, &scene)
		px := bitmap.PixelsOf(b)
		for x := range 9 {
			border := scene.View.Cell(vm.Pos{X: x}).At(1, 0.5)
			for _, pixel := range []int{px.Round(border.X) - 1, px.Round(border.X)} {
				assert.Less(t, b.Image.RGBAAt(pixel, 50).R, uint8(200), "zoom %v, after cell %d", zoom, x)
			}
		}
	}
}
