package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file has the rules of Y and J, of H in a crowd, and of whose turn is next.

// fork is the rule of Y.
func (m *Machine) fork() *instr.Fault {
	if m.Crowd != nil && len(m.Crowd.Living) >= MaxIPs {
		return refuse(instr.TooLarge, phrase.New("more than 1,024 IPs would be alive"))
	}
	if values, _ := m.Held(); values+len(m.IP.DS) > m.Limits.Entries {
		return stackTooLarge()
	}

	if m.Crowd == nil {
		m.startCrowd()
	}
	c := m.Crowd
	parent := c.current()
	if !m.Tracking() {
		// The parent has run untracked for a while, so its record of reads is stale.
		parent.reads = [trackedReads]access{}
	}

	c.births++
	child := &Member{
		IP:            IP{Pose: m.IP.Pose.Turned(1), DS: slices.Clone(m.IP.DS), Pointers: m.IP.Pointers},
		ID:            c.births,
		parent:        parent.ID,
		reads:         parent.reads, // the copied DS may hold what the parent read
		clock:         parent.clock,
		childrenClock: parent.clock,
	}
	c.Living = append(c.Living, child)
	c.parkedValues += len(child.DS)
	parent.Children++

	m.effect.Forked = child.ID
	c.addMilestone(Milestone{Step: m.Steps + 1, IP: child.ID, Parent: parent.ID})
	return nil
}

// startCrowd makes a crowd whose only member is IP 0.
func (m *Machine) startCrowd() {
	first := &Member{clock: m.World.clock, childrenClock: m.World.clock}
	m.Crowd = &Crowd{Living: []*Member{first}, first: first}
	if m.Visits != nil {
		m.Crowd.Shares = map[plane.Pos][Shares]int64{}
	}
}

// join is the rule of J.
func (m *Machine) join() {
	if m.Waits(m.CurrentID()) {
		m.effect.To = m.IP.Pose
	} else if m.Crowd != nil {
		m.Crowd.current().Join()
	}
}

// Waits reports whether an IP stands on a J that it cannot pass yet.
func (s *State) Waits(id int) bool {
	ip := s.Find(id)
	if s.Crowd == nil || ip == nil {
		return false
	}
	return s.Crowd.Member(id).Children > 0 && s.Cell(ip.Pose.Pos).Op() == instr.Join
}

// finishTurn completes a step of a crowd, once the instruction has been executed.
func (m *Machine) finishTurn() {
	c := m.Crowd
	e := &m.effect
	mover := c.current()
	e.IP = mover.ID
	e.inCrowd = true
	c.justEnded = nil

	if c.Shares != nil && mover.ID != 0 {
		counts := c.Shares[e.From.Pos]
		counts[Share(mover.ID)]++
		c.Shares[e.From.Pos] = counts
	}
	m.trackStep(mover)

	m.IP.Pose = e.To
	halts := e.Instr.Op() == instr.Halt
	m.passTurn(halts)

	if len(c.Living) == 0 {
		m.status = Halted
	} else if !halts {
		m.checkOnGrid()
	}
}

// passTurn parks the current IP, or removes it if it has ended, and loads the next one.
func (m *Machine) passTurn(ended bool) {
	c := m.Crowd
	m.Park()
	c.parkedValues, c.parkedFrames = m.Held()

	if ended {
		m.removeCurrent() // the next IP moves up into this turn
	} else {
		c.Turn++
	}
	if c.Turn >= len(c.Living) {
		c.Turn = 0
	}

	m.IP = c.current().IP
	c.parkedValues -= len(m.IP.DS)
	c.parkedFrames -= len(m.IP.AS)
}

// checkOnGrid ends the run if the latest step has left any IP on an empty cell. That can be
// the IP that moved, one that it forked, or one whose cell it emptied.
func (m *Machine) checkOnGrid() {
	e := &m.effect
	switch {
	case !m.isFilled(e.To.Pos):
		m.fail(e.IP, offGrid(e.From.Pos, e.Instr, e.To))
	case e.Forked > 0:
		if start := e.From.Turned(1); !m.isFilled(start.Pos) {
			m.fail(e.Forked, offGrid(e.From.Pos, e.Instr, start))
		}
	case e.Instr.Op() == instr.Put && e.Tile.IsEmpty():
		if id, found := m.findOffGrid(); found {
			cause := phrase.New("the cell %s was emptied under it", e.Cell)
			m.fail(id, &instr.Fault{Kind: instr.OffGrid, Pos: e.From.Pos, Instr: e.Instr, Cause: cause})
		}
	}
}

// removeCurrent takes the current IP, which must be parked, out of the living ones.
func (m *Machine) removeCurrent() {
	c := m.Crowd
	ended := c.current()
	c.Living = slices.Delete(c.Living, c.Turn, c.Turn+1)
	c.justEnded = ended

	// IP 0 has no parent, and its stacks are kept, so they still count.
	if ended != c.first {
		c.parkedValues -= len(ended.DS)
		c.parkedFrames -= len(ended.AS)
		if parent := c.Member(ended.parent); parent != nil {
			parent.Children--
			parent.childrenClock = parent.childrenClock.latest(ended.clock)
		}
	}
	if len(c.Living) == 1 {
		c.aloneSince = m.Steps
	}
	c.addMilestone(Milestone{Step: m.Steps, IP: ended.ID, Parent: ended.parent, Ends: true})
}
