package stateview

import (
	"math"
	"slices"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// The size of the box that [Scene.DrawFlight] needs.
const (
	FlightWidth  = 132
	FlightHeight = 30
)

// WorkingFrom is the progress of a step at which its calculation is shown. The operands have landed by then.
const WorkingFrom = 0.38

const (
	// operandsLand is when they do so if nothing else has to happen in the step.
	operandsLand = 0.7
	// resultsLeave is when the other flights begin in a step that has operands.
	resultsLeave = 0.6
)

// A Flight is one of a step's moves, with the part of the step's time that it takes.
type Flight struct {
	vm.Transfer
	begins, ends float64 // as the step's progress, from 0 to 1
}

// Flights schedules a step's moves. Operands fly to the tile before results leave it.
func Flights(e *vm.Effect) (flights []Flight) {
	moves := e.Moves()
	hasOperands := slices.ContainsFunc(moves, isOperand)
	hasResults := slices.ContainsFunc(moves, func(m vm.Transfer) bool { return m.From.Site == vm.OnGrid })

	for _, m := range moves {
		f := Flight{Transfer: m, ends: 1}
		switch {
		case isOperand(m) && (hasResults || !e.Working().IsZero()):
			f.ends = WorkingFrom
		case isOperand(m):
			f.ends = operandsLand
		case hasOperands:
			f.begins = resultsLeave
		}
		flights = append(flights, f)
	}
	return flights
}

// isOperand reports whether a move takes a value to the tile.
func isOperand(m vm.Transfer) bool { return m.Frame == nil && m.Tile == nil && m.To.Site == vm.OnGrid }

// At returns where a flight between two points is, and false if it is not in the air.
func (f Flight) At(from, to paint.Point, progress float64) (paint.Point, bool) {
	const maxHeight = 40
	t := (progress - f.begins) / (f.ends - f.begins)
	eased := t * t * (3 - 2*t) // smoothstep
	straight := from.Toward(to, eased)

	height := min(math.Hypot(to.X-from.X, to.Y-from.Y)/6, maxHeight)
	lift := height * 4 * eased * (1 - eased)
	midStep := progress > 0 && progress < 1

	if f.From.Site == vm.OnStack && f.To.Site == vm.OnStack {
		// Values that change places swing out to opposite sides, to pass each other.
		return straight.Add(math.Copysign(lift*4, to.Y-from.Y), 0), midStep
	}
	return straight.Add(0, -lift), midStep && t >= 0 && t <= 1
}

// DrawFlight draws the tile, frame or value that is flying, in the middle of a box.
func (scene *Scene) DrawFlight(s paint.Surface, f Flight, area paint.Box) {
	if f.Tile != nil && !f.Tile.IsEmpty() {
		paint.Tile(s, scene.Theme, *f.Tile, paint.Around(area.Center(), area.H, area.H))
		return
	}
	if f.Tile != nil {
		f.Value = vm.Text(".") // This is how an empty cell is spelled.
	}

	chip := newChip(f.Value, vm.Slot{}, 0)
	colors, _ := scene.swatchOf(f.Value)
	if f.Frame != nil {
		colors = scene.Theme.SwatchOf(f.Frame.By)
		chip.text = f.Frame.By.Letter() + " " + f.Frame.Pose.Pos.String()
		chip.short = chip.text
	}

	const padding, minWidth = 18, 34
	font := labelFont(14, colors.Text)
	width := min(max(font.Width(chip.text)+padding, minWidth), area.W-2)
	box := paint.Around(area.Center(), width, area.H-3)
	s.Box(box, 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1.5})
	chip.draw(s, box.Center(), font, box.W-10)
}

// Locate returns where a place on a stack or in the list is drawn, before or after
// the step, and whether it is in sight. area is the pane of that stack or of the ring.
func (scene *Scene) Locate(p vm.Place, after bool, area paint.Box) (paint.Point, bool) {
	s := scene.snapshot(after)
	switch p.Site {
	case vm.InList:
		return s.locateNode(scene.Mover, p.Pointer, area)
	case vm.OnFrames:
		return s.frameRange().locate(p.Depth, area)
	}
	return s.valueRange().locate(p.Depth, area)
}

// locateNode finds the node that one of an IP's pointers is on.
func (s *Snapshot) locateNode(id int, p vm.Pointer, area paint.Box) (paint.Point, bool) {
	pointers := s.pointers
	if i, alive := s.Find(id); alive {
		pointers = s.IPs[i].pointers
	}
	node, shown := layOutRing(s, area).findIndex(pointers[p])
	if !shown {
		return paint.Point{}, false
	}
	return paint.Point{X: node.x, Y: area.Center().Y}, true
}

// locate finds the entry at a depth below the top of the stack.
func (r stackRange) locate(depth int, area paint.Box) (paint.Point, bool) {
	index := r.total - 1 - depth
	row := max(index-r.first, 0)
	y := floorOf(area) - (float64(row)+0.5)*rowHeight - rowGap/2
	return paint.Point{X: area.Center().X, Y: y}, row <= r.count
}
