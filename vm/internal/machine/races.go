package machine

import "github.com/grid-programs/gridstudio/vm/instr"

// Lost updates
//
// An update is lost when an IP writes to a node that another IP has changed since the
// writer read it. Here two IPs each add 1 to a node that holds 5:
//
//	step 10: IP 0 reads 5
//	step 11: IP 1 reads 5
//	step 16: IP 0 writes 6
//	step 17: IP 1 writes 6, and IP 0's update is lost
//
// To see that, each IP remembers the step at which it last read a node, and the crowd
// remembers who last changed the node, and when. At step 17 the change (16, by IP 0)
// is later than the writer's read (11), so the step is reported.
//
// Both tables are small, and are indexed by the low bits of the node's ID. Two nodes can
// therefore push each other out, and a lost update can be missed. Each entry holds the
// whole ID, so a false one is never reported. None of this changes what the run does.

const (
	// The sizes of the two tables are powers of two, so that a mask finds an entry.
	trackedReads   = 16
	trackedChanges = 256

	// Once IP 0 has been alone for this many steps, tracking stops. That lets the
	// engine go back to its fast loop, which tracks nothing.
	trackedAlone = 1000
)

// An access is a read or a write of a node. Steps count from 1, so step 0 marks an unused entry.
type access struct {
	step int64
	node NodeID
}

// A change is a write that gave a node a different value.
type change struct {
	access
	by int // the ID of the writer
}

// Tracking reports whether the next step is checked for lost updates.
func (s *State) Tracking() bool { return s.TrackedSteps() > 0 }

// TrackedSteps returns how many more steps are checked for lost updates, unless an IP
// is forked or ends. It is negative once the last of them is past.
func (s *State) TrackedSteps() int64 {
	const unlimited = 1 << 62
	c := s.Crowd
	if c == nil {
		return 0
	}
	if len(c.Living) == 1 && c.first == c.Living[0] {
		return c.aloneSince + trackedAlone - s.Steps
	}
	return unlimited
}

// Read notes that an IP has read a node at a step.
func (m *Member) Read(node NodeID, step int64) {
	m.reads[node&(trackedReads-1)] = access{step, node}
}

// Wrote notes that an IP has written a node, and whether the new value differs from the
// old. It returns the IP whose update was lost, or -1.
func (c *Crowd) Wrote(m *Member, node NodeID, step int64, differs bool) (loser int) {
	read := &m.reads[node&(trackedReads-1)]
	latest := &c.changes[node&(trackedChanges-1)]
	loser = -1
	if read.node == node && read.step > 0 {
		if latest.node == node && latest.step > read.step && latest.by != m.ID {
			loser = latest.by
			c.LostUpdates++
		}
		read.step = 0 // one read is the basis of at most one write
	}
	if differs {
		*latest = change{access{step, node}, m.ID}
	}
	return loser
}

// trackStep records the reads and writes of the step that a member has just taken.
func (m *Machine) trackStep(mover *Member) {
	// The step has been counted already, so 0 here means that it was the last one to track.
	if m.TrackedSteps() < 0 {
		return
	}

	e := &m.effect
	if op := e.Instr.Op(); op == instr.Load || op == instr.Copy {
		source := e.Instr.Pointers()[0]
		mover.Read(m.IP.Pointers.Node(source), m.Steps)
	}
	switch e.Node.Action {
	case Written:
		differs := !m.overwritten.Equal(e.Node.Value)
		e.loserPlusOne = 1 + m.Crowd.Wrote(mover, e.Node.ID, m.Steps, differs)
	case Deleted:
		m.Crowd.forgetReads(e.Node.ID)
	default:
	}
}

// forgetReads is for a deleted node, whose ID a new node will use again.
func (c *Crowd) forgetReads(node NodeID) {
	for _, member := range c.Living {
		read := &member.reads[node&(trackedReads-1)]
		if read.node == node {
			read.step = 0
		}
	}
}
