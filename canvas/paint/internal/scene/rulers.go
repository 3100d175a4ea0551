package scene

import (
	"math"
	"strconv"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

// roundStep returns the least of 1, 2, 5, 10, 20… cells that spans a distance.
func roundStep(distance, zoom float64) int {
	for power := 1; ; power *= 10 {
		for _, step := range [...]int{power, 2 * power, 5 * power} {
			if float64(step)*zoom >= distance {
				return step
			}
		}
	}
}

// firstMultiple returns the least multiple of step that is not below low.
func firstMultiple(low, step int) int { return int(math.Ceil(float64(low)/float64(step))) * step }

// drawGraphPaper puts a dot in the middle of cells, where a tile would cover it.
func (sc *Scene) drawGraphPaper(b *bitmap.Bitmap) {
	const minSpacing = 20
	px := bitmap.PixelsOf(b)
	view := sc.View
	visible := view.Visible()
	step := roundStep(minSpacing, view.Zoom)
	side := max(px.Round(2), 2)
	ink := bitmap.Pack(style.Mix(sc.Theme.Line, sc.Theme.Muted, 0.2))

	for y := firstMultiple(visible.Min.Y, step); y <= visible.Max.Y; y += step {
		for x := firstMultiple(visible.Min.X, step); x <= visible.Max.X; x += step {
			center := view.center(vm.Pos{X: x, Y: y})
			left := px.Round(center.X) - side/2
			top := px.Round(center.Y) - side/2
			px.Fill(left, top, left+side, top+side, ink)
		}
	}
}

// drawRulers numbers the rows along the left edge and the columns along the bottom.
func (sc *Scene) drawRulers(s surface.Surface) {
	view := sc.View
	area := view.Area
	visible := view.Visible()
	cursor := sc.Editor.Cursor
	background := style.Mix(sc.Theme.Canvas, sc.Theme.Panel, 0.5)

	font := surface.Centered(11*sc.Editor.TextScale, sc.Theme.Muted)
	widest := func(a, b int) float64 { return max(font.Width(strconv.Itoa(a)), font.Width(strconv.Itoa(b))) }
	width := max(widest(visible.Min.Y, visible.Max.Y), font.Size*1.4) + 10
	height := font.Size + 9

	// The numbers keep out of the corner where the rulers meet.
	rows := geom.Box{X: area.X, Y: area.Y, W: width, H: area.H - height}
	columns := geom.Box{X: area.X + width, Y: area.Y + area.H - height, W: area.W - width, H: height}

	s.Box(geom.Box{X: area.X, Y: area.Y, W: width, H: area.H}, 0, background, surface.Pen{})
	step := roundStep(font.Size*2, view.Zoom)
	for y := firstMultiple(visible.Min.Y, step); y <= visible.Max.Y; y += step {
		at := geom.Point{X: rows.Center().X, Y: view.center(vm.Pos{Y: y}).Y}
		atCursor := cursor != nil && cursor.Pos.Y == y
		drawRulerNumber(s, rows, y, at, sc.rulerFont(font, atCursor))
	}

	s.Box(geom.Box{X: area.X, Y: columns.Y, W: area.W, H: height}, 0, background, surface.Pen{})
	step = roundStep(widest(visible.Min.X, visible.Max.X)+font.Size, view.Zoom)
	for x := firstMultiple(visible.Min.X, step); x <= visible.Max.X; x += step {
		at := geom.Point{X: view.center(vm.Pos{X: x}).X, Y: columns.Center().Y}
		atCursor := cursor != nil && cursor.Pos.X == x
		drawRulerNumber(s, columns, x, at, sc.rulerFont(font, atCursor))
	}
}

// rulerFont makes the cursor's row and column stand out.
func (sc *Scene) rulerFont(font surface.Font, atCursor bool) surface.Font {
	if atCursor {
		font.Bold = true
		font.Color = sc.Theme.Accent.Fill
	}
	return font
}

// drawRulerNumber draws n only if all of it fits, since half a number would read as another number.
func drawRulerNumber(s surface.Surface, ruler geom.Box, n int, at geom.Point, font surface.Font) {
	text := strconv.Itoa(n)
	box := geom.Around(at, font.Width(text), font.Size)
	if ruler.Contains(box.At(0, 0)) && ruler.Contains(box.At(1, 1)) {
		s.Text(text, at, font)
	}
}
