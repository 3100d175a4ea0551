package stateview

import (
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// headingArrows has the arrow for each vm.Heading.
var headingArrows = [...]string{"↑", "→", "↓", "←"}

func (s *Snapshot) valueRange() stackRange {
	if len(s.stack) == 0 {
		return stackRange{}
	}
	return stackRange{first: s.stack[0].Index, count: len(s.stack), total: s.StackLen}
}

func (s *Snapshot) frameRange() stackRange {
	return stackRange{first: s.firstFrame, count: len(s.Frames), total: s.Depth}
}

// DrawStack draws DS as a column of chips, with its top value uppermost.
func (scene *Scene) DrawStack(s paint.Surface, area paint.Box) (targets []Target) {
	before, after := scene.Before, scene.After
	c := column{
		before: before.valueRange(),
		after:  after.valueRange(),
		title:  phrase.New("Data stack"),
		tagged: after.Forked,
		drawEntry: func(of *Snapshot, row int, box paint.Box, opacity float64) {
			scene.drawValue(s, &of.stack[row], box, opacity)
		},
	}

	// A pushed value is new even if it equals the one that it replaces.
	later := scene.snapshot(!scene.Backward)
	same := func(a, b int) bool { return before.stack[a].text == after.stack[b].text }
	c.kept = min(later.StackLen-later.pushed, commonDepth(c.before, c.after, same))

	for row, box := range scene.drawColumn(s, area, c) {
		targets = append(targets, Target{Box: box, Chip: &after.stack[row]})
	}
	return targets
}

// drawValue draws an entry of DS, with its type on the left and its value on the right.
func (scene *Scene) drawValue(s paint.Surface, chip *Chip, box paint.Box, opacity float64) {
	colors, kind := scene.swatchOf(chip.Value)
	colors = colors.Faded(opacity)
	s.Box(box.Inset(0.5), 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})

	name := kind.In(scene.Translate)
	nameFont := paint.Font{Size: 9, Color: colors.Text}
	s.Text(name, box.At(0, 0.5).Add(7, 0), nameFont)

	font := paint.Font{Size: 14, Bold: true, Color: colors.Text, Anchor: paint.End}
	chip.draw(s, box.At(1, 0.5).Add(-8, 0), font, box.W-nameFont.Width(name)-19)
}

// DrawFrames draws AS, each frame with the construct that saved it.
func (scene *Scene) DrawFrames(s paint.Surface, area paint.Box) (targets []Target) {
	before, after := scene.Before, scene.After
	c := column{
		before: before.frameRange(),
		after:  after.frameRange(),
		title:  phrase.New("Address stack"),
		drawEntry: func(of *Snapshot, row int, box paint.Box, opacity float64) {
			scene.drawFrame(s, of.Frames[row], of.calls[row], box, opacity)
		},
	}
	c.kept = commonDepth(c.before, c.after, func(a, b int) bool { return before.Frames[a] == after.Frames[b] })

	for row, box := range scene.drawColumn(s, area, c) {
		targets = append(targets, Target{Box: box, Frame: after.Frames[row], Call: after.calls[row].String()})
	}
	return targets
}

// drawFrame draws an entry of AS as a badge and two lines. The lower, larger line
// has what matters most: the block that was called, or else the saved pose.
func (scene *Scene) drawFrame(s paint.Surface, frame vm.Frame, made call, box paint.Box, opacity float64) {
	const indent = 30
	room := box.W - indent - 4
	pose := frame.Pose.Pos.String() + " " + headingArrows[frame.Pose.Heading]

	colors := scene.Theme.SwatchOf(frame.By)
	upper := constructName(frame.By).In(scene.Translate)
	lower := pose
	if made.block != "" {
		colors = scene.Theme.Block
		smallest := paint.Font{Size: 9, Bold: true} // The lower line may shrink to this.
		upper = pose
		lower = made.String()
		if made.arguments != "" && smallest.Width(lower) > room { // The call needs both lines.
			upper = smallest.Clip(made.block, room)
			lower = made.arguments
		}
		lower = smallest.Clip(lower, room)
	}
	colors = colors.Faded(opacity)

	s.Box(box.Inset(0.5), 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1})
	inverted := paint.Swatch{Fill: colors.Text, Text: colors.Fill}
	paint.Badge(s, frame.By.Letter(), box.At(0, 0.5).Add(indent/2, 0), 19, inverted)
	s.Text(upper, box.At(0, 0.28).Add(indent, 0), paint.Font{Size: 9, Color: colors.Text})
	large := paint.Font{Size: 11, Bold: true, Color: colors.Text}
	s.Text(lower, box.At(0, 0.68).Add(indent, 0), large.Within(lower, room))
}

func constructName(op vm.Op) phrase.Phrase { return vm.MustParse(op.Letter()).Info().Name }
