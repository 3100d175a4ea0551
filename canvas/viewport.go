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

// rulerSize is about the room that the rulers take, on the left and at the bottom.
const rulerSize = 22

// View returns the mapping from cells to the widget.
func (g *Grid) View() paint.View { return g.scene.View }

// Magnification returns the zoom, with 1 for 100%.
func (g *Grid) Magnification() float64 { return g.scene.View.Zoom / naturalZoom }

// setView changes the view, which from then on stays as it is when the widget is resized.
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

// KeepInSight fits the program to the view if it was all in sight before an edit, and no longer is.
func (g *Grid) KeepInSight(before vm.Grid) {
	if g.shows(before) && !g.allInSight() {
		g.Fit()
	}
}

// MakeRoom zooms out around the cursor if the program has outgrown the view, until tiles are about
// as large as those of the palette. It leaves alone a zoom that the user or a lesson has chosen.
func (g *Grid) MakeRoom() {
	const workingZoom = 40
	view := g.scene.View
	wanted := math.Floor(workingZoom * g.editor.TextScale)
	chosen := g.zoomedByHand || g.Choices != nil
	if chosen || view.Zoom <= wanted || g.allInSight() {
		return
	}
	g.setView(view.Zoomed(wanted/view.Zoom, view.Cell(g.cursor.Pos).Center()))
}

func (g *Grid) allInSight() bool { return g.shows(g.scene.Grid) }

// shows reports whether all of a grid is in view, with a border and clear of the rulers.
func (g *Grid) shows(grid vm.Grid) bool {
	view := g.scene.View
	span := view.Span(grid.Bounds())
	area := view.Area.Inset(view.Zoom * 0.6)
	topLeft := span.At(0, 0).Add(-rulerSize, 0)
	bottomRight := span.At(1, 1).Add(0, rulerSize)
	return area.Contains(topLeft) && area.Contains(bottomRight)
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

// fit shows the cells of boundsToFit in the part of the widget that the rulers leave free.
func (g *Grid) fit() {
	const (
		digitWidth = 7
		border     = 0.7 // cells
		maxZoom    = 88
	)
	area := g.scene.View.Area
	scale := g.editor.TextScale
	bounds := g.boundsToFit()

	// The left ruler widens for numbers of more than two digits.
	digits := len(strconv.Itoa(max(bounds.Max.Y, -bounds.Min.Y)))
	left := float64(rulerSize+digitWidth*max(digits-2, 0)) * scale
	bottom := rulerSize * scale
	free := area
	free.W = max(area.W-left, 1)
	free.H = max(area.H-bottom, 1)

	// A wide window shows a small program larger than its natural size.
	largest := min(max(area.W/14, naturalZoom), maxZoom) * scale
	view := paint.View{Area: free}.Fitted(bounds, border, largest)
	view.Area = area
	if view.Zoom > 2 { // Cells of a whole size are evenly spaced.
		view.Zoom = math.Floor(view.Zoom)
	}

	g.scene.View = view.Panned(left/2, -bottom/2)
	g.fitted = true
	g.changed()
}

func (g *Grid) boundsToFit() vm.Rect {
	if g.onlyRoom {
		return *g.room
	}
	bounds := g.scene.Grid.Bounds()
	if len(g.scene.Grid.Blocks()) > 0 {
		bounds.Max.Y++ // A block's title needs a row.
	}
	if g.room != nil {
		bounds = bounds.Union(*g.room)
	}
	return bounds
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
	g.zoomedByHand = true
	g.setView(g.scene.View.Zoomed(factor, g.scene.View.Area.Center()))
}

// Reveal pans as little as will show a cell.
func (g *Grid) Reveal(cell vm.Pos) { g.Follow(cell, cell, 1) }

// RevealBoth pans as little as will show two cells. If they are too far apart for that, it shows the first.
func (g *Grid) RevealBoth(first, second vm.Pos) {
	view := g.scene.View
	span := view.Span(vm.Span(first, second))
	room := view.Area.Inset(rulerSize)
	if span.W <= room.W && span.H <= room.H {
		g.Reveal(second)
	}
	g.Reveal(first)
}

// Follow pans as little as will show the point a fraction of the way between
// two cells, clear of the edges and of the minimap.
func (g *Grid) Follow(from, to vm.Pos, fraction float64) {
	view := g.scene.View
	if view.Area.W == 0 { // The widget is not laid out yet.
		return
	}
	p := pointBetween(view, from, to, fraction)
	border := min(view.Zoom*0.6+rulerSize, view.Area.W/3, view.Area.H/3)
	inSight := nearestIn(view.Area.Inset(border), p)

	// Panning may bring up the minimap, so it is the scene afterwards that is asked.
	after := g.scene
	after.View = view.Panned(inSight.X-p.X, inSight.Y-p.Y)
	if minimap, shown := after.Minimap(); shown {
		clearance := min(view.Zoom*0.6, 40)
		inSight = clearOf(minimap.Area.Inset(-clearance), inSight)
	}

	if inSight != p {
		g.setView(view.Panned(inSight.X-p.X, inSight.Y-p.Y))
	}
}

// pointBetween returns the point a fraction of the way from the middle of one cell to that of another.
func pointBetween(view paint.View, from, to vm.Pos, fraction float64) paint.Point {
	return view.Cell(from).Center().Toward(view.Cell(to).Center(), fraction)
}

// nearestIn returns the point of a box that is nearest to p.
func nearestIn(box paint.Box, p paint.Point) paint.Point {
	return paint.Point{X: min(max(p.X, box.X), box.X+box.W), Y: min(max(p.Y, box.Y), box.Y+box.H)}
}

// clampAbs keeps x between -limit and limit.
func clampAbs(x, limit float64) float64 { return min(max(x, -limit), limit) }

// clearOf moves a point out of a box in the top right corner, by the shorter way.
func clearOf(corner paint.Box, p paint.Point) paint.Point {
	if !corner.Contains(p) {
		return p
	}
	left := p.X - corner.X
	down := corner.Y + corner.H - p.Y
	if left < down {
		return p.Add(-left, 0)
	}
	return p.Add(0, down)
}

// modifiers returns the modifier keys that are down. It asks the driver, because scroll and key events carry none.
func modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}

// Scrolled pans along both axes, or with Ctrl zooms around the pointer.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	const (
		notch        = 25 // what Fyne reports for one click of a wheel
		maxNotches   = 3
		zoomPerNotch = 1.2
		panSpeed     = 2
	)
	view := g.scene.View
	at := pointOf(e.Position)
	dx, dy := float64(e.Scrolled.DX), float64(e.Scrolled.DY)

	if modifiers()&(fyne.KeyModifierControl|fyne.KeyModifierSuper) != 0 {
		g.zoomedByHand = true
		notches := clampAbs(dy/notch, maxNotches)
		g.setView(view.Zoomed(math.Pow(zoomPerNotch, notches), at))
	} else {
		g.setView(view.Panned(panSpeed*dx, panSpeed*dy))
	}
	g.pointAt(at)
}

// edgePan returns how far to pan in one frame for a drag at p. That is nothing
// in the middle of the view, and more the further p is into the zone along an edge.
func (g *Grid) edgePan(p paint.Point) (dx, dy float64) {
	const zone, fastest = 26, 18
	pan := func(at, size float64) float64 {
		intoStart := max(zone-at, 0)
		intoEnd := max(at-size+zone, 0)
		return clampAbs((intoStart-intoEnd)/2, fastest)
	}
	return pan(p.X, g.scene.View.Area.W), pan(p.Y, g.scene.View.Area.H)
}
