package workspace

import (
	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// A flightLayer lies over the workspace, and shows values flying between the grid, the stacks and the ring.
// Each value is a "chip": a small picture that is drawn once and then only moved.
type flightLayer struct {
	view   *fyne.Container
	draw   func(*paint.Bitmap, stateview.Flight)
	locate locator

	flights []stateview.Flight
	chips   []*ui.Drawing // kept from step to step, so there may be more than flights
}

// A locator returns where a place is in the window, before or after the step, and whether it is in sight.
type locator func(place vm.Place, after bool) (paint.Point, bool)

func newFlightLayer(draw func(*paint.Bitmap, stateview.Flight), locate locator) *flightLayer {
	return &flightLayer{view: container.NewWithoutLayout(), draw: draw, locate: locate}
}

// hide ends a step's flights. A chip is drawn again when it is next shown.
func (l *flightLayer) hide() {
	for _, chip := range l.chips {
		chip.Hide()
	}
}

func (l *flightLayer) show(frame animation.Frame) {
	l.flights = frame.Flights
	if len(l.flights) == 0 {
		return
	}
	for len(l.chips) < len(l.flights) {
		l.addChip()
	}

	origin := ui.Origin(l.view)
	backward := frame.State.Backward
	for i, flight := range l.flights {
		from, fromInSight := l.locate(flight.From, backward)
		to, toInSight := l.locate(flight.To, !backward)
		at, flying := flight.At(from, to, frame.FlightProgress)

		chip := l.chips[i]
		if shown := flying && fromInSight && toInSight; shown != chip.Visible() {
			ui.Reveal(chip, shown)
			fynecanvas.Refresh(l.view)
		}
		center := fyne.NewPos(float32(at.X), float32(at.Y)).Subtract(origin)
		chip.Move(center.SubtractXY(chip.Size().Width/2, chip.Size().Height/2))
	}
}

func (l *flightLayer) addChip() {
	index := len(l.chips)
	chip := ui.NewDrawing(stateview.FlightWidth, stateview.FlightHeight, func(b *paint.Bitmap) {
		b.Clear(paint.Fade(style.Colors().Panel, 0))
		if index < len(l.flights) {
			l.draw(b, l.flights[index])
		}
	})
	chip.Opaque = true
	chip.Resize(chip.MinSize())
	chip.Hide()
	l.chips = append(l.chips, chip)
	l.view.Add(chip)
}
