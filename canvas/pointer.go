package canvas

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// A gesture is what one press of a button will do. Any part may be nil.
type gesture struct {
	drag        func(at paint.Point)
	finish      func()
	click       func() // instead of finish, if the pointer did not travel
	inserts     bool   // if a gap is open at the end, it is filled instead of either
	pansAtEdges bool   // the view pans when the drag reaches its edge
}

// pointer is the state of the mouse.
type pointer struct {
	at     paint.Point
	inside bool // it is over the grid, and was used more recently than the keyboard

	gesture *gesture    // nil unless a button is down
	pressed paint.Point // where the button went down
	dragged bool        // it has since moved too far for a click

	// These tell a double click.
	lastClick     time.Time
	lastClickCell vm.Pos

	edgePanning *fyne.Animation // runs while a drag is at an edge of the view
	edgeFrames  int             // how long it has run
}

// MouseDown implements [desktop.Mouseable].
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	g.Focus()
	at := pointOf(e.Position)
	g.hover(false)
	g.pointer.at = at
	g.pointer.pressed = at
	g.pointer.dragged = false

	minimap, hasMinimap := g.scene.Minimap()
	switch {
	case e.Button == desktop.MouseButtonSecondary: // TappedSecondary handles it.
	case e.Button == desktop.MouseButtonTertiary:
		g.pointer.gesture = g.pan(at)
	case hasMinimap && minimap.Area.Contains(at) && g.held == nil:
		g.pointer.gesture = g.panByMinimap(minimap, at)
	case g.ReadOnly:
		g.pointer.gesture = g.pan(at)
		g.pointer.gesture.click = func() { g.reportClick(g.scene.View.CellAt(at)) }
	default:
		if g.clickCompletion(at) {
			return
		}
		g.closeValue()
		g.typing = typing{}
		g.fitted = false
		g.inserting = false
		g.pointer.gesture = g.leftButtonGesture(at, e.Modifier)
	}
}

// Dragged implements [fyne.Draggable].
func (g *Grid) Dragged(e *fyne.DragEvent) {
	const wobble = 4 // A click may move this far.
	p := &g.pointer
	at := pointOf(e.Position)
	if math.Hypot(at.X-p.pressed.X, at.Y-p.pressed.Y) > wobble {
		p.dragged = true
	}
	if p.gesture != nil && p.dragged {
		g.pointAt(at)
		g.watchEdges(p.gesture.pansAtEdges)
	}
}

// DragEnd implements [fyne.Draggable].
func (g *Grid) DragEnd() { g.endGesture() }

// MouseUp implements [desktop.Mouseable].
func (g *Grid) MouseUp(*desktop.MouseEvent) { g.endGesture() }

// endGesture completes the gesture. Fyne may report both DragEnd and MouseUp, and the second finds none.
func (g *Grid) endGesture() {
	ended := g.pointer.gesture
	if ended == nil {
		return
	}
	if ended.inserts && g.fillGap() {
		g.held = nil
		g.changed()
		return
	}

	g.clearGesture()
	if ended.click != nil && !g.pointer.dragged {
		ended.click()
	} else if ended.finish != nil {
		ended.finish()
	}
	g.changed()
}

// clearGesture forgets the gesture without completing it, and removes what it showed.
func (g *Grid) clearGesture() {
	g.pointer.gesture = nil
	g.editor.Marquee = nil
	g.watchEdges(false)
	g.closeGap()
	if g.held == nil {
		g.hideGhost()
	}
}

// pointAt follows the pointer, and is called again when the view moves under it.
func (g *Grid) pointAt(at paint.Point) {
	g.pointer.at = at
	cell := g.scene.View.CellAt(at)
	gesture := g.pointer.gesture
	switch {
	case gesture != nil && gesture.drag != nil:
		gesture.drag(at)
	case g.held != nil:
		g.showGhost(g.held.cells, cell)
		if !g.held.pick && g.held.vacated.Len() == 0 {
			g.openGap(at, Cargo{Tiles: g.held.cells})
		}
	case g.tool == Brush:
		g.showGhost(vm.Grid{}.With(vm.Pos{}, g.brush), cell)
		g.openGap(at, Cargo{Tiles: g.editor.Ghost})
	}
}

// watchEdges keeps panning the view while a drag is at its edge. With on false, it stops.
func (g *Grid) watchEdges(on bool) {
	p := &g.pointer
	dx, dy := g.edgePan(p.at)
	atEdge := dx != 0 || dy != 0
	if !on || !atEdge {
		p.stopEdgePanning()
		return
	}
	if p.edgePanning != nil {
		return
	}

	p.edgePanning = &fyne.Animation{
		Duration:    time.Second,
		RepeatCount: fyne.AnimationRepeatForever,
		Tick:        func(float32) { g.panAtEdge() },
	}
	p.edgePanning.Start()
}

// panAtEdge is one frame of that panning.
func (g *Grid) panAtEdge() {
	// A drag from the palette crosses the edge on its way in, and must not move the view.
	const framesBeforePanning = 15
	p := &g.pointer
	p.edgeFrames++
	if p.edgeFrames > framesBeforePanning {
		g.setView(g.scene.View.Panned(g.edgePan(p.at)))
		g.pointAt(p.at)
	}
}

func (p *pointer) stopEdgePanning() {
	if p.edgePanning != nil {
		p.edgePanning.Stop()
	}
	p.edgePanning = nil
	p.edgeFrames = 0
}

// MouseIn implements [desktop.Hoverable].
func (g *Grid) MouseIn(e *desktop.MouseEvent) { g.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (g *Grid) MouseMoved(e *desktop.MouseEvent) {
	if g.pointer.gesture != nil {
		return
	}
	g.pointer.inside = true
	g.pointAt(pointOf(e.Position))

	placing := g.held != nil || g.tool == Brush
	g.hover(!placing && !g.EditingValue() && e.Button == 0)
}

// MouseOut implements [desktop.Hoverable].
func (g *Grid) MouseOut() {
	g.pointer.inside = false
	g.hover(false)
	if g.held == nil && g.pointer.gesture == nil {
		g.closeGap()
		g.hideGhost()
	}
}

// hover says whether help should be shown for the cell under the pointer.
func (g *Grid) hover(on bool) {
	if g.OnHover == nil {
		return
	}
	cell := g.scene.View.CellAt(g.pointer.at)
	g.OnHover(cell, g.PositionOf(cell), on)
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (g *Grid) TappedSecondary(e *fyne.PointEvent) {
	// A right click usually only cancels a tool. After boxing tiles, it should open their menu.
	if g.tool == Marquee && g.pointer.gesture == nil {
		g.SetTool(Pointer, vm.Instr{})
	}
	g.closeValue()
	if g.ReadOnly || g.cancel() {
		return
	}

	cell := g.scene.View.CellAt(pointOf(e.Position))
	title := g.scene.TitleAt(pointOf(e.Position))
	if title != nil && g.Outliner != nil && g.OnSelectCells != nil && !g.scene.Grid.Has(cell) {
		g.placeCursor(title.Entry.Pos)
		g.OnSelectCells(title.Cells)
		g.Outliner.ShowBlockMenu(e.AbsolutePosition)
		return
	}
	if g.editor.Selection.Has(cell) {
		g.placeCursor(cell)
	} else {
		g.MoveCursor(cell)
	}
	g.OnMenu(cell, e.AbsolutePosition)
}

// Cursor implements [desktop.Cursorable].
func (g *Grid) Cursor() desktop.Cursor {
	if g.tool != Pointer || g.held != nil {
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}
