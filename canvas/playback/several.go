package playback

import (
	"context"
	"slices"
	"time"

	"github.com/grid-programs/gridstudio/vm"
)

// This file has what only a run with several IPs needs.

// shown returns the IP whose stacks are on screen: the chosen one while it lives, or the one that has faulted.
func (p *Player) shown() *vm.Machine {
	m := p.Machine()
	if !m.Forked() || m.Status() != vm.Running {
		return m
	}
	living := m.Living()
	if slices.Contains(living, p.chosen) {
		return m.As(p.chosen)
	}
	return m.As(living[0])
}

// Choose shows an IP and follows it.
func (p *Player) Choose(id int) {
	if id != p.chosen {
		p.chosen = id
		p.trail = nil
	}
}

// ChooseAnother chooses the next living IP, or with -1 the previous one.
func (p *Player) ChooseAnother(by int) {
	if p.Loaded() && len(p.Machine().Living()) > 0 {
		p.Choose(p.neighbour(p.shown().ID(), by))
	}
}

// neighbour returns the IP that is some places after another in the order of turns, going round.
func (p *Player) neighbour(id, by int) int {
	living := p.Machine().Living()
	index := max(slices.Index(living, id), 0)
	return living[(index+by+len(living))%len(living)]
}

// chooseMover chooses the IP that took the last step.
func (p *Player) chooseMover() {
	if effect, known := p.timeline.LastEffect(); known {
		p.Choose(effect.IP)
	}
}

// StepChosen runs through the next turn of the IP that is shown.
func (p *Player) StepChosen() {
	if p.stop() {
		p.stepThrough(p.shown().ID())
	}
}

// StepRound gives each living IP one turn.
func (p *Player) StepRound() {
	if p.stop() && p.Machine().Status() == vm.Running {
		p.stepThrough(p.neighbour(p.Machine().ID(), -1))
	}
}

// stepThrough takes turns until an IP has had one. It reports false if a breakpoint or the end came first.
func (p *Player) stepThrough(id int) bool {
	for {
		mover := p.Machine().ID()
		if !p.step() {
			return false
		}
		if mover == id {
			return true
		}
		if p.timeline.AtBreakpoint() {
			p.stopAtBreakpoint()
			return false
		}
	}
}

// SetPauseOnLoss says whether playing stops at a lost update.
func (p *Player) SetPauseOnLoss(on bool) { p.pauseOnLoss = on }

// FindLoss searches back for the latest lost update before the present step, or else stays at this one.
func (p *Player) FindLoss() {
	p.beginSearch(func(ctx context.Context) (Reason, bool) {
		count := p.Machine().LostUpdates()
		effect, known := p.timeline.LastEffect()
		_, justLost := effect.LostUpdate()
		if known && justLost && count > 1 {
			count--
		}
		p.seekLoss(ctx, count)
		return NoReason, true
	})
}

func (p *Player) seekLoss(ctx context.Context, nth int64) {
	p.timeline.SeekFirst(ctx, func(m *vm.Machine) bool { return m.LostUpdates() >= nth })
	p.chooseMover()
}

// foundStuck reports whether every IP waits for ever. Finding out is costly, so it is tried only twice a second.
func (p *Player) foundStuck() bool {
	now := p.clock()
	if !p.Machine().Forked() || now.Sub(p.lastStuckCheck) < time.Second/2 {
		return false
	}
	p.lastStuckCheck = now
	return p.Machine().WaitsForEver()
}
