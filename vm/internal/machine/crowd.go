package machine

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm/plane"
)

// The stepper only ever works on State.IP. When the turn passes, State.IP is stored
// back into its member ("parked") and the next member's state is loaded in its place.
// So the rules need not know that other IPs exist.

// MaxIPs bounds how many IPs are alive at once.
const MaxIPs = 1024

// A Member is one IP of a crowd.
type Member struct {
	IP // stale during this member's turn, when the true state is in [State.IP]

	ID       int
	Children int   // how many of the IPs that it forked are still alive
	Hint     int32 // where the engine last found this IP's decoded cell; the stepper ignores it

	parent int                  // the ID of the IP that forked it
	reads  [trackedReads]access // its latest reads of the list, for finding lost updates

	clock         clock
	childrenClock clock // the latest time at which one of its children ended
}

// A Crowd is the set of IPs of a run that has forked.
type Crowd struct {
	Living []*Member // in order of birth, and so of ID
	Turn   int       // the index in Living of the IP that steps next

	// Shares counts the visits to each cell by IPs other than 0, indexed by [Share].
	// It is nil unless visits are counted.
	Shares      map[plane.Pos][Shares]int64
	LostUpdates int64

	first     *Member // IP 0, which is kept after it ends because it holds the run's output
	justEnded *Member // the IP that the latest step ended, if any
	births    int     // how many forks there have been, which is also the highest ID
	faulted   int     // the ID of the IP whose fault ended the run

	// These count the entries on all stacks except those in State.IP.
	parkedValues int
	parkedFrames int

	milestones log[Milestone]
	aloneSince int64                  // the step at which the crowd last shrank to one IP
	changes    [trackedChanges]change // the latest changes to the list, for finding lost updates
}

// Shares is how many counts of visits a cell has: one for each of the first IPs, and one for all the rest.
const Shares = 9

// Share returns the index of the count that an IP's visits are added to.
func Share(id int) int { return min(id, Shares-1) }

// A Milestone is the step at which an IP was forked by a parent, or at which it ended.
type Milestone struct {
	Step       int64
	IP, Parent int
	Ends       bool
}

// Milestones returns the forks and ends of the first 4,096 IPs, in order. The slice never changes.
func (c *Crowd) Milestones() []Milestone {
	all, _ := c.milestones.view()
	return all
}

func (c *Crowd) addMilestone(m Milestone) {
	const mostIPs = 4096
	if m.IP < mostIPs {
		c.milestones.add(m)
	}
}

// Member returns a living IP, or IP 0, or the one that has just ended. It is nil for any other.
func (c *Crowd) Member(id int) *Member {
	byID := func(m *Member, id int) int { return cmp.Compare(m.ID, id) }
	i, alive := slices.BinarySearchFunc(c.Living, id, byID)
	switch {
	case alive:
		return c.Living[i]
	case id == 0:
		return c.first
	case c.justEnded != nil && c.justEnded.ID == id:
		return c.justEnded
	}
	return nil
}

// current returns the member whose state is in [State.IP]. After the halt, that is IP 0.
func (c *Crowd) current() *Member {
	if len(c.Living) == 0 {
		return c.first
	}
	return c.Living[c.Turn]
}

// CurrentID returns the IP whose turn it is, or the one that has faulted, or 0 after the halt.
func (s *State) CurrentID() int {
	switch {
	case s.Crowd == nil:
		return 0
	case s.status == Faulted:
		return s.Crowd.faulted
	}
	return s.Crowd.current().ID
}

// Find returns the up-to-date state of a living IP, of IP 0, or of the one that has
// just ended. It returns nil for any other.
func (s *State) Find(id int) *IP {
	if s.Crowd == nil {
		if id == 0 {
			return &s.IP
		}
		return nil
	}
	if s.Crowd.current().ID == id {
		return &s.IP
	}
	if member := s.Crowd.Member(id); member != nil {
		return &member.IP
	}
	return nil
}

// parked yields every member whose state is not in [State.IP]. That includes IP 0
// after it has ended, since its stacks and pointers can still be seen.
func (s *State) parked(yield func(*Member) bool) {
	c := s.Crowd
	if c == nil {
		return
	}
	current := c.current()
	firstHasEnded := current != c.first && c.Living[0] != c.first
	if firstHasEnded && !yield(c.first) {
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
	return len(s.IP.DS) + s.Crowd.parkedValues, len(s.IP.AS) + s.Crowd.parkedFrames
}

// Park stores [State.IP] back into its member, so that every [Member] is up to date.
func (s *State) Park() { s.Crowd.current().IP = s.IP }

// Resume gives the turn to a member, after [State.Park]. It assumes that the totals
// of [State.Held] have not changed. If they have, call [State.Recount] next.
func (s *State) Resume(turn int) {
	c := s.Crowd
	values, frames := s.Held()
	c.Turn = turn
	c.justEnded = nil
	s.IP = c.Living[turn].IP
	c.parkedValues = values - len(s.IP.DS)
	c.parkedFrames = frames - len(s.IP.AS)
}

// Recount corrects the totals of [State.Held] after the engine has changed the stacks of parked IPs.
func (s *State) Recount() {
	c := s.Crowd
	c.parkedValues = 0
	c.parkedFrames = 0
	for other := range s.parked {
		c.parkedValues += len(other.DS)
		c.parkedFrames += len(other.AS)
	}
}

// findOffGrid returns the first living IP that stands on an empty cell.
func (s *State) findOffGrid() (id int, found bool) {
	if s.Crowd == nil {
		return 0, !s.isFilled(s.IP.Pose.Pos)
	}
	for _, member := range s.Crowd.Living {
		if !s.isFilled(s.Find(member.ID).Pose.Pos) {
			return member.ID, true
		}
	}
	return 0, false
}
