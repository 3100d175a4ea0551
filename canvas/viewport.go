package canvas

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// naturalZoom is the side of a cell at 100%.
const naturalZoom = 56

// rulers is about the room that they take, on the left and at the bottom.
const rulers = 22

// View returns the mapping from cells to the widget.
func (g *Grid) View() paint.View { return g.scene.View }

// Magnification returns the zoom, with 1 for 100%.
func (g *Grid) Magnification() float64 { return g.scene.View.Zoom / naturalZoom }

func (g *Grid) setView(view paint.View) {
	g.scene.View = view
	g.fitted = false
	g.closingIn = false
	g.changed()
}

// Resize implements [fyne.CanvasObject]. A program that was all in sight stays so.
func (g *Grid) Resize(size fyne.Size) {
	if size == g.Size() {
		return
	}
	wasInSight := g.allInSight()
	g.scene.View.Area = paint.Box{W: float64(size.Width), H: float64(size.Height)}
	g.BaseWidget.Resize(size)
	switch {
	case g.fitted:
		g.fit()
	case wasInSight && !g.allInSight():
		g.Fit()
	default:
		g.OnChange()
	}
}

// KeepInSight fits a program that an edit has made outgrow the view.
func (g *Grid) KeepInSight(before vm.Grid) {
	if g.shows(before) && !g.allInSight() {
		g.Fit()
	}
}

func (g *Grid) allInSight() bool { return g.shows(g.scene.Grid) }

func (g *Grid) shows(grid vm.Grid) bool {
	view := g.scene.View
	span := view.Span(grid.Bounds())
	area := view.Area.Inset(view.Zoom * 0.6)
	return area.Contains(span.At(0, 0).Add(-rulers, 0)) && area.Contains(span.At(1, 1).Add(0, rulers))
}

// Fit shows the whole program.
func (g *Grid) Fit() {
	g.room = nil
	g.onlyRoom = false
	if g.scene.Grid.Len() == 0 {
		g.room = &vm.Rect{Max: vm.Pos{X: 10, Y: 4}}
	}
	g.fit()
}

// FitWithRoom shows the whole program, and space around the origin to add to it.
func (g *Grid) FitWithRoom() {
	g.room = &vm.Rect{Min: vm.Pos{X: -2}, Max: vm.Pos{X: 7, Y: 5}}
	g.onlyRoom = false
	g.fit()
}

// FitArea shows some cells as large as it can, whatever lies beyond them.
func (g *Grid) FitArea(area vm.Rect) {
	g.room = &area
	g.onlyRoom = true
	g.fit()
}

func (g *Grid) fit() {
	view := g.scene.View
	scale := g.editor.TextScale
	bounds := g.scene.Grid.Bounds()
	largest := min(max(view.Area.W/14, naturalZoom), 88) * scale
	if len(g.scene.Grid.Blocks()) > 0 {
		bounds.Max.Y++ // for a title
	}
	if g.onlyRoom {
		bounds = *g.room
	} else if g.room != nil {
		bounds = bounds.Union(*g.room)
	}
	const digitWidth = 7
	digits := len(strconv.Itoa(max(bounds.Max.Y, -bounds.Min.Y)))
	inner := view
	left := float64(rulers+digitWidth*max(digits-2, 0)) * scale
	inner.Area.W = max(view.Area.W-left, 1)
	inner.Area.H = max(view.Area.H-rulers*scale, 1)
	inner = inner.Fitted(bounds, 0.7, largest)
	inner.Area = view.Area
	if inner.Zoom > 2 {
		inner.Zoom = math.Floor(inner.Zoom)
	}
	g.scene.View = inner.Panned(left/2, -rulers*scale/2)
	g.fitted = true
	g.changed()
}

// GoTo puts a cell in the middle, at a zoom at which it can be read, and the cursor on it.
func (g *Grid) GoTo(cell vm.Pos) {
	view := g.scene.View
	view.X, view.Y = float64(cell.X), float64(cell.Y)
	if view.Zoom < naturalZoom/2 {
		view.Zoom = naturalZoom
	}
	g.setView(view)
	if !g.ReadOnly {
		g.MoveCursor(cell)
	}
}

// ZoomBy magnifies around the middle of the view.
func (g *Grid) ZoomBy(factor float64) {
	g.setView(g.scene.View.Zoomed(factor, g.scene.View.Area.Center()))
}

// Reveal pans as little as will show a cell.
func (g *Grid) Reveal(cell vm.Pos) { g.Follow(cell, cell, 1) }

// Follow pans as little as will show the point a fraction of the way between
// two cells, clear of the edges and of the minimap.
func (g *Grid) Follow(from, to vm.Pos, fraction float64) {
	view := g.scene.View
	if view.Area.W == 0 { // not laid out yet
		return
	}
	p := view.Cell(from).Center().Toward(view.Cell(to).Center(), fraction)
	inner := view.Area.Inset(min(view.Zoom*0.6+22, view.Area.W/3, view.Area.H/3))
	inSight := paint.Point{X: min(max(p.X, inner.X), inner.X+inner.W), Y: min(max(p.Y, inner.Y), inner.Y+inner.H)}
	after := g.scene
	after.View = view.Panned(inSight.X-p.X, inSight.Y-p.Y)
	if minimap, shown := after.Minimap(); shown {
		inSight = clearOf(minimap.Area.Inset(-min(view.Zoom*0.6, 40)), inSight)
	}
	if inSight != p {
		g.setView(view.Panned(inSight.X-p.X, inSight.Y-p.Y))
	}
}

// clearOf moves a point out of a box in the top right corner, by the shorter way.
func clearOf(corner paint.Box, p paint.Point) paint.Point {
	switch left, down := p.X-corner.X, corner.Y+corner.H-p.Y; {
	case !corner.Contains(p):
		return p
	case left < down:
		return p.Add(-left, 0)
	default:
		return p.Add(0, down)
	}
}

// modifiers asks the driver, because scroll and key events carry none.
func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// Scrolled pans along both axes, or with Ctrl zooms around the pointer.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	view := g.scene.View
	at := pointOf(e.Position)
	if modifiers()&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0 {
		g.setView(view.Zoomed(math.Pow(1.2, min(max(float64(e.Scrolled.DY)/25, -3), 3)), at))
	} else {
		g.setView(view.Panned(2*float64(e.Scrolled.DX), 2*float64(e.Scrolled.DY)))
	}
	g.pointAt(at)
}

// edgePull returns how far to pan in one frame for a drag at p.
func (g *Grid) edgePull(p paint.Point) (dx, dy float64) {
	const zone, fastest = 26, 18
	pull := func(at, size float64) float64 {
		return min(max((max(zone-at, 0)-max(at-size+zone, 0))/2, -fastest), fastest)
	}
	return pull(p.X, g.scene.View.Area.W), pull(p.Y, g.scene.View.Area.H)
}
