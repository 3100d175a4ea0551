package penview

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// A Camera decides what part of a changing drawing to show. It moves as seldom as
// it can, because each move draws every mark again. The zero Camera is ready.
type Camera struct {
	picture  int64  // the ID of the picture being measured
	measured int    // how many of its marks have been
	drawing  Extent // holds those marks, and all that were cleared before them
	shown    Extent
}

// Follow returns the extent to show, and false if there are marks that it has yet to measure.
//
// now is the picture at the present step, and furthest is the one at the latest
// step reached. If now grows into furthest, the room for that is shown from the
// start. What was drawn before a clear stays in view, so that stepping through
// an animation does not zoom on each frame. moving says that the run is playing.
func (c *Camera) Follow(now, furthest vm.Picture, stage gridfile.Stage, moving bool) (shown Extent, settled bool) {
	if stage != (gridfile.Stage{}) {
		return Shown(Extent{}, stage), true
	}
	neverCleared := !wasCleared(now) && !wasCleared(furthest)
	if neverCleared || now.ID == furthest.ID {
		now = furthest
	}
	settled = c.measure(now)

	atRest := !moving && settled && !wasCleared(now)
	switch {
	case c.shown == Extent{} || atRest:
		c.shown = Shown(c.drawing, stage)
	case !c.shown.Holds(c.drawing):
		c.shown = c.drawing.Padded(0.25) // The wide border puts off the next move.
	}
	return c.shown, settled
}

// wasCleared reports whether a picture has lost some of the marks that the run has made.
func wasCleared(p vm.Picture) bool { return p.Made > int64(len(p.Marks)) }

// measure takes in as many new marks as one frame has time for, and reports whether that was all of them.
func (c *Camera) measure(p vm.Picture) bool {
	const perFrame = 100_000
	if p.ID != c.picture {
		c.picture = p.ID
		c.measured = 0
	}
	end := min(c.measured+perFrame, len(p.Marks))
	if end > c.measured {
		c.drawing = c.drawing.With(p.Marks[c.measured:end])
		c.measured = end
	}
	return c.measured >= len(p.Marks)
}
