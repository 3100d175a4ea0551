package tiles

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

// LinkOut draws the route where it leaves a cell with heading h.
func LinkOut(s surface.Surface, theme *style.Theme, cell geom.Box, h vm.Heading, exit flow.Exit) {
	link(s, theme, geom.Along(cell.Center(), Angle(h), cell.W/2), cell.W, h, exit)
}

// LinkIn draws the route where it enters a cell with heading h.
func LinkIn(s surface.Surface, theme *style.Theme, cell geom.Box, h vm.Heading, exit flow.Exit) {
	link(s, theme, geom.Along(cell.Center(), Angle(h), -cell.W/2), cell.W, h, exit)
}

// link draws the route at a point on the border of two cells of a size.
func link(s surface.Surface, theme *style.Theme, at geom.Point, size float64, h vm.Heading, exit flow.Exit) {
	switch exit {
	case flow.None:
	case flow.Plain:
		angle := Angle(h)
		if theme.Meanings { // The arrow fills the gap between the tiles, so that a row's direction is plain.
			surface.Arrowhead(s, at, angle, size*0.2, theme.Muted)
			return
		}
		s.Line(surface.Solid(theme.Route, size*0.045), geom.Along(at, angle, -size*0.08), at)
		surface.Arrowhead(s, geom.Along(at, angle, size*0.03), angle, size*0.14, theme.Route)
	default:
		branchSign(s, theme, at, size, exit)
	}
}

// branchSign draws a disc that says when the route is taken. The arms of F and W
// carry a tick for true and a cross for false, and the new arm of Y carries a plus.
func branchSign(s surface.Surface, theme *style.Theme, at geom.Point, size float64, exit flow.Exit) {
	disc := geom.Square(at, size*0.27)
	var colors style.Swatch
	var strokes [][]geom.Point
	switch exit {
	case flow.Forked:
		colors = style.Swatch{Fill: theme.Parallel.Text, Text: theme.Canvas}
		strokes = [][]geom.Point{
			{disc.At(0.27, 0.5), disc.At(0.73, 0.5)},
			{disc.At(0.5, 0.27), disc.At(0.5, 0.73)},
		}
	case flow.False, flow.Done:
		colors = style.Swatch{Fill: theme.Muted, Text: theme.Canvas}
		strokes = [][]geom.Point{
			{disc.At(0.33, 0.33), disc.At(0.67, 0.67)},
			{disc.At(0.67, 0.33), disc.At(0.33, 0.67)},
		}
	default:
		colors = theme.Good
		strokes = [][]geom.Point{{disc.At(0.27, 0.52), disc.At(0.44, 0.68), disc.At(0.73, 0.34)}}
	}

	s.Box(disc, disc.W/2, colors.Fill, surface.Pen{})
	for _, stroke := range strokes {
		s.Line(surface.Solid(colors.Text, size*0.035), stroke...)
	}
}
