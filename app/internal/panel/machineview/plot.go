package machineview

import (
	"image/color"
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// A plot has the steps of a run from left to right.
type plot struct {
	*paint.Bitmap
	run       *playback.Snapshot
	inner     paint.Box
	low, high float64
}

func newPlot(b *paint.Bitmap, area paint.Box, run *playback.Snapshot, low, high float64) plot {
	b.Box(area.Inset(0.5), 5, style.Colors().Canvas, paint.Pen{Color: style.Colors().Line, Width: 1})
	return plot{b, run, area.Inset(5), low, high}
}

// at halves first, so that the span of two huge reals does not overflow.
func (p plot) at(step int64, y float64) paint.Point {
	return p.inner.At(float64(step)/float64(max(p.run.Frontier, 1)), (p.high/2-y/2)/(p.high/2-p.low/2))
}

// annotate marks the present step and the ends of the scale.
func (p plot) annotate() {
	theme := style.Colors()
	p.Line(paint.Pen{Color: theme.IP, Width: 1}, p.at(p.run.Steps, p.low), p.at(p.run.Steps, p.high))
	font := paint.Font{Size: 10, Color: theme.Muted}
	for y, value := range map[float64]float64{p.inner.Y + 4: p.high, p.inner.Y + p.inner.H - 4: p.low} {
		label := paint.Compact(value)
		p.Box(paint.Box{X: p.inner.X - 2, Y: y - 6, W: font.Width(label) + 4, H: 12}, 3, paint.Fade(theme.Canvas, 0.85), paint.Pen{})
		p.Text(label, paint.Point{X: p.inner.X, Y: y}, font)
	}
}

// band shades the depths that a stack went through, under a line at the greatest.
// Samples are pooled, because a depth that changes at every step would be all ink.
func (p plot) band(ink color.NRGBA, depths func(timeline.Sample) timeline.Range) {
	const mostPoints = 64
	var top, bottom []paint.Point
	for group := range slices.Chunk(p.run.Samples, 1+len(p.run.Samples)/mostPoints) {
		least := math.MaxInt
		most := 0
		for _, sample := range group {
			least, most = min(least, depths(sample).Least), max(most, depths(sample).Most)
		}
		top = append(top, p.at(group[0].Step, float64(most)))
		bottom = append(bottom, p.at(group[0].Step, float64(least)))
	}
	slices.Reverse(bottom)
	if len(top) > 1 {
		p.Polygon(paint.Fade(ink, 0.2), slices.Concat(top, bottom)...)
		p.Line(paint.Pen{Color: ink, Width: 1.3}, top...)
	}
}

func (s *stats) drawDepths(b *paint.Bitmap) {
	theme := style.Colors()
	area := b.Bounds()
	deepest := 1
	b.Text("— "+i18n.T("Data stack"), paint.Point{Y: 8}, paint.Font{Size: 11, Bold: true, Color: theme.Accent.Fill})
	b.Text("— "+i18n.T("Address stack"), paint.Point{X: area.W, Y: 8}, paint.Font{Size: 11, Bold: true, Color: theme.Warning.Fill, Anchor: paint.End})
	area.Y = 17
	area.H -= 17
	for _, sample := range s.run.Samples {
		deepest = max(deepest, sample.DS.Most, sample.AS.Most)
	}
	p := newPlot(b, area, s.run, 0, float64(deepest))
	p.band(theme.Accent.Fill, func(sample timeline.Sample) timeline.Range { return sample.DS })
	p.band(theme.Warning.Fill, func(sample timeline.Sample) timeline.Range { return sample.AS })
	p.annotate()
}

// drawValues leaves a gap for strings and for integers beyond every real.
func (s *stats) drawValues(b *paint.Bitmap) {
	pointer := s.pointer.Chosen
	low := 0.0
	high := 1.0
	finite := func(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }
	for _, sample := range s.run.Samples {
		if y := sample.Values[pointer]; finite(y) {
			low = min(low, y)
			high = max(high, y)
		}
	}
	p := newPlot(b, b.Bounds(), s.run, low, high)
	pen := paint.Pen{Color: style.Colors().Pointers[pointer].Fill, Width: 1.3}
	var path []paint.Point
	for _, sample := range s.run.Samples {
		if y := sample.Values[pointer]; finite(y) {
			path = append(path, p.at(sample.Step, y))
		} else {
			b.Line(pen, path...)
			path = nil
		}
	}
	b.Line(pen, path...)
	p.annotate()
}
