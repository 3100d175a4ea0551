package flow

import (
	"context"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// The bounds on the work.
const (
	maxNodes  = 100_000
	maxVisits = 2_000_000

	drainRounds = 3
)

// A scope stands for the content of AS: a frame on top of an outer scope. Pushing
// a frame that is already on AS goes back to that frame's scope, which then has
// several outer ones; so recursion needs only finitely many.
type scope struct {
	frame   vm.Frame
	outers  []*scope // the first is the one it was made in; none for the empty AS
	leavers []*node  // must be visited again if an outer scope is added
}

type scopeKey struct {
	outer *scope
	frame vm.Frame
}

// A node is a cell, a heading and a scope, with what is known on arriving there.
type node struct {
	pose    vm.Pose
	scope   *scope
	state   state
	sibling *node // another at the same cell
	resized uint8 // times that a join changed the depth of DS
	queued  bool
	links   []link // filled in by review
	growthMarks
}

type nodeKey struct {
	pose  vm.Pose
	scope *scope
}

type analyser struct {
	program       vm.Program
	nodes         map[nodeKey]*node
	order         []*node
	queue         []*node
	scopes        map[scopeKey]*scope
	pushed        map[vm.Frame]bool
	work          int
	root          *scope // the empty AS
	known, writes writes
	// givenAPile is set if the setup has several values on DS, which a loop may be meant to use up.
	givenAPile bool

	reviewing bool // the states are final: record routes and problems
	cells     map[vm.Pos]*Cell
	problems  []Problem
	reported  map[problemKey]bool
	caveat    phrase.Phrase
	halts     bool
	exhausted bool
}

func newAnalyser(program vm.Program, known writes) *analyser {
	size := min(program.Grid.Len(), maxNodes)
	return &analyser{
		root: &scope{}, known: known, writes: known.next(),
		program: program, nodes: make(map[nodeKey]*node, size), cells: make(map[vm.Pos]*Cell, size),
		scopes: map[scopeKey]*scope{}, pushed: map[vm.Frame]bool{}, reported: map[problemKey]bool{},
	}
}

// explore visits nodes until nothing more is learnt.
func (a *analyser) explore(ctx context.Context, start state) {
	a.reach(vm.Pose{}, a.root, &start)
	a.drain(ctx)
	a.exploreBlocks(ctx)
}

func (a *analyser) drain(ctx context.Context) {
	for len(a.queue) > 0 {
		a.work++
		if a.work > maxVisits || len(a.order) > maxNodes || a.work%1024 == 0 && ctx.Err() != nil {
			a.exhausted = true
			a.caveat = phrase.New("The program has too many paths to follow them all, so only a part was checked.")
			return
		}
		n := a.queue[0]
		a.queue = a.queue[1:]
		n.queued = false
		a.visit(n)
	}
}

func (a *analyser) enqueue(n *node) {
	if !n.queued {
		a.queue = append(a.queue, n)
		n.queued = true
	}
}

// reach merges a state into a node.
func (a *analyser) reach(pose vm.Pose, in *scope, s *state) {
	n := a.nodes[nodeKey{pose, in}]
	if n == nil {
		cell := a.cells[pose.Pos]
		if cell == nil {
			cell = &Cell{}
			a.cells[pose.Pos] = cell
		}
		n = &node{pose: pose, scope: in, state: *s, sibling: cell.first}
		cell.first = n
		cell.Entered[pose.Heading] = true
		a.nodes[nodeKey{pose, in}] = n
		a.order = append(a.order, n)
		a.enqueue(n)
		return
	}
	old := n.state
	n.state.join(s)
	if now := &n.state; now.least != old.least || now.most != old.most {
		// One change is two arms that differ. More is a loop: jump to its limit. One
		// that only drains DS is followed for some rounds first, in case it runs dry in them.
		patience := uint8(1)
		if now.most == old.most && !a.givenAPile {
			patience = drainRounds
		}
		n.resized++
		if n.resized > patience {
			now.loose = true
			if now.least < old.least {
				now.least = 0
			}
			if now.most > old.most {
				now.most = unbounded
			}
		}
	}
	if n.state != old {
		a.enqueue(n)
	}
}

// enter returns the scope after a node pushes a frame.
func (a *analyser) enter(n *node, frame vm.Frame) *scope {
	key := scopeKey{n.scope, frame}
	if known := a.scopes[key]; known != nil {
		return known
	}
	inner := a.findFrame(n, frame)
	if inner == nil {
		inner = &scope{frame: frame}
	}
	inner.outers = append(inner.outers, n.scope)
	for _, leaver := range inner.leavers {
		a.enqueue(leaver)
	}
	a.scopes[key] = inner
	a.pushed[frame] = true
	return inner
}

// findFrame looks for a frame that is already on AS. With no call in between,
// that is a loop which never pops it.
func (a *analyser) findFrame(n *node, frame vm.Frame) *scope {
	if !a.pushed[frame] {
		return nil
	}
	called := frame.By == vm.Call
	for s := n.scope; len(s.outers) > 0; s = s.outers[0] {
		a.work++
		called = called || s.frame.By == vm.Call
		if s.frame == frame {
			if !called && !n.state.rewritten {
				a.report(n.pose.Pos, Growth, phrase.New("The IP comes back to this %s before its frame is popped, so the address stack grows each round.", frame.By.Letter()), nil)
			}
			return s
		}
	}
	return nil
}
