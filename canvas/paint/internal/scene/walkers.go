package scene

import (
	"image/color"
	"math"
	"strconv"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm"
)

// maxIPsOnCell is how many IPs are drawn on one cell. The rest are only counted.
const maxIPsOnCell = 3

// A Walker is one of several IPs, on its way between two poses.
type Walker struct {
	ID       int
	From, To vm.Pose
	Waiting  bool
}

// A marker is an IP as it is drawn at one moment.
type marker struct {
	at      geom.Point
	angle   float64
	size    float64
	ink     color.NRGBA
	waiting bool
}

// markerOf places an IP part of the way through its step.
func (sc *Scene) markerOf(w Walker, jumped bool) marker {
	progress := sc.Run.Progress
	from := sc.View.center(w.From.Pos)
	to := sc.View.center(w.To.Pos)
	m := marker{
		angle:   tiles.Angle(w.From.Heading),
		size:    sc.cursorSize(),
		ink:     sc.Theme.IPSwatch(w.ID).Fill,
		waiting: w.Waiting,
	}

	turn := math.Remainder(tiles.Angle(w.To.Heading)-m.angle, 2*math.Pi) // the shorter way round
	if jumped {
		m.at = arc(from, to, sc.View.Zoom, progress)
		m.angle += turn * progress
		return m
	}
	m.at = from.Toward(to, progress)
	m.angle += turn * min(2*progress, 1) // The turn is over by half way.
	return m
}

// chosenMarker returns the only IP, or the one of several that the user follows.
func (sc *Scene) chosenMarker() marker {
	r := sc.Run
	m := sc.markerOf(Walker{From: r.From, To: r.To}, r.Jumped)
	m.ink = sc.Theme.IP
	for _, w := range r.Walkers {
		if w.ID == r.Chosen {
			m.ink = sc.Theme.IPSwatch(w.ID).Fill
			m.waiting = w.Waiting
		}
	}
	return m
}

// draw outlines the IP with a line whose width is a fraction of its size. An IP
// that waits has a dashed outline, and a bar in place of its arrow.
func (m marker) draw(s surface.Surface, weight float64) {
	pen := surface.Pen{Color: m.ink, Width: m.size * weight, Dashed: m.waiting}
	drawIPBox(s, m.at, m.size, style.Fade(m.ink, 0.08), pen)

	tip := geom.Along(m.at, m.angle, m.size*0.56)
	if m.waiting {
		right, left := geom.Across(tip, m.angle, m.size*0.2)
		s.Line(surface.Solid(m.ink, m.size*0.09), right, left)
		return
	}
	surface.Arrowhead(s, tip, m.angle, m.size*0.24, m.ink)
}

// drawIPBox draws the rounded square that surrounds the tile an IP is on.
func drawIPBox(s surface.Surface, at geom.Point, size float64, fill color.NRGBA, pen surface.Pen) {
	s.Box(geom.Square(at, size*0.88), size*0.2, fill, pen)
}

// eachShownWalker visits the walkers in view that there is room for, the chosen
// one first. A walker's rank is its place on its cell, from 1. The result counts
// all the walkers in view on each cell.
func (sc *Scene) eachShownWalker(visit func(w Walker, m marker, rank int)) map[vm.Pos]int {
	visible := sc.View.Visible()
	counts := map[vm.Pos]int{}
	consider := func(w Walker) {
		if !visible.Contains(w.To.Pos) && !visible.Contains(w.From.Pos) {
			return
		}
		counts[w.To.Pos]++
		rank := counts[w.To.Pos]
		if rank > maxIPsOnCell {
			return
		}
		step := w.To.Pos.Sub(w.From.Pos)
		distance := max(step.X, -step.X) + max(step.Y, -step.Y)
		visit(w, sc.markerOf(w, distance > 1), rank)
	}

	for _, w := range sc.Run.Walkers {
		if w.ID == sc.Run.Chosen {
			consider(w)
		}
	}
	for _, w := range sc.Run.Walkers {
		if w.ID != sc.Run.Chosen {
			consider(w)
		}
	}
	return counts
}

// drawOtherIPs draws all but the chosen IP. Those on one cell nest inside each other.
func (sc *Scene) drawOtherIPs(s surface.Surface) {
	sc.eachShownWalker(func(w Walker, m marker, rank int) {
		if w.ID != sc.Run.Chosen {
			m.size *= 1.04 - 0.1*float64(rank)
			m.draw(s, 0.05)
		}
	})
}

// drawIPTags numbers the IPs, and says how many more there are on a crowded cell.
func (sc *Scene) drawIPTags(s surface.Surface) {
	size := sc.cursorSize()
	height := min(max(size*0.36, 12), 20)

	rowWidth := map[vm.Pos]float64{} // of the tags already drawn on each cell
	counts := sc.eachShownWalker(func(w Walker, m marker, _ int) {
		start := m.at.Add(rowWidth[w.To.Pos]-size*0.54, -size*0.44)
		rowWidth[w.To.Pos] += IPTag(s, sc.Theme, w.ID, "", start, height) + 1
	})

	font := surface.Label(height*0.7, sc.Theme.Canvas)
	for cell, count := range counts {
		if count <= maxIPsOnCell {
			continue
		}
		label := "+" + strconv.Itoa(count-maxIPsOnCell)
		width := font.Width(label) + height*0.5
		at := sc.View.center(cell).Add(-size*0.36-width/2, size*0.1)
		s.Box(geom.Around(at, width, height), height/2, sc.Theme.Text, surface.Pen{})
		s.Text(label, at, font)
	}
}

// IPTag draws an IP's number, followed by more, on a pill of the IP's colour.
// The pill's left end is at the given point, and its width is returned.
func IPTag(s surface.Surface, theme *style.Theme, id int, more string, at geom.Point, height float64) float64 {
	colors := theme.IPSwatch(id)
	text := strconv.Itoa(id) + more
	font := surface.Label(height*0.7, colors.Text)
	width := max(font.Width(text)+height*0.45, height)

	box := geom.Box{X: at.X, Y: at.Y - height/2, W: width, H: height}
	s.Box(box, height/2, colors.Fill, surface.Pen{})
	s.Text(text, box.Center(), font)
	return width
}
