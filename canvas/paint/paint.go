// Package paint draws tiles, routes and marks, for the screen and for exported
// figures alike. It knows nothing of Fyne.
//
// A [Scene] is a grid and all that is shown on it, and a [View] says which part is
// in sight. A scene can be drawn on any [Surface]: a [Bitmap], an SVG file or a TikZ
// picture. A [Painter] draws it on a bitmap fast enough for every frame. The route is
// the arrows that show where the IP can go, and marks are the small signs on cells.
//
// This package only names what the packages under canvas/paint/internal define.
// Fields and methods are documented there, as in "go doc ./canvas/paint/internal/scene View".
//
//	geom     points and boxes
//	style    colours and themes
//	surface  what can be drawn on, with pens and fonts
//	bitmap   the surface of pixels, which uses raster for shapes and glyph for text
//	tiles    the parts of one cell
//	scene    a whole grid, with the editor and the run on it
package paint

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/scene"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/tiles"
	"github.com/grid-programs/gridstudio/vm"
)

// A Point is a place on a surface, with Y growing downward: see [geom.Point].
// Its methods are Add and Toward.
type Point = geom.Point

// A Box is a rectangle on a surface: see [geom.Box].
// Its methods are At, Center, Contains and Inset.
type Box = geom.Box

// Around returns the box of a size centred on p.
func Around(p Point, w, h float64) Box { return geom.Around(p, w, h) }

// A Swatch is the fill, edge and text colours of one kind of thing: see [style.Swatch].
// Its method is Faded.
type Swatch = style.Swatch

// A Theme is every colour that is drawn: see [style.Theme].
// Its methods are IPSwatch and SwatchOf.
type Theme = style.Theme

// Light returns the light theme.
func Light() Theme { return style.Light() }

// Dark returns the dark theme.
func Dark() Theme { return style.Dark() }

// Fade returns c with its opacity multiplied by t.
func Fade(c color.NRGBA, t float64) color.NRGBA { return style.Fade(c, t) }

// Mix returns the opaque colour a fraction t of the way from c to d.
func Mix(c, d color.NRGBA, t float64) color.NRGBA { return style.Mix(c, d, t) }

// A Surface is something to draw on: see [surface.Surface].
// Its methods are Box, Line, Polygon and Text.
type Surface = surface.Surface

// A Pen draws lines, and the zero Pen draws nothing: see [surface.Pen].
type Pen = surface.Pen

// A Font is the size, weight, colour and alignment of a text: see [surface.Font].
// Its methods are Baseline, Clip, Width and Within.
type Font = surface.Font

// Anchor is the part of a text that is put at the given point.
type Anchor = surface.Anchor

// The anchors, as fractions of the text's width.
const (
	Start  = surface.Start
	Middle = surface.Middle
	End    = surface.End
)

// Arrowhead draws a triangle centred on p, pointing at an angle clockwise from up.
func Arrowhead(s Surface, p Point, angle, size float64, fill color.NRGBA) {
	surface.Arrowhead(s, p, angle, size, fill)
}

// Badge draws a disc with a character in it.
func Badge(s Surface, text string, p Point, diameter float64, colors Swatch) {
	surface.Badge(s, text, p, diameter, colors)
}

// A Bitmap is a [Surface] of pixels: see [bitmap.Bitmap].
// Its further methods are Bounds, Clear, Frame and Resized.
type Bitmap = bitmap.Bitmap

// NewBitmap returns a transparent bitmap of a size in pixels, on which one unit is scale pixels.
func NewBitmap(width, height int, scale float64) *Bitmap { return bitmap.New(width, height, scale) }

// Tile draws an instruction that fills a square box.
func Tile(s Surface, theme *Theme, in vm.Instr, b Box) { tiles.Draw(s, theme, in, b, false) }

// A View maps cells to a surface: see [scene.View].
// Its methods are Cell, CellAt, Fitted, Panned, Span, Visible and Zoomed.
type View = scene.View

// A Scene is a grid and all that is shown on it: see [scene.Scene].
// Its methods are Draw, Minimap and TitleAt.
type Scene = scene.Scene

// A Painter draws scenes on bitmaps with its method Paint: see [scene.Painter].
// The zero Painter is ready to use, by one goroutine at a time.
type Painter = scene.Painter

// An Editor is what editing shows on the grid: see [scene.Editor].
type Editor = scene.Editor

// Sliding is the tiles that are moving between cells: see [scene.Sliding].
type Sliding = scene.Sliding

// A Slide is a tile that moves to make room or to close a gap: see [scene.Slide].
type Slide = scene.Slide

// A Run is what a running machine shows on the grid: see [scene.Run].
type Run = scene.Run

// A Walker is one of several IPs, on its way between two poses: see [scene.Walker].
type Walker = scene.Walker

// IPTag draws an IP's number, followed by more, on a pill of the IP's colour.
// The pill's left end is at the given point, and its width is returned.
func IPTag(s Surface, theme *Theme, id int, more string, at Point, height float64) float64 {
	return scene.IPTag(s, theme, id, more, at, height)
}
