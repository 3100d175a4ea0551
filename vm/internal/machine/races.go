package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/value"
)

// This file sees two things go wrong among IPs. Neither changes what the run does.
//
// An update is lost when an IP writes to a node that another has changed since the first one
// read it. Reads and changes are kept in small tables by the node's ID, so one can be missed, but none is imagined.

const (
	trackedReads   = 16
	trackedChanges = 256
	// An IP that has been alone for this many steps is left to the engine, which tracks nothing.
	trackedAlone = 1000
)

// A stamp is a node and the step that touched it. Step 0 is none.
type stamp struct {
	step int64
	node NodeID
}

type change struct {
	stamp
	by int
}

// Tracking reports whether the next step's reads and writes are looked at.
func (s *State) Tracking() bool { return s.TrackedSteps() > 0 }

// TrackedSteps returns for how many more steps that is so, unless an IP comes or goes.
func (s *State) TrackedSteps() int64 {
	if c := s.Crowd; c == nil {
		return 0
	} else if len(c.Living) == 1 && c.first == c.Living[0] {
		return c.aloneSince + trackedAlone - s.Steps
	}
	return 1 << 62
}

// Read notes that an IP has read a node at a step.
func (m *Member) Read(node NodeID, step int64) { m.reads[node&(trackedReads-1)] = stamp{step, node} }

// Wrote notes a write, and returns the IP whose update it has lost, or -1.
func (c *Crowd) Wrote(m *Member, node NodeID, step int64, differs bool) (loser int) {
	read := &m.reads[node&(trackedReads-1)]
	latest := &c.changes[node&(trackedChanges-1)]
	loser = -1
	if read.node == node && read.step > 0 {
		if latest.node == node && latest.step > read.step && latest.by != m.ID {
			loser = latest.by
			c.LostUpdates++
		}
		read.step = 0
	}
	if differs {
		*latest = change{stamp{step, node}, m.ID}
	}
	return loser
}

func (m *Machine) trackStep(mover *Member) {
	c := m.Crowd
	e := &m.effect
	if m.TrackedSteps() < 0 { // the step has been counted
		return
	}
	if op := e.Instr.Op(); op == instr.Load || op == instr.Copy {
		mover.Read(m.IP.Pointers.Node(e.Instr.Pointers()[0]), m.Steps)
	}
	switch e.Node.Action {
	case Written:
		e.loser = 1 + c.Wrote(mover, e.Node.ID, m.Steps, !m.overwritten.Equal(e.Node.Value))
	case Deleted: // its ID will be used again
		for _, member := range c.Living {
			if read := &member.reads[e.Node.ID&(trackedReads-1)]; read.node == e.Node.ID {
				read.step = 0
			}
		}
	default:
	}
}

// WaitsForEver reports whether every living IP is seen to go round a loop while nothing that they share changes.
func (m *Machine) WaitsForEver() bool {
	const mostRounds, mostSteps, mostEntries = 2000, 30_000, 100_000
	if values, frames := m.Held(); m.Crowd == nil || m.status != Running || values+frames+m.List.Len() > mostEntries {
		return false
	}
	trial := &Machine{Limits: m.Limits}
	trial.CopyFrom(&m.State)
	trial.Visits = nil
	trial.Crowd.Shares = nil
	living := len(m.Crowd.Living)
	returned := map[int]bool{}
	for range min(mostRounds*living, mostSteps) {
		op := trial.Cell(trial.IP.Pose.Pos).Op()
		if op == instr.Halt || op > instr.Return && op != instr.Join && op != instr.Get || !trial.Step() || trial.status != Running {
			return false
		}
		e := &trial.effect
		if e.Node.Action != Untouched && (e.Node.Action != Written || !trial.overwritten.Equal(e.Node.Value)) {
			return false
		}
		if !returned[e.IP] && trial.Find(e.IP).equal(m.Find(e.IP)) {
			returned[e.IP] = true
			if len(returned) == living {
				return true
			}
		}
	}
	return false
}

func (ip *IP) equal(other *IP) bool {
	return ip.Pose == other.Pose && ip.Pointers == other.Pointers && slices.Equal(ip.AS, other.AS) &&
		slices.EqualFunc(ip.DS, other.DS, func(a, b word.Word) bool { return value.Value(a).Equal(value.Value(b)) })
}
