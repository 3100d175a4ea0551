package tiles

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// A face is the inside of one tile while it is being drawn.
type face struct {
	surface surface.Surface
	theme   *style.Theme
	box     geom.Box
	ink     color.NRGBA
	fill    color.NRGBA
}

// draw draws the face in the paper's notation.
func (f face) draw(in vm.Instr) {
	op := in.Op()
	switch {
	case in.Role() != instr.Unlabelled:
		f.labelled(in)
	case f.box.W < MinDetailed:
		f.write(op.Letter(), 0.5, 0.5, 0.7)
	case op == vm.Calculate || op == vm.Push:
		operand := operandOf(in)
		f.cornerLetter(op)
		f.write(operand, 0.5, 0.58, operandSize(operand))
	case op == vm.CallBlock:
		f.call(in)
	case op == vm.Outside || op == vm.Get || op == vm.Put:
		f.cornerLetter(op)
		f.write(afterLetter(in), 0.5, 0.58, 0.34)
	case op == vm.Pen:
		pictogram(f.surface, in, geom.Square(f.box.At(0.5, 0.37), f.box.W*0.44), f.ink)
		f.write(afterLetter(in), 0.5, 0.78, 0.25)
	case op == vm.Turn:
		f.write(in.String(), 0.5, 0.29, 0.36)
		f.turnArrow(in.Amount())
	case len(in.Pointers()) > 0:
		f.write(op.Letter()+signOf(in.Amount()), 0.5, 0.33, 0.48)
		f.pointerBadges(in.Pointers())
	default:
		f.write(op.Letter(), 0.5, 0.5, 0.56)
	}
}

// write centres a text at (x, y), and shrinks it if it is too wide for the tile.
func (f face) write(text string, x, y, size float64) {
	font := surface.Label(f.box.W*size, f.ink)
	f.surface.Text(text, f.box.At(x, y), font.Within(text, f.box.W*maxTextWidth))
}

func (f face) cornerLetter(op vm.Op) { f.write(op.Letter(), 0.2, 0.21, 0.25) }

// call shows the name of the block that a tile calls.
func (f face) call(in vm.Instr) {
	const lineHeight = 0.29
	f.write(in.Op().Letter(), 0.2, 0.19, 0.22)

	lines := nameLines(in.Callee())
	size := 0.44 - 0.08*float64(len(lines))
	for i, text := range lines {
		f.write(text, 0.5, 0.58+fromMiddle(i, len(lines))*lineHeight, size)
	}
}

// turnArrow draws a clockwise turn as an IP that comes from below would take it.
func (f face) turnArrow(quarters int) {
	at := f.box.At
	var path []geom.Point
	switch quarters {
	case 1:
		path = []geom.Point{at(0.36, 0.86), at(0.36, 0.7), at(0.42, 0.64), at(0.62, 0.64)}
	case 2:
		path = []geom.Point{
			at(0.38, 0.86), at(0.38, 0.63), at(0.44, 0.57),
			at(0.56, 0.57), at(0.62, 0.63), at(0.62, 0.78),
		}
	default:
		path = []geom.Point{at(0.64, 0.86), at(0.64, 0.7), at(0.58, 0.64), at(0.38, 0.64)}
	}
	f.surface.Line(surface.Solid(f.ink, f.box.W*0.055), path...)
	surface.Arrowhead(f.surface, path[len(path)-1], Angle(vm.Heading(quarters)), f.box.W*0.17, f.ink)
}

// pointerBadges shows the pointers that a tile uses: by name if there is room, and else by initial.
func (f face) pointerBadges(pointers []vm.Pointer) {
	s := f.surface
	side := f.box.W
	height := side * 0.31

	if len(pointers) == 1 && side >= minPointerName {
		colors := f.theme.Pointers[pointers[0]]
		s.Box(geom.Around(f.box.At(0.5, 0.76), side*0.78, height), height/2, colors.Fill, surface.Pen{})
		s.Text(pointers[0].String(), f.box.At(0.5, 0.735), surface.Label(side*0.26, colors.Text))
		return
	}
	for i, p := range pointers {
		colors := f.theme.Pointers[p]
		at := f.box.At(0.5+fromMiddle(i, len(pointers))*0.38, 0.76)
		s.Box(geom.Around(at, side*0.35, height*1.1), height/2, colors.Fill, surface.Pen{})
		s.Text(p.String()[:1], at.Add(0, -side*0.035), surface.Label(side*0.3, colors.Text))
	}
}
