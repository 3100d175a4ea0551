package flow

import (
	"context"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file is the work list algorithm, which visits nodes until their states stop changing.

// The bounds on the work.
const (
	maxNodes = 100_000
	maxWork  = 2_000_000
)

// A node is a pose and a scope, with what is known on arriving there.
type node struct {
	pose         vm.Pose
	scope        *scope
	state        state
	sibling      *node  // the next node of the same cell
	depthChanges uint8  // how many joins have changed the range of the depth of DS
	queued       bool   // it is on the work list
	edges        []edge // filled in by the final pass
	searchMarks
}

type nodeKey struct {
	pose  vm.Pose
	scope *scope
}

// An analyser holds one exploration of a program, and what it has found.
type analyser struct {
	program vm.Program
	// startsWithValues is set if the setup has several values on DS, which a loop may be meant to use up.
	startsWithValues bool

	nodes     map[nodeKey]*node
	order     []*node // every node, in the order of discovery
	workList  []*node
	work      int  // counts toward maxWork
	exhausted bool // a bound or the context has cut the exploration short

	root   *scope // the empty AS
	scopes map[scopeKey]*scope
	pushed map[vm.Frame]bool // the frames that any path has pushed

	assumedWrites writeSet // what earlier explorations have found
	foundWrites   writeSet // that, and what this one has

	final    bool // the states are final, so visits record routes and problems
	cells    map[vm.Pos]*Cell
	problems []Problem
	reported map[problemKey]bool
	caveat   phrase.Phrase
	halts    bool // some path reaches an H

	loopsForever bool            // some path reaches a loop that is endless on purpose
	closers      map[vm.Pos]bool // the cells that only close the path after such a loop
}

// explore follows every path of a program, assuming that some cells may be rewritten.
func explore(ctx context.Context, program vm.Program, setup vm.Setup, assumed writeSet) *analyser {
	size := min(program.Grid.Len(), maxNodes)
	a := &analyser{
		program:          program,
		startsWithValues: len(setup.Stack) > 1,
		nodes:            make(map[nodeKey]*node, size),
		root:             &scope{},
		scopes:           map[scopeKey]*scope{},
		pushed:           map[vm.Frame]bool{},
		assumedWrites:    assumed,
		foundWrites:      assumed.forNextRound(),
		cells:            make(map[vm.Pos]*Cell, size),
		closers:          map[vm.Pos]bool{},
		reported:         map[problemKey]bool{},
	}

	start := initialState(setup)
	a.reach(vm.Pose{}, a.root, &start)
	a.runWorkList(ctx)
	a.exploreUncalledBlocks(ctx)
	return a
}

// exploreUncalledBlocks follows the named blocks that no path has called, assuming nothing about their state.
func (a *analyser) exploreUncalledBlocks(ctx context.Context) {
	for _, b := range a.program.Grid.Blocks() {
		if !a.program.Grid.Has(b.Entry.Pos) {
			message := phrase.New("The block %s starts on this cell, which is empty.", vm.Text(b.Name))
			a.report(b.Entry.Pos, OffGrid, message, nil)
			continue
		}
		cell := a.cells[b.Entry.Pos]
		entered := cell != nil && cell.Entered[b.Entry.Heading]
		if entered || a.exhausted {
			continue
		}

		start := unknownState()
		start.rewritten = a.assumedWrites.anywhere
		call := &scope{frame: vm.Frame{By: vm.Call}, parents: []*scope{noCaller}}
		a.reach(b.Entry, call, &start)
		a.runWorkList(ctx)
	}
}

func (a *analyser) runWorkList(ctx context.Context) {
	for len(a.workList) > 0 {
		a.work++
		if a.mustStop(ctx) {
			a.exhausted = true
			a.caveat = phrase.New("The program has too many paths to follow them all, so only a part was checked.")
			return
		}

		n := a.workList[0]
		a.workList = a.workList[1:]
		n.queued = false
		a.visit(n)
	}
}

func (a *analyser) mustStop(ctx context.Context) bool {
	const pollEvery = 1024
	if a.work > maxWork || len(a.order) > maxNodes {
		return true
	}
	return a.work%pollEvery == 0 && ctx.Err() != nil
}

func (a *analyser) enqueue(n *node) {
	if !n.queued {
		a.workList = append(a.workList, n)
		n.queued = true
	}
}

// reach joins a state into the node for a pose and a scope, and queues the node if that is news.
func (a *analyser) reach(pose vm.Pose, in *scope, s *state) {
	n := a.nodes[nodeKey{pose, in}]
	if n == nil {
		a.enqueue(a.addNode(pose, in, s))
		return
	}

	old := n.state
	n.state.join(s)
	a.widen(n, &old.stack)
	if n.state != old {
		a.enqueue(n)
	}
}

func (a *analyser) addNode(pose vm.Pose, in *scope, s *state) *node {
	cell := a.cells[pose.Pos]
	if cell == nil {
		cell = &Cell{}
		a.cells[pose.Pos] = cell
	}

	n := &node{pose: pose, scope: in, state: *s, sibling: cell.first}
	cell.first = n
	cell.Entered[pose.Heading] = true
	a.nodes[nodeKey{pose, in}] = n
	a.order = append(a.order, n)
	return n
}

// widen takes a node's range of depths to its limit if joins keep changing it.
// One change may be just two arms of a branch that differ, but more mean a loop.
func (a *analyser) widen(n *node, old *stack) {
	now := &n.state.stack
	shallower := now.minDepth < old.minDepth
	deeper := now.maxDepth > old.maxDepth
	if !shallower && !deeper {
		return
	}

	allowedChanges := uint8(1)
	if !deeper && !a.startsWithValues {
		// A loop that only takes from DS is followed for a few rounds, in case it underflows in them.
		allowedChanges = 3
	}
	n.depthChanges++
	if n.depthChanges <= allowedChanges {
		return
	}

	now.widened = true
	if shallower {
		now.minDepth = 0
	}
	if deeper {
		now.maxDepth = unbounded
	}
}
