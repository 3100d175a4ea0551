package canvas

import (
	"cmp"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// held is tiles in hand, waiting for a place.
type held struct {
	cells   vm.Grid
	onDrop  func(at vm.Pos)
	vacated vm.Grid // the tiles that they are being moved from, if any
	pick    bool    // only a cell is wanted: the ghost covers nothing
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
	g.dropGesture()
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

// Holding reports whether there are tiles in hand.
func (g *Grid) Holding() bool { return g.held != nil }

// DragOver moves the tiles in hand for a drag that began elsewhere in the
// window, and reports whether it is over the grid.
func (g *Grid) DragOver(inWindow fyne.Position) bool {
	at := pointOf(inWindow.Subtract(g.origin()))
	over := g.held != nil && g.scene.View.Area.Contains(at)
	g.pointAt(at)
	if !over {
		g.closeGap()
		g.showGhost(vm.Grid{}, vm.Pos{})
	}
	g.watchEdges(over)
	return over
}

// DragDone ends such a drag: with a drop if it is over the grid.
func (g *Grid) DragDone() {
	if g.held != nil && (g.editor.Ghost.Len() > 0 || g.gap != nil) {
		g.drop()
	} else if g.held != nil {
		g.cancel()
	}
}

func (g *Grid) drop() {
	h := g.held
	at := g.editor.Offset
	if h == nil {
		return
	}
	g.held = nil
	if g.fillGap() {
		g.changed()
		return
	}
	g.dropGesture()
	if !h.pick {
		g.placeCursor(at)
	}
	h.onDrop(at)
	g.changed()
}

// cancel gives up the gesture, the tiles in hand, the typing or the tool, and
// reports whether there was one.
func (g *Grid) cancel() bool {
	switch {
	case g.held != nil || g.pointer.gesture != nil || g.typing.text != "":
		g.held = nil
		g.typing = typing{}
	case g.tool != Pointer:
		g.tool = Pointer
		g.brush = vm.Instr{}
	default:
		return false
	}
	g.dropGesture()
	g.changed()
	return true
}

func (g *Grid) showGhost(cells vm.Grid, offset vm.Pos) {
	g.showGhostOver(cells, offset, cmp.Or(g.held, &held{}).vacated)
}

func (g *Grid) covered(cells vm.Grid, offset vm.Pos, vacated vm.Grid) (count int) {
	bounds := cells.Bounds()
	for p := range g.scene.Grid.Within(vm.Span(bounds.Min.Add(offset), bounds.Max.Add(offset))) {
		if cells.Has(p.Sub(offset)) && !vacated.Has(p) && !g.isMarkedPlace(p) {
			count++
		}
	}
	return count
}

// showGhostOver warns of the tiles that the ghost would cover, apart from those it vacates.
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
