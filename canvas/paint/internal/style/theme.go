package style

import (
	"image/color"
	"math"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// A Theme is every colour that is drawn, and the notation of the tiles.
// Text has a contrast of 4.5:1 or more.
type Theme struct {
	// The backgrounds of the grid and of the panels, dividing lines, and two strengths of text.
	Canvas, Panel, Line, Text, Muted color.NRGBA
	// The arrows between cells, and the IP while there is only one.
	Route, IP color.NRGBA

	// The tiles, by category: see SwatchOf.
	Data, List, Control, While, Halt, Blank Swatch
	Block, Console, Drawing                 Swatch
	Parallel, Rewriting                     Swatch

	IPs                        [8]Swatch // see IPSwatch
	Accent, Good, Warning, Bad Swatch
	Pointers                   [3]Swatch // by vm.Pointer

	// Meanings makes what a tile does the largest thing on it, such as "while" in place of the
	// paper's W, and has the editor mark the loops and the branches. Light and Dark leave it off.
	Meanings bool
}

func swatch(fill, edge, text uint32) Swatch { return Swatch{RGB(fill), RGB(edge), RGB(text)} }

// solid returns a swatch whose edge does not show.
func solid(fill, text uint32) Swatch { return swatch(fill, fill, text) }

// Light returns the light theme.
func Light() Theme {
	const white = 0xFFFFFF
	return Theme{
		Canvas: RGB(white),
		Panel:  RGB(0xF4F5F8),
		Line:   RGB(0xDFE2E9),
		Text:   RGB(0x1B2130),
		Muted:  RGB(0x5B6477),
		Route:  RGB(0x7C869B),
		IP:     RGB(0xE0234E),

		Data:      swatch(0xDDEBFF, 0x7BA7EC, 0x12366F),
		List:      swatch(0xE4E6FD, 0x9399E6, 0x272C7A),
		Control:   swatch(0xFFE6C4, 0xE9A244, 0x633700),
		While:     swatch(0xC9F1EA, 0x3DB5A4, 0x054A41),
		Halt:      swatch(0xFFDAD8, 0xE67C76, 0x7D1511),
		Blank:     swatch(0xECEEF2, 0xBCC2CE, 0x525A6B),
		Block:     swatch(0xF0E2FF, 0xB48BE8, 0x4A1D85),
		Console:   swatch(0xDDF4D2, 0x76BA5C, 0x21500F),
		Drawing:   swatch(0xFFE0F0, 0xE58BBA, 0x761346),
		Parallel:  swatch(0xD5F1FB, 0x4FB0D4, 0x08455C),
		Rewriting: swatch(0xF6F0C2, 0xBFAE35, 0x554A00),

		IPs: [8]Swatch{
			solid(0xD91E48, white), solid(0x1668D6, white), solid(0x0B7D45, white), solid(0x9A5B00, white),
			solid(0x8A3FD1, white), solid(0x00768A, white), solid(0xB3289A, white), solid(0x596273, white),
		},

		Accent:   solid(0x2560D8, white),
		Good:     solid(0x15783F, white),
		Warning:  solid(0x9A5B00, white),
		Bad:      solid(0xC62B2B, white),
		Pointers: [3]Swatch{solid(0x7539CF, white), solid(0x0A7650, white), solid(0xB8226F, white)},
	}
}

// Dark returns the dark theme.
func Dark() Theme {
	const ink = 0x10131A
	return Theme{
		Canvas: RGB(0x14171F),
		Panel:  RGB(0x1D212B),
		Line:   RGB(0x2E3442),
		Text:   RGB(0xE8EBF2),
		Muted:  RGB(0xA0A9BC),
		Route:  RGB(0x8590A8),
		IP:     RGB(0xFF5C7F),

		Data:      swatch(0x1C355C, 0x4A7DCB, 0xD6E6FF),
		List:      swatch(0x2B2E5E, 0x6D73CE, 0xE0E2FF),
		Control:   swatch(0x55370F, 0xC98526, 0xFFE4BC),
		While:     swatch(0x0F463F, 0x2BA493, 0xC4F5EC),
		Halt:      swatch(0x5C2020, 0xD05B57, 0xFFDAD8),
		Blank:     swatch(0x272C38, 0x495164, 0xB4BCCD),
		Block:     swatch(0x3E2663, 0x9466D4, 0xEEDFFF),
		Console:   swatch(0x24461A, 0x5AA040, 0xDAF5CE),
		Drawing:   swatch(0x581F3E, 0xC75C95, 0xFFDDEF),
		Parallel:  swatch(0x114152, 0x3A9BBF, 0xCDF0FC),
		Rewriting: swatch(0x474010, 0xA89A2C, 0xF7F0B8),

		IPs: [8]Swatch{
			solid(0xFF5C7F, ink), solid(0x66B0FF, ink), solid(0x55CC8A, ink), solid(0xF2B544, ink),
			solid(0xC29BFF, ink), solid(0x4FD3E3, ink), solid(0xF590E0, ink), solid(0xB4BCCD, ink),
		},

		Accent:   solid(0x74A3FF, ink),
		Good:     solid(0x55CC8A, ink),
		Warning:  solid(0xF2B544, ink),
		Bad:      solid(0xFF7B7B, ink),
		Pointers: [3]Swatch{solid(0xC0A0FF, ink), solid(0x63D9A9, ink), solid(0xFF96C8, ink)},
	}
}

// categories holds the category of each op in the instruction table.
var categories = func() (of [math.MaxUint8 + 1]vm.Category) {
	for _, in := range instr.All() {
		of[in.Op()] = in.Info().Category
	}
	of[vm.CallBlock] = instr.Blocks
	return of
}()

// SwatchOf returns the colours of an instruction, which follow the paper's.
func (t *Theme) SwatchOf(op vm.Op) Swatch {
	category := categories[op]
	switch {
	case op == vm.Empty || op == vm.Blank:
		return t.Blank
	case op == vm.Halt:
		return t.Halt
	case op == vm.While:
		return t.While
	case category == vm.Control || category == vm.Turns:
		return t.Control
	case category == vm.List:
		return t.List
	case category == instr.Blocks:
		return t.Block
	case category == instr.Console:
		return t.Console
	case category == instr.Drawing:
		return t.Drawing
	case category == instr.Parallel:
		return t.Parallel
	case category == instr.Rewriting:
		return t.Rewriting
	}
	return t.Data
}

// IPSwatch returns an IP's colours. They repeat after eight IPs, so an IP is always shown with its number too.
func (t *Theme) IPSwatch(id int) Swatch { return t.IPs[id%len(t.IPs)] }
