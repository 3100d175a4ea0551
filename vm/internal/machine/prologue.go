package machine

import (
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// This file stands in for the main path when one block of a program with names is run alone.

// PrepareNames makes the nodes that the program's prologue would, and puts each
// walking pointer where the block at an entry expects it. It takes no steps.
func (m *Machine) PrepareNames(entry plane.Pose) {
	m.runPrologue()
	for _, p := range instr.Pointers() {
		label, hops := m.firstUse(entry, p)
		node, found := m.List.nodeCalled(label)
		if label != "" && found {
			m.IP.Pointers.at[p] = m.List.Away(node, -hops)
			m.List.Recount(&m.IP.Pointers)
		}
	}
}

// runPrologue does what the labelled N and I tiles at the start of the program do.
func (m *Machine) runPrologue() {
	for in := range straightPath(m.program.Grid, plane.Pose{}) {
		if in.Role() != instr.Walks && in.Role() != instr.Makes {
			return
		}
		m.effect = Effect{Instr: in}
		if fault := m.execute(in); fault != nil {
			return
		}
	}
}

// firstUse looks along the routes from a pose for a labelled L or S of a pointer. It returns
// that label, or "", and how far the pointer has walked on the way. Any route will do,
// because the editor brings the pointer to the same node wherever two routes meet.
func (m *Machine) firstUse(from plane.Pose, p instr.Pointer) (label string, hops int) {
	type route struct {
		pose plane.Pose
		hops int
	}
	seen := map[plane.Pose]bool{}
	pending := []route{{pose: from}}
	for len(pending) > 0 {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[r.pose] {
			continue
		}
		seen[r.pose] = true

		in := m.Cell(r.pose.Pos)
		if pointers := in.Pointers(); len(pointers) > 0 && pointers[0] == p {
			switch {
			case in.Op() == instr.Next:
				r.hops += in.Amount()
			case in.Op() == instr.Move:
				continue // from here on it does not matter where the pointer was
			case in.Role() == instr.Uses || in.Role() == instr.Keeps:
				return in.Label(), r.hops
			}
		}
		for _, next := range m.waysOn(r.pose, in) {
			pending = append(pending, route{next, r.hops})
		}
	}
	return "", 0
}

// waysOn returns the poses that may follow a tile. Arms and callees come last, so a stack gives them first.
func (m *Machine) waysOn(at plane.Pose, in instr.Instr) []plane.Pose {
	switch in.Op() {
	case instr.Empty, instr.Halt, instr.End, instr.Return:
		return nil
	case instr.Turn:
		return []plane.Pose{at.Turned(in.Amount())}
	case instr.If:
		return []plane.Pose{at.Ahead(), at.Turned(BranchTurn(false)), at.Turned(BranchTurn(true))}
	case instr.While, instr.Fork:
		return []plane.Pose{at.Ahead(), at.Turned(1)}
	case instr.CallBlock:
		if entry, known := m.program.Grid.Entry(in.Callee()); known {
			return []plane.Pose{at.Ahead(), entry}
		}
	}
	return []plane.Pose{at.Ahead()}
}
