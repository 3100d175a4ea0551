package playback

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

// several is how a run with more than one IP is watched.
type several struct {
	chosen      int
	pauseOnLoss bool
	probed      time.Time // for IPs that wait for ever
}

// viewed returns the IP that is shown: the chosen one while it lives, or the one that has faulted.
func (r *run) viewed() *vm.Machine {
	m := r.timeline.Machine()
	if !m.Forked() || m.Status() != vm.Running {
		return m
	} else if living := m.Living(); !slices.Contains(living, r.chosen) {
		return m.As(living[0])
	}
	return m.As(r.chosen)
}

func (r *run) choose(id int) {
	if id != r.chosen {
		r.chosen = id
		r.trail = nil
	}
}

// Choose shows an IP and follows it.
func (r *Runner) Choose(id int) { r.send(false, func(context.Context) { r.choose(id) }) }

// ChooseAnother goes so many places on among the living.
func (r *Runner) ChooseAnother(by int) {
	r.Inspect(func(m *vm.Machine) {
		if living := m.Living(); len(living) > 0 {
			r.choose(living[(max(slices.Index(living, r.viewed().ID()), 0)+by+len(living))%len(living)])
		}
	})
}

// stepThrough takes turns until an IP has had one. It reports false if a breakpoint or the end came first.
func (r *run) stepThrough(id int) bool {
	for m := r.timeline.Machine(); ; {
		switch mover := m.ID(); {
		case !r.step():
			return false
		case mover == id:
			return true
		case r.timeline.AtBreakpoint():
			r.stopAtBreakpoint()
			return false
		}
	}
}

// StepChosen runs through the next turn of the IP that is shown.
func (r *Runner) StepChosen() {
	r.control(false, func(context.Context) { r.stepThrough(r.viewed().ID()) })
}

// StepRound gives each living IP one turn.
func (r *Runner) StepRound() {
	r.control(false, func(context.Context) {
		m := r.timeline.Machine()
		if living := m.Living(); m.Status() == vm.Running {
			r.stepThrough(living[(slices.Index(living, m.ID())+len(living)-1)%len(living)])
		}
	})
}

// SetPauseOnLoss says whether playing stops at a lost update.
func (r *Runner) SetPauseOnLoss(on bool) {
	r.send(false, func(context.Context) { r.pauseOnLoss = on })
}

// FindLoss goes back to the latest lost update before the present step, or else stays at this one.
func (r *Runner) FindLoss() {
	r.search(func(ctx context.Context) Reason {
		count := r.timeline.Machine().LostUpdates()
		if e, known := r.timeline.LastEffect(); known && count > 1 {
			if _, lost := e.LostUpdate(); lost {
				count--
			}
		}
		r.seekLoss(ctx, count)
		return NoReason
	})
}

func (r *run) seekLoss(ctx context.Context, nth int64) {
	r.timeline.SeekFirst(ctx, func(m *vm.Machine) bool { return m.LostUpdates() >= nth })
	r.chooseMover()
}

func (r *run) chooseMover() {
	if e, known := r.timeline.LastEffect(); known {
		r.choose(e.IP)
	}
}

// troubled reports whether playing should stop for what IPs have done to each other, given the losses before this slice.
func (r *run) troubled(ctx context.Context, losses int64) bool {
	m := r.timeline.Machine()
	if r.pauseOnLoss && m.LostUpdates() > losses {
		r.seekLoss(ctx, losses+1)
		return true
	} else if !m.Forked() || time.Since(r.probed) < time.Second/2 {
		return false
	}
	r.probed = time.Now()
	return m.WaitsForEver()
}
