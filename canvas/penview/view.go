// Package penview draws what a program's pen has drawn. It knows nothing of Fyne.
package penview

import (
	"math"
	"slices"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

const (
	// LabelSize is the height of Gtext's type, in the pen's units.
	LabelSize = 16
	// longestLabel is how many characters of a label are drawn.
	longestLabel = 400
)

// An Extent is a rectangle of the pen's plane. The zero Extent holds only (0,0).
type Extent struct{ Left, Bottom, Right, Top float64 }

func extentOf(m *vm.Mark) Extent {
	w, h := m.Size/2, m.Size/2
	switch m.Shape {
	case vm.Stroke:
		return Extent{min(m.X, m.FromX) - w, min(m.Y, m.FromY) - h, max(m.X, m.FromX) + w, max(m.Y, m.FromY) + h}
	case vm.Label:
		w = LabelWidth(m) / 2
		h = 0.7 * LabelSize // room for accents and descenders
	}
	return Extent{m.X - w, m.Y - h, m.X + w, m.Y + h}
}

// LabelText returns a label as it is drawn: on one line, and ending in an ellipsis if it is very long.
func LabelText(m *vm.Mark) string {
	text := m.Text
	count := 0
	for offset := range text {
		if count == longestLabel {
			text = text[:offset] + "…"
			break
		}
		count++
	}
	return strings.ReplaceAll(text, "\n", " ")
}

// LabelWidth returns the width of a label, in the pen's units.
func LabelWidth(m *vm.Mark) float64 { return paint.Font{Size: LabelSize}.Width(LabelText(m)) }

// With returns the extent that also holds some marks.
func (e Extent) With(marks []vm.Mark) Extent {
	for i := range marks {
		if m := extentOf(&marks[i]); e == (Extent{}) {
			e = m
		} else if !e.Holds(m) {
			e = Extent{min(e.Left, m.Left), min(e.Bottom, m.Bottom), max(e.Right, m.Right), max(e.Top, m.Top)}
		}
	}
	return e
}

// Holds reports whether another extent lies within e.
func (e Extent) Holds(other Extent) bool {
	return e.Left <= other.Left && other.Right <= e.Right && e.Bottom <= other.Bottom && other.Top <= e.Top
}

// Padded returns e with a border, as a part of its longer side. An extent of nothing gets a size.
func (e Extent) Padded(part float64) Extent {
	border := part * max(e.Right-e.Left, e.Top-e.Bottom)
	if border < 1e-9 {
		border = 100
	}
	return Extent{e.Left - border, e.Bottom - border, e.Right + border, e.Top + border}
}

// Shown returns the stage if there is one, and otherwise the drawing with a border.
func Shown(drawing Extent, stage gridfile.Stage) Extent {
	if stage == (gridfile.Stage{}) {
		return drawing.Padded(0.05)
	}
	return Extent{-stage.Width / 2, -stage.Height / 2, stage.Width / 2, stage.Height / 2}
}

// A View maps the pen's plane to a surface of a size.
type View struct {
	X, Y          float64 // the point in the middle
	Zoom          float64 // the surface's units to one of the pen's
	Width, Height float64
}

// Fit returns the view that shows all of an extent, as large as it can.
func Fit(e Extent, width, height float64) View {
	return View{(e.Left + e.Right) / 2, (e.Bottom + e.Top) / 2, min(width/(e.Right-e.Left), height/(e.Top-e.Bottom)), width, height}
}

// At returns where a point of the plane is on the surface.
func (v View) At(x, y float64) paint.Point {
	return paint.Point{X: v.Width/2 + (x-v.X)*v.Zoom, Y: v.Height/2 - (y-v.Y)*v.Zoom}
}

// Panned returns the view with its content moved on the surface.
func (v View) Panned(dx, dy float64) View {
	v.X, v.Y = v.X-dx/v.Zoom, v.Y+dy/v.Zoom
	return v
}

// Zoomed returns the view magnified, with the drawing held still under p.
func (v View) Zoomed(factor float64, p paint.Point) View {
	dx, dy := p.X-v.Width/2, p.Y-v.Height/2
	v = v.Panned(-dx, -dy)
	v.Zoom = min(max(v.Zoom*factor, 1e-8), 1e8)
	return v.Panned(dx, dy)
}

// MarkAt returns the index of the topmost mark at or beside a point of the surface, or -1.
func (v View) MarkAt(marks []vm.Mark, p paint.Point) int {
	for _, slack := range []float64{0.5, 4} {
		for i := range slices.Backward(marks) {
			if v.distance(&marks[i], p) <= slack {
				return i
			}
		}
	}
	return -1
}

func (v View) distance(m *vm.Mark, p paint.Point) float64 {
	to := v.At(m.X, m.Y)
	switch m.Shape {
	case vm.Stroke:
		return segmentOf(v.At(m.FromX, m.FromY), to).distance(p.X, p.Y) - m.Size*v.Zoom/2
	case vm.Disc:
		return math.Hypot(p.X-to.X, p.Y-to.Y) - m.Size*v.Zoom/2
	}
	e := extentOf(m)
	return max(math.Abs(p.X-to.X)-(e.Right-e.Left)*v.Zoom/2, math.Abs(p.Y-to.Y)-(e.Top-e.Bottom)*v.Zoom/2)
}
