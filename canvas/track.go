package canvas

import (
	"math"
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// readableZoom is the side of a cell at which its operand and its route can be read.
const readableZoom = 34

// Track is [Grid.Follow] for each frame of an animation. It pans gently before the point
// nears an edge. If the view was fitted to a program too large to read, it also zooms in.
func (g *Grid) Track(from, to vm.Pos, fraction float64) {
	ease := g.easeSinceLastFrame()
	view := g.scene.View
	wantedZoom := readableZoom * g.editor.TextScale
	p := pointBetween(view, from, to, fraction)

	tooSmall := g.fitted && view.Zoom < 0.7*wantedZoom
	zooming := g.closingIn || tooSmall
	if !zooming && (g.fitted || g.allInSight()) {
		return
	}
	if zooming {
		// It aims a little beyond, or it would never arrive.
		view = view.Zoomed(math.Pow((wantedZoom+1)/view.Zoom, ease), p)
		view.Zoom = min(view.Zoom, wantedZoom)
	}

	// The view rests while the point is in the middle of it.
	middle := paint.Around(view.Area.Center(), view.Area.W*0.55, view.Area.H*0.5)
	goal := nearestIn(middle, p)
	dx, dy := goal.X-p.X, goal.Y-p.Y
	if zooming || math.Hypot(dx, dy) > 1 {
		g.setView(view.Panned(dx*ease, dy*ease))
	}

	g.Follow(from, to, fraction)
	g.closingIn = zooming && view.Zoom < wantedZoom
}

// easeSinceLastFrame starts a frame, and returns what part of the remaining way
// the view should move in it. The speed is then the same at any frame rate.
func (g *Grid) easeSinceLastFrame() float64 {
	const (
		timeConstant = 180 * time.Millisecond
		longestFrame = 50 * time.Millisecond
	)
	elapsed := min(time.Since(g.tracked), longestFrame)
	g.tracked = time.Now()
	return 1 - math.Exp(-float64(elapsed)/float64(timeConstant))
}
