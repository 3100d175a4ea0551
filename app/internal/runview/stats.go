package runview

import (
	"image/color"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/look"
	"github.com/grid-programs/gridstudio/app/internal/runner"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// stats is the tab of figures and plots.
type stats struct {
	view     fyne.CanvasObject
	heat     *ui.Check
	pointer  *ui.PointerPicker
	drawings []*ui.Drawing
	run      *runner.Snapshot
}

func newStats(v *View) *stats {
	s := &stats{run: &runner.Snapshot{}}
	s.heat = ui.NewCheck(i18n.T("Heat map on the grid"), func(bool) { v.OnWants() })
	figures, depths, values := ui.NewDrawing(100, 58, s.drawFigures), ui.NewDrawing(100, 74, s.drawDepths), ui.NewDrawing(100, 74, s.drawValues)
	s.drawings = []*ui.Drawing{figures, depths, values}
	s.pointer = ui.NewPointerPicker(vm.Prim, func(vm.Pointer) { values.Refresh() })
	chooser := ui.Frame(nil, nil, nil, s.pointer, ui.Centered(ui.Caption(i18n.T("Value at")).Fixed(1)))
	plots := container.NewGridWithRows(2, depths, ui.Frame(chooser, nil, nil, nil, values))
	s.view = container.NewVScroll(ui.Padded(3, 4, ui.Frame(ui.Column(0, figures, s.heat), nil, nil, nil, plots)))
	return s
}

func (s *stats) show(run *runner.Snapshot) {
	s.run = run
	for _, d := range s.drawings {
		d.Refresh()
	}
}

func (s *stats) drawFigures(b *paint.Bitmap) {
	theme := look.Colors()
	for i, figure := range [][2]string{
		{i18n.T("Steps"), paint.Count(s.run.Steps)},
		{i18n.T("Steps a second"), paint.Compact(s.run.Rate)},
		{i18n.T("Deepest address stack"), paint.Count(s.run.Deepest)},
	} {
		y := 11 + 18*float64(i)
		b.Text(figure[0], paint.Point{Y: y}, paint.Font{Size: 12, Color: theme.Muted})
		b.Text(figure[1], paint.Point{X: b.Bounds().W, Y: y}, paint.Font{Size: 12, Bold: true, Color: theme.Text, Anchor: paint.End})
	}
}

// A series is one line of a plot.
type series struct {
	color color.NRGBA
	value func(timeline.Sample) float64
}

func (s *stats) drawDepths(b *paint.Bitmap) {
	theme, area := look.Colors(), b.Bounds()
	data, address := paint.Font{Size: 11, Bold: true, Color: theme.Accent.Fill}, paint.Font{Size: 11, Bold: true, Color: theme.Warning.Fill, Anchor: paint.End}
	b.Text("— "+i18n.T("Data stack"), paint.Point{Y: 8}, data)
	b.Text("— "+i18n.T("Address stack"), paint.Point{X: area.W, Y: 8}, address)
	area.Y, area.H = 17, area.H-17
	s.plot(b, area, peaks(s.run.Samples),
		series{data.Color, func(sample timeline.Sample) float64 { return float64(sample.DS) }},
		series{address.Color, func(sample timeline.Sample) float64 { return float64(sample.AS) }})
}

// peaks thins samples to their greatest depths, because depths that change at
// every step would fill the plot with ink.
func peaks(samples []timeline.Sample) (thinned []timeline.Sample) {
	const mostPoints = 64
	for group := range slices.Chunk(samples, 1+len(samples)/mostPoints) {
		peak := group[0]
		for _, sample := range group {
			peak.DS, peak.AS = max(peak.DS, sample.DS), max(peak.AS, sample.AS)
		}
		thinned = append(thinned, peak)
	}
	return thinned
}

func (s *stats) drawValues(b *paint.Bitmap) {
	p := s.pointer.Chosen
	s.plot(b, b.Bounds(), s.run.Samples, series{look.Colors().Pointers[p].Fill, func(sample timeline.Sample) float64 { return sample.Values[p] }})
}

// plot leaves a gap for strings and for integers beyond every real.
func (s *stats) plot(b *paint.Bitmap, area paint.Box, samples []timeline.Sample, lines ...series) {
	theme := look.Colors()
	finite := func(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }
	low, high := 0.0, 1.0
	for _, line := range lines {
		for _, sample := range samples {
			if y := line.value(sample); finite(y) {
				low, high = min(low, y), max(high, y)
			}
		}
	}
	b.Box(area.Inset(0.5), 5, theme.Canvas, paint.Pen{Color: theme.Line, Width: 1})
	inner := area.Inset(5)
	x := func(step int64) float64 { return float64(step) / float64(max(s.run.Frontier, 1)) }
	for _, line := range lines {
		var path []paint.Point
		for _, sample := range samples {
			if y := line.value(sample); finite(y) {
				path = append(path, inner.At(x(sample.Step), (high/2-y/2)/(high/2-low/2)))
				continue
			}
			b.Line(paint.Pen{Color: line.color, Width: 1.3}, path...)
			path = nil
		}
		b.Line(paint.Pen{Color: line.color, Width: 1.3}, path...)
	}
	b.Line(paint.Pen{Color: theme.IP, Width: 1}, inner.At(x(s.run.Steps), 0), inner.At(x(s.run.Steps), 1))
	font := paint.Font{Size: 10, Color: theme.Muted}
	for y, value := range map[float64]float64{inner.Y + 4: high, inner.Y + inner.H - 4: low} {
		label := paint.Compact(value)
		b.Box(paint.Box{X: inner.X - 2, Y: y - 6, W: font.Width(label) + 4, H: 12}, 3, paint.Fade(theme.Canvas, 0.85), paint.Pen{})
		b.Text(label, paint.Point{X: inner.X, Y: y}, font)
	}
}
