package playback

import (
	"time"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// wait is the latest Owait of a run that is playing forward.
type wait struct {
	ends    time.Time
	picture *vm.Picture // as it was when the wait began
}

// beginWait holds up the next tick if the last step was an Owait, and reports whether it was.
// The time spent computing since the previous wait counts towards this one, so that
// a game's pace does not depend on how much it draws.
func (p *Player) beginWait() bool {
	effect, known := p.timeline.LastEffect()
	if !known || effect.Instr.Action() != instr.Wait || p.motion != Forward {
		return false
	}
	now := p.clock()
	fallenBehind := now.Sub(p.wait.ends) > effect.Pause
	if fallenBehind && effect.Pause > 0 {
		p.wait.ends = now
	}
	p.wait.ends = p.wait.ends.Add(effect.Pause)
	p.wait.picture = new(p.Machine().Picture())
	if p.speed == FlatOut || p.wait.ends.After(p.nextTick) {
		p.nextTick = p.wait.ends
	}
	return true
}

// picture returns the drawing to show. At speed that is the last finished frame of an
// animation, so that none is seen half drawn, unless the next one is taking long.
func (p *Player) picture() (picture vm.Picture, held bool) {
	const fast, patience = 10_000, time.Second / 2
	atSpeed := p.motion == Forward && p.speed >= fast
	if atSpeed && p.wait.picture != nil && p.clock().Sub(p.wait.ends) < patience {
		return *p.wait.picture, true
	}
	return p.Machine().Picture(), false
}
