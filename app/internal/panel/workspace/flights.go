package workspace

import (
	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/app/internal/ui/style"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
)

// sky is the layer in which a step's values fly between the grid, the stacks and the ring.
// Each is a small picture that is drawn once and then only moved.
type sky struct {
	layer    *fyne.Container
	flights  []stateview.Flight
	chips    []*ui.Drawing
	backward bool
	working  string
}

func newSky() sky { return sky{layer: container.NewWithoutLayout()} }

// launch readies the flights of a step, or with nil clears the sky.
func (s *Stage) launch(e *vm.Effect, backward bool) {
	k := &s.sky
	k.flights, k.backward, k.working = nil, backward, ""
	if e != nil {
		k.flights = stateview.Flights(e)
		k.working = i18n.Of(e.Working())
	}
	for i := len(k.chips); i < len(k.flights); i++ {
		chip := ui.NewDrawing(stateview.FlightWidth, stateview.FlightHeight, func(b *paint.Bitmap) {
			b.Clear(paint.Fade(style.Colors().Panel, 0))
			if i < len(k.flights) {
				s.View.DrawFlight(b, k.flights[i])
			}
		})
		chip.Opaque, k.chips = true, append(k.chips, chip)
		chip.Resize(chip.MinSize())
		k.layer.Add(chip)
	}
	for _, chip := range k.chips {
		chip.Hide()
	}
}

// fly places the flights. A step backward is the same step, played from its end.
func (s *Stage) fly(progress float64) {
	k := &s.sky
	if k.backward {
		progress = 1 - progress
	}
	s.marks.Working = ""
	if progress >= stateview.WorkingFrom {
		s.marks.Working = k.working
	}
	if len(k.flights) == 0 {
		return
	}
	origin := ui.Origin(k.layer)
	for i, f := range k.flights {
		from, fromInSight := s.locate(f.From, k.backward)
		to, toInSight := s.locate(f.To, !k.backward)
		at, flying := f.At(from, to, progress)
		chip := k.chips[i]
		if shown := flying && fromInSight && toInSight; shown != chip.Visible() {
			ui.Reveal(chip, shown)
			fynecanvas.Refresh(k.layer)
		}
		chip.Move(fyne.NewPos(float32(at.X), float32(at.Y)).Subtract(origin).SubtractXY(chip.Size().Width/2, chip.Size().Height/2))
	}
}

// locate returns a place's point in the window, in the state that the view is leaving or in the one it is coming to.
func (s *Stage) locate(p vm.Place, arriving bool) (paint.Point, bool) {
	if p.Site != vm.OnGrid {
		at, inSight := s.View.Locate(p, arriving)
		return paint.Point{X: float64(at.X), Y: float64(at.Y)}, inSight
	}
	view := s.Grid.View()
	origin := ui.Origin(s.Grid)
	at := view.Cell(p.Cell).Center()
	at.X = min(max(at.X, 0), view.Area.W)
	at.Y = min(max(at.Y, 0), view.Area.H)
	return at.Add(float64(origin.X), float64(origin.Y)), s.gridPart.Visible()
}
