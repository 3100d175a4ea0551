package canvas

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/vm"
)

var arrows = []fyne.KeyName{vm.Up: fyne.KeyUp, vm.Right: fyne.KeyRight, vm.Down: fyne.KeyDown, vm.Left: fyne.KeyLeft}

// CursorPose returns the cell where typing goes, and the way it moves on.
func (g *Grid) CursorPose() vm.Pose { return g.cursor }

// SetCursorPose moves and turns the cursor, and leaves the selection alone.
func (g *Grid) SetCursorPose(pose vm.Pose) {
	g.placeCursor(pose.Pos)
	g.cursor.Heading = pose.Heading
	g.followsRoute = false
	g.changed()
}

// Reset starts on a new program: cursor on the origin, nothing in hand, all in view.
func (g *Grid) Reset() {
	g.cursor = vm.Pose{}
	g.anchor = vm.Pos{}
	g.followsRoute = false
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

func (g *Grid) placeCursor(cell vm.Pos) {
	if cell.InRange() {
		g.cursor.Pos = cell
		g.anchor = cell
		g.followsRoute = true
		g.inserting = false
		g.takeRouteHeading()
		g.changed()
	}
}

// routeHeading returns the heading with which the IP arrives at a cell, if it does.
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

func (g *Grid) takeRouteHeading() {
	if g.followsRoute {
		g.cursor.Heading, _ = g.routeHeading(g.cursor.Pos)
	}
}

// AcceptsTab implements [fyne.Tabbable]: Tab completes while typing, and otherwise moves on.
func (g *Grid) AcceptsTab() bool { return g.typing.text != "" }

// TypedKey implements [fyne.Focusable].
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	g.hover(false)
	isEnter := e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter
	// Fyne takes no key with Shift alone for a shortcut.
	if modifiers() == fyne.KeyModifierShift && g.OnShortcut != nil && (isEnter || e.Name == fyne.KeyBackspace && g.typing.text == "") {
		g.OnShortcut(&desktop.CustomShortcut{KeyName: map[bool]fyne.KeyName{true: fyne.KeyReturn, false: e.Name}[isEnter], Modifier: fyne.KeyModifierShift})
		return
	}
	if g.typing.text != "" && g.typingKey(e.Name) {
		g.changed()
		return
	}
	if h := slices.Index(arrows, e.Name); h >= 0 {
		g.arrow(vm.Heading(h))
		return
	}
	switch {
	case e.Name == fyne.KeyPageUp:
		g.ZoomBy(1.25)
	case e.Name == fyne.KeyPageDown:
		g.ZoomBy(0.8)
	case e.Name == fyne.KeyHome:
		g.GoTo(vm.Pos{})
	case g.ReadOnly || !g.editKey(e.Name):
		g.OnKey(e)
	}
}

func (g *Grid) editKey(key fyne.KeyName) (used bool) {
	switch key {
	case fyne.KeyEscape:
		if !g.cancel() {
			g.MoveCursor(g.cursor.Pos)
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		g.enter()
	case fyne.KeyBackspace:
		if g.inserting {
			g.Inserter.Backspace(g.cursor)
			break
		}
		if behind := g.cursor.Pos.Sub(g.cursor.Heading.Delta()); g.editor.Selection.Len() == 0 {
			g.MoveCursor(behind)
		}
		g.OnDelete()
	case fyne.KeyDelete:
		if g.editor.Selection.Len() == 0 {
			g.MoveCursor(g.cursor.Pos)
		}
		g.OnDelete()
	default:
		return false
	}
	return true
}

func (g *Grid) enter() {
	switch cell := g.cursor.Pos; {
	case g.held != nil:
		g.drop()
	case g.inserting && g.tool != Brush:
	case g.tool == Brush:
		g.placeAndAdvance(g.brush)
	case g.scene.Grid.Has(cell):
		g.MoveCursor(cell)
		g.OnActivate(cell, g.PositionOf(cell))
	}
}

func (g *Grid) arrow(h vm.Heading) {
	g.pointer.inside = false
	g.fitted = false
	step := h.Delta()
	zoom := g.scene.View.Zoom
	switch to := g.cursor.Pos.Add(step); {
	case g.ReadOnly:
		g.setView(g.scene.View.Panned(-float64(step.X)*zoom, float64(step.Y)*zoom))
		return
	case g.held != nil:
		g.closeGap()
		g.showGhost(g.held.cells, g.editor.Offset.Add(step))
		g.Reveal(g.editor.Offset)
		return
	case modifiers()&fyne.KeyModifierShift != 0:
		anchor := g.anchor
		g.placeCursor(to)
		g.anchor = anchor
		g.OnSelect(vm.Span(anchor, g.cursor.Pos), Replace)
	default:
		g.MoveCursor(to)
	}
	g.Reveal(g.cursor.Pos)
}

// TypedShortcut implements [fyne.Shortcutable]. Ctrl with an arrow sets the
// cursor's heading, and Alt with one moves the selection.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	if g.EditTyped(shortcut) {
		return
	}
	keys, ok := shortcut.(*desktop.CustomShortcut)
	if !ok || g.ReadOnly || !slices.Contains(arrows, keys.KeyName) {
		if g.OnShortcut != nil {
			g.OnShortcut(shortcut)
		}
		return
	}
	switch h := vm.Heading(slices.Index(arrows, keys.KeyName)); keys.Modifier {
	case fyne.KeyModifierShortcutDefault:
		g.cursor.Heading = h
		g.followsRoute = false
		g.changed()
	case fyne.KeyModifierAlt:
		g.nudge(h)
	}
}

// nudge moves the selection one cell. If that would cover tiles it picks the
// selection up instead, so that passing over them destroys none.
func (g *Grid) nudge(h vm.Heading) {
	selection := g.editor.Selection
	grip := g.cursor.Pos
	if g.held == nil && g.covered(selection, h.Delta(), selection) > 0 {
		var cells vm.Builder
		for p, in := range selection.All() {
			cells.Set(p.Sub(grip), in)
		}
		g.pointer.inside = false
		g.hold(&held{cells: cells.Grid(), vacated: selection, onDrop: func(at vm.Pos) { g.OnMove(at.Sub(grip), false) }})
	}
	if g.held != nil {
		g.arrow(h)
		return
	}
	g.OnMove(h.Delta(), false)
	g.placeCursor(grip.Add(h.Delta()))
	g.Reveal(g.cursor.Pos)
}

// placeAndAdvance moves on as the IP would after some tiles, and into the arm of an F or a W.
func (g *Grid) placeAndAdvance(tiles ...vm.Instr) {
	if g.Inserter != nil && (g.inserting || len(tiles) > 1) {
		g.Inserter.Type(g.cursor, tiles)
		return
	}
	at := g.cursor
	g.OnPlace(vm.Grid{}.With(at.Pos, tiles[0]))
	g.GoOnAfter(at, tiles[0])
}

// GoOnAfter puts the cursor where typing continues after a tile.
func (g *Grid) GoOnAfter(at vm.Pose, in vm.Instr) {
	next := at.Ahead()
	switch op := in.Op(); {
	case op == vm.Turn:
		next = at.Turned(in.Amount())
	case g.Inserter == nil:
	default:
		next = g.Inserter.After(at)
	}
	g.GoOnAt(next)
}

// GoOnAt puts the cursor on a pose. If a tile is there, typing goes on by inserting.
func (g *Grid) GoOnAt(next vm.Pose) {
	g.MoveCursor(next.Pos)
	g.SetCursorPose(next)
	if g.Inserter != nil && g.scene.Grid.Has(next.Pos) && !g.isMarkedPlace(next.Pos) {
		g.StartInserting()
	}
	g.Reveal(g.cursor.Pos)
}

// StartInserting makes what is typed go in before the cursor's tile, until the cursor is moved.
func (g *Grid) StartInserting() {
	g.OnSelect(vm.Rect{Min: vm.Pos{X: 1}}, Replace) // no cell lies in this
	g.inserting = true
	g.changed()
}

// Inserting reports whether it does.
func (g *Grid) Inserting() bool { return g.inserting }
