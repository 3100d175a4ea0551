package canvas

import (
	"math"
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// readableZoom is the side of a cell at which its operand and its route can be read.
const readableZoom = 34

// Track is [Grid.Follow] for each frame of an animation. It eases towards the point
// before that nears an edge, and closes in on it unless the user has chosen the zoom.
func (g *Grid) Track(from, to vm.Pos, fraction float64) {
	const settling, longestFrame = 180 * time.Millisecond, 50 * time.Millisecond
	pull := 1 - math.Exp(-float64(min(time.Since(g.tracked), longestFrame))/float64(settling))
	g.tracked = time.Now()
	view := g.scene.View
	wanted := readableZoom * g.editor.TextScale
	p := view.Cell(from).Center().Toward(view.Cell(to).Center(), fraction)
	closingIn := g.closingIn || g.fitted && view.Zoom < 0.7*wanted
	if !closingIn && g.allInSight() || !closingIn && g.fitted {
		return
	}
	if closingIn {
		view = view.Zoomed(math.Pow((wanted+1)/view.Zoom, pull), p)
		view.Zoom = min(view.Zoom, wanted)
	}
	calm := paint.Around(view.Area.Center(), view.Area.W*0.55, view.Area.H*0.5)
	dx := min(max(p.X, calm.X), calm.X+calm.W) - p.X
	dy := min(max(p.Y, calm.Y), calm.Y+calm.H) - p.Y
	if closingIn || math.Hypot(dx, dy) > 1 {
		g.setView(view.Panned(dx*pull, dy*pull))
	}
	g.Follow(from, to, fraction)
	g.closingIn = closingIn && view.Zoom < wanted
}
