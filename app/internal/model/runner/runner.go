// Package runner is the interface's side of a run: whether there is one, its
// speed, and the newest snapshot of it. It needs no window.
package runner

import (
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Speeds are the stops of the slider, in steps a second.
var Speeds = []float64{1, 2, 4, 8, 16, 30, 60, 600, 10_000, 1_000_000, playback.FlatOut}

const defaultSpeed = 1

// A Run is one window's run.
type Run struct {
	// Source gives what to run, if it can be.
	Source func() (gridfile.File, bool)
	// OnChange is called when a run starts or ends or a snapshot arrives, with the snapshot before it.
	OnChange func(previous *playback.Snapshot)

	runner   *playback.Runner
	id       int
	loaded   bool
	snapshot *playback.Snapshot
	view     playback.View
	speed    int
	chosen   bool // by the user, for this program
	alone    bool // the run is of one block, which an edit would leave with nowhere to return to
}

// New returns a playback with no run. Snapshots arrive through later.
func New(later func(func())) *Run {
	r := &Run{OnChange: func(*playback.Snapshot) {}}
	r.runner = playback.New(func() { later(r.receive) })
	r.setSpeed(defaultSpeed)
	return r
}

// Close ends the run for good.
func (r *Run) Close() {
	r.loaded = false
	r.runner.Close()
}

// Loaded reports whether there is a run, moving or not.
func (r *Run) Loaded() bool { return r.loaded }

// Snapshot is nil until the run's first arrives.
func (r *Run) Snapshot() *playback.Snapshot { return r.snapshot }

// Moving reports whether the run is going by itself.
func (r *Run) Moving() bool { return r.snapshot != nil && r.snapshot.Motion != playback.Still }

// Ended reports whether the run is at its halt or its fault.
func (r *Run) Ended() bool { return r.snapshot != nil && r.snapshot.Status != vm.Running }

// CanGoOn is the opposite.
func (r *Run) CanGoOn() bool { return !r.Ended() }

// Begun is true as soon as a run moves, so that what it enables does not flicker.
func (r *Run) Begun() bool {
	return r.snapshot != nil && (r.snapshot.Steps > 0 || r.snapshot.Status == vm.Faulted)
}

// Past returns the grid as it was, if the run is at a step before an edit.
func (r *Run) Past() (vm.Grid, bool) {
	if r.snapshot == nil || !r.snapshot.BeforeAnEdit() {
		return vm.Grid{}, false
	}
	return r.snapshot.Program.Grid, true
}

// Speed returns an index into [Speeds].
func (r *Run) Speed() int { return r.speed }

// SetSpeed takes one.
func (r *Run) SetSpeed(index int) {
	if index != r.speed {
		r.chosen = true
		r.setSpeed(index)
	}
}

// ForgetSpeed lets the next program run at the speed that suits it.
func (r *Run) ForgetSpeed() {
	r.chosen = false
	r.setSpeed(defaultSpeed)
}

func (r *Run) setSpeed(index int) {
	r.speed = index
	r.runner.SetSpeed(Speeds[index])
}

// SetPauseOnLoss says whether playing stops at a lost update.
func (r *Run) SetPauseOnLoss(on bool) { r.runner.SetPauseOnLoss(on) }

// Rewritten returns the grid that the run has made of the document, if it has changed it.
func (r *Run) Rewritten() (vm.Grid, bool) {
	if r.snapshot == nil || r.snapshot.Original == nil || r.alone {
		return vm.Grid{}, false
	}
	return r.snapshot.Program.Grid, true
}

// SetView says what snapshots should hold.
func (r *Run) SetView(view playback.View) {
	if view != r.view {
		r.view = view
		r.runner.SetView(view)
	}
}

// Start begins a run at step 0, and reports whether there was anything to run.
func (r *Run) Start() bool {
	f, ok := r.Source()
	if ok {
		r.Load(f)
	}
	return ok
}

// Load is Start for any file.
func (r *Run) Load(f gridfile.File) {
	r.alone = f.Script.Block != ""
	if !r.chosen {
		r.setSpeed(fittingSpeed(f))
	}
	r.id++
	r.loaded = true
	r.snapshot = nil
	r.OnChange(nil)
	r.runner.Load(r.id, f)
}

// Stop ends the run, if there is one.
func (r *Run) Stop() {
	if r.loaded {
		r.loaded = false
		r.snapshot = nil
		r.runner.Unload()
		r.OnChange(nil)
	}
}

// Do gives the runner an order, starting a run first if there is none.
func (r *Run) Do(order func(*playback.Runner)) {
	if r.loaded || r.Start() {
		order(r.runner)
	}
}

// Order returns a function that calls [Run.Do].
func (r *Run) Order(order func(*playback.Runner)) func() { return func() { r.Do(order) } }

// PlayOrPause starts an ended run afresh.
func (r *Run) PlayOrPause() {
	if r.Moving() {
		r.runner.Pause()
	} else if r.loaded && !r.Ended() || r.Start() {
		r.runner.Play(playback.Forward)
	}
}

// Follow carries an edit into the run, or starts the run again if it cannot go on.
// displaced is as for [playback.Runner.Edit].
func (r *Run) Follow(was, now gridfile.File, displaced func(vm.Pos) bool) {
	if !r.loaded {
		return
	}
	edited := now.Program != was.Program
	switch {
	case r.alone && edited:
		r.Stop()
	case !now.Setup.Equal(was.Setup) || !now.Script.Equal(was.Script) || now.Stage != was.Stage || now.Paper != was.Paper || edited && (r.snapshot == nil || r.snapshot.Status == vm.Halted):
		r.Load(now)
	case edited:
		r.runner.Edit(now, displaced)
	}
	r.runner.SetBreakpoints(now.Breakpoints)
}

func (r *Run) receive() {
	if next, previous := r.runner.Take(), r.snapshot; next != nil && r.loaded && next.ID == r.id {
		r.snapshot = next
		r.OnChange(previous)
	}
}
