package canvas

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// These words are used throughout the package:
//   - The cursor is the cell where typing goes, with the heading in which it moves on.
//   - A gesture is what one press of a mouse button does, from press to release.
//   - Held tiles follow the pointer until they are dropped, as after a paste.
//   - The ghost is the preview of tiles that are held, dragged or about to be laid.
//   - A cargo is tiles that may be inserted into a path, at a place called a joint.
//   - A gap is the room that opens at a joint while a cargo is over it.

// A Tool is what dragging with the left button does.
type Tool uint8

// The tools.
const (
	Pointer Tool = iota // moves tiles, and pans from empty space
	Marquee             // selects a box
	Wire                // lays B and T tiles
	Brush               // places one instruction many times
)

// Tool returns the present tool, and for the brush its instruction.
func (g *Grid) Tool() (Tool, vm.Instr) { return g.tool, g.brush }

// SetTool changes the tool. Only the brush uses in.
func (g *Grid) SetTool(tool Tool, in vm.Instr) {
	g.closeValue()
	g.tool = tool
	g.brush = in
	g.held = nil
	g.clearGesture()
	g.changed()
}

// leftButtonGesture chooses what a press of the left button will do.
func (g *Grid) leftButtonGesture(at paint.Point, keys fyne.KeyModifier) *gesture {
	cell := g.scene.View.CellAt(at)
	title := g.scene.TitleAt(at)
	shift := keys&fyne.KeyModifierShift != 0
	// With the mouse, a Mac's Cmd arrives as Control.
	adding := shift || keys&fyne.KeyModifierControl != 0

	switch {
	case g.held != nil:
		g.pointAt(at)
		return &gesture{finish: g.drop, pansAtEdges: true, inserts: true}
	case g.tool == Brush && g.gap != nil:
		return &gesture{inserts: true}
	case g.tool == Brush:
		return g.sweep(cell, g.brushTiles)
	case g.tool == Wire:
		return g.sweep(cell, g.wire)
	case title != nil && g.OnSelectCells != nil && !g.scene.Grid.Has(cell):
		return g.dragBlock(title, cell, adding)
	case g.editor.Selection.Has(cell) && !shift:
		return g.dragSelection(cell, adding)
	case adding || g.tool == Marquee:
		return g.selectBox(at, adding)
	case g.scene.Grid.Has(cell):
		g.MoveCursor(cell)
		return g.dragSelection(cell, false)
	}

	pan := g.pan(at)
	pan.click = func() { g.click(cell, false) }
	return pan
}

// click selects a cell or toggles it. The second click of a double click activates the tile.
func (g *Grid) click(cell vm.Pos, adding bool) {
	double := g.countClick(cell)
	if adding {
		g.placeCursor(cell)
		g.OnSelect(vm.Span(cell, cell), Toggle)
		return
	}
	g.MoveCursor(cell)
	if double && g.scene.Grid.Has(cell) {
		g.OnActivate(cell, g.PositionOf(cell))
	} else {
		g.reportClick(cell)
	}
}

// countClick notes a click on a cell, and reports whether it is the second of a double click.
func (g *Grid) countClick(cell vm.Pos) (double bool) {
	p := &g.pointer
	soon := time.Since(p.lastClick) < fyne.CurrentApp().Driver().DoubleTapDelay()
	double = soon && cell == p.lastClickCell
	p.lastClick = time.Now()
	p.lastClickCell = cell
	return double
}

func (g *Grid) reportClick(cell vm.Pos) {
	if g.OnClick != nil {
		g.OnClick(cell)
	}
}

// pan returns the gesture that drags the view.
func (g *Grid) pan(from paint.Point) *gesture {
	return &gesture{drag: func(at paint.Point) {
		g.setView(g.scene.View.Panned(at.X-from.X, at.Y-from.Y))
		from = at
	}}
}

// panByMinimap returns the gesture that centres the view on the place pointed at in the minimap.
func (g *Grid) panByMinimap(minimap paint.View, at paint.Point) *gesture {
	centre := func(at paint.Point) {
		view := g.scene.View
		cell := minimap.CellAt(at)
		view.X, view.Y = float64(cell.X), float64(cell.Y)
		g.setView(view)
	}
	centre(at)
	return &gesture{drag: centre}
}

// selectBox returns the gesture that drags out a box to select. Cells that the box only grazes are left out.
func (g *Grid) selectBox(from paint.Point, adding bool) *gesture {
	// The view may move during the drag, so the start is kept as a cell and a place within it.
	corner := g.scene.View.CellAt(from)
	square := g.scene.View.Cell(corner)
	withinX := (from.X - square.X) / square.W
	withinY := (from.Y - square.Y) / square.H

	area := vm.Span(corner, corner)
	mode := Replace
	if adding {
		mode = Add
	}

	drag := func(at paint.Point) {
		view := g.scene.View
		start := view.Cell(corner).At(withinX, withinY)
		// Each side moves in by a quarter of a cell, but not past the middle.
		dx := clampAbs((at.X-start.X)/2, view.Zoom/4)
		dy := clampAbs((at.Y-start.Y)/2, view.Zoom/4)
		area = vm.Span(view.CellAt(start.Add(dx, dy)), view.CellAt(at.Add(-dx, -dy)))
		g.editor.Marquee = &area
		g.Refresh()
	}
	return &gesture{
		drag:        drag,
		finish:      func() { g.OnSelect(area, mode) },
		click:       func() { g.click(corner, adding) },
		pansAtEdges: true,
	}
}

// dragSelection returns the gesture that moves the selection, or a copy of it, by
// the cell grabbed. Letting go outside the grid cancels.
func (g *Grid) dragSelection(grabbed vm.Pos, duplicate bool) *gesture {
	var offset vm.Pos
	drag := func(at paint.Point) {
		selection := g.editor.Selection
		offset = g.scene.View.CellAt(at).Sub(grabbed)
		if duplicate {
			g.showGhost(selection, offset)
		} else {
			g.showGhostOver(selection, offset, selection)
		}
		g.openGap(at, Cargo{Tiles: selection, Selected: true, Moved: !duplicate})
	}

	finish := func() {
		if offset == (vm.Pos{}) || !g.scene.View.Area.Contains(g.pointer.at) {
			return
		}
		draggedOut := !duplicate && g.Inserter != nil && g.Inserter.DragOut(offset)
		if !draggedOut {
			g.OnMove(offset, duplicate)
		}
		g.placeCursor(grabbed.Add(offset))
	}

	return &gesture{
		drag:        drag,
		finish:      finish,
		click:       func() { g.click(grabbed, duplicate) },
		inserts:     true,
		pansAtEdges: true,
	}
}

// dragBlock selects a block, and returns the gesture that moves it by its title.
func (g *Grid) dragBlock(b *outline.Block, grabbed vm.Pos, duplicate bool) *gesture {
	g.placeCursor(b.Entry.Pos)
	g.OnSelectCells(b.Cells)
	move := g.dragSelection(grabbed, duplicate)
	name := b.Name
	move.click = func() { // A single click leaves the block selected.
		if g.countClick(grabbed) && g.Outliner != nil {
			g.Outliner.EditBlock(name)
		}
	}
	return move
}

// sweep returns the gesture that follows the pointer through neighbouring cells,
// and then places the tiles that lay makes of that path.
func (g *Grid) sweep(start vm.Pos, lay func(path []vm.Pos) vm.Grid) *gesture {
	path := []vm.Pos{start}
	g.showGhost(lay(path), vm.Pos{})
	return &gesture{
		pansAtEdges: true,
		drag: func(at paint.Point) {
			end := g.scene.View.CellAt(at)
			if end != path[len(path)-1] {
				path = extendPath(path, end, g.tool == Wire)
				g.showGhost(lay(path), vm.Pos{})
			}
		},
		finish: func() {
			g.OnPlace(lay(path))
			g.placeCursor(path[len(path)-1])
		},
	}
}

// brushTiles returns the brush's instruction on every cell of a path.
func (g *Grid) brushTiles(path []vm.Pos) vm.Grid {
	var cells vm.Builder
	for _, p := range path {
		cells.Set(p, g.brush)
	}
	return cells.Grid()
}
