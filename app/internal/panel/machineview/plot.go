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
	return plot{
		Bitmap: b,
		run:    run,
		inner:  area.Inset(5),
		low:    low,
		high:   high,
	}
}

// at returns the point for a value at a step.
func (p plot) at(step int64, y float64) paint.Point {
	// Halving first keeps the span of two huge reals from overflowing.
	down := (p.high/2 - y/2) / (p.high/2 - p.low/2)
	return p.inner.At(fractionOf(p.run, step), down)
}

// annotate marks the present step and the ends of the scale.
func (p plot) annotate() {
	theme := style.Colors()
	p.Line(paint.Pen{Color: theme.IP, Width: 1}, p.at(p.run.Steps, p.low), p.at(p.run.Steps, p.high))
	p.label(p.high, p.inner.Y+4)
	p.label(p.low, p.inner.Y+p.inner.H-4)
}

func (p plot) label(value, y float64) {
	theme := style.Colors()
	font := paint.Font{Size: 10, Color: theme.Muted}
	text := paint.Compact(value)
	backing := paint.Box{X: p.inner.X - 2, Y: y - 6, W: font.Width(text) + 4, H: 12}
	p.Box(backing, 3, paint.Fade(theme.Canvas, 0.85), paint.Pen{})
	p.Text(text, paint.Point{X: p.inner.X, Y: y}, font)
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
			least = min(least, depths(sample).Least)
			most = max(most, depths(sample).Most)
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
	legend := paint.Font{Size: 11, Bold: true, Color: theme.Accent.Fill}
	b.Text("— "+i18n.T("Data stack"), paint.Point{Y: 8}, legend)
	legend.Color = theme.Warning.Fill
	legend.Anchor = paint.End
	b.Text("— "+i18n.T("Address stack"), paint.Point{X: area.W, Y: 8}, legend)

	const legendHeight = 17
	area.Y = legendHeight
	area.H -= legendHeight
	deepest := 1
	for _, sample := range s.run.Samples {
		deepest = max(deepest, sample.DS.Most, sample.AS.Most)
	}
	p := newPlot(b, area, s.run, 0, float64(deepest))
	p.band(theme.Accent.Fill, func(sample timeline.Sample) timeline.Range { return sample.DS })
	p.band(theme.Warning.Fill, func(sample timeline.Sample) timeline.Range { return sample.AS })
	p.annotate()
}

// chosenValues returns the value of the chosen name or pointer at each sample, and the ink to plot them in.
func (s *stats) chosenValues() (values []float64, ink color.NRGBA) {
	if s.label() != "" {
		return s.run.Named, style.Colors().Accent.Fill
	}
	for _, sample := range s.run.Samples {
		values = append(values, sample.Values[s.pointer.Chosen])
	}
	return values, style.Colors().Pointers[s.pointer.Chosen].Fill
}

// drawValues plots the chosen value. It leaves a gap for strings and for integers beyond every real.
func (s *stats) drawValues(b *paint.Bitmap) {
	values, ink := s.chosenValues()
	low := 0.0
	high := 1.0
	finite := func(f float64) bool { return !math.IsNaN(f) && !math.IsInf(f, 0) }
	for _, y := range values {
		if finite(y) {
			low = min(low, y)
			high = max(high, y)
		}
	}
	p := newPlot(b, b.Bounds(), s.run, low, high)
	pen := paint.Pen{Color: ink, Width: 1.3}
	var path []paint.Point
	for i, y := range values {
		if finite(y) {
			path = append(path, p.at(s.run.Samples[i].Step, y))
		} else {
			b.Line(pen, path...)
			path = nil
		}
	}
	b.Line(pen, path...)
	p.annotate()
}
