package tiles

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// pictogram draws what a pen tile does in a square box.
func pictogram(s surface.Surface, in vm.Instr, b geom.Box, ink color.NRGBA) {
	pen := surface.Solid(ink, b.W*0.12)
	arrow := func(angle float64, path ...geom.Point) {
		s.Line(pen, path...)
		surface.Arrowhead(s, path[len(path)-1], angle, b.W*0.36, ink)
	}
	disc := func(at geom.Point, size float64, fill color.NRGBA) {
		s.Box(geom.Square(at, b.W*size), b.W, fill, surface.Pen{})
	}

	switch in.Action() {
	case instr.Forward:
		arrow(0, b.At(0.5, 1), b.At(0.5, 0.2))
	case instr.TurnPen:
		arrow(geom.QuarterTurn, b.At(0.15, 1), b.At(0.15, 0.55), b.At(0.25, 0.33), b.At(0.47, 0.25), b.At(0.75, 0.25))
	case instr.To:
		s.Line(surface.Dashed(ink, b.W*0.09), b.At(0, 0.95), b.At(0.7, 0.3))
		disc(b.At(0.75, 0.25), 0.42, ink)
	case instr.Up:
		pencil(s, b, b.At(0.35, 0.6), ink)
	case instr.Down:
		pencil(s, b, b.At(0.35, 0.92), ink)
	case instr.Color:
		disc(b.At(0.5, 0.27), 0.52, style.RGB(0xE5484D))
		disc(b.At(0.22, 0.74), 0.52, style.RGB(0x30A46C))
		disc(b.At(0.78, 0.74), 0.52, style.RGB(0x3E7BFA))
	case instr.Width:
		for i, y := range []float64{0.12, 0.42, 0.82} {
			thickness := b.W * 0.09 * float64(i+1)
			s.Box(geom.Around(b.At(0.5, y), b.W, thickness), 0, ink, surface.Pen{})
		}
	case instr.Dot:
		disc(b.Center(), 0.8, ink)
	case instr.Square:
		s.Box(b.Inset(b.W*0.12), 0, ink, surface.Pen{})
	case instr.Text:
		s.Text("Aa", b.Center(), surface.Label(b.W*0.9, ink))
	default: // A cross stands for clearing the picture.
		s.Line(pen, b.At(0.15, 0.15), b.At(0.85, 0.85))
		s.Line(pen, b.At(0.85, 0.15), b.At(0.15, 0.85))
	}
}

// pencil draws a slanted pencil with its tip at a point, over a line that stands for the paper.
func pencil(s surface.Surface, b geom.Box, tip geom.Point, ink color.NRGBA) {
	corner := func(right, up float64) geom.Point { return tip.Add(b.W*right, -b.W*up) }
	s.Polygon(ink, tip, corner(0.05, 0.3), corner(0.42, 0.67), corner(0.67, 0.42), corner(0.3, 0.05))
	s.Line(surface.Solid(ink, b.W*0.08), b.At(0, 0.97), b.At(1, 0.97))
}
