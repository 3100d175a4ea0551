package penview

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Camera decides what part of a changing drawing to show. It moves as seldom as
// it can, because each move draws every mark again. The zero Camera is ready.
type Camera struct {
	picture  int64
	measured int    // marks
	drawing  Extent // of those, and of the pictures before a clear
	shown    Extent
}

// Follow returns the extent to show, and false if there are marks that it has yet to look at.
// Where the picture is known to lead, it shows that from the start. What it has seen before a
// clear stays in view, so that stepping through an animation does not zoom on each frame.
func (c *Camera) Follow(now, furthest vm.Picture, stage gridfile.Stage, moving bool) (shown Extent, settled bool) {
	if stage != (gridfile.Stage{}) {
		return Shown(Extent{}, stage), true
	}
	if now.Made == int64(len(now.Marks)) && furthest.Made == int64(len(furthest.Marks)) || now.ID == furthest.ID {
		now = furthest
	}
	if now.ID != c.picture {
		c.picture, c.measured = now.ID, 0
	}
	const perFrame = 100_000
	if end := min(c.measured+perFrame, len(now.Marks)); end > c.measured {
		c.drawing = c.drawing.With(now.Marks[c.measured:end])
		c.measured = end
	}
	settled = c.measured >= len(now.Marks)
	animated := now.Made > int64(len(now.Marks))
	if first := c.shown == (Extent{}); first || !moving && settled && !animated {
		c.shown = Shown(c.drawing, stage)
	} else if !c.shown.Holds(c.drawing) {
		c.shown = c.drawing.Padded(0.25)
	}
	return c.shown, settled
}
