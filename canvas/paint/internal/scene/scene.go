// Package scene draws a grid and everything that is shown on it.
//
// A [Scene] describes one picture. [Scene.Draw] draws it shape by shape on any
// surface, for figures. A [Painter] draws it on a bitmap fast enough for every
// frame, and adds what only the editor shows.
//
// These words are used throughout:
//   - The route is the arrows between cells that show where the IP can go.
//   - Marks are the small signs on cells: notes, breakpoints and problems.
//   - A sprite is the cached image of one cell.
//   - The ghost is the tiles that are being dragged or pasted, before they are placed.
//   - A tint is the background of the cells inside a loop or a branch.
//   - A way back is the line from the end of a loop or an arm to where the IP goes on.
//   - A walker is one of several IPs.
//   - Heat is how often each cell has been visited.
package scene

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/flow"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

const (
	// margin is the part of a cell that is left free on each side of its tile, for the route.
	margin = 0.1

	// Below this zoom, cells are flat squares of colour.
	minTileZoom = 16
	// Below this zoom, the route and the marks are left out.
	minRouteZoom = 20
	// Below this zoom, a tile that shows its meaning needs the margin for that.
	minRoomyZoom = 38
	// minCursorSize keeps the cursor and the IP visible however small the cells are.
	minCursorSize = 14
)

// A Scene is a grid and all that is shown on it.
type Scene struct {
	Theme       *style.Theme
	View        View
	Grid        vm.Grid
	Flow        *flow.Analysis // nil to leave the route out
	Notes       map[vm.Pos]string
	Breakpoints map[vm.Pos]gridfile.Breakpoint
	Run         *Run                // nil unless a run is shown
	Editor      *Editor             // nil in a figure
	Translate   func(string) string // nil for English
	Blocks      []outline.Block     // each is drawn with a frame and a title
	Regions     []outline.Region    // shown in place of tiles too small to read
}

// Draw draws the scene, without the editor's part, shape by shape.
func (sc *Scene) Draw(s surface.Surface) {
	// Jumps are strong between the tiles, and drawMarks repeats them faintly on top.
	sc.drawAllJumps(s, 0.55)

	// Links reach into the next cell, so they come after all the tiles.
	cells := sc.Grid.Within(sc.View.Visible())
	for at, in := range cells {
		sc.lookOf(at, in).drawTile(s, sc.Theme, sc.View.Cell(at))
	}
	for at, in := range cells {
		sc.lookOf(at, in).drawExits(s, sc.Theme, sc.View.Cell(at))
	}

	sc.drawMarks(s)
	sc.drawRun(s)
}

func (sc *Scene) translate(text string) string {
	if sc.Translate == nil {
		return text
	}
	return sc.Translate(text)
}
