package vm

import "github.com/grid-programs/gridstudio/vm/internal/machine"

// ip returns the state of the IP that the machine describes.
func (m *Machine) ip() *machine.IP {
	if m.core.Crowd == nil {
		return &m.core.IP
	}
	return m.core.Find(m.ID())
}

// ID returns the number of the IP that the machine describes. The first is 0.
func (m *Machine) ID() int {
	if m.viewed != nil {
		return *m.viewed
	}
	return m.core.CurrentID()
}

// Turn returns the number of the current IP, even for a view that [Machine.As] made of another.
func (m *Machine) Turn() int { return m.core.CurrentID() }

// As returns a view of the same run whose methods describe another IP. The view is only
// for reading, and only until the next step. As returns nil unless that IP is alive, or
// is IP 0, or was ended by the latest step.
func (m *Machine) As(id int) *Machine {
	if m.core.Find(id) == nil {
		return nil
	}
	return &Machine{core: m.core, engines: m.engines, viewed: &id}
}

// Forked reports whether a Y has run.
func (m *Machine) Forked() bool { return m.core.Crowd != nil }

// Living returns the numbers of the IPs that have not ended, in the order of their turns.
func (m *Machine) Living() (ids []int) {
	if m.Forked() {
		for _, ip := range m.core.Crowd.Living {
			ids = append(ids, ip.ID)
		}
	} else if m.Status() != Halted {
		ids = []int{0}
	}
	return ids
}

// Waiting reports whether the IP is on a J that it cannot pass yet.
func (m *Machine) Waiting() bool { return m.core.Waits(m.ID()) }

// WaitsForEver reports whether the IPs are certain to wait for each other without end:
// each goes round a loop, and nothing that they share changes. It is false until a Y has
// run, and also if a loop or the state is too large to examine quickly.
func (m *Machine) WaitsForEver() bool { return m.core.WaitsForEver() }

// LostUpdates counts the steps at which an IP overwrote a change that another had made
// since the writer read the node. [Effect.LostUpdate] is true of those steps.
func (m *Machine) LostUpdates() int64 {
	if !m.Forked() {
		return 0
	}
	return m.core.Crowd.LostUpdates
}

// A Milestone is the Step at which an IP was forked by its Parent, or at which it Ends.
type Milestone = machine.Milestone

// Milestones returns the forks and ends of the first 4,096 IPs so far, in order.
// The caller must not change the slice.
func (m *Machine) Milestones() []Milestone {
	if !m.Forked() {
		return nil
	}
	return m.core.Crowd.Milestones()
}

// Shares counts the visits to a cell by each of IPs 0 to 7, and then by all others together.
type Shares [machine.Shares]int64

// SharesOf says which IPs made the visits that [Machine.Visits] gives for a cell.
func (m *Machine) SharesOf(p Pos) (shares Shares) {
	m.collectVisits()
	if m.Forked() {
		shares = m.core.Crowd.Shares[p]
	}

	// IP 0's visits are not counted separately. They are what the others leave of the total.
	shares[0] = m.core.Visits[p]
	for _, visits := range shares[1:] {
		shares[0] -= visits
	}
	return shares
}
