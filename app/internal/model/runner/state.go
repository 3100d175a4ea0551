package runner

import (
	"github.com/grid-programs/gridstudio/canvas/playback"
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
)

// Loaded reports whether there is a run, moving or not.
func (r *Runner) Loaded() bool { return r.loaded }

// Snapshot returns the newest. It is nil until the run's first arrives.
func (r *Runner) Snapshot() *playback.Snapshot { return r.snapshot }

// Moving reports whether the run is going by itself.
func (r *Runner) Moving() bool { return r.snapshot != nil && r.snapshot.Motion != playback.Still }

// Ended reports whether the run is at its halt or its fault.
func (r *Runner) Ended() bool { return r.snapshot != nil && r.snapshot.Status != vm.Running }

// CanGoOn reports whether a step forward is possible, in this run or in a new one.
func (r *Runner) CanGoOn() bool { return !r.Ended() }

// Begun reports whether there is anything to go back over.
func (r *Runner) Begun() bool {
	return r.snapshot != nil && (r.snapshot.Steps > 0 || r.snapshot.Status == vm.Faulted)
}

// Rewritten returns the grid that the run has made of the document, if it has changed it.
func (r *Runner) Rewritten() (vm.Grid, bool) {
	if r.snapshot == nil || r.snapshot.Original == nil || r.oneBlock {
		return vm.Grid{}, false
	}
	return r.snapshot.Program.Grid, true
}

// AsCase has take called with the run as a test case. It reports false, and never calls, unless the run has halted.
func (r *Runner) AsCase(take func(gridfile.Case)) bool {
	if r.snapshot == nil || r.snapshot.Status != vm.Halted {
		return false
	}
	r.tell(func(p *playback.Player) {
		if c, halted := p.AsCase(); halted {
			r.config.Later(func() { take(c) })
		}
	})
	return true
}

// List has take called with all of the run's final list, of which a snapshot holds only a part.
func (r *Runner) List(take func([]vm.Value)) {
	r.tell(func(p *playback.Player) {
		if p.Loaded() {
			values := p.Machine().FinalList()
			r.config.Later(func() { take(values) })
		}
	})
}
