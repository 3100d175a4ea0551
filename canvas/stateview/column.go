package stateview

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	rowHeight   = 34
	rowGap      = 4 // the part of rowHeight that is left between entries
	stackHeader = 26
	stackFooter = 22
)

// RowsIn returns how many entries of a stack fit in a height.
func RowsIn(height float64) int { return max(int((height-stackHeader-stackFooter)/rowHeight), 1) }

// A stackRange says which entries of a stack are visible. Indexes count from the bottom.
type stackRange struct {
	first, count int
	total        int // the depth of the whole stack
}

// end returns the index above the last visible entry.
func (r stackRange) end() int { return r.first + r.count }

func (r stackRange) summary() phrase.Phrase {
	switch {
	case r.total == 0:
		return phrase.New("empty")
	case r.end() < r.total:
		return phrase.New("%s–%s of %s", paint.Count(r.first+1), paint.Count(r.end()), paint.Count(r.total))
	case r.first > 0:
		return phrase.New("%s more below", paint.Count(r.first))
	}
	return phrase.New("depth %s", paint.Count(r.total))
}

// commonDepth returns the index up to which two stacks are the same, as far as can be seen.
func commonDepth(a, b stackRange, same func(rowA, rowB int) bool) int {
	for i := max(a.first, b.first); i < min(a.end(), b.end()); i++ {
		if !same(i-a.first, i-b.first) {
			return i
		}
	}
	return min(a.total, b.total)
}

// A column is the animation of either stack. The entries below kept stay where
// they are. Above them, the old entries slide off and the new ones slide on.
type column struct {
	before, after stackRange
	kept          int
	title         phrase.Phrase
	tagged        bool // the title has the number of the stack's IP
	drawEntry     func(of *Snapshot, row int, box paint.Box, opacity float64)
}

// floorOf returns the height that the lowest visible entry rests on.
func floorOf(area paint.Box) float64 { return area.Y + area.H - stackFooter }

// drawColumn returns the boxes of the entries that end up visible.
func (scene *Scene) drawColumn(s paint.Surface, area paint.Box, c column) (boxes []paint.Box) {
	const (
		maxScroll = 3               // rows; a longer scroll is not animated
		slide     = rowHeight * 0.8 // how far an entry moves as it comes or goes
	)
	t := scene.Progress
	scroll := c.after.first - c.before.first
	if max(scroll, -scroll) > maxScroll {
		t = 1
	}
	lowest := float64(c.before.first) + float64(scroll)*t
	boxOf := func(index int) paint.Box {
		top := floorOf(area) - (float64(index)-lowest+1)*rowHeight
		return paint.Box{X: area.X, Y: top, W: area.W, H: rowHeight - rowGap}
	}
	gone, come := c.timing(t, scene.Flying)

	for row := range c.before.count {
		index := c.before.first + row
		if index < c.kept || gone >= 1 {
			continue
		}
		box := boxOf(index)
		box.Y -= gone * slide
		c.drawEntry(scene.Before, row, box, 1-gone)
	}

	for row := range c.after.count {
		index := c.after.first + row
		box := boxOf(index)
		boxes = append(boxes, box)
		opacity := 1.0
		if index >= c.kept {
			box.Y -= (1 - come) * slide
			opacity = come
		}
		c.drawEntry(scene.After, row, box, opacity)
	}

	scene.drawColumnEnds(s, area, c)
	return boxes
}

// timing returns how far the old entries have gone and the new ones have come, each from 0 to 1.
func (c column) timing(t float64, flying bool) (gone, come float64) {
	if flying { // The flights show the movement, so entries go at once and come at the end.
		return math.Ceil(t), math.Floor(t)
	}
	if c.before.total > c.kept && c.after.total > c.kept { // They take half of the step each.
		return min(2*t, 1), max(2*t-1, 0)
	}
	return t, t
}

// drawColumnEnds draws the header and the footer, which cover the entries that slide past them.
func (scene *Scene) drawColumnEnds(s paint.Surface, area paint.Box, c column) {
	theme := scene.Theme
	floor := floorOf(area)
	header := paint.Box{X: area.X, Y: area.Y, W: area.W, H: stackHeader - rowGap}
	s.Box(paint.Box{X: area.X - 1, Y: header.Y, W: area.W + 2, H: header.H}, 0, theme.Panel, paint.Pen{})
	s.Box(paint.Box{X: area.X - 1, Y: floor - 1, W: area.W + 2, H: stackFooter + 1}, 0, theme.Panel, paint.Pen{})

	// The floor is dashed when there are more entries below it.
	pen := paint.Pen{Color: theme.Route, Width: 2, Dashed: c.after.first > 0}
	s.Line(pen, paint.Point{X: area.X + 1, Y: floor}, paint.Point{X: area.X + area.W - 1, Y: floor})

	if c.tagged {
		taken := paint.IPTag(s, theme, scene.After.ID, "", header.At(0, 0.5), 14) + 2
		header.X += taken
		header.W -= taken
	}
	title := c.title.In(scene.Translate)
	s.Text(title, header.Center(), labelFont(12, theme.Text).Within(title, header.W))
	scene.caption(s, c.after.summary(), paint.Point{X: area.Center().X, Y: floor + 12}, area.W)
}
