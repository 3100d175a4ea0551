package paint

import (
	"image/color"
	"math"
	"strconv"

	"github.com/grid-programs/gridstudio/vm"
)

// A Walker is one of several IPs, on its way between two poses.
type Walker struct {
	ID       int
	From, To vm.Pose
	Waiting  bool
}

// IPSwatch returns an IP's colour. They come round again, so its number goes with it everywhere.
func (t *Theme) IPSwatch(id int) Swatch { return t.IPs[id%len(t.IPs)] }

// IPTag draws an IP's number, and any more text, in its colour. It starts at a point, and returns its width.
func IPTag(s Surface, theme *Theme, id int, more string, at Point, height float64) float64 {
	colors := theme.IPSwatch(id)
	text := strconv.Itoa(id) + more
	font := Font{height * 0.7, true, colors.Text, Middle}
	box := Box{at.X, at.Y - height/2, max(font.Width(text)+height*0.45, height), height}
	s.Box(box, height/2, colors.Fill, Pen{})
	s.Text(text, box.Center(), font)
	return box.W
}

// place returns where an IP is on its way, and its angle.
func (w Walker) place(view View, jumped bool, progress float64) (Point, float64) {
	from := view.Cell(w.From.Pos).Center()
	to := view.Cell(w.To.Pos).Center()
	turn := math.Remainder(angleOf(w.To.Heading)-angleOf(w.From.Heading), 2*math.Pi)
	if jumped {
		return arc(from, to, view.Zoom, progress), angleOf(w.From.Heading) + turn*progress
	}
	return from.Toward(to, progress), angleOf(w.From.Heading) + turn*min(2*progress, 1)
}

// drawIP gives one that waits a broken outline, and a bar in place of its arrow.
func drawIP(s Surface, at Point, angle, size, weight float64, ink color.NRGBA, waiting bool) {
	s.Box(Around(at, size*0.88, size*0.88), size*0.2, Fade(ink, 0.08), Pen{ink, size * weight, waiting})
	if tip := at.along(angle, size*0.56); waiting {
		s.Line(Pen{Color: ink, Width: size * 0.09}, tip.along(angle+math.Pi/2, size*0.2), tip.along(angle-math.Pi/2, size*0.2))
	} else {
		Arrowhead(s, tip, angle, size*0.24, ink)
	}
}

// drawWalkers draws the IPs that are not the chosen one, or else the numbers of all. Few fit on one cell, so the rest are counted.
func (scene *Scene) drawWalkers(s Surface, size float64, numbers bool) {
	const mostOnACell = 3
	r := scene.Run
	visible := scene.View.Visible()
	crowding := map[vm.Pos]int{}
	taken := map[vm.Pos]float64{}
	height := min(max(size*0.36, 12), 20)
	for _, chosen := range []bool{true, false} {
		for _, w := range r.Walkers {
			cell := w.To.Pos
			step := w.To.Pos.Sub(w.From.Pos)
			if (w.ID == r.Chosen) != chosen || !visible.Contains(cell) && !visible.Contains(w.From.Pos) {
				continue
			} else if crowding[cell]++; crowding[cell] > mostOnACell {
				continue
			}
			at, angle := w.place(scene.View, max(step.X, -step.X)+max(step.Y, -step.Y) > 1, r.Progress)
			if numbers {
				taken[cell] += IPTag(s, scene.Theme, w.ID, "", at.Add(taken[cell]-size*0.54, -size*0.44), height) + 1
			} else if !chosen {
				drawIP(s, at, angle, size*(1.04-0.1*float64(crowding[cell])), 0.05, scene.Theme.IPSwatch(w.ID).Fill, w.Waiting)
			}
		}
	}
	for cell, n := range crowding {
		if n > mostOnACell && numbers {
			label := "+" + strconv.Itoa(n-mostOnACell)
			font := Font{height * 0.7, true, scene.Theme.Canvas, Middle}
			width := font.Width(label) + height*0.5
			at := scene.View.Cell(cell).Center().Add(-size*0.36-width/2, size*0.1)
			s.Box(Around(at, width, height), height/2, scene.Theme.Text, Pen{})
			s.Text(label, at, font)
		}
	}
}

// drawRewritten marks the cells that differ from the document.
func (scene *Scene) drawRewritten(s Surface) {
	const mostMarks = 2000
	was := scene.Run.Original
	view := scene.View
	ink := scene.Theme.Rewriting.Text
	drawn := 0
	if was == nil || view.Zoom < smallestTile {
		return
	}
	mark := func(at vm.Pos) {
		drawn++
		if drawn < mostMarks {
			cell := view.Cell(at)
			s.Box(cell.Inset(cell.W*0.05), cell.W*0.2, color.NRGBA{}, Pen{ink, max(cell.W*0.035, 1), true})
			Badge(s, "V", cell.At(0.86, 0.86), cell.W*0.3, Swatch{Fill: ink, Text: scene.Theme.Rewriting.Fill})
		}
	}
	for at, in := range scene.Grid.Within(view.Visible()) {
		if !in.Equal(was.At(at)) {
			mark(at)
		}
	}
	for at := range was.Within(view.Visible()) {
		if !scene.Grid.Has(at) {
			mark(at)
		}
	}
}
