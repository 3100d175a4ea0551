package paint

import (
	"image/color"
	"math"
	"strings"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// nameLines breaks a block's name into at most two lines that a tile has room for.
func nameLines(name string) []string {
	const longest = 9
	lines := []string{name}
	if first, rest, found := strings.Cut(name, " "); found && len([]rune(name)) > 5 {
		lines = []string{first, rest}
	}
	for i, text := range lines {
		if runes := []rune(text); len(runes) > longest {
			lines[i] = string(runes[:longest-1]) + "…"
		}
	}
	return lines
}

// pictogram draws what a pen tile does in a square box.
func pictogram(s Surface, in vm.Instr, b Box, ink color.NRGBA) {
	pen := Pen{Color: ink, Width: b.W * 0.12}
	arrow := func(angle float64, path ...Point) {
		s.Line(pen, path...)
		Arrowhead(s, path[len(path)-1], angle, b.W*0.36, ink)
	}
	disc := func(at Point, size float64, fill color.NRGBA) {
		s.Box(Around(at, b.W*size, b.W*size), b.W, fill, Pen{})
	}
	switch action := in.Action(); action {
	case instr.Forward:
		arrow(0, b.At(0.5, 1), b.At(0.5, 0.2))
	case instr.TurnPen:
		arrow(math.Pi/2, b.At(0.15, 1), b.At(0.15, 0.55), b.At(0.25, 0.33), b.At(0.47, 0.25), b.At(0.75, 0.25))
	case instr.To:
		s.Line(Pen{ink, b.W * 0.09, true}, b.At(0, 0.95), b.At(0.7, 0.3))
		disc(b.At(0.75, 0.25), 0.42, ink)
	case instr.Up, instr.Down:
		tip := b.At(0.35, map[bool]float64{true: 0.6, false: 0.92}[action == instr.Up])
		s.Polygon(ink, tip, tip.Add(b.W*0.05, -b.W*0.3), tip.Add(b.W*0.42, -b.W*0.67), tip.Add(b.W*0.67, -b.W*0.42), tip.Add(b.W*0.3, -b.W*0.05))
		s.Line(Pen{Color: ink, Width: b.W * 0.08}, b.At(0, 0.97), b.At(1, 0.97))
	case instr.Color:
		disc(b.At(0.5, 0.27), 0.52, rgb(0xE5484D))
		disc(b.At(0.22, 0.74), 0.52, rgb(0x30A46C))
		disc(b.At(0.78, 0.74), 0.52, rgb(0x3E7BFA))
	case instr.Width:
		for i, y := range []float64{0.12, 0.42, 0.82} {
			s.Box(Around(b.At(0.5, y), b.W, b.W*0.09*float64(i+1)), 0, ink, Pen{})
		}
	case instr.Dot:
		disc(b.Center(), 0.8, ink)
	case instr.Square:
		s.Box(b.Inset(b.W*0.12), 0, ink, Pen{})
	case instr.Text:
		s.Text("Aa", b.Center(), Font{b.W * 0.9, true, ink, Middle})
	default:
		s.Line(pen, b.At(0.15, 0.15), b.At(0.85, 0.85))
		s.Line(pen, b.At(0.85, 0.15), b.At(0.15, 0.85))
	}
}
