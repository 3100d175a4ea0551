package names

import (
	"cmp"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file lays the walks of one pointer. It goes along each path, knowing where the pointer is, and puts
// N tiles before each tile that needs it elsewhere. Those tiles are:
//
//   - a labelled L or S, which needs its own node;
//   - the E or the U of a loop, which needs the node that the loop began on;
//   - the E of a branch's true arm, which needs the node that the false arm ends on;
//   - a call or a return, which needs the routine's "home": the first name that the routine uses.
//
// So the pointer is on the same node at each tile, whichever way the IP came.
// Walks that are there already are used again, so that an edit disturbs few tiles.

// A walkListener is told of each walk that a program needs.
type walkListener func(from, to position)

// A walker lays the walks of one pointer.
type walker struct {
	ring    ring
	pointer vm.Pointer
	calls   callGraph
	homes   []position   // by routine; unknown for one that leaves the pointer alone
	standIn string       // the label for a walk to a node that has no name
	onWalk  walkListener // may be nil
}

func withWalks(routines []paths.Routine, r ring, p vm.Pointer, start position, onWalk walkListener) []paths.Routine {
	w := walker{ring: r, pointer: p, calls: newCallGraph(routines), onWalk: onWalk}
	hasWork := false
	eachNode(routines, func(n *paths.Node) {
		hasWork = hasWork || w.ownsWalk(n) || w.ownsAccess(n)
	})
	if !hasWork {
		return routines
	}
	w.standIn = r.labels[r.first]
	w.findHomes()

	laid := slices.Clone(routines)
	laid[0].Path = w.lay(routines[0].Path, start, unknown).finish(unknown)
	for i := 1; i < len(routines); i++ {
		home := w.homes[i]
		laid[i].Path = w.lay(routines[i].Path, home, home).finish(home)
	}
	return laid
}

func (w *walker) ownsWalk(n *paths.Node) bool   { return isWalk(n) && pointerOf(n) == w.pointer }
func (w *walker) ownsAccess(n *paths.Node) bool { return needsNode(n) && pointerOf(n) == w.pointer }

// findHomes gives a routine that uses no name itself the home of a routine that it calls.
func (w *walker) findHomes() {
	w.homes = make([]position, len(w.calls.routines))
	for i, r := range w.calls.routines {
		w.homes[i] = unknown
		nodes := r.Path.Flat()
		if first := slices.IndexFunc(nodes, w.ownsAccess); first >= 0 {
			w.homes[i] = w.ring.positions[nodes[first].Instr.Label()]
		}
	}
	for changed := true; changed; {
		changed = false
		for i, callees := range w.calls.callees {
			for _, callee := range callees {
				if w.homes[i] == unknown && w.homes[callee] != unknown {
					w.homes[i] = w.homes[callee]
					changed = true
				}
			}
		}
	}
}

// A route is a path that is being given its walks.
type route struct {
	*walker
	nodes paths.Path  // with nil in place of an old N that has been dropped
	at    position    // of the pointer after the last tile that needed it, or unknown if it is never used
	old   []int       // the indexes in nodes of the old N tiles since then
	end   *paths.Node // the E that the path returns by, which is not in nodes yet; nil if it has none
}

// lay follows a path up to its closing E. home is where a Q needs the pointer.
func (w *walker) lay(path paths.Path, at, home position) *route {
	r := &route{walker: w, at: at}
	var loopStarts []position // of the R tiles that have not had their U
	for i, n := range path {
		callee, isCall := w.calls.callee(n)
		switch {
		case w.ownsWalk(n):
			r.old = append(r.old, len(r.nodes))
		case w.ownsAccess(n):
			r.walkTo(w.ring.positions[n.Instr.Label()])
		case isCall && w.homes[callee] != unknown:
			r.walkToCall(n, w.homes[callee])
		case n.Is(vm.Return):
			r.walkTo(home)
		case n.Is(vm.Repeat):
			r.stay()
			loopStarts = append(loopStarts, r.at)
		case n.Is(vm.Until) && len(loopStarts) > 0:
			last := len(loopStarts) - 1
			r.walkTo(loopStarts[last])
			loopStarts = loopStarts[:last]
		case n.Is(vm.End) && i == len(path)-1:
			r.end = n
			return r
		case n.Is(vm.Halt):
			r.stay()
		case len(n.Arms) > 0:
			r.stay()
			n = r.layArms(n, home)
		}
		r.nodes = append(r.nodes, n)
	}
	return r
}

// layArms returns a copy of an F, a W or a Y whose arms have their walks.
func (r *route) layArms(n *paths.Node, home position) *paths.Node {
	laid := *n
	first := r.lay(n.Arms[0], r.at, home)
	if !n.Is(vm.If) {
		laid.Arms = []paths.Path{first.finish(r.at)}
		return &laid
	}
	second := r.lay(n.Arms[1], r.at, home)
	r.at = meetingPoint(first, second)
	laid.Arms = []paths.Path{first.finish(r.at), second.finish(r.at)}
	return &laid
}

// meetingPoint returns where both arms of a branch should leave the pointer, so that only one has to walk.
func meetingPoint(whenTrue, whenFalse *route) position {
	falseArmWalks := len(whenFalse.old) > 0 && len(whenTrue.old) == 0 && whenFalse.oldWalkLeadsTo(whenTrue.at)
	if whenTrue.end != nil && (whenFalse.end == nil || falseArmWalks) {
		return whenTrue.at
	}
	return whenFalse.at
}

// finish brings the pointer to a position before the closing E, if there is one, and returns the path.
func (r *route) finish(at position) paths.Path {
	if r.end != nil {
		r.walkTo(at)
		r.nodes = append(r.nodes, r.end)
	}
	return slices.DeleteFunc(r.nodes, func(n *paths.Node) bool { return n == nil })
}

// stay drops the old N tiles, which lead to nothing that needs them.
func (r *route) stay() { r.walkTo(r.at) }

// walkToCall keeps the literals of a call next to its K.
func (r *route) walkToCall(call *paths.Node, home position) {
	if !call.IsLiteralCall() {
		r.walkTo(home)
		return
	}
	split := len(r.nodes) - paths.CallLiterals
	literals := slices.Clone(r.nodes[split:])
	r.nodes = r.nodes[:split]
	r.walkTo(home)
	r.nodes = append(r.nodes, literals...)
}

// walkTo makes the pointer be at a position at the end of the route so far. If that is unknown, anywhere will do.
func (r *route) walkTo(target position) {
	if target == unknown || r.at == unknown {
		target = r.at
	}
	if r.onWalk != nil && target != r.at {
		r.onWalk(r.at, target)
	}
	if !r.oldWalkLeadsTo(target) {
		r.replaceOldWalk(target)
	}
	r.at = target
	r.old = nil
}

// oldWalkLeadsTo reports whether the old N tiles were laid for a target, and still lead straight to it.
// A walk made by hand may go round the end of the ring, for as long as no made nodes are in its way.
func (r *route) oldWalkLeadsTo(target position) bool {
	if len(r.old) == 0 || r.at == unknown {
		return len(r.old) == 0 && r.at == target
	}
	first := r.nodes[r.old[0]].Instr
	for _, i := range r.old {
		if !r.nodes[i].Instr.Equal(first) {
			return false
		}
	}
	arrives := r.at + position(len(r.old)*first.Amount())
	if len(r.ring.made) == 0 && target != r.at {
		arrives = r.ring.wrap(arrives)
	}
	return arrives == target && first.Label() == r.labelOf(target)
}

func (r *route) replaceOldWalk(target position) {
	distance := int(target - r.at)
	length := max(distance, -distance)
	var in vm.Instr
	if length > 0 {
		in = step(r.pointer, distance).Labelled(r.labelOf(target))
	}
	for nth, i := range r.old {
		if nth >= length {
			r.nodes[i] = nil
			continue
		}
		reused := *r.nodes[i]
		reused.Instr = in
		r.nodes[i] = &reused
	}
	for range length - len(r.old) {
		r.nodes = append(r.nodes, &paths.Node{Instr: in})
	}
}

func (w *walker) labelOf(at position) string { return cmp.Or(w.ring.labels[at], w.standIn) }
