package tiles

import (
	"strings"
	"unicode"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// This file draws the tiles that have a label. Those that get and set a name are the ones to read,
// so they are bold. Those that the editor lays for them are grey, like B.

const (
	// smallestName is the font size below which a name is broken or cut rather than shrunk further.
	smallestName = 0.23
	// bandHeight is the part of a set tile that its band covers.
	bandHeight = 0.35
)

// Swatch returns the colours of a tile.
func Swatch(theme *style.Theme, in vm.Instr) style.Swatch {
	if in.IsLaid() {
		return theme.Blank
	}
	return theme.SwatchOf(in.Op())
}

// labelled draws the face of a tile that has a label.
func (f face) labelled(in vm.Instr) {
	_, name := instr.SplitLabel(in.Label())
	switch {
	case in.Role() == instr.Uses:
		f.use(in, name)
	case f.box.W < MinDetailed:
		f.whisper(in.Op().Letter(), 0.5, 0.6)
	case in.Role() == instr.Walks:
		f.walk(in)
	case in.Role() == instr.Makes:
		f.aside("new", name)
	default:
		f.aside(keepWord(in), name)
	}
}

// use draws a tile that gets or sets a name. One that sets has a solid band with an equals sign,
// which tells the two apart without colour and at any size.
func (f face) use(in vm.Instr, name string) {
	badge := f
	middle := 0.58
	if in.Op() == vm.Store {
		f.band()
		badge.ink = f.fill
		middle = 0.66
	}
	if f.box.W < MinDetailed {
		f.write(initials(name), 0.5, middle, 0.58)
		return
	}

	f.name(name, middle)
	if in.Op() == vm.Store {
		badge.equalsSign()
	}
	if f.box.W < minPointerName {
		return
	}
	badge.write(in.Op().Letter(), 0.19, 0.19, 0.21)
	f.pointerDot(in.Pointers()[0])
}

// band fills the top of the tile, and keeps its rounded corners.
func (f face) band() {
	radius := f.box.W * cornerRadius
	top := f.box
	top.H *= bandHeight
	f.surface.Box(top, radius, f.ink, surface.Pen{})

	lowerHalf := top
	lowerHalf.H /= 2
	lowerHalf.Y += lowerHalf.H
	f.surface.Box(lowerHalf, 0, f.ink, surface.Pen{})
}

// equalsSign is drawn with lines, because the font's is too thin at this size.
func (f face) equalsSign() {
	pen := surface.Solid(f.ink, f.box.W*0.05)
	for _, y := range []float64{0.125, 0.235} {
		f.surface.Line(pen, f.box.At(0.4, y), f.box.At(0.6, y))
	}
}

// pointerDot completes the mnemonic with the pointer's initial, in the top right corner.
func (f face) pointerDot(p vm.Pointer) {
	colors := f.theme.Pointers[p]
	dot := geom.Square(f.box.At(0.81, 0.185), f.box.W*0.22)
	f.surface.Box(dot, dot.W/2, colors.Fill, surface.Solid(f.fill, f.box.W*0.02))
	f.surface.Text(p.String()[:1], dot.Center().Add(0, -dot.W*0.05), surface.Label(dot.W*0.8, colors.Text))
}

// name writes a name as large as fits, on two lines if it is long and made of several words.
func (f face) name(name string, middle float64) {
	const lineHeight = 0.26
	smallest := surface.Label(smallestName, f.ink)
	first, rest := splitWords(name)
	if rest == "" || smallest.Width(name) <= maxTextWidth {
		f.write(smallest.Clip(name, maxTextWidth), 0.5, middle, 0.48)
		return
	}
	for i, line := range []string{first, rest} {
		f.write(smallest.Clip(line, maxTextWidth), 0.5, middle+fromMiddle(i, 2)*lineHeight, smallestName)
	}
}

// walk draws a thin arrow that points the way that the pointer goes along the ring.
func (f face) walk(in vm.Instr) {
	reach := 0.16 * float64(in.Amount())
	middle := 0.5
	if f.box.W >= minPointerName {
		middle = 0.4
		f.whisper(in.Pointers()[0].String(), 0.74, 0.22)
	}
	at := f.box.At
	pen := surface.Solid(f.ink, f.box.W*0.04)
	tip := at(0.5+reach, middle)
	f.surface.Line(pen, at(0.5-reach, middle), tip)
	f.surface.Line(pen, at(0.5+reach*0.4, middle-0.1), tip, at(0.5+reach*0.4, middle+0.1))
}

// aside draws a tile that the editor has laid: a small word for what it does, above the name.
func (f face) aside(word, name string) {
	f.whisper(word, 0.27, 0.24)
	smallest := surface.Label(smallestName, f.ink)
	f.write(smallest.Clip(name, maxTextWidth), 0.5, 0.64, 0.32)
}

// whisper is write in regular weight, on the tile's centre line.
func (f face) whisper(text string, y, size float64) {
	font := surface.Centered(f.box.W*size, f.ink)
	f.surface.Text(text, f.box.At(0.5, y), font.Within(text, f.box.W*maxTextWidth))
}

// keepWord says what a tile does to keep a value across a call.
func keepWord(in vm.Instr) string {
	switch in.Op() {
	case vm.Load:
		return "keep"
	case vm.Store:
		return "restore"
	}
	return afterLetter(in.Bare())
}

// splitWords cuts top_speed or topSpeed before its second word. For a single word, rest is "".
func splitWords(name string) (first, rest string) {
	var previous rune
	for i, r := range name {
		afterUnderscore := previous == '_' && r != '_' && strings.Trim(name[:i], "_") != ""
		if afterUnderscore || unicode.IsLower(previous) && unicode.IsUpper(r) {
			return name[:i], name[i:]
		}
		previous = r
	}
	return name, ""
}

// initials returns the first two letters of a name, with the marks that belong to them.
func initials(name string) string {
	letters := 0
	for i, r := range name {
		if !unicode.IsMark(r) {
			letters++
		}
		if letters > 2 {
			return name[:i]
		}
	}
	return name
}
