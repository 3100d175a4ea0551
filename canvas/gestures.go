package canvas

import (
	"time"

	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline"
)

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
	g.tool = tool
	g.brush = in
	g.held = nil
	g.dropGesture()
	g.changed()
}

// begin chooses the gesture for a press of the left button.
func (g *Grid) begin(at paint.Point, keys fyne.KeyModifier) *gesture {
	// With the mouse, a Mac's Cmd arrives as Control.
	cell := g.scene.View.CellAt(at)
	adding := keys&(fyne.KeyModifierShift|fyne.KeyModifierControl) != 0
	switch {
	case g.held != nil:
		g.pointAt(at)
		return &gesture{finish: g.drop, edgesPull: true, inserts: true}
	case g.tool == Brush && g.gap != nil:
		return &gesture{inserts: true}
	case g.tool == Brush:
		return g.sweep(cell, g.stamp)
	case g.tool == Wire:
		return g.sweep(cell, g.wire)
	case g.scene.TitleAt(at) != nil && g.OnSelectCells != nil && !g.scene.Grid.Has(cell):
		return g.carryBlock(g.scene.TitleAt(at), cell, adding)
	case g.editor.Selection.Has(cell) && keys&fyne.KeyModifierShift == 0:
		return g.carry(cell, adding)
	case adding || g.tool == Marquee:
		return g.box(at, adding)
	case g.scene.Grid.Has(cell):
		g.MoveCursor(cell)
		return g.carry(cell, false)
	}
	pan := g.pan(at)
	pan.click = func() { g.click(cell, false) }
	return pan
}

func (g *Grid) click(cell vm.Pos, adding bool) {
	p := &g.pointer
	double := cell == p.lastClickCell && time.Since(p.lastClick) < fyne.CurrentApp().Driver().DoubleTapDelay()
	p.lastClick = time.Now()
	p.lastClickCell = cell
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

func (g *Grid) reportClick(cell vm.Pos) {
	if g.OnClick != nil {
		g.OnClick(cell)
	}
}

func (g *Grid) pan(from paint.Point) *gesture {
	return &gesture{drag: func(at paint.Point) {
		g.setView(g.scene.View.Panned(at.X-from.X, at.Y-from.Y))
		from = at
	}}
}

// steer centres the view on the place pointed at in the minimap.
func (g *Grid) steer(minimap paint.View, at paint.Point) *gesture {
	centre := func(at paint.Point) {
		view := g.scene.View
		cell := minimap.CellAt(at)
		view.X, view.Y = float64(cell.X), float64(cell.Y)
		g.setView(view)
	}
	centre(at)
	return &gesture{drag: centre}
}

// box leaves out the cells that it only grazes.
func (g *Grid) box(from paint.Point, adding bool) *gesture {
	corner := g.scene.View.CellAt(from)
	square := g.scene.View.Cell(corner)
	grip := paint.Point{X: (from.X - square.X) / square.W, Y: (from.Y - square.Y) / square.H} // the view may move meanwhile
	area := vm.Span(corner, corner)
	mode := Replace
	if adding {
		mode = Add
	}
	return &gesture{
		edgesPull: true,
		click:     func() { g.click(corner, adding) },
		finish:    func() { g.OnSelect(area, mode) },
		drag: func(at paint.Point) {
			view := g.scene.View
			start := view.Cell(corner).At(grip.X, grip.Y)
			margin := view.Zoom / 4
			inward := func(a, b float64) float64 { return max(min((b-a)/2, margin), -margin) }
			dx, dy := inward(start.X, at.X), inward(start.Y, at.Y)
			area = vm.Span(view.CellAt(start.Add(dx, dy)), view.CellAt(at.Add(-dx, -dy)))
			g.editor.Marquee = &area
			g.Refresh()
		},
	}
}

// carry moves the selection, or a copy of it. Letting go outside the grid cancels.
func (g *Grid) carry(grip vm.Pos, duplicate bool) *gesture {
	var offset vm.Pos
	return &gesture{
		edgesPull: true,
		inserts:   true,
		click:     func() { g.click(grip, duplicate) },
		drag: func(at paint.Point) {
			offset = g.scene.View.CellAt(at).Sub(grip)
			if duplicate {
				g.showGhost(g.editor.Selection, offset)
			} else {
				g.showGhostOver(g.editor.Selection, offset, g.editor.Selection)
			}
			g.openGap(at, Cargo{Tiles: g.editor.Selection, Selected: true, Moved: !duplicate})
		},
		finish: func() {
			if offset != (vm.Pos{}) && g.scene.View.Area.Contains(g.pointer.at) {
				if duplicate || g.Inserter == nil || !g.Inserter.DragOut(offset) {
					g.OnMove(offset, duplicate)
				}
				g.placeCursor(grip.Add(offset))
			}
		},
	}
}

// carryBlock moves a block by its title. A click only selects it.
func (g *Grid) carryBlock(b *outline.Block, grip vm.Pos, duplicate bool) *gesture {
	g.placeCursor(b.Entry.Pos)
	g.OnSelectCells(b.Cells)
	carry := g.carry(grip, duplicate)
	carry.click = func() {}
	return carry
}

// sweep follows the pointer from cell to neighbouring cell, and places the
// tiles that lay makes of that path.
func (g *Grid) sweep(start vm.Pos, lay func(path []vm.Pos) vm.Grid) *gesture {
	path := []vm.Pos{start}
	g.showGhost(lay(path), vm.Pos{})
	return &gesture{
		edgesPull: true,
		drag: func(at paint.Point) {
			if end := g.scene.View.CellAt(at); end != path[len(path)-1] {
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

func (g *Grid) stamp(path []vm.Pos) vm.Grid {
	var cells vm.Builder
	for _, p := range path {
		cells.Set(p, g.brush)
	}
	return cells.Grid()
}
