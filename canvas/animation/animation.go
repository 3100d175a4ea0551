// Package animation works out how a run looks on its way from one snapshot to the next.
// The window and the GIF both draw what it returns. It has no clock of its own:
//
//	transition := animator.Show(snapshot)
//	// and then, for transition.Duration:
//	animator.SetProgress(fraction)
//	draw(animator.Frame())
//
// In one step the IP "glides" to its next cell, and values make "flights" between the tile,
// the stacks and the ring. As steps get shorter the flights go first, and then the glide.
package animation

import (
	"time"

	"github.com/grid-programs/gridstudio/canvas/paint"
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/canvas/stateview"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

const (
	singleStep     = 650 * time.Millisecond
	shortestFlight = 190 * time.Millisecond
	shortestGlide  = 20 * time.Millisecond
)

// An Animator follows one run. The zero Animator is ready for a first snapshot.
type Animator struct {
	// Still shows each step at its end, for those who want less motion.
	Still bool
	// NoFlights is for a caller that does not draw flights. Values then slide on and off the stacks.
	NoFlights bool
	// Translate puts a tile's working into the reader's language. It is nil for English.
	Translate func(string) string

	latest   *playback.Snapshot
	progress float64
	run      paint.Run
	state    stateview.Scene
	flights  []stateview.Flight
	working  string  // what the tile has worked out, such as "2 × 3 = 6"
	leaving  vm.Grid // as it was before the step
}

// A Transition says how to show the way to a snapshot.
type Transition struct {
	// Moved is false if only details have changed. An animation under way then goes on.
	Moved bool
	// Duration is 0 if there is nothing to animate.
	Duration time.Duration
	// Follow says whether a view should keep the IP in sight. Following a run too fast to see would only shake it.
	Follow bool
}

// A Frame is one moment of a transition.
type Frame struct {
	// Run is what goes on the grid.
	Run paint.Run
	// Rewritten is the grid to show in place of the document's. It is nil unless the run has changed that.
	Rewritten *vm.Grid
	// State is the stacks and the ring. Its theme and its translator are the caller's to set.
	State stateview.Scene
	// Flights are the step's, and FlightProgress is for [stateview.Flight.At]. It falls during a step backward.
	Flights        []stateview.Flight
	FlightProgress float64
}

// Show takes the next snapshot.
func (a *Animator) Show(next *playback.Snapshot) Transition {
	previous := a.latest
	a.latest = next
	a.showDetails(next)
	if previous == nil {
		a.begin(next, next, nil)
		return Transition{Moved: true, Follow: next.Motion == playback.Still}
	}

	duration, effect := stepBetween(previous, next)
	visible := duration > shortestGlide
	t := Transition{Moved: next.Steps != previous.Steps || next.State.ID != previous.State.ID}
	cameToRest := next.Motion == playback.Still && (t.Moved || previous.Motion != playback.Still)
	t.Follow = visible || cameToRest
	if !t.Moved {
		return t
	}

	a.begin(previous, next, effect)
	if effect != nil && duration >= shortestFlight && !a.NoFlights {
		a.launch(effect)
	}
	if visible && !a.Still {
		a.startFrom(previous, effect)
		t.Duration = duration
	}
	return t
}

// stepBetween returns how long the way between two snapshots may take to show.
// If that is a single step, in either direction, it also returns what the step did, when that is known.
func stepBetween(previous, next *playback.Snapshot) (time.Duration, *vm.Effect) {
	steps := next.Steps - previous.Steps
	ips := int64(max(len(previous.State.IPs), len(next.State.IPs)))
	if isRound := steps > 1 && steps <= ips && next.Motion == playback.Still; isRound {
		return singleStep / 2, nil // all the IPs glide together
	}
	if steps != 1 && steps != -1 {
		return 0, nil
	}

	effect := next.Effect
	if steps < 0 {
		effect = previous.Effect
	}
	if next.Motion == playback.Forward || next.Motion == playback.Backward {
		const share = 0.9 // of the time until the next step
		return time.Duration(share / next.Speed * float64(time.Second)), effect
	}
	if effect == nil || len(effect.Moves()) == 0 {
		return singleStep / 3, effect
	}
	return singleStep, effect
}

// showDetails takes what may change without a step, such as the heat map.
func (a *Animator) showDetails(next *playback.Snapshot) {
	a.run.Trail = next.Trail
	a.run.Frames = next.State.Frames
	a.run.Fault = next.Fault
	a.run.Heat = next.Heat
	a.run.Hottest = next.Hottest
	a.run.Shares = next.Shares
	a.run.Original = next.Original
	a.state.After = next.State
}

// begin sets up a transition that is already at its end, with no flights.
func (a *Animator) begin(previous, next *playback.Snapshot, effect *vm.Effect) {
	a.progress = 1
	a.flights = nil
	a.working = ""
	a.state = stateview.Scene{Before: next.State, After: next.State, Backward: next.Steps < previous.Steps}

	a.run.From = next.IP
	a.run.To = next.IP
	a.run.Jumped = effect != nil && effect.Jumped && effect.IP == next.State.ID
	a.run.Chosen = next.State.ID
	a.run.Walkers = nil
	if next.State.Forked {
		a.run.Walkers = stateview.Walkers(previous.State, next.State, effect)
	}
}

func (a *Animator) launch(effect *vm.Effect) {
	translate := a.Translate
	if translate == nil {
		translate = phrase.English
	}
	a.flights = stateview.Flights(effect)
	a.working = effect.Working().In(translate)
	a.run.WorkingAt = effect.From.Pos
	a.state.Flying = true
	a.state.Mover = effect.IP
}

// startFrom winds the transition back to its start. If another IP is now shown, its stacks simply appear.
func (a *Animator) startFrom(previous *playback.Snapshot, effect *vm.Effect) {
	a.progress = 0
	a.leaving = previous.Program.Grid
	shown := a.latest.State.ID
	if previous.State.ID == shown {
		a.run.From = previous.IP
		a.state.Before = previous.State
	} else if effect != nil && effect.IP == shown && !a.state.Backward {
		a.run.From = effect.From
	}
}

// SetProgress moves the transition, from 0 to 1.
func (a *Animator) SetProgress(progress float64) { a.progress = progress }

// Frame returns the present moment. Call it only after [Animator.Show].
func (a *Animator) Frame() Frame {
	t := a.progress
	eased := t * t * (3 - 2*t)
	f := Frame{Run: a.run, State: a.state, Flights: a.flights, FlightProgress: t}
	f.Run.Progress = eased
	f.State.Progress = eased
	if t == 1 {
		f.State.Before = f.State.After
	}
	if a.state.Backward { // a step backward is the same step, played from its end
		f.FlightProgress = 1 - t
	}
	if f.FlightProgress >= stateview.WorkingFrom {
		f.Run.Working = a.working
	}

	if a.latest.Original != nil {
		f.Rewritten = &a.latest.Program.Grid
		// A tile that is being written shows only when it has landed.
		if inFlight := t < 1 && len(a.flights) > 0 && !a.state.Backward; inFlight {
			f.Rewritten = new(a.leaving)
		}
	}
	return f
}
