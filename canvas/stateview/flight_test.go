package stateview

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/samples"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/outline"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// calculation runs a sample to an A that is some way in.
func calculation(t testing.TB, name string) (*paint.Scene, *Scene, vm.Effect) {
	f, err := samples.Named(name)
	require.NoError(t, err)
	m, err := f.Start()
	require.NoError(t, err)
	theme, window, structure := paint.Light(), Window{Rows: 20, Nodes: 16}, outline.Survey(f)
	state := &Scene{Theme: &theme, Translate: phrase.English, Flying: true}
	var e vm.Effect
	for m.Run(t.Context(), 500); len(e.Popped()) != 2 || e.Working().IsZero(); {
		state.Before = Capture(m, window, nil)
		e, _ = m.Step()
	}
	state.After = Capture(m, window, &e)
	lines, _ := structure.Lines()
	return &paint.Scene{
		Theme: &theme, Grid: f.Program.Grid, Flow: flow.Analyse(t.Context(), f.Program, f.Setup), Blocks: structure.Blocks(), Regions: outline.Regions(lines),
		Editor: &paint.Editor{TextScale: 1, Minimap: true},
		Run:    &paint.Run{From: e.From, To: e.To, Frames: state.After.Frames, Working: e.Working().String(), WorkingAt: e.From.Pos},
	}, state, e
}

func TestOperandsArriveBeforeTheResultLeaves(t *testing.T) {
	_, state, e := calculation(t, "koch")
	flights, area := Flights(&e), paint.Box{W: 120, H: 800}
	for progress, want := range map[float64][]bool{0: {false, false, false}, 0.2: {true, true, false}, 0.5: {false, false, false}, 0.8: {false, false, true}, 1: {false, false, false}} {
		for i, f := range flights {
			_, flying := f.At(paint.Point{}, paint.Point{X: 100}, progress)
			assert.Equal(t, want[i], flying, progress)
		}
	}
	state.Progress = 1
	targets := state.DrawStack(paint.NewBitmap(120, 800, 1), area)
	landing, inSight := state.Locate(flights[2].To, true, area)
	assert.True(t, inSight)
	assert.Equal(t, targets[len(targets)-1].Box.Center(), landing)
}

// Every raster of a 1920×1080 window in Watch, while the view pans.
func BenchmarkFrameInMotion(b *testing.B) {
	for name, zoom := range map[string]float64{"tiles": 40, "structure": 15} {
		b.Run(name, func(b *testing.B) {
			scene, state, e := calculation(b, "snake")
			grid, stack, ring, chip := paint.NewBitmap(1710, 885, 1), paint.NewBitmap(120, 820, 1), paint.NewBitmap(1710, LeastRingHeight, 1), paint.NewBitmap(FlightWidth, FlightHeight, 1)
			scene.View = paint.View{Area: grid.Bounds()}.Fitted(scene.Grid.Bounds(), 0, zoom)
			var painter paint.Painter
			for n := 0; b.Loop(); n++ {
				state.Progress = float64(n%20) / 20
				scene.Run.Progress, scene.View = state.Progress, scene.View.Panned(float64(n%2*2-1), 0)
				painter.Paint(grid, scene)
				for _, pane := range []*paint.Bitmap{stack, stack, ring} {
					pane.Clear(scene.Theme.Panel)
				}
				state.DrawStack(stack, stack.Bounds())
				state.DrawFrames(stack, stack.Bounds())
				state.DrawRing(ring, ring.Bounds())
				for _, f := range Flights(&e) {
					state.DrawFlight(chip, f, chip.Bounds())
				}
			}
		})
	}
}
