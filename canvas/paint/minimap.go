package paint

import (
	"image"

	"github.com/grid-programs/gridstudio/vm"
)

// Minimap returns the view of the whole program that is drawn in a corner. It
// reports false if none is, as when the program is all in sight.
func (scene *Scene) Minimap() (View, bool) {
	const width, height, inset = 140, 92, 10
	area := scene.View.Area
	bounds := scene.Grid.Bounds()
	visible := scene.View.Visible()
	shown := scene.Editor != nil && scene.Editor.Minimap && scene.Grid.Len() > 0 && area.H > 2.5*height &&
		(!visible.Contains(bounds.Min) || !visible.Contains(bounds.Max))
	return View{Area: Box{area.X + area.W - width - inset, area.Y + inset, width, height}}.Fitted(bounds, 1, 8), shown
}

// minimap keeps the picture between frames.
type minimap struct {
	picture *Bitmap
	grid    vm.Grid
	theme   Theme
}

func (p *Painter) drawMinimap(b *Bitmap, scene *Scene) {
	view, shown := scene.Minimap()
	if !shown {
		return
	}
	m := &p.minimap
	theme := scene.Theme
	area := view.Area
	picture := m.picture.Resized(b.pixel(area.W), b.pixel(area.H), b.scale)
	if picture != m.picture || m.grid != scene.Grid || m.theme != *theme {
		*m = minimap{picture, scene.Grid, *theme}
		local := view
		local.Area = picture.Bounds()
		picture.Clear(theme.Panel)
		drawFlat(picture, theme, scene.Grid, local)
	}
	blit(b.Image, picture.Image, image.Pt(b.pixel(area.X), b.pixel(area.Y)), false)
	b.Box(area, 0, Swatch{}.Fill, Pen{Color: theme.Route, Width: 1})

	// The part in view, held to the map's edge when it is beyond it.
	const least = 4
	seen := view.Span(scene.View.Visible())
	x := min(max(seen.X, area.X), area.X+area.W-least)
	y := min(max(seen.Y, area.Y), area.Y+area.H-least)
	seen = Box{x, y, max(min(seen.X+seen.W, area.X+area.W)-x, least), max(min(seen.Y+seen.H, area.Y+area.H)-y, least)}
	b.Box(seen, 0, Fade(theme.Accent.Fill, 0.12), Pen{Color: theme.Accent.Fill, Width: 1.5})
}
