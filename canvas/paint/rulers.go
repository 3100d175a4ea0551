package paint

import (
	"math"
	"strconv"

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

// multiples calls visit with each multiple of step from low to high.
func multiples(low, high, step int, visit func(int)) {
	for n := int(math.Ceil(float64(low)/float64(step))) * step; n <= high; n += step {
		visit(n)
	}
}

// drawGraphPaper puts a dot in the middle of cells, where a tile would cover it.
func drawGraphPaper(b *Bitmap, scene *Scene) {
	view := scene.View
	visible := scene.View.Visible()
	step := roundStep(20, view.Zoom)
	side := max(b.pixel(2), 2)
	ink := packed(Mix(scene.Theme.Line, scene.Theme.Muted, 0.2))
	multiples(visible.Min.Y, visible.Max.Y, step, func(y int) {
		multiples(visible.Min.X, visible.Max.X, step, func(x int) {
			p := view.Cell(vm.Pos{X: x, Y: y}).Center()
			left := b.pixel(p.X) - side/2
			top := b.pixel(p.Y) - side/2
			b.fill(left, top, left+side, top+side, ink)
		})
	})
}

func drawRulers(s Surface, scene *Scene) {
	view := scene.View
	theme := scene.Theme
	visible := scene.View.Visible()
	font := Font{11 * scene.Editor.TextScale, false, theme.Muted, Middle}
	widest := func(a, b int) float64 { return max(font.Width(strconv.Itoa(a)), font.Width(strconv.Itoa(b))) }
	area := view.Area
	left := Box{area.X, area.Y, max(widest(visible.Min.Y, visible.Max.Y), font.Size*1.4) + 10, area.H}
	bottom := Box{area.X, area.Y + area.H - font.Size - 9, area.W, font.Size + 9}
	cursor := vm.Pos{X: math.MaxInt32, Y: math.MaxInt32}
	if scene.Editor.Cursor != nil {
		cursor = scene.Editor.Cursor.Pos
	}
	label := func(ruler Box, n, current int, at Point) {
		f := font
		if n == current {
			f.Bold = true
			f.Color = theme.Accent.Fill
		}
		// Half a number would read as another number.
		text := strconv.Itoa(n)
		if b := Around(at, f.Width(text), f.Size); ruler.Contains(b.At(0, 0)) && ruler.Contains(b.At(1, 1)) {
			s.Text(text, at, f)
		}
	}
	paper := Mix(theme.Canvas, theme.Panel, 0.5)
	s.Box(left, 0, paper, Pen{})
	multiples(visible.Min.Y, visible.Max.Y, roundStep(font.Size*2, view.Zoom), func(y int) {
		label(Box{left.X, left.Y, left.W, left.H - bottom.H}, y, cursor.Y, Point{left.Center().X, view.Cell(vm.Pos{Y: y}).Center().Y})
	})
	s.Box(bottom, 0, paper, Pen{})
	multiples(visible.Min.X, visible.Max.X, roundStep(widest(visible.Min.X, visible.Max.X)+font.Size, view.Zoom), func(x int) {
		label(Box{left.X + left.W, bottom.Y, bottom.W - left.W, bottom.H}, x, cursor.X, Point{view.Cell(vm.Pos{X: x}).Center().X, bottom.Center().Y})
	})
}
