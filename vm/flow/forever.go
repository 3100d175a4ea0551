package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/instr"
)

// The outline's "forever" is P1 W, with a body that ends in P1 E. Such a loop is endless on
// purpose. So it is no problem that the program never halts, nor that the H after it is never reached.

// findForevers marks the tiles that only close the path after each such loop. It needs the nodes' predecessors.
func (a *analyser) findForevers() {
	seen := map[nodeKey]bool{}
	for _, n := range a.order {
		if a.isForever(n) {
			a.loopsForever = true
			a.markClosers(nodeKey{n.pose.Ahead(), n.scope}, seen)
		}
	}
}

func (a *analyser) tileOf(n *node) vm.Instr { return a.program.Grid.At(n.pose.Pos) }

// isForever reports whether a node is a W that has its condition from a P1, at first and after each round.
func (a *analyser) isForever(n *node) bool {
	if a.tileOf(n).Op() != vm.While {
		return false
	}
	comesRound := false
	for _, before := range n.predecessors {
		if a.tileOf(before).Op() == vm.End && len(before.predecessors) == 1 {
			comesRound = true
			before = before.predecessors[0]
		}
		if !a.endsInOne(before) {
			return false
		}
	}
	return comesRound
}

// endsInOne reports whether a node is a P1, or is reached from one over nothing but fillers.
func (a *analyser) endsInOne(n *node) bool {
	for isFiller(a.tileOf(n)) && len(n.predecessors) == 1 && n.predecessors[0].preorder < n.preorder {
		n = n.predecessors[0]
	}
	return a.tileOf(n).Equal(vm.MustParse("P1"))
}

// isFiller reports whether a tile only leads the IP or a walking pointer on.
func isFiller(in vm.Instr) bool {
	return in.Op() == vm.Blank || in.Op() == vm.Turn || in.Role() == instr.Walks
}

// markClosers follows a path for as long as it only closes what is open: arms, calls, and at last the program.
func (a *analyser) markClosers(from nodeKey, seen map[nodeKey]bool) {
	pending := []nodeKey{from}
	for ; len(pending) > 0 && len(seen) < maxNodes; pending = pending[1:] {
		at := pending[0]
		in := a.program.Grid.At(at.pose.Pos)
		closes := slices.Contains([]vm.Op{vm.End, vm.Return, vm.Halt}, in.Op())
		if seen[at] || (!closes && !isFiller(in) && in.Role() != instr.Keeps) {
			continue
		}
		seen[at] = true
		a.closers[at.pose.Pos] = true
		pending = append(pending, afterCloser(at, in)...)
	}
}

// afterCloser returns where the IP would go from a filler, an E, a Q or an H.
func afterCloser(at nodeKey, in vm.Instr) (next []nodeKey) {
	switch in.Op() {
	case vm.Halt:
		return nil
	case vm.Turn:
		return []nodeKey{{at.pose.Turned(in.Amount()), at.scope}}
	case vm.End, vm.Return:
		to := at.scope.frame.Pose
		if in.Op() == vm.Return && at.scope.frame.By != vm.Call {
			to = at.pose // the Q has another frame to pop
		}
		for _, parent := range at.scope.parents {
			if parent != noCaller {
				next = append(next, nodeKey{to, parent})
			}
		}
		return next
	}
	return []nodeKey{{at.pose.Ahead(), at.scope}}
}
