package machine

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm/plane"
)

// MaxIPs bounds how many IPs are alive at once.
const MaxIPs = 1024

// A Member is one IP of a crowd.
type Member struct {
	IP       // out of date while it is this one's turn, when [State.IP] has it
	ID       int
	Children int   // that are alive
	Hint     int32 // is the engine's to use
	parent   int
	reads    [trackedReads]stamp

	clock         clock
	childrenClock clock // the latest at which a child has ended
}

// A Crowd is the IPs of a run in which a Y has run.
type Crowd struct {
	Living []*Member // in order of birth
	Turn   int       // an index into those
	// Shares has the visits to each cell by IPs other than 0, as [Share] files them. It is nil unless visits are counted.
	Shares      map[plane.Pos][Shares]int64
	LostUpdates int64

	first          *Member // IP 0, whose stacks outlast it
	departed       *Member // by the latest step
	births         int
	blamed         int // for the fault
	values, frames int // on the stacks that are not in State.IP
	milestones     log[Milestone]
	aloneSince     int64
	changes        [trackedChanges]change
}

// Shares is how many counts of visits a cell has: one for each of the first IPs, and one for all the rest.
const Shares = 9

// Share returns the count that an IP's visits go to.
func Share(id int) int { return min(id, Shares-1) }

// A Milestone is the step at which an IP was forked by a parent, or at which it ended.
type Milestone struct {
	Step       int64
	IP, Parent int
	Ends       bool
}

// Milestones returns those of the first few thousand IPs, in order. They never change.
func (c *Crowd) Milestones() []Milestone {
	all, _ := c.milestones.view()
	return all
}

func (c *Crowd) note(m Milestone) {
	const mostIPs = 4096
	if m.IP < mostIPs {
		c.milestones.add(m)
	}
}

// Member returns a living IP, or IP 0, or the one that has just ended. It is nil for any other.
func (c *Crowd) Member(id int) *Member {
	switch i, alive := slices.BinarySearchFunc(c.Living, id, func(m *Member, id int) int { return cmp.Compare(m.ID, id) }); {
	case alive:
		return c.Living[i]
	case id == 0:
		return c.first
	case c.departed != nil && c.departed.ID == id:
		return c.departed
	}
	return nil
}

// current is the one whose state is in [State.IP].
func (c *Crowd) current() *Member {
	if len(c.Living) == 0 {
		return c.first
	}
	return c.Living[c.Turn]
}

// CurrentID returns the IP whose turn it is, or the one that has faulted, or 0 after the halt.
func (s *State) CurrentID() int {
	if s.Crowd == nil {
		return 0
	} else if s.status == Faulted {
		return s.Crowd.blamed
	}
	return s.Crowd.current().ID
}

// Find returns the state of an IP that [Crowd.Member] knows, or nil.
func (s *State) Find(id int) *IP {
	if s.Crowd == nil && id == 0 || s.Crowd != nil && s.Crowd.current().ID == id {
		return &s.IP
	} else if s.Crowd == nil {
		return nil
	} else if member := s.Crowd.Member(id); member != nil {
		return &member.IP
	}
	return nil
}

// others yields the IPs that count, but for the one whose turn it is.
func (s *State) others(yield func(*Member) bool) {
	c := s.Crowd
	if c == nil {
		return
	}
	current := c.current()
	if current != c.first && c.Living[0] != c.first && !yield(c.first) {
		return
	}
	for _, member := range c.Living {
		if member != current && !yield(member) {
			return
		}
	}
}

// Held returns how many values and frames all IPs have together.
func (s *State) Held() (values, frames int) {
	if s.Crowd == nil {
		return len(s.IP.DS), len(s.IP.AS)
	}
	return len(s.IP.DS) + s.Crowd.values, len(s.IP.AS) + s.Crowd.frames
}

// Park brings every [Member] up to date, for the engine to work on.
func (s *State) Park() { s.Crowd.current().IP = s.IP }

// Resume is for after that: it gives an IP the turn. [State.Held] stays as it was until [State.Recount].
func (s *State) Resume(turn int) {
	c := s.Crowd
	values, frames := s.Held()
	c.Turn = turn
	c.departed = nil
	s.IP = c.Living[turn].IP
	c.values = values - len(s.IP.DS)
	c.frames = frames - len(s.IP.AS)
}

// Recount is for when the engine has changed the stacks of others.
func (s *State) Recount() {
	c := s.Crowd
	c.values = 0
	c.frames = 0
	for other := range s.others {
		c.values += len(other.DS)
		c.frames += len(other.AS)
	}
}

// stranded returns the first living IP that is on an empty cell.
func (s *State) stranded() (id int, found bool) {
	if s.Crowd == nil {
		return 0, !s.has(s.IP.Pose.Pos)
	}
	for _, member := range s.Crowd.Living {
		if !s.has(s.Find(member.ID).Pose.Pos) {
			return member.ID, true
		}
	}
	return 0, false
}

// clone returns a crowd with stacks of its own, but for those in [State.IP].
func (c *Crowd) clone() *Crowd {
	if c == nil {
		return nil
	}
	twin := *c
	current := c.current()
	copied := func(member *Member) *Member {
		other := *member
		other.DS, other.AS = nil, nil
		if member != current {
			other.DS = slices.Clone(member.DS)
			other.AS = slices.Clone(member.AS)
		}
		return &other
	}
	twin.first = copied(c.first)
	twin.Living = make([]*Member, len(c.Living))
	twin.Shares = maps.Clone(c.Shares)
	for i, member := range c.Living {
		twin.Living[i] = twin.first
		if member != c.first {
			twin.Living[i] = copied(member)
		}
	}
	if c.departed != nil {
		twin.departed = copied(c.departed)
	}
	return &twin
}
