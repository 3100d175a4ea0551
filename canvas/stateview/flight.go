package stateview

import (
	"math"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/vm"
)

// The size that a flight is drawn in.
const (
	FlightWidth  = 132
	FlightHeight = 30
)

// A Flight is one of a step's moves, with the part of the step's time that it takes.
type Flight struct {
	vm.Transfer
	begins, ends float64
}

// Flights schedules a step's moves. If some come to the tile and others leave it, they take turns.
func Flights(e *vm.Effect) (flights []Flight) {
	var arriving, leaving bool
	for _, m := range e.Moves() {
		flights = append(flights, Flight{m, 0, 1})
		arriving = arriving || isOperand(m)
		leaving = leaving || m.From.Site == vm.OnGrid
	}
	for i := range flights {
		if f := &flights[i]; isOperand(f.Transfer) {
			f.ends = map[bool]float64{true: WorkingFrom, false: 0.7}[leaving || !e.Working().IsZero()]
		} else if arriving {
			f.begins = 0.6
		}
	}
	return flights
}

func isOperand(m vm.Transfer) bool { return m.Frame == nil && m.Tile == nil && m.To.Site == vm.OnGrid }

// WorkingFrom is how far a step has got when its working shows.
const WorkingFrom = 0.38

// At returns where a flight between two points is, and false if it is not in the air.
func (f Flight) At(from, to paint.Point, progress float64) (paint.Point, bool) {
	t := (progress - f.begins) / (f.ends - f.begins)
	eased := t * t * (3 - 2*t)
	lift := min(math.Hypot(to.X-from.X, to.Y-from.Y)/6, 40) * 4 * eased * (1 - eased)
	if f.From.Site == vm.OnStack && f.To.Site == vm.OnStack { // values that change places pass each other
		return from.Toward(to, eased).Add(math.Copysign(lift*4, to.Y-from.Y), 0), progress > 0 && progress < 1
	}
	return from.Toward(to, eased).Add(0, -lift), t >= 0 && t <= 1 && progress > 0 && progress < 1
}

// DrawFlight draws what is flying, in the middle of a box.
func (scene *Scene) DrawFlight(s paint.Surface, f Flight, area paint.Box) {
	if f.Tile != nil && !f.Tile.IsEmpty() {
		paint.Tile(s, scene.Theme, *f.Tile, paint.Around(area.Center(), area.H, area.H))
		return
	} else if f.Tile != nil {
		f.Value = vm.Text(".")
	}
	chip := newChip(f.Value, vm.Slot{}, 0)
	colors, _ := scene.swatchOf(f.Value)
	if f.Frame != nil {
		colors = scene.Theme.SwatchOf(f.Frame.By)
		chip.text = f.Frame.By.Letter() + " " + f.Frame.Pose.Pos.String()
		chip.short = chip.text
	}
	font := paint.Font{Size: 14, Bold: true, Color: colors.Text, Anchor: paint.Middle}
	box := paint.Around(area.Center(), min(max(font.Width(chip.text)+18, 34), area.W-2), area.H-3)
	s.Box(box, 8, colors.Fill, paint.Pen{Color: colors.Edge, Width: 1.5})
	chip.draw(s, box.Center(), font, box.W-10)
}

// Locate returns where a place off the grid is drawn in its pane, before or after the step, and whether it is in sight.
func (scene *Scene) Locate(p vm.Place, after bool, area paint.Box) (paint.Point, bool) {
	s := scene.snapshot(after)
	entries := s.values()
	switch p.Site {
	case vm.InList:
		pointers := s.pointers
		if i, alive := s.Find(scene.Mover); alive {
			pointers = s.IPs[i].pointers
		}
		for _, seat := range layOutRing(s, area).seats {
			if seat.chip != nil && seat.chip.Index == pointers[p.Pointer] {
				return paint.Point{X: seat.x, Y: area.Center().Y}, true
			}
		}
		return paint.Point{}, false
	case vm.OnFrames:
		entries = s.frames()
	}
	row := max(entries.total-1-p.Depth-entries.first, 0)
	return paint.Point{X: area.Center().X, Y: area.Y + area.H - stackFooter - (float64(row)+0.5)*rowHeight - 2}, row <= entries.count
}
