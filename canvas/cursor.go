package canvas

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// CursorPose returns the cell where typing goes, and the way it moves on.
func (g *Grid) CursorPose() vm.Pose { return g.cursor }

// SetCursorPose moves and turns the cursor, and leaves the selection alone.
func (g *Grid) SetCursorPose(pose vm.Pose) {
	g.placeCursor(pose.Pos)
	g.cursor.Heading = pose.Heading
	g.followsRoute = false
	g.changed()
}

// Reset starts on a new program. The cursor goes to the origin, any gesture or typing ends, and the view is fitted.
func (g *Grid) Reset() {
	g.cursor = vm.Pose{}
	g.anchor = vm.Pos{}
	g.followsRoute = false
	g.zoomedByHand = false
	g.typing = typing{}
	g.inserting = false
	g.SetTool(Pointer, vm.Instr{})
	g.Fit()
}

// MoveCursor puts the cursor on a cell and selects that cell alone.
func (g *Grid) MoveCursor(cell vm.Pos) {
	g.placeCursor(cell)
	g.OnSelect(vm.Span(g.cursor.Pos, g.cursor.Pos), Replace)
}

// placeCursor moves the cursor and leaves the selection alone. A cell out of range is ignored.
func (g *Grid) placeCursor(cell vm.Pos) {
	if !cell.InRange() {
		return
	}
	g.cursor.Pos = cell
	g.anchor = cell
	g.followsRoute = true
	g.inserting = false
	g.dropStaleValue()
	g.takeRouteHeading()
	g.changed()
}

// routeHeading returns the heading with which the IP arrives at a cell, if it does.
// Of several it prefers the cursor's, which is also the result if there is none.
func (g *Grid) routeHeading(p vm.Pos) (vm.Heading, bool) {
	if g.scene.Flow == nil || g.scene.Flow.At(p) == nil {
		return g.cursor.Heading, false
	}
	entered := g.scene.Flow.At(p).Entered
	if entered[g.cursor.Heading] {
		return g.cursor.Heading, true
	}
	return vm.Heading(slices.Index(entered[:], true)), true
}

// takeRouteHeading turns the cursor along the route, unless its heading has been set on purpose.
func (g *Grid) takeRouteHeading() {
	if g.followsRoute {
		g.cursor.Heading, _ = g.routeHeading(g.cursor.Pos)
	}
}

// placeAndAdvance puts tiles at the cursor, which then moves on as the IP would, and into the arm of an F or a W.
func (g *Grid) placeAndAdvance(tiles ...vm.Instr) {
	if g.Inserter != nil && (g.inserting || len(tiles) > 1) {
		g.Inserter.Type(g.cursor, tiles)
		return
	}
	at := g.cursor
	g.OnPlace(vm.Grid{}.With(at.Pos, tiles[0]))
	if g.cursor.Pos != at.Pos { // The tile was moved on to make room, and the cursor with it.
		at = g.cursor
	}
	g.GoOnAfter(at, tiles[0])
}

// GoOnAfter puts the cursor where typing continues after a tile.
func (g *Grid) GoOnAfter(at vm.Pose, in vm.Instr) {
	next := at.Ahead()
	switch {
	case in.Op() == vm.Turn:
		next = at.Turned(in.Amount())
	case g.Inserter != nil:
		next = g.Inserter.After(at)
	}
	g.GoOnAt(next)
}

// GoOnAt puts the cursor on a pose. If a tile is there, typing goes on by inserting.
func (g *Grid) GoOnAt(next vm.Pose) {
	g.MoveCursor(next.Pos)
	g.SetCursorPose(next)
	if g.Inserter != nil && g.scene.Grid.Has(next.Pos) && !g.isPlaceholder(next.Pos) {
		g.StartInserting()
	}
	g.Reveal(g.cursor.Pos)
}

// StartInserting makes what is typed go in before the cursor's tile, until the cursor is moved.
func (g *Grid) StartInserting() {
	noCells := vm.Rect{Min: vm.Pos{X: 1}} // Its Min is beyond its Max.
	g.OnSelect(noCells, Replace)
	g.inserting = true
	g.changed()
}

// Inserting reports whether what is typed goes in before the cursor's tile, and does not replace it.
func (g *Grid) Inserting() bool { return g.inserting }
