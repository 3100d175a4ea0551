// Package tiles draws the parts of one cell.
//
// A tile is the rounded square that shows an instruction, and its face is the
// text and symbols on it. A link is the piece of the IP's route that crosses one
// side of a cell. A placeholder is a dashed outline where a tile is still to be put.
//
// Positions and sizes are fractions of the tile's side, so a tile looks the same at every zoom.
package tiles

import (
	"strings"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

const (
	// MinDetailed is the smallest tile that shows more than its letter.
	MinDetailed = 19
	// minPointerName is the smallest tile that spells out a pointer's name.
	minPointerName = 30

	cornerRadius = 0.2
	maxTextWidth = 0.86
)

// Draw draws an instruction that fills a square box. A dimmed tile fades into
// the background, to show that the IP never reaches it.
func Draw(s surface.Surface, theme *style.Theme, in vm.Instr, b geom.Box, dimmed bool) {
	if theme.Meanings {
		DrawMeaning(s, theme, in, b, Way{}, dimmed)
		return
	}
	colors := Swatch(theme, in)
	if dimmed {
		colors = dim(theme, colors)
	}
	drawRounded(s, b, colors)
	face{surface: s, theme: theme, box: b, ink: colors.Text, fill: colors.Fill}.draw(in)
}

func dim(theme *style.Theme, colors style.Swatch) style.Swatch {
	return style.Swatch{
		Fill: style.Mix(colors.Fill, theme.Canvas, 0.75),
		Edge: style.Mix(colors.Edge, theme.Canvas, 0.6),
		Text: theme.Muted,
	}
}

func drawRounded(s surface.Surface, b geom.Box, colors style.Swatch) {
	edge := surface.Solid(colors.Edge, max(b.W/32, 0.8))
	s.Box(b.Inset(edge.Width/2), b.W*cornerRadius, colors.Fill, edge)
}

// Placeholder draws the dashed outline of a missing tile, with a word or two for what belongs there.
func Placeholder(s surface.Surface, theme *style.Theme, what string, b geom.Box) {
	accent := theme.Accent.Fill
	fill := style.Mix(theme.Canvas, accent, 0.07)
	s.Box(b.Inset(1), b.W*cornerRadius, fill, surface.Dashed(accent, max(b.W/32, 1)))

	font := surface.Centered(b.W*0.28, accent)
	lines := strings.SplitN(what, " ", 2)
	for i, text := range lines {
		at := b.Center().Add(0, fromMiddle(i, len(lines))*b.W*0.3)
		s.Text(text, at, font.Within(text, b.W*0.9))
	}
}

// fromMiddle returns how far item i is from the middle of a row of n, in items.
func fromMiddle(i, n int) float64 { return float64(i) - float64(n-1)/2 }

// Angle returns the direction of a heading, clockwise from up.
func Angle(h vm.Heading) float64 { return float64(h) * geom.QuarterTurn }
