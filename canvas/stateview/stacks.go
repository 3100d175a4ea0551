package stateview

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	rowHeight   = 34
	stackHeader = 26
	stackFooter = 22
)

// RowsIn returns how many entries of a stack fit in a height.
func RowsIn(height float64) int { return max(int((height-stackHeader-stackFooter)/rowHeight), 1) }

// A pile is the visible part of a stack at one moment.
type pile struct{ first, count, total int }

// A column animates either stack: entries below kept stay, and the rest of
// those before slide off as those after slide on.
type column struct {
	before, after pile
	kept          int
	title         phrase.Phrase
	tagged        bool // with the number of its IP
	draw          func(after bool, row int, box paint.Box, opacity float64)
}

// drawColumn returns the boxes of the entries that end up visible.
func (scene *Scene) drawColumn(s paint.Surface, area paint.Box, c column) (boxes []paint.Box) {
	t := scene.Progress
	floor := area.Y + area.H - stackFooter
	shift := float64(c.before.first) + float64(c.after.first-c.before.first)*t
	if d := c.after.first - c.before.first; max(d, -d) > 3 {
		t = 1
		shift = float64(c.after.first)
	}
	place := func(index int) paint.Box {
		return paint.Box{X: area.X, Y: floor - (float64(index)-shift+1)*rowHeight, W: area.W, H: rowHeight - 4}
	}
	// An exchange takes turns: off in the first half of the step, on in the second.
	off, on := t, t
	if c.before.total > c.kept && c.after.total > c.kept {
		off = min(2*t, 1)
		on = max(2*t-1, 0)
	}
	if scene.Flying {
		off = math.Ceil(t)
		on = math.Floor(t)
	}
	for row := range c.before.count {
		if box := place(c.before.first + row); c.before.first+row >= c.kept && off < 1 {
			box.Y -= off * rowHeight * 0.8
			c.draw(false, row, box, 1-off)
		}
	}
	for row := range c.after.count {
		box := place(c.after.first + row)
		opacity := 1.0
		boxes = append(boxes, box)
		if c.after.first+row >= c.kept {
			box.Y = box.Y - (1-on)*rowHeight*0.8
			opacity = on
		}
		c.draw(true, row, box, opacity)
	}

	theme := scene.Theme
	s.Box(paint.Box{X: area.X - 1, Y: area.Y, W: area.W + 2, H: stackHeader - 4}, 0, theme.Panel, paint.Pen{})
	s.Box(paint.Box{X: area.X - 1, Y: floor - 1, W: area.W + 2, H: stackFooter + 1}, 0, theme.Panel, paint.Pen{})
	s.Line(paint.Pen{Color: theme.Route, Width: 2, Dashed: c.after.first > 0}, paint.Point{X: area.X + 1, Y: floor}, paint.Point{X: area.X + area.W - 1, Y: floor})
	title := c.title.In(scene.Translate)
	heading := paint.Box{X: area.X, Y: area.Y, W: area.W, H: 22}
	if c.tagged {
		taken := paint.IPTag(s, theme, scene.After.ID, "", heading.At(0, 0.5), 14) + 2
		heading.X += taken
		heading.W -= taken
	}
	s.Text(title, heading.Center(), paint.Font{Size: 12, Bold: true, Color: theme.Text, Anchor: paint.Middle}.Within(title, heading.W))
	scene.caption(s, c.after.summary(), paint.Point{X: area.Center().X, Y: floor + 12}, paint.Middle, area.W)
	return boxes
}

func (p pile) summary() phrase.Phrase {
	switch {
	case p.total == 0:
		return phrase.New("empty")
	case p.first+p.count < p.total:
		return phrase.New("%s–%s of %s", paint.Count(p.first+1), paint.Count(p.first+p.count), paint.Count(p.total))
	case p.first > 0:
		return phrase.New("%s more below", paint.Count(p.first))
	}
	return phrase.New("depth %s", paint.Count(p.total))
}

func (s *Snapshot) values() pile {
	if len(s.stack) == 0 {
		return pile{}
	}
	return pile{s.stack[0].Index, len(s.stack), s.StackLen}
}

func (s *Snapshot) frames() pile { return pile{s.firstFrame, len(s.Frames), s.Depth} }

// agreeing returns the index up to which two piles are seen to be the same.
func agreeing(a, b pile, same func(rowA, rowB int) bool) int {
	for i := max(a.first, b.first); i < min(a.first+a.count, b.first+b.count); i++ {
		if !same(i-a.first, i-b.first) {
			return i
		}
	}
	return min(a.total, b.total)
}

func (scene *Scene) snapshot(after bool) *Snapshot {
	if after {
		return scene.After
	}
	return scene.Before
}

// DrawStack draws DS as chips, top at the top.
func (scene *Scene) DrawStack(s paint.Surface, area paint.Box) (targets []Target) {
	before := scene.Before
	after := scene.After
	c := column{before: before.values(), after: after.values(), title: phrase.New("Data stack"), tagged: after.Forked}
	later := scene.snapshot(!scene.Backward)
	c.kept = min(later.StackLen-later.pushed, agreeing(c.before, c.after, func(a, b int) bool { return before.stack[a].text == after.stack[b].text }))
	c.draw = func(after bool, row int, box paint.Box, opacity float64) {
		chip := scene.snapshot(after).stack[row]
		colors, name := scene.swatchOf(chip.Value)
		colors = colors.Faded(opacity)
		s.Box(box.Inset(0.5), 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})
		tag := name.In(scene.Translate)
		tagFont := paint.Font{Size: 9, Color: colors.Text}
		s.Text(tag, box.At(0, 0.5).Add(7, 0), tagFont)
		font := paint.Font{Size: 14, Bold: true, Color: colors.Text, Anchor: paint.End}
		chip.draw(s, box.At(1, 0.5).Add(-8, 0), font, box.W-tagFont.Width(tag)-19)
	}
	for row, box := range scene.drawColumn(s, area, c) {
		targets = append(targets, Target{Box: box, Chip: &after.stack[row]})
	}
	return targets
}

// DrawFrames draws AS, each frame with the construct that saved it.
func (scene *Scene) DrawFrames(s paint.Surface, area paint.Box) (targets []Target) {
	before := scene.Before
	after := scene.After
	c := column{before: before.frames(), after: after.frames(), title: phrase.New("Address stack")}
	c.kept = agreeing(c.before, c.after, func(a, b int) bool { return before.Frames[a] == after.Frames[b] })
	c.draw = func(after bool, row int, box paint.Box, opacity float64) {
		frame := scene.snapshot(after).Frames[row]
		colors := scene.Theme.SwatchOf(frame.By).Faded(opacity)
		callee := scene.snapshot(after).callees[row]
		if callee != "" {
			colors = scene.Theme.Block.Faded(opacity)
		}
		s.Box(box.Inset(0.5), 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})
		paint.Badge(s, frame.By.Letter(), box.At(0, 0.5).Add(15, 0), 19, paint.Swatch{Fill: colors.Text, Text: colors.Fill})
		name := constructName(frame.By).In(scene.Translate)
		place := frame.Pose.Pos.String() + " " + [...]string{"↑", "→", "↓", "←"}[frame.Pose.Heading]
		if callee != "" { // the name is what matters, so it takes the large type
			name = place
			place = paint.Font{Size: 9, Bold: true}.Clip(callee, box.W-34)
		}
		s.Text(name, box.At(0, 0.28).Add(30, 0), paint.Font{Size: 9, Color: colors.Text})
		s.Text(place, box.At(0, 0.68).Add(30, 0), paint.Font{Size: 11, Bold: true, Color: colors.Text}.Within(place, box.W-34))
	}
	for row, box := range scene.drawColumn(s, area, c) {
		targets = append(targets, Target{Box: box, Frame: after.Frames[row]})
	}
	return targets
}

func constructName(op vm.Op) phrase.Phrase { return vm.MustParse(op.Letter()).Info().Name }
