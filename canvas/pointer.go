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
	drag      func(at paint.Point)
	finish    func()
	click     func() // instead of finish, if the pointer did not travel
	inserts   bool   // an open gap takes the place of both
	edgesPull bool   // the view pans when the drag reaches its edge
}

type pointer struct {
	at      paint.Point
	inside  bool // and used more recently than the keyboard
	gesture *gesture
	pressed paint.Point
	dragged bool

	lastClick     time.Time
	lastClickCell vm.Pos
	edgeFrames    int
	edgePanning   *fyne.Animation
}

// MouseDown implements [desktop.Mouseable].
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	g.Focus()
	at := pointOf(e.Position)
	g.hover(false)
	g.pointer.at = at
	g.pointer.pressed = at
	g.pointer.dragged = false
	switch minimap, shown := g.scene.Minimap(); {
	case e.Button == desktop.MouseButtonSecondary:
	case e.Button == desktop.MouseButtonTertiary:
		g.pointer.gesture = g.pan(at)
	case shown && minimap.Area.Contains(at) && g.held == nil:
		g.pointer.gesture = g.steer(minimap, at)
	case g.ReadOnly:
		g.pointer.gesture = g.pan(at)
		g.pointer.gesture.click = func() { g.reportClick(g.scene.View.CellAt(at)) }
	case !g.clickCompletion(at):
		g.typing = typing{}
		g.fitted = false
		g.inserting = false
		g.pointer.gesture = g.begin(at, e.Modifier)
	}
}

// Dragged implements [fyne.Draggable].
func (g *Grid) Dragged(e *fyne.DragEvent) {
	const wobble = 4 // a click may move this far
	p := &g.pointer
	at := pointOf(e.Position)
	p.dragged = p.dragged || math.Hypot(at.X-p.pressed.X, at.Y-p.pressed.Y) > wobble
	if p.gesture != nil && p.dragged {
		g.pointAt(at)
		g.watchEdges(p.gesture.edgesPull)
	}
}

// DragEnd implements [fyne.Draggable].
func (g *Grid) DragEnd() { g.endGesture() }

// MouseUp implements [desktop.Mouseable].
func (g *Grid) MouseUp(*desktop.MouseEvent) { g.endGesture() }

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
	g.dropGesture()
	if ended.click != nil && !g.pointer.dragged {
		ended.click()
	} else if ended.finish != nil {
		ended.finish()
	}
	g.changed()
}

func (g *Grid) dropGesture() {
	g.pointer.gesture = nil
	g.editor.Marquee = nil
	g.watchEdges(false)
	g.closeGap()
	if g.held == nil {
		g.showGhost(vm.Grid{}, vm.Pos{})
	}
}

// pointAt follows the pointer, and is called again when the view moves under it.
func (g *Grid) pointAt(at paint.Point) {
	g.pointer.at = at
	cell := g.scene.View.CellAt(at)
	switch gesture := g.pointer.gesture; {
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

func (g *Grid) watchEdges(on bool) {
	// A drag from the palette crosses the edge on its way in, and must not move the view.
	const framesBeforePanning = 15
	p := &g.pointer
	if dx, dy := g.edgePull(p.at); !on || dx == 0 && dy == 0 {
		if p.edgePanning != nil {
			p.edgePanning.Stop()
		}
		p.edgePanning = nil
		p.edgeFrames = 0
	} else if p.edgePanning == nil {
		p.edgePanning = &fyne.Animation{Duration: time.Second, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
			p.edgeFrames++
			if p.edgeFrames > framesBeforePanning {
				g.setView(g.scene.View.Panned(g.edgePull(p.at)))
				g.pointAt(p.at)
			}
		}}
		p.edgePanning.Start()
	}
}

// MouseIn implements [desktop.Hoverable].
func (g *Grid) MouseIn(e *desktop.MouseEvent) { g.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (g *Grid) MouseMoved(e *desktop.MouseEvent) {
	if g.pointer.gesture == nil {
		g.pointer.inside = true
		g.pointAt(pointOf(e.Position))
		g.hover(g.held == nil && g.tool != Brush && e.Button == 0)
	}
}

// MouseOut implements [desktop.Hoverable].
func (g *Grid) MouseOut() {
	g.pointer.inside = false
	g.hover(false)
	if g.held == nil && g.pointer.gesture == nil {
		g.closeGap()
		g.showGhost(vm.Grid{}, vm.Pos{})
	}
}

func (g *Grid) hover(on bool) {
	if cell := g.scene.View.CellAt(g.pointer.at); g.OnHover != nil {
		g.OnHover(cell, g.PositionOf(cell), on)
	}
}

// TappedSecondary implements [fyne.SecondaryTappable].
func (g *Grid) TappedSecondary(e *fyne.PointEvent) {
	if g.tool == Marquee && g.pointer.gesture == nil { // what has been boxed is to be acted on
		g.SetTool(Pointer, vm.Instr{})
	}
	if g.ReadOnly || g.cancel() {
		return
	}
	cell := g.scene.View.CellAt(pointOf(e.Position))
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
