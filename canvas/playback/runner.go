// Package playback is the one owner of a running machine. The interface sends it
// commands, which never block, and takes snapshots of what is on screen.
package playback

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/timeline"
)

// A Runner runs programs on a goroutine of its own.
type Runner struct {
	notify func()
	latest atomic.Pointer[Snapshot]
	wake   chan struct{}
	close  context.CancelFunc
	life   context.Context

	mu     sync.Mutex
	queue  []func()
	work   context.Context // of whatever runs now; Pause and the like cancel it
	cancel context.CancelFunc

	run // only the goroutine touches this
}

// New starts a runner. It calls notify, on its own goroutine, when a snapshot is
// waiting, and not again until that one has been taken.
func New(notify func()) *Runner {
	r := &Runner{notify: notify, wake: make(chan struct{}, 1)}
	r.speed = 1
	r.life, r.close = context.WithCancel(context.Background())
	r.work, r.cancel = context.WithCancel(r.life)
	go r.loop()
	return r
}

// Close ends the goroutine.
func (r *Runner) Close() { r.close() }

// Take returns the newest snapshot, or nil if it was taken already.
func (r *Runner) Take() *Snapshot { return r.latest.Swap(nil) }

func (r *Runner) publish() {
	if r.timeline != nil && r.latest.Swap(r.snapshot()) == nil {
		r.notify()
	}
}

// send queues a command, after cutting short all earlier work if interrupt is set.
func (r *Runner) send(interrupt bool, command func(ctx context.Context)) {
	r.mu.Lock()
	if interrupt {
		r.cancel()
		r.work, r.cancel = context.WithCancel(r.life)
	}
	ctx := r.work
	r.queue = append(r.queue, func() { command(ctx) })
	r.mu.Unlock()
	select {
	case r.wake <- struct{}{}:
	default:
	}
}

// control is send for commands that need a run, and stop it playing first.
func (r *Runner) control(interrupt bool, command func(ctx context.Context)) {
	r.send(interrupt, func(ctx context.Context) {
		if r.timeline != nil {
			r.motion = Still
			r.goal = nil
			r.reason = NoReason
			r.interrupted = Still
			r.anyIP = false
			command(ctx)
		}
	})
}

func (r *Runner) loop() {
	for {
		var due <-chan time.Time
		if r.motion != Still {
			due = time.After(time.Until(r.nextSlice))
		}
		select {
		case <-r.life.Done():
			return
		case <-r.wake:
		case <-due:
		}
		r.mu.Lock()
		commands := r.queue
		ctx := r.work
		r.queue = nil
		r.mu.Unlock()
		for _, command := range commands {
			command()
		}
		if r.motion != Still && !time.Now().Before(r.nextSlice) {
			r.slice(ctx)
		}
		r.publish()
	}
}

// Load starts a new run at step 0. Its snapshots carry the ID.
func (r *Runner) Load(id int, f gridfile.File) {
	r.send(true, func(context.Context) { r.load(id, f) })
}

// Unload ends the run and frees its memory.
func (r *Runner) Unload() {
	r.send(true, func(context.Context) {
		r.timeline = nil
		r.motion = Still
	})
}

// Edit pauses, and continues the run in another program from the present step.
// If the edit displaced a cell that the run is on or will return to, the run
// starts again instead. displaced may be nil.
func (r *Runner) Edit(f gridfile.File, displaced func(vm.Pos) bool) {
	r.control(true, func(context.Context) {
		if displaced != nil && standsOn(r.timeline.Machine(), displaced) {
			r.load(r.id, f)
			r.reason = Restarted
		} else {
			r.edit(f)
		}
	})
}

func standsOn(m *vm.Machine, cells func(vm.Pos) bool) bool {
	for _, id := range append(m.Living(), m.ID()) {
		for _, frame := range m.As(id).Frames(0) {
			if cells(frame.Pose.Pos) {
				return true
			}
		}
		if cells(m.As(id).IP().Pos) {
			return true
		}
	}
	return false
}

// SetBreakpoints replaces the breakpoints.
func (r *Runner) SetBreakpoints(cells map[vm.Pos]gridfile.Breakpoint) {
	r.send(false, func(context.Context) {
		if r.timeline != nil {
			r.file.Breakpoints = cells
			r.timeline.SetBreakpoints(cells)
		}
	})
}

// SetView says what snapshots should hold.
func (r *Runner) SetView(view View) { r.send(false, func(context.Context) { r.view = view }) }

// SetSpeed sets the steps a second, or [FlatOut].
func (r *Runner) SetSpeed(speed float64) {
	r.send(false, func(context.Context) {
		r.speed, r.nextSlice = speed, time.Now()
		if r.beat.After(r.nextSlice) {
			r.nextSlice = r.beat
		}
	})
}

// Play sets the run in motion. One that an edit has spoiled starts afresh.
func (r *Runner) Play(motion Motion) {
	r.send(false, func(context.Context) {
		if r.spoiled && motion != Backward {
			r.load(r.id, r.file)
		}
		r.play(motion, nil)
	})
}

// GoOn plays from the present step, even of a spoiled run.
func (r *Runner) GoOn() { r.send(false, func(context.Context) { r.play(Forward, nil) }) }

// Pause stops whatever is going on.
func (r *Runner) Pause() { r.control(true, func(context.Context) {}) }

// Step executes one instruction.
func (r *Runner) Step() { r.control(false, func(context.Context) { r.step() }) }

// StepBack undoes one.
func (r *Runner) StepBack() {
	r.control(false, func(ctx context.Context) { r.seek(ctx, r.timeline.Machine().Steps()-1) })
}

// StepOver is StepChosen, but runs on until a frame that the step pushed is popped.
func (r *Runner) StepOver() {
	r.control(false, func(context.Context) {
		id := r.viewed().ID()
		depth := r.viewed().Depth()
		if r.stepThrough(id) && r.timeline.Machine().As(id).Depth() > depth {
			r.play(Rushing, r.timeline.OutOf(id))
		}
	})
}

// StepOut runs until the top frame of AS is popped.
func (r *Runner) StepOut() {
	r.control(true, func(context.Context) { r.play(Rushing, r.timeline.OutOf(r.viewed().ID())) })
}

// RunTo runs until the IP arrives at a cell.
func (r *Runner) RunTo(cell vm.Pos) {
	r.control(true, func(context.Context) {
		r.anyIP = true
		r.play(Rushing, timeline.Cell(cell))
	})
}

// search is for commands that may take long enough to need a Pause.
func (r *Runner) search(find func(ctx context.Context) Reason) {
	r.control(true, func(ctx context.Context) {
		r.motion = Searching
		r.publish()
		r.motion = Still
		r.trail = nil
		if reason := find(ctx); ctx.Err() == nil {
			r.reason = reason
		}
	})
}

// GoTo goes to a step.
func (r *Runner) GoTo(step int64) {
	r.search(func(ctx context.Context) Reason {
		r.seek(ctx, step)
		return NoReason
	})
}

// Scrub is GoTo for a drag along the timeline, where the next one follows at once.
func (r *Runner) Scrub(step int64) {
	r.wanted.Store(step)
	r.control(false, func(ctx context.Context) {
		if r.wanted.Load() == step {
			r.seek(ctx, step)
			r.publish()
		}
	})
}

// Rewind goes back to the previous breakpoint.
func (r *Runner) Rewind() {
	r.search(func(ctx context.Context) Reason {
		if r.timeline.Rewind(ctx) {
			r.stopAtBreakpoint()
			return AtBreakpoint
		}
		return NoEarlierBreakpoint
	})
}

// Trace goes back to the step that produced a value.
func (r *Runner) Trace(slot vm.Slot) {
	r.search(func(ctx context.Context) Reason {
		if r.timeline.Trace(ctx, slot) {
			r.chooseMover()
			return NoReason
		}
		return FromSetup
	})
}

// Inspect calls read, on the runner's goroutine, with the machine.
func (r *Runner) Inspect(read func(*vm.Machine)) {
	r.send(false, func(context.Context) {
		if r.timeline != nil {
			read(r.timeline.Machine())
		}
	})
}
