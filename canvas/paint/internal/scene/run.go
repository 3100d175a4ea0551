package scene

import (
	"image/color"

	"github.com/grid-programs/gridstudio/canvas/paint/internal/geom"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/style"
	"github.com/grid-programs/gridstudio/canvas/paint/internal/surface"
	"github.com/grid-programs/gridstudio/vm"
)

// A Run is what a running machine shows on the grid.
type Run struct {
	From, To  vm.Pose          // the IP's latest step
	Jumped    bool             // the step was a jump, which is drawn as an arc
	Progress  float64          // from 0 at From to 1 at To
	Trail     []vm.Pos         // cells just left, latest last
	Frames    []vm.Frame       // those on AS, whose cells get a badge
	Fault     *vm.Fault        // nil unless the run has failed
	Heat      map[vm.Pos]int64 // visits to the cells in view; nil for no heat map
	Hottest   int64            // the count of visits that glows most
	Working   string           // the calculation that the tile at WorkingAt has just made
	WorkingAt vm.Pos

	// Walkers lists every IP once a Y has run. The fields above then describe
	// the one whose ID is Chosen, and Shares divides each cell's Heat among the IPs.
	Walkers []Walker
	Chosen  int
	Shares  map[vm.Pos]vm.Shares

	// Original is the document's grid if the scene shows one that the run has rewritten, and else nil.
	Original *vm.Grid
}

func (sc *Scene) drawRun(s surface.Surface) {
	r := sc.Run
	if r == nil {
		return
	}
	ip := sc.chosenMarker()

	sc.drawTrail(s, ip.ink)
	sc.drawFrameBadges(s)
	if r.Jumped && r.Progress < 1 {
		sc.drawJumpSoFar(s, ip.ink)
	}

	sc.drawOtherIPs(s)
	if r.Heat != nil { // A halo sets the IP off from the glowing cells.
		halo := surface.Solid(sc.Theme.Canvas, ip.size*0.2)
		drawIPBox(s, ip.at, ip.size, style.Transparent, halo)
	}
	ip.draw(s, 0.07)

	sc.drawRewritten(s)
	sc.drawVisitCounts(s)
	if sc.View.Zoom >= minRouteZoom {
		// These are drawn again, or the IP would hide the breakpoint that stopped it.
		sc.drawCellMarks(s, r.To.Pos)
	}
	sc.drawIPTags(s)
	if r.Working != "" {
		sc.drawWorking(s)
	}
	if r.Fault != nil {
		sc.drawFault(s)
	}
}

// cursorSize returns the size that the cursor and the IP are drawn at.
func (sc *Scene) cursorSize() float64 { return max(sc.View.Zoom, minCursorSize) }

// drawTrail outlines the cells that the IP has just left, older ones more faintly.
func (sc *Scene) drawTrail(s surface.Surface, ink color.NRGBA) {
	r := sc.Run
	size := sc.cursorSize()
	for i, at := range r.Trail {
		age := (float64(len(r.Trail)-i) + r.Progress - 1) / float64(len(r.Trail))
		pen := surface.Solid(style.Fade(ink, 0.5*(1-age)), size*0.05)
		drawIPBox(s, sc.View.center(at), size, style.Transparent, pen)
	}
}

// drawFrameBadges marks each cell that is saved on AS with the letter of the tile that saved it.
func (sc *Scene) drawFrameBadges(s surface.Surface) {
	marked := map[vm.Pos]bool{}
	for _, frame := range sc.Run.Frames {
		at := frame.Pose.Pos
		if marked[at] {
			continue
		}
		marked[at] = true

		colors := sc.Theme.SwatchOf(frame.By)
		inverted := style.Swatch{Fill: colors.Text, Text: colors.Fill}
		surface.Badge(s, frame.By.Letter(), sc.View.Cell(at).At(0.1, 0.88), sc.cursorSize()*0.32, inverted)
	}
}

// drawJumpSoFar draws the arc behind a jumping IP, which fades as it lands.
func (sc *Scene) drawJumpSoFar(s surface.Surface, ink color.NRGBA) {
	const pieces = 32
	r := sc.Run
	from := sc.View.center(r.From.Pos)
	to := sc.View.center(r.To.Pos)

	var path []geom.Point
	for i := range pieces + 1 {
		path = append(path, arc(from, to, sc.View.Zoom, r.Progress*float64(i)/pieces))
	}
	s.Line(surface.Dashed(style.Fade(ink, 1.4-r.Progress), sc.cursorSize()*0.045), path...)
}

func (sc *Scene) drawFault(s surface.Surface) {
	size := sc.cursorSize()
	center := sc.View.center(sc.Run.To.Pos)
	drawIPBox(s, center, size, style.Fade(sc.Theme.Bad.Fill, 0.2), surface.Pen{})
	surface.Badge(s, "!", center.Add(size*0.4, -size*0.4), size*0.42, sc.Theme.Bad)
}

// drawWorking shows the latest calculation below its tile, or above if it would hide the IP or not fit.
func (sc *Scene) drawWorking(s surface.Surface) {
	const leftRuler, bottomRuler = 30, 20 // the room to leave for them
	r := sc.Run
	area := sc.View.Area
	font := surface.Label(15, sc.Theme.Canvas)
	if sc.Editor != nil {
		font.Size *= sc.Editor.TextScale
	}
	text := font.Clip(r.Working, area.W-2*leftRuler)

	cell := sc.View.Cell(r.WorkingAt)
	below := cell.At(0.5, 1).Add(0, font.Size*1.2)
	box := geom.Around(below, font.Width(text)+font.Size*1.2, font.Size*1.9)
	ipIsBelow := r.To.Pos.Y < r.WorkingAt.Y
	if ipIsBelow || box.Y+box.H > area.Y+area.H-bottomRuler {
		box.Y = cell.Y - box.H - font.Size*0.25
	}
	box.X = min(box.X, area.X+area.W-box.W-2)
	box.X = max(box.X, area.X+leftRuler)

	s.Box(box, 7, sc.Theme.Text, surface.Pen{})
	s.Text(text, box.Center(), font)
}

// drawRewritten marks the cells that differ from the document.
func (sc *Scene) drawRewritten(s surface.Surface) {
	const maxMarks = 2000
	original := sc.Run.Original
	if original == nil || sc.View.Zoom < minTileZoom {
		return
	}

	colors := style.Swatch{Fill: sc.Theme.Rewriting.Text, Text: sc.Theme.Rewriting.Fill}
	pen := surface.Dashed(colors.Fill, max(sc.View.Zoom*0.035, 1))
	count := 0
	mark := func(at vm.Pos) {
		count++
		if count >= maxMarks {
			return
		}
		cell := sc.View.Cell(at)
		s.Box(cell.Inset(cell.W*0.05), cell.W*0.2, style.Transparent, pen)
		drawCornerBadge(s, "V", cell, colors)
	}

	visible := sc.View.Visible()
	for at, in := range sc.Grid.Within(visible) {
		if !in.Equal(original.At(at)) {
			mark(at)
		}
	}
	for at := range original.Within(visible) {
		if !sc.Grid.Has(at) {
			mark(at)
		}
	}
}
