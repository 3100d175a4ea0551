package workspace

import (
	"fyne.io/fyne/v2"

	"github.com/grid-programs/gridstudio/app/internal/i18n"
	"github.com/grid-programs/gridstudio/app/internal/ui"
	"github.com/grid-programs/gridstudio/canvas/animation"
	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
)

// A follower keeps the IP in sight as it goes from one cell to another.
type follower func(from, to vm.Pos, fraction float64)

// animateTo plays the way to a snapshot. The animator decides how that looks, and this keeps its time.
func (w *Workspace) animateTo(next *playback.Snapshot) {
	// Nothing that moves is in sight while the output fills the window.
	w.animator.Still = w.config.Settings.Get().ReduceMotion || w.arrangement().filling
	w.animator.Translate = i18n.Translate
	transition := w.animator.Show(next)
	if transition.Moved {
		w.stopAnimation()
		w.flights.hide()
	}

	switch {
	case transition.Duration > 0:
		w.showFrame(w.Grid.Track)
		w.animation = fyne.NewAnimation(transition.Duration, func(progress float32) {
			w.animator.SetProgress(float64(progress))
			w.showFrame(w.Grid.Track)
		})
		w.animation.Curve = fyne.AnimationLinear
		w.animation.Start()
	case transition.Follow:
		w.showFrame(w.Grid.Follow)
	default:
		w.showFrame(nil)
	}
}

func (w *Workspace) stopAnimation() {
	if w.animation != nil {
		w.animation.Stop()
		w.animation = nil
	}
}

// resetAnimation forgets the run, so that the next snapshot is not taken for a step of it.
func (w *Workspace) resetAnimation() {
	w.stopAnimation()
	w.animator = animation.Animator{}
	w.flights.hide()
}

// showFrame draws the animator's present moment. With a nil follower, the view stays where it is.
func (w *Workspace) showFrame(follow follower) {
	snapshot := w.run.Snapshot()
	if snapshot == nil {
		return
	}
	frame := w.animator.Frame()
	if follow != nil && w.following {
		follow(frame.Run.From.Pos, frame.Run.To.Pos, frame.Run.Progress)
	}
	w.gridView.ShowRun(snapshot, frame)
	w.Machine.Animate(frame.State)
	w.flights.show(frame)
}

// locate returns where a place is in the window, before or after the step, and whether it is in sight.
func (w *Workspace) locate(place vm.Place, after bool) (paint.Point, bool) {
	if place.Site != vm.OnGrid {
		at, inSight := w.Machine.Locate(place, after)
		return paint.Point{X: float64(at.X), Y: float64(at.Y)}, inSight
	}
	// A cell that is scrolled out of sight is taken to be at the grid's edge.
	view := w.Grid.View()
	at := view.Cell(place.Cell).Center()
	at.X = min(max(at.X, 0), view.Area.W)
	at.Y = min(max(at.Y, 0), view.Area.H)
	origin := ui.Origin(w.Grid)
	return at.Add(float64(origin.X), float64(origin.Y)), w.gridPart.Visible()
}
