package playback

import (
	"context"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// pace is how a program that waits is played.
type pace struct {
	beat time.Time   // when the latest wait ends
	held *vm.Picture // as it was at that wait
}

// waited starts the wait that the last step asked for, if it asked for one. Time spent
// computing counts towards it, so that a game's pace does not depend on what it draws.
func (r *run) waited() bool {
	e, ok := r.timeline.LastEffect()
	if !ok || e.Instr.Action() != instr.Wait || r.motion != Forward {
		return false
	}
	wait := e.Pause
	if wait > 0 && time.Since(r.beat) > wait {
		r.beat = time.Now()
	}
	r.beat = r.beat.Add(wait)
	r.held = new(r.timeline.Machine().Picture())
	if r.speed == FlatOut || r.beat.After(r.nextSlice) {
		r.nextSlice = r.beat
	}
	return true
}

// picture holds the last finished frame while the next is drawn at speed, unless that takes long.
func (r *run) picture() (p vm.Picture, held bool) {
	const fast, patience = 10_000, time.Second / 2
	if r.held != nil && r.motion == Forward && r.speed >= fast && time.Since(r.beat) < patience {
		return *r.held, true
	}
	return r.timeline.Machine().Picture(), false
}

// Answer gives the line that the run is asking for, and goes on as it was going.
func (r *Runner) Answer(line string) { r.supply(func() { r.timeline.Answer(line) }) }

// EndInput is Answer with the end of the input.
func (r *Runner) EndInput() { r.supply(func() { r.timeline.EndInput() }) }

func (r *Runner) supply(give func()) {
	r.send(false, func(context.Context) {
		if r.timeline == nil || r.timeline.Asking() == instr.NoAction {
			return
		}
		give()
		if r.interrupted == Still {
			r.step()
		} else {
			r.play(r.interrupted, r.goal)
		}
	})
}

// Press gives the program a key, and sets it going if it was not.
func (r *Runner) Press(key string, repeat bool) {
	r.send(false, func(context.Context) {
		if r.timeline != nil && r.timeline.Machine().Status() == vm.Running {
			if repeat {
				r.timeline.Repeat(key)
			} else {
				r.timeline.Press(key)
			}
			if r.motion != Forward && r.motion != Rushing {
				r.play(Forward, nil)
			}
		}
	})
}

// Keep calls take, on the runner's goroutine, with the run as a case.
func (r *Runner) Keep(take func(gridfile.Case)) {
	r.Inspect(func(m *vm.Machine) {
		c := cases.Keep(r.file.Setup, m)
		c.Script.Block = r.file.Script.Block
		if r.uses.Chance {
			c.Script.Seed = new(r.seed)
		}
		take(c)
	})
}

// Find goes back to the first step at which something holds that has held ever since.
func (r *Runner) Find(holds func(*vm.Machine) bool) {
	r.search(func(ctx context.Context) Reason {
		r.timeline.SeekFirst(ctx, holds)
		return NoReason
	})
}
