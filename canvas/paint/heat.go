package paint

import "math"

// drawHeat goes under the marks on cells, and stays within each tile to leave the route clear.
func (scene *Scene) drawHeat(s Surface) {
	const mostFrames = 400 // more are slow to draw
	r := scene.Run
	if r == nil {
		return
	}
	for at, visits := range r.Heat {
		cell := scene.View.Cell(at)
		warmth := math.Log1p(float64(visits)) / math.Log1p(float64(r.Hottest))
		glow := Mix(rgb(0xFFE066), rgb(0xF28A00), warmth*warmth)
		if cell.W < 24 || len(r.Heat) > mostFrames {
			s.Box(Around(cell.Center(), max(cell.W, 1.5), max(cell.W, 1.5)), 0, Fade(glow, 0.3+0.4*warmth), Pen{})
		} else { // a frame leaves the tile legible
			width := cell.W * (0.025 + 0.05*warmth)
			s.Box(cell.Inset(cell.W*margin+width/3), cell.W*0.14, Fade(glow, 0.16*warmth), Pen{Color: glow, Width: width})
		}
	}
}

func (scene *Scene) drawVisitCounts(s Surface) {
	size := scene.View.Zoom
	theme := scene.Theme
	if size < 34 {
		return
	}
	for cell, visits := range scene.Run.Heat {
		label := Compact(float64(visits))
		font := Font{max(size*0.2, 9), true, theme.Canvas, Middle}
		width := font.Width(label) + font.Size*0.7
		at := scene.View.Cell(cell).At(0.94, 0.07).Add(-width/2, 0) // clear of a breakpoint, on the left
		s.Box(Around(at, width, font.Size*1.25), font.Size*0.4, theme.Text, Pen{})
		s.Text(label, at, font)
		bar := scene.View.Cell(cell).Inset(size * 0.16)
		bar.Y = bar.Y + bar.H - size*0.03
		bar.H = size * 0.12
		for id, share := range scene.Run.Shares[cell] {
			ink := theme.Text // for all later IPs
			if id < len(theme.IPs) {
				ink = theme.IPs[id].Fill
			}
			if width := bar.W * float64(share) / float64(visits); share > 0 {
				s.Box(Box{bar.X, bar.Y, width, bar.H}, 0, ink, Pen{})
				bar = Box{bar.X + width, bar.Y, bar.W, bar.H}
			}
		}
	}
}
