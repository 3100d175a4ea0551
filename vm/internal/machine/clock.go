package machine

import (
	"math"
	"time"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A clock is how much time Owait has asked for. The machine never reads a real one.
//
// Each IP has a clock, and the run's clock is the latest of them. A wait moves its IP's
// clock on, and pauses the run only for the part that lies beyond the run's clock.
// So if three IPs each wait 2 s, the first pauses the run for 2 s and the others not at all.
type clock time.Duration

// since returns the time from an earlier clock to c. A run that skips its waits can
// overflow a clock, and unlike a comparison, the difference is still right after that.
func (c clock) since(earlier clock) time.Duration { return time.Duration(c - earlier) }

func (c clock) latest(other clock) clock {
	if other.since(c) > 0 {
		return other
	}
	return c
}

// wait is the rule of Owait.
func (m *Machine) wait(operand word.Word) *instr.Fault {
	const longestWait = 3600
	seconds, fault := number(operand)
	if fault != nil {
		return fault
	}
	if seconds < 0 || seconds > longestWait {
		cause := phrase.New("%s is not a time to wait: it must be from 0 to 3600 seconds", arith.Brief(operand))
		return refuse(instr.Domain, cause)
	}

	length := clock(math.Round(seconds * float64(time.Second)))
	end := m.World.clock + length
	if m.Crowd != nil {
		ip := m.Crowd.current()
		ip.clock += length
		end = ip.clock
	}
	m.effect.Pause = max(end.since(m.World.clock), 0)
	m.World.clock = m.World.clock.latest(end)
	return nil
}

// Join sets the IP's clock as it passes a J: to the latest of its own and of the IPs that it waited for.
func (ip *Member) Join() { ip.clock = ip.clock.latest(ip.childrenClock) }
