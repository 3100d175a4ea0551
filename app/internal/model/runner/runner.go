// Package runner owns one window's run: whether there is one, its speed, and its newest snapshot.
//
// The logic of playing is in package playback. A [Runner] drives that on another
// goroutine, so that no program can freeze the window. Its own methods never block, and
// are all for the interface's goroutine.
package runner

import (
	"context"
	"sync/atomic"

	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Config is what a [Runner] needs from the window.
type Config struct {
	// Later runs a function on the interface's goroutine.
	Later func(func())
	// Source returns the file to run, or false if it cannot be run now.
	Source func() (gridfile.File, bool)
	// OnChange is called when a run starts or ends, or a snapshot arrives. It gets the snapshot before, or nil.
	OnChange func(previous *playback.Snapshot)
}

// A Runner is one window's run.
type Runner struct {
	config Config
	worker *worker

	runID    int // tells this run's snapshots from late ones of an earlier run
	loaded   bool
	oneBlock bool // the run is of one block, which an edit would leave with nowhere to return to
	snapshot *playback.Snapshot
	view     playback.View

	speed       float64
	speedChosen bool         // by the user, for this program
	scrubbedTo  atomic.Int64 // the latest step that the timeline was dragged to
}

// New returns a runner with no run.
func New(config Config) *Runner {
	r := &Runner{config: config}
	r.worker = startWorker(func() { config.Later(r.receive) })
	r.setSpeed(playback.DefaultSpeed)
	return r
}

// Close ends the run for good.
func (r *Runner) Close() {
	r.loaded = false
	r.worker.close()
}

func (r *Runner) receive() {
	next := r.worker.take()
	if next == nil || !r.loaded || next.ID != r.runID {
		return
	}
	previous := r.snapshot
	r.snapshot = next
	r.config.OnChange(previous)
}

// tell queues a command that is too short to need interrupting.
func (r *Runner) tell(command func(*playback.Player)) {
	r.worker.send(func(_ context.Context, p *playback.Player) { command(p) })
}

// Start begins a run at step 0, and reports whether there was anything to run.
func (r *Runner) Start() bool {
	f, ok := r.config.Source()
	if ok {
		r.Load(f)
	}
	return ok
}

// Ensure starts a run unless there is one, and reports whether there now is.
func (r *Runner) Ensure() bool { return r.loaded || r.Start() }

// Load is [Runner.Start] for any file.
func (r *Runner) Load(f gridfile.File) {
	if !r.speedChosen {
		r.setSpeed(playback.FittingSpeed(f))
	}
	r.runID++
	r.loaded = true
	r.oneBlock = f.Script.Block != ""
	r.snapshot = nil
	r.config.OnChange(nil)

	id := r.runID
	r.worker.interrupt()
	r.tell(func(p *playback.Player) {
		r.worker.runID = id
		p.Load(f)
	})
}

// Stop ends the run, if there is one.
func (r *Runner) Stop() {
	if !r.loaded {
		return
	}
	r.loaded = false
	r.snapshot = nil
	r.worker.interrupt()
	r.tell((*playback.Player).Unload)
	r.config.OnChange(nil)
}

// Follow carries an edit into the run, or starts the run again if it cannot go on.
// displaced is as for [playback.Player.Edit].
func (r *Runner) Follow(was, now gridfile.File, displaced func(vm.Pos) bool) {
	if !r.loaded {
		return
	}
	edited := now.Program != was.Program
	canGoOn := r.snapshot != nil && r.snapshot.Status != vm.Halted
	switch {
	case edited && r.oneBlock:
		r.Stop()
	case !sameSetup(was, now), edited && !canGoOn:
		r.Load(now)
	case edited:
		r.worker.interrupt()
		r.tell(func(p *playback.Player) { p.Edit(now, displaced) })
	}
	r.tell(func(p *playback.Player) { p.SetBreakpoints(now.Breakpoints) })
}

func sameSetup(a, b gridfile.File) bool {
	return a.Setup.Equal(b.Setup) && a.Script.Equal(b.Script) && a.Stage == b.Stage && a.Paper == b.Paper
}

// SetView says what snapshots should hold.
func (r *Runner) SetView(view playback.View) {
	if view != r.view {
		r.view = view
		r.tell(func(p *playback.Player) { p.SetView(view) })
	}
}

// Speed returns the steps a second.
func (r *Runner) Speed() float64 { return r.speed }

// SetSpeed is the user's choice, which stands until [Runner.ForgetSpeed].
func (r *Runner) SetSpeed(speed float64) {
	if speed != r.speed {
		r.speedChosen = true
		r.setSpeed(speed)
	}
}

// ForgetSpeed lets the next program run at the speed that suits it.
func (r *Runner) ForgetSpeed() {
	r.speedChosen = false
	r.setSpeed(playback.DefaultSpeed)
}

func (r *Runner) setSpeed(speed float64) {
	r.speed = speed
	r.tell(func(p *playback.Player) { p.SetSpeed(speed) })
}

// SetPauseOnLoss says whether playing stops at a lost update.
func (r *Runner) SetPauseOnLoss(on bool) {
	r.tell(func(p *playback.Player) { p.SetPauseOnLoss(on) })
}
