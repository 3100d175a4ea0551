package canvas

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// held is the tiles that follow the pointer or the cursor until they are dropped.
type held struct {
	cells   vm.Grid
	onDrop  func(at vm.Pos)
	vacated vm.Grid // the tiles that they are being moved from, if any
	pick    bool    // only a cell is being chosen, so no tile will be replaced
}

// Hold shows cells as a ghost, with their (0,0) at the pointer or at the
// cursor, until a click or Enter drops them or Esc cancels.
func (g *Grid) Hold(cells vm.Grid, onDrop func(at vm.Pos)) {
	g.hold(&held{cells: cells, onDrop: onDrop})
}

// Pick asks the user for a cell, with a tile as the marker.
func (g *Grid) Pick(marker vm.Instr, onPick func(at vm.Pos)) {
	g.hold(&held{cells: vm.Grid{}.With(vm.Pos{}, marker), onDrop: onPick, pick: true})
}

func (g *Grid) hold(h *held) {
	g.Focus()
	g.closeValue()
	g.clearGesture()
	g.held = h
	g.typing = typing{}
	g.fitted = false

	at := g.cursor.Pos
	if g.pointer.inside {
		at = g.scene.View.CellAt(g.pointer.at)
	}
	g.showGhost(h.cells, at)
	g.changed()
}

// Holding reports whether tiles are waiting to be dropped.
func (g *Grid) Holding() bool { return g.held != nil }

// DragOver moves the held tiles for a drag that began elsewhere in the
// window, and reports whether it is over the grid.
func (g *Grid) DragOver(inWindow fyne.Position) bool {
	at := pointOf(inWindow.Subtract(g.origin()))
	over := g.held != nil && g.scene.View.Area.Contains(at)
	g.pointAt(at)
	if !over {
		g.closeGap()
		g.hideGhost()
	}
	g.watchEdges(over)
	return over
}

// DragDone ends a drag that [Grid.DragOver] has followed. It drops the held tiles
// if they are over the grid, and otherwise cancels.
func (g *Grid) DragDone() {
	if g.held == nil {
		return
	}
	overGrid := g.editor.Ghost.Len() > 0 || g.gap != nil
	if overGrid {
		g.drop()
	} else {
		g.cancel()
	}
}

// drop puts the held tiles into the open gap, or else where their ghost is.
func (g *Grid) drop() {
	h := g.held
	if h == nil {
		return
	}
	at := g.editor.Offset
	g.held = nil

	if g.fillGap() {
		g.changed()
		return
	}
	g.clearGesture()
	if !h.pick {
		g.placeCursor(at)
	}
	h.onDrop(at)
	g.changed()
}

// cancel gives up the gesture, the held tiles, the typing or the tool, and
// reports whether there was one.
func (g *Grid) cancel() bool {
	switch {
	case g.held != nil || g.pointer.gesture != nil || g.typing.isOpen():
		g.held = nil
		g.typing = typing{}
	case g.tool != Pointer:
		g.tool = Pointer
		g.brush = vm.Instr{}
	default:
		return false
	}
	g.clearGesture()
	g.changed()
	return true
}

// showGhost previews cells, moved by an offset.
func (g *Grid) showGhost(cells vm.Grid, offset vm.Pos) {
	var vacated vm.Grid
	if g.held != nil {
		vacated = g.held.vacated
	}
	g.showGhostOver(cells, offset, vacated)
}

func (g *Grid) hideGhost() { g.showGhost(vm.Grid{}, vm.Pos{}) }

// covered counts the tiles that cells would replace if they were moved by an offset.
// Vacated tiles and placeholders are no loss, and do not count.
func (g *Grid) covered(cells vm.Grid, offset vm.Pos, vacated vm.Grid) (count int) {
	bounds := cells.Bounds()
	for p := range g.scene.Grid.Within(vm.Span(bounds.Min.Add(offset), bounds.Max.Add(offset))) {
		if cells.Has(p.Sub(offset)) && !vacated.Has(p) && !g.isPlaceholder(p) {
			count++
		}
	}
	return count
}

// showGhostOver previews cells, with a warning if they would replace any tiles but the vacated ones.
func (g *Grid) showGhostOver(cells vm.Grid, offset vm.Pos, vacated vm.Grid) {
	if cells == g.editor.Ghost && offset == g.editor.Offset {
		return
	}
	g.editor.Ghost = cells
	g.editor.Offset = offset
	g.editor.Caption = ""

	covered := 0
	if g.held == nil || !g.held.pick {
		covered = g.covered(cells, offset, vacated)
	}
	if covered > 0 {
		g.editor.Caption = phrase.Plural(covered, "Replaces %d tile", "Replaces %d tiles", covered).In(g.Translate)
	}
	g.Refresh()
}
