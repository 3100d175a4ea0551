package scene

import (
	"math"
	"strconv"
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

// The colours of the least and the most visited cells.
var (
	coolGlow = style.RGB(0xFFE066)
	hotGlow  = style.RGB(0xF28A00)
)

// drawHeat makes cells glow by how often they were visited. The glow is a frame
// within the tile, which leaves the tile and the route legible. Small or very
// many cells get a plain tint, which is faster.
func (sc *Scene) drawHeat(s surface.Surface) {
	const maxFrames, minFrameZoom = 400, 24
	r := sc.Run
	if r == nil {
		return
	}
	framed := sc.View.Zoom >= minFrameZoom && len(r.Heat) <= maxFrames

	for at, visits := range r.Heat {
		cell := sc.View.Cell(at)
		warmth := math.Log1p(float64(visits)) / math.Log1p(float64(r.Hottest))
		glow := style.Mix(coolGlow, hotGlow, warmth*warmth)
		if !framed {
			spot := geom.Square(cell.Center(), max(cell.W, 1.5))
			s.Box(spot, 0, style.Fade(glow, 0.3+0.4*warmth), surface.Pen{})
			continue
		}
		pen := surface.Solid(glow, cell.W*(0.025+0.05*warmth))
		inset := cell.W*margin + pen.Width/3
		if sc.Theme.Meanings { // A word may fill the tile, so the frame goes round it.
			inset = pen.Width / 2
		}
		s.Box(cell.Inset(inset), cell.W*0.14, style.Fade(glow, 0.16*warmth), pen)
	}
}

// drawVisitCounts writes each cell's count at its top right, clear of a breakpoint on the left.
func (sc *Scene) drawVisitCounts(s surface.Surface) {
	const minZoom = 34
	if sc.View.Zoom < minZoom {
		return
	}

	font := surface.Label(max(sc.View.Zoom*0.2, 9), sc.Theme.Canvas)
	for at, visits := range sc.Run.Heat {
		label := Compact(float64(visits))
		width := font.Width(label) + font.Size*0.7
		center := sc.View.Cell(at).At(0.94, 0.07).Add(-width/2, 0)
		s.Box(geom.Around(center, width, font.Size*1.25), font.Size*0.4, sc.Theme.Text, surface.Pen{})
		s.Text(label, center, font)
		sc.drawShares(s, at, visits)
	}
}

// drawShares draws a bar under a tile, divided among the IPs by their part of its visits.
func (sc *Scene) drawShares(s surface.Surface, at vm.Pos, visits int64) {
	size := sc.View.Zoom
	inner := sc.View.Cell(at).Inset(size * 0.16)
	part := geom.Box{X: inner.X, Y: inner.Y + inner.H - size*0.03, H: size * 0.12}

	for id, share := range sc.Run.Shares[at] {
		if share <= 0 {
			continue
		}
		ink := sc.Theme.Text // The last share stands for all the IPs with no colour of their own.
		if id < len(sc.Theme.IPs) {
			ink = sc.Theme.IPs[id].Fill
		}
		part.W = inner.W * float64(share) / float64(visits)
		s.Box(part, 0, ink, surface.Pen{})
		part.X += part.W
	}
}

// Compact spells a number in a few characters, as in 12k or 3.4M.
func Compact(f float64) string {
	const prefixes = "kMGT"
	size := math.Abs(f)
	if size < 1000 || size >= 1e15 {
		return strconv.FormatFloat(f, 'g', 3, 64)
	}
	thousands := int(math.Log10(size)) / 3
	digits := strconv.FormatFloat(f/math.Pow10(3*thousands), 'f', 1, 64)
	return strings.TrimSuffix(digits, ".0") + prefixes[thousands-1:thousands]
}
