package canvas

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/vm"
)

// arrows has the arrow key for each heading.
var arrows = []fyne.KeyName{
	vm.Up:    fyne.KeyUp,
	vm.Right: fyne.KeyRight,
	vm.Down:  fyne.KeyDown,
	vm.Left:  fyne.KeyLeft,
}

// AcceptsTab implements [fyne.Tabbable]: Tab completes while typing, and otherwise moves on.
func (g *Grid) AcceptsTab() bool { return g.typing.isOpen() }

// TypedKey implements [fyne.Focusable].
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	const zoomStep = 1.25
	g.hover(false)
	if g.sendShiftShortcut(e.Name) {
		return
	}
	if g.typing.isOpen() && g.typingKey(e.Name) {
		g.changed()
		return
	}
	if h := slices.Index(arrows, e.Name); h >= 0 {
		g.arrowKey(vm.Heading(h))
		return
	}

	switch e.Name {
	case fyne.KeyPageUp:
		g.ZoomBy(zoomStep)
	case fyne.KeyPageDown:
		g.ZoomBy(1 / zoomStep)
	case fyne.KeyHome:
		g.GoTo(vm.Pos{})
	default:
		if g.ReadOnly || !g.editKey(e.Name) {
			g.OnKey(e)
		}
	}
}

// sendShiftShortcut passes on Shift+Enter and Shift+Backspace as shortcuts, and reports
// whether it did. Fyne does not count a key with only Shift as a shortcut.
func (g *Grid) sendShiftShortcut(key fyne.KeyName) bool {
	if modifiers() != fyne.KeyModifierShift || g.OnShortcut == nil {
		return false
	}
	if key == fyne.KeyEnter { // the keypad's
		key = fyne.KeyReturn
	}
	deletesTile := key == fyne.KeyBackspace && !g.typing.isOpen()
	if key != fyne.KeyReturn && !deletesTile {
		return false
	}
	g.OnShortcut(&desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShift})
	return true
}

// editKey handles the keys that edit the grid while nothing is being typed.
func (g *Grid) editKey(key fyne.KeyName) (used bool) {
	switch key {
	case fyne.KeyEscape:
		if !g.cancel() {
			g.MoveCursor(g.cursor.Pos)
		}
	case fyne.KeyReturn, fyne.KeyEnter:
		g.enterKey()
	case fyne.KeyBackspace:
		if g.inserting {
			g.Inserter.Backspace(g.cursor)
		} else {
			behind := g.cursor.Pos.Sub(g.cursor.Heading.Delta())
			g.deleteSelectionOr(behind)
		}
	case fyne.KeyDelete:
		g.deleteSelectionOr(g.cursor.Pos)
	default:
		return false
	}
	return true
}

// deleteSelectionOr deletes the selection, or the tile on a cell if nothing is selected.
func (g *Grid) deleteSelectionOr(cell vm.Pos) {
	if g.editor.Selection.Len() == 0 {
		g.MoveCursor(cell)
	}
	g.OnDelete()
}

func (g *Grid) enterKey() {
	cell := g.cursor.Pos
	switch {
	case g.held != nil:
		g.drop()
	case g.tool == Brush:
		g.placeAndAdvance(g.brush)
	case !g.inserting && g.scene.Grid.Has(cell):
		g.MoveCursor(cell)
		g.OnActivate(cell, g.PositionOf(cell))
	}
}

// arrowKey moves the view, the held tiles or the cursor by one cell. With Shift it extends the selection.
func (g *Grid) arrowKey(h vm.Heading) {
	g.pointer.inside = false
	g.fitted = false
	step := h.Delta()

	if g.ReadOnly {
		view := g.scene.View
		g.setView(view.Panned(-float64(step.X)*view.Zoom, float64(step.Y)*view.Zoom))
		return
	}
	if g.held != nil {
		g.closeGap()
		g.showGhost(g.held.cells, g.editor.Offset.Add(step))
		g.Reveal(g.editor.Offset)
		return
	}

	to := g.cursor.Pos.Add(step)
	if modifiers()&fyne.KeyModifierShift != 0 {
		g.extendSelection(to)
	} else {
		g.MoveCursor(to)
	}
	g.Reveal(g.cursor.Pos)
}

// extendSelection moves the cursor, and selects from the anchor to it.
func (g *Grid) extendSelection(to vm.Pos) {
	anchor := g.anchor
	g.placeCursor(to)
	g.anchor = anchor
	g.OnSelect(vm.Span(anchor, g.cursor.Pos), Replace)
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

	h := vm.Heading(slices.Index(arrows, keys.KeyName))
	switch keys.Modifier {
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
	if g.held == nil && g.covered(selection, h.Delta(), selection) > 0 {
		g.holdSelection()
	}
	if g.held != nil {
		g.arrowKey(h)
		return
	}

	to := g.cursor.Pos.Add(h.Delta())
	g.OnMove(h.Delta(), false)
	g.placeCursor(to)
	g.Reveal(g.cursor.Pos)
}

// holdSelection picks up the selection by the cursor's cell, to be moved when it is dropped.
func (g *Grid) holdSelection() {
	selection := g.editor.Selection
	grabbed := g.cursor.Pos
	var cells vm.Builder
	for p, in := range selection.All() {
		cells.Set(p.Sub(grabbed), in)
	}

	g.pointer.inside = false // The ghost starts at the cursor, wherever the pointer is.
	g.hold(&held{
		cells:   cells.Grid(),
		vacated: selection,
		onDrop:  func(at vm.Pos) { g.OnMove(at.Sub(grabbed), false) },
	})
}
