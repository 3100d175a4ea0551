package scene

import (
	"github.com/grid-programs/gridstudio/canvas/paint/internal/bitmap"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

// Minimap returns the view of the whole program that is drawn in a corner. It
// reports false if none is drawn, as when the program is all in sight.
func (sc *Scene) Minimap() (View, bool) {
	const (
		width, height = 140, 92
		inset         = 10
		largestCell   = 8
	)
	area := sc.View.Area
	bounds := sc.Grid.Bounds()
	corner := geom.Box{X: area.X + area.W - width - inset, Y: area.Y + inset, W: width, H: height}
	view := View{Area: corner}.Fitted(bounds, 1, largestCell)

	visible := sc.View.Visible()
	wanted := sc.Editor != nil && sc.Editor.Minimap && sc.Grid.Len() > 0
	hasRoom := area.H > 2.5*height
	allInSight := visible.Contains(bounds.Min) && visible.Contains(bounds.Max)
	return view, wanted && hasRoom && !allInSight
}

// A minimap is the picture of a whole grid, cached until the grid or the theme changes.
type minimap struct {
	picture *bitmap.Bitmap
	grid    vm.Grid
	theme   style.Theme
}

// update redraws the picture if it is out of date.
func (m *minimap) update(sc *Scene, view View, px bitmap.Pixels) {
	picture := m.picture.Resized(px.Round(view.Area.W), px.Round(view.Area.H), px.Scale)
	if picture == m.picture && m.grid == sc.Grid && m.theme == *sc.Theme {
		return
	}
	*m = minimap{picture: picture, grid: sc.Grid, theme: *sc.Theme}

	view.Area = picture.Bounds()
	picture.Clear(sc.Theme.Panel)
	drawFlat(bitmap.PixelsOf(picture), sc.Theme, sc.Grid, view)
}

func (p *Painter) drawMinimap(b *bitmap.Bitmap, sc *Scene) {
	view, shown := sc.Minimap()
	if !shown {
		return
	}
	px := bitmap.PixelsOf(b)
	p.minimap.update(sc, view, px)
	px.Copy(p.minimap.picture.Image, px.Corner(view.Area))
	b.Box(view.Area, 0, style.Transparent, surface.Solid(sc.Theme.Route, 1))

	accent := sc.Theme.Accent.Fill
	inSight := keepInside(view.Span(sc.View.Visible()), view.Area)
	b.Box(inSight, 0, style.Fade(accent, 0.12), surface.Solid(accent, 1.5))
}

// keepInside clips a box to an area. A box beyond the area becomes a sliver at its edge.
func keepInside(box, area geom.Box) geom.Box {
	const minSide = 4
	left := min(max(box.X, area.X), area.X+area.W-minSide)
	top := min(max(box.Y, area.Y), area.Y+area.H-minSide)
	right := min(box.X+box.W, area.X+area.W)
	bottom := min(box.Y+box.H, area.Y+area.H)
	return geom.Box{X: left, Y: top, W: max(right-left, minSide), H: max(bottom-top, minSide)}
}
