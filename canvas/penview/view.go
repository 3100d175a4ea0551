// Package penview draws what a program's pen has drawn. It knows nothing of Fyne.
//
// A picture is a list of marks: strokes, discs, squares and labels. They lie on
// the pen's plane, where Y grows upward. The paper is the colour behind them, and
// a stage is a fixed part of the plane that a file asks to have shown.
//
// A [Camera] chooses the [Extent] to show, a [View] maps that to a surface, and
// an [Easel] draws the marks and keeps their pixels from frame to frame.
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
	// LabelSize is the font size of the labels that Gtext draws, in the pen's units.
	LabelSize = 16
	// maxLabelRunes is how many characters of a label are drawn.
	maxLabelRunes = 400
)

// An Extent is a rectangle of the pen's plane. The zero Extent holds only (0,0).
type Extent struct{ Left, Bottom, Right, Top float64 }

func extentOf(m *vm.Mark) Extent {
	w, h := m.Size/2, m.Size/2
	switch m.Shape {
	case vm.Stroke:
		return Extent{
			Left:   min(m.X, m.FromX) - w,
			Bottom: min(m.Y, m.FromY) - h,
			Right:  max(m.X, m.FromX) + w,
			Top:    max(m.Y, m.FromY) + h,
		}
	case vm.Label:
		w = LabelWidth(m) / 2
		h = 0.7 * LabelSize // This leaves room for accents and descenders.
	}
	return Extent{m.X - w, m.Y - h, m.X + w, m.Y + h}
}

func (e Extent) width() float64  { return e.Right - e.Left }
func (e Extent) height() float64 { return e.Top - e.Bottom }

func (e Extent) union(other Extent) Extent {
	return Extent{
		Left:   min(e.Left, other.Left),
		Bottom: min(e.Bottom, other.Bottom),
		Right:  max(e.Right, other.Right),
		Top:    max(e.Top, other.Top),
	}
}

// LabelText returns a label as it is drawn: on one line, and ending in an ellipsis if it is very long.
func LabelText(m *vm.Mark) string {
	text := m.Text
	count := 0
	for offset := range text {
		if count == maxLabelRunes {
			text = text[:offset] + "…"
			break
		}
		count++
	}
	return strings.ReplaceAll(text, "\n", " ")
}

// LabelWidth returns the width of a label, in the pen's units.
func LabelWidth(m *vm.Mark) float64 { return paint.Font{Size: LabelSize}.Width(LabelText(m)) }

// With returns e grown to hold some marks. The zero Extent is replaced, and not grown.
func (e Extent) With(marks []vm.Mark) Extent {
	for i := range marks {
		mark := extentOf(&marks[i])
		switch {
		case e == Extent{}:
			e = mark
		case !e.Holds(mark):
			e = e.union(mark)
		}
	}
	return e
}

// Holds reports whether another extent lies within e.
func (e Extent) Holds(other Extent) bool {
	return e.Left <= other.Left && other.Right <= e.Right && e.Bottom <= other.Bottom && other.Top <= e.Top
}

// Padded returns e with a border that is a fraction of its longer side.
// An extent that is only a point gets a fixed border, so the result always has a size.
func (e Extent) Padded(part float64) Extent {
	const borderOfPoint = 100
	border := part * max(e.width(), e.height())
	if border < 1e-9 {
		border = borderOfPoint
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
	return View{
		X:      (e.Left + e.Right) / 2,
		Y:      (e.Bottom + e.Top) / 2,
		Zoom:   min(width/e.width(), height/e.height()),
		Width:  width,
		Height: height,
	}
}

// At returns where a point of the plane is on the surface.
func (v View) At(x, y float64) paint.Point {
	return paint.Point{X: v.Width/2 + (x-v.X)*v.Zoom, Y: v.Height/2 - (y-v.Y)*v.Zoom}
}

// Panned returns the view with its content moved on the surface.
func (v View) Panned(dx, dy float64) View {
	v.X -= dx / v.Zoom
	v.Y += dy / v.Zoom
	return v
}

// Zoomed returns the view magnified, with the drawing held still under p.
func (v View) Zoomed(factor float64, p paint.Point) View {
	const minZoom, maxZoom = 1e-8, 1e8
	dx, dy := p.X-v.Width/2, p.Y-v.Height/2
	v = v.Panned(-dx, -dy)
	v.Zoom = min(max(v.Zoom*factor, minZoom), maxZoom)
	return v.Panned(dx, dy)
}

// MarkAt returns the index of the topmost mark at or beside a point of the surface, or -1.
func (v View) MarkAt(marks []vm.Mark, p paint.Point) int {
	// A mark that is hit wins over a later one that is only near.
	for _, slack := range []float64{0.5, 4} {
		for i := range slices.Backward(marks) {
			if v.distance(&marks[i], p) <= slack {
				return i
			}
		}
	}
	return -1
}

// distance returns how far p is outside a mark, on the surface. It is negative inside.
func (v View) distance(m *vm.Mark, p paint.Point) float64 {
	to := v.At(m.X, m.Y)
	switch m.Shape {
	case vm.Stroke:
		return segmentOf(v.At(m.FromX, m.FromY), to).distance(p.X, p.Y) - m.Size*v.Zoom/2
	case vm.Disc:
		return math.Hypot(p.X-to.X, p.Y-to.Y) - m.Size*v.Zoom/2
	}
	e := extentOf(m)
	beside := math.Abs(p.X-to.X) - e.width()*v.Zoom/2
	beyond := math.Abs(p.Y-to.Y) - e.height()*v.Zoom/2
	return max(beside, beyond)
}
