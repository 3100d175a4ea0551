package paint

import (
	"github.com/grid-programs/gridstudio/vm"
)

// A Run is what a running machine shows on the grid.
type Run struct {
	From, To  vm.Pose // of the IP
	Jumped    bool
	Progress  float64  // from 0 at From to 1 at To
	Trail     []vm.Pos // cells just left, latest last
	Frames    []vm.Frame
	Fault     *vm.Fault
	Heat      map[vm.Pos]int64 // visits to the cells in view; nil for no heat map
	Hottest   int64
	Working   string // what the tile at WorkingAt has worked out
	WorkingAt vm.Pos

	// Once a Y has run, the IP above is the Chosen one of the Walkers, and Shares divides the Heat.
	Walkers []Walker
	Chosen  int
	Shares  map[vm.Pos]vm.Shares
	// Original is the document's grid, if the scene has one that the run has rewritten.
	Original *vm.Grid
}

func (scene *Scene) drawRun(s Surface) {
	r := scene.Run
	view := scene.View
	theme := scene.Theme
	if r == nil {
		return
	}
	size := max(view.Zoom, 14)
	ink := theme.IP
	waiting := false
	for _, w := range r.Walkers {
		if w.ID == r.Chosen {
			ink = theme.IPSwatch(w.ID).Fill
			waiting = w.Waiting
		}
	}
	outline := func(p Point) Box { return Around(p, size*0.88, size*0.88) }
	for i, at := range r.Trail {
		age := (float64(len(r.Trail)-i) + r.Progress - 1) / float64(len(r.Trail))
		s.Box(outline(view.Cell(at).Center()), size*0.2, Swatch{}.Fill, Pen{Color: Fade(ink, 0.5*(1-age)), Width: size * 0.05})
	}
	marked := map[vm.Pos]bool{}
	for _, frame := range r.Frames {
		if at := frame.Pose.Pos; !marked[at] {
			marked[at] = true
			colors := theme.SwatchOf(frame.By)
			Badge(s, frame.By.Letter(), view.Cell(at).At(0.1, 0.88), size*0.32, Swatch{Fill: colors.Text, Text: colors.Fill})
		}
	}
	if r.Jumped && r.Progress < 1 {
		var path []Point
		for i := range 33 {
			path = append(path, arc(view.Cell(r.From.Pos).Center(), view.Cell(r.To.Pos).Center(), view.Zoom, r.Progress*float64(i)/32))
		}
		s.Line(Pen{Fade(ink, 1.4-r.Progress), size * 0.045, true}, path...)
	}
	scene.drawWalkers(s, size, false)
	at, angle := Walker{From: r.From, To: r.To}.place(view, r.Jumped, r.Progress)
	if r.Heat != nil { // a halo sets it off from the warm frames
		s.Box(outline(at), size*0.2, Swatch{}.Fill, Pen{Color: theme.Canvas, Width: size * 0.2})
	}
	drawIP(s, at, angle, size, 0.07, ink, waiting)
	scene.drawRewritten(s)
	scene.drawVisitCounts(s)
	if view.Zoom >= smallestRoute {
		scene.drawCellMarks(s, r.To.Pos) // again, or the IP would hide the breakpoint that stopped it
	}
	scene.drawWalkers(s, size, true)
	if r.Working != "" {
		scene.drawWorking(s)
	}
	if r.Fault != nil {
		cell := view.Cell(r.To.Pos)
		s.Box(outline(cell.Center()), size*0.2, Fade(theme.Bad.Fill, 0.2), Pen{})
		Badge(s, "!", cell.Center().Add(size*0.4, -size*0.4), size*0.42, theme.Bad)
	}
}

// drawWorking puts it below the tile, or above if the IP has gone down.
func (scene *Scene) drawWorking(s Surface) {
	r := scene.Run
	area := scene.View.Area
	font := Font{15, true, scene.Theme.Canvas, Middle}
	if scene.Editor != nil {
		font.Size *= scene.Editor.TextScale
	}
	text := font.Clip(r.Working, area.W-60)
	cell := scene.View.Cell(r.WorkingAt)
	box := Around(cell.At(0.5, 1).Add(0, font.Size*1.2), font.Width(text)+font.Size*1.2, font.Size*1.9)
	if r.To.Pos.Y < r.WorkingAt.Y || box.Y+box.H > area.Y+area.H-20 {
		box.Y = cell.Y - box.H - font.Size*0.25
	}
	box.X = max(min(box.X, area.X+area.W-box.W-2), area.X+30)
	s.Box(box, 7, scene.Theme.Text, Pen{})
	s.Text(text, box.Center(), font)
}
