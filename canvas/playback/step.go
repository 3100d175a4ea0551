package playback

import "context"

// Step executes one instruction.
func (p *Player) Step() {
	if p.stop() {
		p.step()
	}
}

// StepBack undoes one instruction.
func (p *Player) StepBack(ctx context.Context) {
	if p.stop() {
		p.seek(ctx, p.Machine().Steps()-1)
	}
}

// StepOver is [Player.StepChosen], but runs on until a frame that the step pushed is popped.
func (p *Player) StepOver() {
	if !p.stop() {
		return
	}
	id := p.shown().ID()
	depth := p.shown().Depth()
	if p.stepThrough(id) && p.Machine().As(id).Depth() > depth {
		p.play(Rushing, p.timeline.OutOf(id))
	}
}

// StepOut runs until the top frame of AS is popped.
func (p *Player) StepOut() {
	if p.stop() {
		p.play(Rushing, p.timeline.OutOf(p.shown().ID()))
	}
}

// step reports whether the instruction could be executed.
func (p *Player) step() bool {
	m := p.Machine()
	from := m.IP().Pos
	isShown := m.ID() == p.chosen
	if !p.timeline.Step() {
		return false
	}
	p.hadEnded = false
	p.spoiled = false
	if isShown {
		oldest := max(len(p.trail)-trailLength+1, 0)
		p.trail = append(p.trail[oldest:], from)
	}
	return true
}
