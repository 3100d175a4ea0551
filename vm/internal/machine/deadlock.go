package machine

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/value"
)

// WaitsForEver reports whether the IPs are certain to wait for each other without end.
//
// It steps a copy of the machine. If every IP comes back to the state that it has now,
// and nothing that they share has changed on the way, then each will repeat its loop
// for ever. The search is bounded, so false does not promise that the run can end.
func (m *Machine) WaitsForEver() bool {
	const (
		mostRounds  = 2000 // in a round, each IP takes one step
		mostSteps   = 30_000
		mostEntries = 100_000 // a larger state takes too long to copy and compare
	)
	if m.Crowd == nil || m.status != Running {
		return false
	}
	values, frames := m.Held()
	if values+frames+m.List.Len() > mostEntries {
		return false
	}

	trial := &Machine{Limits: m.Limits}
	trial.CopyFrom(&m.State)
	trial.Visits = nil
	trial.Crowd.Shares = nil

	living := len(m.Crowd.Living)
	looped := map[int]bool{} // the IPs that have come back, by ID
	for range min(mostRounds*living, mostSteps) {
		if !trial.stepWithoutSharedChange() {
			return false
		}
		id := trial.effect.IP
		if !looped[id] && trial.Find(id).equal(m.Find(id)) {
			looped[id] = true
		}
		if len(looped) == living {
			return true
		}
	}
	return false
}

// stepWithoutSharedChange tries a step, and reports whether the run goes on with
// nothing changed that another IP could see.
func (m *Machine) stepWithoutSharedChange() bool {
	if mayEndWaiting(m.Cell(m.IP.Pose.Pos).Op()) {
		return false
	}
	if !m.Step() || m.status != Running {
		return false
	}
	node := &m.effect.Node
	wroteSameValue := node.Action == Written && m.overwritten.Equal(node.Value)
	return node.Action == Untouched || wroteSameValue
}

// mayEndWaiting reports whether an instruction acts beyond its own IP and the list.
// Those are H and the extensions after Q, except for J and Vget, which only look.
func mayEndWaiting(op instr.Op) bool {
	switch op {
	case instr.Halt:
		return true
	case instr.Join, instr.Get:
		return false
	}
	return op > instr.Return
}

func (ip *IP) equal(other *IP) bool {
	sameValue := func(a, b word.Word) bool { return value.Value(a).Equal(value.Value(b)) }
	return ip.Pose == other.Pose &&
		ip.Pointers == other.Pointers &&
		slices.Equal(ip.AS, other.AS) &&
		slices.EqualFunc(ip.DS, other.DS, sameValue)
}
