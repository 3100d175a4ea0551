package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/phrase"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file is the rules of Y, J and H, and of whose turn is next.

func (m *Machine) fork() *instr.Fault {
	if m.Crowd != nil && len(m.Crowd.Living) >= MaxIPs {
		return refuse(instr.TooLarge, phrase.New("more than 1,024 IPs would be alive"))
	} else if values, _ := m.Held(); values+len(m.IP.DS) > m.Limits.Entries {
		return stackTooLarge()
	}
	if m.Crowd == nil {
		first := &Member{clock: m.World.clock, childrenClock: m.World.clock}
		m.Crowd = (&Crowd{Living: []*Member{first}, first: first})
		if m.Visits != nil {
			m.Crowd.Shares = map[plane.Pos][Shares]int64{}
		}
	}
	c := m.Crowd
	parent := m.Crowd.current()
	if !m.Tracking() {
		parent.reads = [trackedReads]stamp{}
	}
	c.births++
	c.values += len(m.IP.DS)
	parent.Children++
	child := IP{Pose: m.IP.Pose.Turned(1), DS: slices.Clone(m.IP.DS), Pointers: m.IP.Pointers}
	c.Living = append(c.Living, &Member{
		IP: child, ID: c.births, parent: parent.ID, reads: parent.reads,
		clock: parent.clock, childrenClock: parent.clock,
	})
	m.effect.Forked = c.births
	c.note(Milestone{Step: m.Steps + 1, IP: c.births, Parent: parent.ID})
	return nil
}

// Waits reports whether an IP stands on a J that it cannot pass yet.
func (s *State) Waits(id int) bool {
	ip := s.Find(id)
	return s.Crowd != nil && ip != nil && s.Crowd.Member(id).Children > 0 && s.Cell(ip.Pose.Pos).Op() == instr.Join
}

// passTurn completes a step of a crowd.
func (m *Machine) passTurn() {
	c := m.Crowd
	e := &m.effect
	mover := c.current()
	e.IP, e.several, c.departed = mover.ID, true, nil
	if c.Shares != nil && mover.ID != 0 {
		counts := c.Shares[e.From.Pos]
		counts[Share(mover.ID)]++
		c.Shares[e.From.Pos] = counts
	}
	m.trackStep(mover)
	m.IP.Pose = e.To
	m.Park()
	c.values, c.frames = m.Held()
	if e.Instr.Op() == instr.Halt {
		m.depart(mover)
	} else {
		c.Turn++
	}
	if c.Turn >= len(c.Living) {
		c.Turn = 0
	}
	m.IP = c.current().IP
	c.values -= len(m.IP.DS)
	c.frames -= len(m.IP.AS)
	switch {
	case len(c.Living) == 0:
		m.status = Halted
	case e.Instr.Op() == instr.Halt:
	case !m.has(e.To.Pos):
		m.fail(mover.ID, offGrid(e.From.Pos, e.Instr, e.To))
	case e.Forked > 0 && !m.has(e.From.Turned(1).Pos):
		m.fail(e.Forked, offGrid(e.From.Pos, e.Instr, e.From.Turned(1)))
	case e.Instr.Op() == instr.Put && e.Tile.IsEmpty():
		if id, stranded := m.stranded(); stranded {
			m.fail(id, &instr.Fault{Kind: instr.OffGrid, Pos: e.From.Pos, Instr: e.Instr, Cause: phrase.New("the cell %s was emptied under it", e.Cell)})
		}
	}
}

func (m *Machine) depart(gone *Member) {
	c := m.Crowd
	c.Living, c.departed = slices.Delete(c.Living, c.Turn, c.Turn+1), gone
	if gone != c.first {
		c.values -= len(gone.DS)
		c.frames -= len(gone.AS)
		if parent := c.Member(gone.parent); parent != nil {
			parent.Children--
			parent.childrenClock = parent.childrenClock.latest(gone.clock)
		}
	}
	if len(c.Living) == 1 {
		c.aloneSince = m.Steps
	}
	c.note(Milestone{Step: m.Steps, IP: gone.ID, Parent: gone.parent, Ends: true})
}
