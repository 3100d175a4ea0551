package paint

import (
	"image/color"
	"math"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
)

const (
	// margin is the part of a cell left free on each side of its tile, for the route.
	margin = 0.1
	// Below these tile sizes there is room for a letter only, and for no pointer's name.
	detailedTile = 19
	roomyTile    = 30
)

var symbols = map[string]string{"*": "×", "-": "−", "/": "÷", "==": "=", "!=": "≠", "<=": "≤", ">=": "≥", "pi": "π"}

// Tile draws an instruction that fills a square box.
func Tile(s Surface, theme *Theme, in vm.Instr, b Box) { tile(s, theme, in, b, false) }

func tile(s Surface, theme *Theme, in vm.Instr, b Box, dimmed bool) {
	colors := theme.SwatchOf(in.Op())
	size := b.W
	edge := Pen{Color: colors.Edge, Width: max(size/32, 0.8)}
	if dimmed {
		colors.Fill = Mix(colors.Fill, theme.Canvas, 0.75)
		colors.Text = theme.Muted
		edge.Color = Mix(colors.Edge, theme.Canvas, 0.6)
	}
	s.Box(b.Inset(edge.Width/2), size*0.2, colors.Fill, edge)
	write := func(text string, x, y, scale float64) {
		s.Text(text, b.At(x, y), Font{size * scale, true, colors.Text, Middle}.Within(text, size*0.86))
	}
	letter := in.Op().Letter()
	pointers := in.Pointers()
	switch op := in.Op(); {
	case size < detailedTile:
		write(letter, 0.5, 0.5, 0.7)
	case op == vm.Calculate || op == vm.Push:
		operand := operandOf(in)
		write(letter, 0.2, 0.21, 0.25)
		write(operand, 0.5, 0.58, [...]float64{0.58, 0.46, 0.38}[min(len([]rune(operand)), 3)-1])
	case op == vm.CallBlock:
		lines := nameLines(in.Callee())
		write(letter, 0.2, 0.19, 0.22)
		for i, text := range lines {
			write(text, 0.5, 0.58+(float64(i)-float64(len(lines)-1)/2)*0.29, 0.44-0.08*float64(len(lines)))
		}
	case op == vm.Outside || op == vm.Get || op == vm.Put:
		write(letter, 0.2, 0.21, 0.25)
		write(in.String()[1:], 0.5, 0.58, 0.34)
	case op == vm.Pen:
		pictogram(s, in, Around(b.At(0.5, 0.37), size*0.44, size*0.44), colors.Text)
		write(in.String()[1:], 0.5, 0.78, 0.25)
	case op == vm.Turn:
		write(in.String(), 0.5, 0.29, 0.36)
		turnArrow(s, b, in.Amount(), colors.Text)
	case len(pointers) > 0:
		write(letter+map[int]string{1: "+", -1: "−"}[in.Amount()], 0.5, 0.33, 0.48)
		pointerBadges(s, theme, b, pointers)
	default:
		write(letter, 0.5, 0.5, 0.56)
	}
}

// markedPlace draws the dashed outline of a tile to come, with a word or two for what it is to be.
func markedPlace(s Surface, theme *Theme, what string, b Box) {
	s.Box(b.Inset(1), b.W*0.2, Mix(theme.Canvas, theme.Accent.Fill, 0.07), Pen{theme.Accent.Fill, max(b.W/32, 1), true})
	lines := strings.SplitN(what, " ", 2)
	for i, text := range lines {
		font := Font{b.W * 0.28, false, theme.Accent.Fill, Middle}
		s.Text(text, b.Center().Add(0, (float64(i)-float64(len(lines)-1)/2)*b.W*0.3), font.Within(text, b.W*0.9))
	}
}

func operandOf(in vm.Instr) string {
	if !in.IsCore() {
		text, _ := in.Value().Abridged(8)
		if in.Value().Kind() == vm.Real && len(text) > 9 && !strings.Contains(text, "e") {
			return text[:7] + "…"
		}
		return text
	}
	operand := in.String()[1:]
	if symbol, ok := symbols[operand]; ok {
		return symbol
	}
	return operand
}

// turnArrow draws the turn as the IP sees it, coming from below.
func turnArrow(s Surface, b Box, quarters int, ink color.NRGBA) {
	path := [...][]Point{
		{b.At(0.36, 0.86), b.At(0.36, 0.7), b.At(0.42, 0.64), b.At(0.62, 0.64)},
		{b.At(0.38, 0.86), b.At(0.38, 0.63), b.At(0.44, 0.57), b.At(0.56, 0.57), b.At(0.62, 0.63), b.At(0.62, 0.78)},
		{b.At(0.64, 0.86), b.At(0.64, 0.7), b.At(0.58, 0.64), b.At(0.38, 0.64)},
	}[quarters-1]
	s.Line(Pen{Color: ink, Width: b.W * 0.055}, path...)
	Arrowhead(s, path[len(path)-1], angleOf(vm.Heading(quarters)), b.W*0.17, ink)
}

func pointerBadges(s Surface, theme *Theme, b Box, pointers []vm.Pointer) {
	height := b.W * 0.31
	if p := pointers[0]; len(pointers) == 1 && b.W >= roomyTile {
		s.Box(Around(b.At(0.5, 0.76), b.W*0.78, height), height/2, theme.Pointers[p].Fill, Pen{})
		s.Text(p.String(), b.At(0.5, 0.735), Font{b.W * 0.26, true, theme.Pointers[p].Text, Middle})
		return
	}
	for i, p := range pointers {
		at := b.At(0.5+(float64(i)-float64(len(pointers)-1)/2)*0.38, 0.76)
		s.Box(Around(at, b.W*0.35, height*1.1), height/2, theme.Pointers[p].Fill, Pen{})
		s.Text(p.String()[:1], at.Add(0, -b.W*0.035), Font{b.W * 0.3, true, theme.Pointers[p].Text, Middle})
	}
}

func angleOf(h vm.Heading) float64 { return float64(h) * math.Pi / 2 }

// link draws the route across one side of a cell, heading out of it or into it.
// The arms of F and W carry a tick for true and a cross for false, and that of Y a plus.
func link(s Surface, theme *Theme, cell Box, h vm.Heading, exit flow.Exit, inward bool) {
	size := cell.W
	angle := angleOf(h)
	reach := cell.W / 2
	if inward {
		reach = -reach
	}
	at := cell.Center().along(angle, reach)
	if exit == flow.Plain {
		s.Line(Pen{Color: theme.Route, Width: size * 0.045}, at.along(angle, -size*0.08), at)
		Arrowhead(s, at.along(angle, size*0.03), angle, size*0.14, theme.Route)
		return
	}
	colors := theme.Good
	disc := Around(at, size*0.27, size*0.27)
	strokes := [][]Point{{disc.At(0.27, 0.52), disc.At(0.44, 0.68), disc.At(0.73, 0.34)}}
	switch exit {
	case flow.Forked:
		colors = Swatch{Fill: theme.Parallel.Text, Text: theme.Canvas}
		strokes = [][]Point{{disc.At(0.27, 0.5), disc.At(0.73, 0.5)}, {disc.At(0.5, 0.27), disc.At(0.5, 0.73)}}
	case flow.False, flow.Done:
		colors = Swatch{Fill: theme.Muted, Text: theme.Canvas}
		strokes = [][]Point{{disc.At(0.33, 0.33), disc.At(0.67, 0.67)}, {disc.At(0.67, 0.33), disc.At(0.33, 0.67)}}
	}
	s.Box(disc, disc.W/2, colors.Fill, Pen{})
	for _, stroke := range strokes {
		s.Line(Pen{Color: colors.Text, Width: size * 0.035}, stroke...)
	}
}
