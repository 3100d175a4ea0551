package playback

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/cases"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// Answer gives the line that the run is asking for, and goes on as it was going.
func (p *Player) Answer(line string) {
	if p.isAsking() {
		p.timeline.Answer(line)
		p.resume()
	}
}

// EndInput is [Player.Answer] with the end of the input.
func (p *Player) EndInput() {
	if p.isAsking() {
		p.timeline.EndInput()
		p.resume()
	}
}

func (p *Player) isAsking() bool { return p.Loaded() && p.timeline.Asking() != instr.NoAction }

func (p *Player) resume() {
	if p.interrupted == Still {
		p.step()
	} else {
		p.play(p.interrupted, p.goal)
	}
}

// Press gives the program a key, and sets it going if it was not.
// A repeat of a key that is held down is dropped while that key is unread.
func (p *Player) Press(key string, repeat bool) {
	if !p.Loaded() || p.Machine().Status() != vm.Running {
		return
	}
	if repeat {
		p.timeline.Repeat(key)
	} else {
		p.timeline.Press(key)
	}
	if p.motion != Forward && p.motion != Rushing {
		p.play(Forward, nil)
	}
}

// AsCase returns a halted run as a test case, with the lines, the keys and the seed that it had.
func (p *Player) AsCase() (c gridfile.Case, halted bool) {
	if !p.Loaded() || p.Machine().Status() != vm.Halted {
		return c, false
	}
	c = cases.Keep(p.file.Setup, p.Machine())
	c.Script.Block = p.file.Script.Block
	if p.uses.Chance {
		c.Script.Seed = new(p.seed)
	}
	return c, true
}
