package tiles

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// This file draws the faces of a theme that has Meanings: what the tile does is
// large, and the paper's letter is a badge that only a large tile has room for.

const (
	// minBadged is the smallest tile that shows the paper's letter beside its meaning.
	minBadged = 30
	badgeSize = 0.2
)

// A Way is the heading with which the IP leaves a tile. The zero Way is for none, or several.
type Way struct {
	Heading vm.Heading
	Known   bool
}

// opWords and actionWords are in English in every language, as the outline's keywords are.
var (
	opWords = map[vm.Op]string{
		vm.If: "if", vm.While: "while", vm.Repeat: "repeat", vm.Until: "until", vm.End: "end",
		vm.Halt: "halt", vm.Blank: "blank", vm.Call: "call", vm.Return: "return", vm.Pop: "drop",
		vm.Load: "load", vm.Store: "store", vm.Insert: "insert", vm.Delete: "delete",
		vm.Move: "move", vm.Copy: "copy", vm.Next: "next",
		vm.Fork: "fork", vm.Join: "join", vm.Get: "get tile", vm.Put: "put tile",
	}
	actionWords = map[instr.Action]string{instr.To: "go to", instr.Up: "pen up", instr.Down: "pen down"}
)

// wordOf returns what a tile says.
func wordOf(in vm.Instr) string {
	op := in.Op()
	_, name := instr.SplitLabel(in.Label())
	switch {
	case in.Role() == instr.Uses && op == vm.Store:
		return name + "="
	case in.Role() == instr.Uses:
		return name
	case in.Role() == instr.Makes:
		return "new " + name
	case in.Role() == instr.Keeps:
		return keepWord(in) + " " + name
	case op == vm.CallBlock:
		return in.Callee()
	case isString(in):
		text, _ := in.Value().Abridged(maxRunes)
		return text
	case op == vm.Calculate || op == vm.Push:
		return operandOf(in)
	case op == vm.Next && in.Amount() < 0:
		return "prev"
	case opWords[op] != "":
		return opWords[op]
	case actionWords[in.Action()] != "":
		return actionWords[in.Action()]
	}
	return afterLetter(in)
}

func isString(in vm.Instr) bool { return in.Op() == vm.Push && in.Value().Kind() == vm.String }

// meaningSwatch is [Swatch], except that a string that names a colour has that colour.
func meaningSwatch(theme *style.Theme, in vm.Instr) (colors style.Swatch, isColor bool) {
	if !isString(in) {
		return Swatch(theme, in), false
	}
	fill, isColor := vm.ColorOf(in.Value())
	if !isColor {
		return Swatch(theme, in), false
	}
	// The edge keeps white from vanishing on a light canvas, and black on a dark one.
	return style.Swatch{Fill: fill, Edge: style.Mix(fill, theme.Text, 0.4), Text: style.InkOn(fill)}, true
}

// DrawMeaning is [Draw] for a theme that has Meanings. The arrow of a turn or a blank follows the way.
func DrawMeaning(s surface.Surface, theme *style.Theme, in vm.Instr, b geom.Box, way Way, dimmed bool) {
	colors, isColor := meaningSwatch(theme, in)
	if dimmed {
		colors = dim(theme, Swatch(theme, in))
	}
	drawRounded(s, b, colors)
	face{surface: s, theme: theme, box: b, ink: colors.Text, fill: colors.Fill}.meaning(in, way, isColor)
}

// DrawCompact draws a tile in a cell that is too small for arrows around it.
// The tile takes the cell's whole width for its word, and is itself pointed the way that the IP goes.
func DrawCompact(s surface.Surface, theme *style.Theme, in vm.Instr, cell geom.Box, way Way, dimmed bool) {
	colors, isColor := meaningSwatch(theme, in)
	switch {
	case dimmed:
		colors = dim(theme, Swatch(theme, in))
	case in.Role() == instr.Uses && in.Op() == vm.Store:
		colors.Fill, colors.Text = colors.Text, colors.Fill // There is no room for the band.
	}

	b := geom.Around(cell.Center(), cell.W-0.5, cell.H*0.84)
	if way.Known {
		corners := pointed(b.Inset(0.4), way.Heading)
		s.Polygon(colors.Fill, corners...)
		s.Line(surface.Solid(colors.Edge, 0.8), append(corners, corners[0])...)
		// The face keeps clear of the point.
		b = geom.Around(geom.Along(b.Center(), Angle(way.Heading), -b.W*0.035), b.W, b.H)
	} else {
		drawRounded(s, b, colors)
	}

	f := face{surface: s, theme: theme, box: b, ink: colors.Text, fill: colors.Fill}
	f.small(in, way, isColor)
}

// pointed returns the corners of a box that has one side drawn to a point.
func pointed(b geom.Box, h vm.Heading) []geom.Point {
	const shoulder = 0.24
	upward := []geom.Point{{X: 0, Y: 1}, {X: 0, Y: shoulder}, {X: 0.5, Y: 0}, {X: 1, Y: shoulder}, {X: 1, Y: 1}}
	return turned(b, h, upward)
}

// turned places points that are given as fractions of a box, after turning them from up to a heading.
func turned(b geom.Box, h vm.Heading, fractions []geom.Point) (points []geom.Point) {
	for _, p := range fractions {
		for range h {
			p = geom.Point{X: 1 - p.Y, Y: p.X}
		}
		points = append(points, b.At(p.X, p.Y))
	}
	return points
}

// meaning draws the face of a square tile.
func (f face) meaning(in vm.Instr, way Way, isColor bool) {
	op := in.Op()
	switch {
	case in.Role() == instr.Walks:
		f.walkInWords(in)
	case in.Role() != instr.Unlabelled && f.box.W >= MinDetailed:
		f.labelled(in)
	case f.box.W < minBadged:
		f.small(in, way, isColor)
	case isArrow(in, way):
		f.badge(in)
		f.arrow(in, way, geom.Square(f.box.At(0.53, 0.57), f.box.W*0.66))
	case op == vm.Pen:
		f.badge(in)
		pictogram(f.surface, in, geom.Square(f.box.At(0.54, 0.35), f.box.W*0.38), f.ink)
		f.write(wordOf(in), 0.5, 0.76, 0.28)
	case len(in.Pointers()) > 0:
		f.badge(in)
		f.write(wordOf(in), 0.5, 0.42, 0.32)
		f.pointerBadges(in.Pointers())
	default:
		text := f.layOut(in, isColor)
		if len(text.lines) > 1 || text.size <= f.box.W*badgeSize {
			f.writeLines(text, 0.5) // A long text has the whole face.
			return
		}
		f.badge(in)
		f.writeLines(text, 0.54)
	}
}

// small draws the meaning alone.
func (f face) small(in vm.Instr, way Way, isColor bool) {
	switch {
	case in.Role() == instr.Walks:
		f.walkInWords(in)
	case in.Role() != instr.Unlabelled:
		f.writeLines(f.layOut(in, isColor), 0.5)
	case isArrow(in, way):
		f.arrow(in, way, geom.Square(f.box.Center(), f.box.H*0.8))
	case len(in.Pointers()) > 0:
		word := wordOf(in)
		font := surface.Label(f.box.W*0.38, f.ink).Within(word, f.textWidth())
		f.surface.Text(word, f.box.At(0.5, 0.33), font)
		f.pointerInitials(in.Pointers())
	default:
		f.writeLines(f.layOut(in, isColor), 0.5)
	}
}

// walkInWords is walk without the arrow, which could be taken for the way that the IP goes.
func (f face) walkInWords(in vm.Instr) {
	if f.box.W < minPointerName {
		f.whisper(wordOf(in), 0.5, 0.34)
		return
	}
	f.whisper(wordOf(in), 0.38, 0.28)
	f.whisper(in.Pointers()[0].String(), 0.7, 0.22)
}

// pointerInitials is pointerBadges for a tile on which the word needs most of the room.
func (f face) pointerInitials(pointers []vm.Pointer) {
	side := f.box.W
	for i, p := range pointers {
		colors := f.theme.Pointers[p]
		at := f.box.At(0.5+fromMiddle(i, len(pointers))*0.36, 0.77)
		f.surface.Box(geom.Around(at, side*0.34, side*0.32), side*0.1, colors.Fill, surface.Pen{})
		f.surface.Text(p.String()[:1], at.Add(0, -side*0.04), surface.Label(side*0.32, colors.Text))
	}
}

// badge writes the paper's letter in the corner. A turn has its number too, as lessons tell T1 from T3.
func (f face) badge(in vm.Instr) {
	text := in.Op().Letter()
	if in.Op() == vm.Turn {
		text = in.String()
	}
	f.surface.Text(text, f.box.At(0.11, 0.18), surface.Font{Size: f.box.W * badgeSize, Color: f.ink})
}

func isArrow(in vm.Instr, way Way) bool {
	return in.Op() == vm.Turn || in.Op() == vm.Blank && way.Known
}

// arrowPaths has, by quarter turns, the path of an IP that comes from below.
var arrowPaths = [4][]geom.Point{
	{{X: 0.5, Y: 0.8}, {X: 0.5, Y: 0.34}},
	{{X: 0.26, Y: 0.88}, {X: 0.26, Y: 0.52}, {X: 0.31, Y: 0.41}, {X: 0.42, Y: 0.36}, {X: 0.72, Y: 0.36}},
	{
		{X: 0.26, Y: 0.88}, {X: 0.26, Y: 0.34}, {X: 0.38, Y: 0.2},
		{X: 0.58, Y: 0.2}, {X: 0.7, Y: 0.34}, {X: 0.7, Y: 0.7},
	},
	{{X: 0.74, Y: 0.88}, {X: 0.74, Y: 0.52}, {X: 0.69, Y: 0.41}, {X: 0.58, Y: 0.36}, {X: 0.28, Y: 0.36}},
}

// arrow draws the IP's path through a turn or a blank: as it lies on the grid, or else from below.
func (f face) arrow(in vm.Instr, way Way, b geom.Box) {
	quarters := vm.Heading(in.Amount())
	leaving := quarters
	if way.Known {
		leaving = way.Heading
	}
	weight := b.W * 0.11
	if in.Op() == vm.Blank {
		weight = b.W * 0.07
	}
	path := turned(b, (leaving+4-quarters)%4, arrowPaths[quarters])
	f.surface.Line(surface.Solid(f.ink, weight), path...)
	surface.Arrowhead(f.surface, path[len(path)-1], Angle(leaving), weight*3.2, f.ink)
}
