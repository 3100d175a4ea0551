package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A scope stands for the content of AS: a frame on top of a parent scope.
//
// Pushing a frame that is already on AS makes no new scope. It goes back to the scope of that frame, which
// thereby gains another parent. So a recursion needs only finitely many scopes, and popping may lead to several.
type scope struct {
	frame   vm.Frame
	parents []*scope // the first is the one that it was made in; none for the empty AS
	poppers []*node  // the nodes that pop the frame, which must be visited again if a parent is added
}

type scopeKey struct {
	parent *scope
	frame  vm.Frame
}

// noCaller is the scope that a named block returns to when nothing calls it. A path ends there.
var noCaller = &scope{}

// isEmpty reports whether the scope has no frame.
func (s *scope) isEmpty() bool { return len(s.parents) == 0 }

func (s *scope) addPopper(n *node) {
	if !slices.Contains(s.poppers, n) {
		s.poppers = append(s.poppers, n)
	}
}

// inLoop reports whether AS has the frame of a W or an R.
func (s *scope) inLoop() bool {
	for ; !s.isEmpty(); s = s.parents[0] {
		if s.frame.By == vm.While || s.frame.By == vm.Repeat {
			return true
		}
	}
	return false
}

// pushFrame returns the scope after a node's instruction has saved a pose on AS.
func (a *analyser) pushFrame(n *node, saved vm.Pose, by vm.Op) *scope {
	frame := vm.Frame{Pose: saved, By: by}
	key := scopeKey{n.scope, frame}
	if known := a.scopes[key]; known != nil {
		return known
	}

	inner := a.findFrame(n, frame)
	if inner == nil {
		inner = &scope{frame: frame}
	}
	inner.parents = append(inner.parents, n.scope)
	for _, popper := range inner.poppers {
		a.enqueue(popper)
	}

	a.scopes[key] = inner
	a.pushed[frame] = true
	return inner
}

// findFrame returns the scope of a frame that is already on a node's AS, or nil. Unless there is a call in
// between, which makes it a recursion, that means a loop which never pops the frame, and it reports that.
func (a *analyser) findFrame(n *node, frame vm.Frame) *scope {
	if !a.pushed[frame] {
		return nil
	}

	throughCall := frame.By == vm.Call
	for s := n.scope; !s.isEmpty(); s = s.parents[0] {
		a.work++
		if s.frame.By == vm.Call {
			throughCall = true
		}
		if s.frame != frame {
			continue
		}
		if !throughCall && !n.state.rewritten {
			message := phrase.New(
				"The IP comes back to this %s before its frame is popped, so the address stack grows each round.",
				frame.By.Letter())
			a.report(n.pose.Pos, Growth, message, nil)
		}
		return s
	}
	return nil
}
