package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A transfer is one visit to a node: it applies the instruction to a copy of the node's state,
// and passes the result on to the nodes that follow. After an underflow or a type clash
// it carries on as if all were well, so that one mistake gives one problem.
type transfer struct {
	*analyser
	state
	node        *node
	instr       vm.Instr
	depthChange int // what the instruction has done to the depth of DS
}

// visit runs the transfer of a node.
func (a *analyser) visit(n *node) {
	t := transfer{analyser: a, state: n.state, node: n, instr: a.program.Grid.At(n.pose.Pos)}
	if a.assumedWrites.cells[n.pose.Pos] {
		t.rewritten = true
	}
	if t.rewritten {
		t.forget()
	}

	switch t.instr.Op() {
	case vm.Empty: // the path ends, and the node before this one reports that
	case vm.Halt:
		a.halts = true
	case vm.Turn:
		t.walk(n.pose.Turned(t.instr.Amount()), n.scope, Plain)
	case vm.If:
		t.branch()
	case vm.While:
		t.while()
	case vm.Repeat:
		t.walkAhead(a.pushFrame(n, n.pose.Ahead(), vm.Repeat))
	case vm.Until:
		t.until()
	case vm.End:
		t.popFrame(func(parent *scope) { t.jump(n.scope.frame.Pose, parent) })
	case vm.Call:
		t.call()
	case vm.CallBlock:
		t.callBlock()
	case vm.Return:
		t.unwind(n.scope, map[*scope]bool{})
	case vm.Fork:
		t.fork()
	default:
		t.changeData()
		t.walkAhead(n.scope)
	}
}

// branch is F. It takes an empty DS for false.
func (t *transfer) branch() {
	pose := t.node.pose
	inner := t.pushFrame(t.node, pose.Ahead(), vm.If)
	if t.maxDepth > 0 && t.top[0].mayBe(true) {
		t.walk(pose.Turned(3), inner, True)
	}
	if t.minDepth == 0 || t.top[0].mayBe(false) {
		t.walk(pose.Turned(1), inner, False)
	}
}

// while is W.
func (t *transfer) while() {
	pose := t.node.pose
	condition := t.take(1)[0]
	if condition.mayBe(true) {
		body := t.pushFrame(t.node, pose, vm.While)
		t.walk(pose.Turned(1), body, Body)
	}
	if condition.mayBe(false) {
		t.walk(pose.Ahead(), t.node.scope, Done)
	}
}

// until is U. It does not loop back on an empty DS.
func (t *transfer) until() {
	exits := t.minDepth == 0 || t.top[0].mayBe(true)
	repeats := t.maxDepth > 0 && t.top[0].mayBe(false)
	if t.program.UntilPops {
		t.discard()
	}

	if exits {
		t.popFrame(t.walkAhead)
	}
	if !repeats {
		return
	}

	s := t.node.scope
	if s.isEmpty() {
		t.reportHere(Underflow, phrase.New("This U has nowhere to loop back to: no R comes before it."))
		return
	}
	t.jump(s.frame.Pose, s)
}

// popFrame calls goOn with each scope that popping AS may leave. If AS is empty, E and U both just walk on.
func (t *transfer) popFrame(goOn func(parent *scope)) {
	s := t.node.scope
	if s.isEmpty() {
		t.walkAhead(s)
		return
	}
	s.addPopper(t.node)
	for _, parent := range s.parents {
		t.work++
		goOn(parent)
	}
}

// call is K, which can be followed only if its operands are constants.
func (t *transfer) call() {
	n := t.node
	operands := t.take(3)
	x, y := operands[0], operands[1]
	heading := operands[2]

	// The example of a constant is that constant.
	target, fault := vm.CallTarget(x.example(), y.example(), heading.example())
	switch {
	case fault != nil:
		t.reportFault(fault, operands[:])
	case x.constant && y.constant && heading.constant:
		t.jump(target, t.pushFrame(n, n.pose.Ahead(), vm.Call))
		return
	case t.caveat.IsZero():
		t.caveat = phrase.New("The K at %s computes its target, so the cells it reaches were not checked.", n.pose.Pos)
	}

	// The callee may do anything. It may also never return, so an empty cell after the K is no problem.
	t.forget()
	if t.program.Grid.Has(n.pose.Ahead().Pos) {
		t.walkAhead(n.scope)
	}
}

// callBlock is K"name".
func (t *transfer) callBlock() {
	n := t.node
	name := t.instr.Callee()
	entry, known := t.program.Grid.Entry(name)
	if !known {
		t.reportHere(Domain, phrase.New("There is no block called %s.", vm.Text(name)))
		t.skipCall()
		return
	}

	t.jump(entry, t.pushFrame(n, n.pose.Ahead(), vm.Call))
	// If the block returns, the route is shown as going straight on through the call.
	if t.final && t.nodes[nodeKey{n.pose.Ahead(), n.scope}] != nil {
		t.cells[n.pose.Pos].Exits[n.pose.Heading] = Plain
	}
	if !t.program.Grid.Has(entry.Pos) {
		t.skipCall()
	}
}

// skipCall goes on after a call that must fail, so that the cells after it are not also reported as unreachable.
func (t *transfer) skipCall() {
	t.forget()
	t.walkAhead(t.node.scope)
}

// unwind is Q: it pops every frame of s up to and including that of a call.
func (t *transfer) unwind(s *scope, seen map[*scope]bool) {
	if seen[s] || s == noCaller {
		return
	}
	seen[s] = true
	if s.isEmpty() {
		t.reportHere(Underflow, phrase.New("This Q is outside any call, so it has nowhere to return to."))
		return
	}

	s.addPopper(t.node)
	for _, parent := range s.parents {
		t.work++
		if s.frame.By == vm.Call {
			t.jump(s.frame.Pose, parent)
		} else {
			t.unwind(parent, seen)
		}
	}
}

// fork is Y. The new IP starts with an empty AS, and either IP may rewrite cells in the other's way.
func (t *transfer) fork() {
	t.shared = true
	if t.assumedWrites.anywhere {
		t.rewritten = true
	}
	t.walkAhead(t.node.scope)
	t.walk(t.node.pose.Turned(1), t.root, Forked)
}

func (t *transfer) walkAhead(in *scope) { t.walk(t.node.pose.Ahead(), in, Plain) }

// walk goes on to a neighbouring cell.
func (t *transfer) walk(to vm.Pose, in *scope, exit Exit) {
	if in == noCaller { // a U has popped the frame of a block that nothing calls
		return
	}
	if t.final {
		t.cells[t.node.pose.Pos].Exits[to.Heading] = exit
	}
	t.follow(to, in, exit)
}

// jump goes on to a cell that may be anywhere.
func (t *transfer) jump(to vm.Pose, in *scope) {
	if in == noCaller {
		return
	}
	if cell := t.cells[t.node.pose.Pos]; t.final && !slices.Contains(cell.Jumps, to) {
		cell.Jumps = append(cell.Jumps, to)
	}
	t.follow(to, in, None)
}

// follow passes the state on to a successor. In the final pass it checks and records that step instead.
func (t *transfer) follow(to vm.Pose, in *scope, exit Exit) {
	if !t.final {
		next := t.state
		if t.crossesRecursion(in) {
			next.widened = true // the depths of all the callers are merged there
		}
		t.reach(to, in, &next)
		return
	}

	if t.rewritten {
		return
	}
	if !t.program.Grid.Has(to.Pos) && !t.assumedWrites.cells[to.Pos] {
		t.reportOffGrid(to, in, exit)
	}
	if next := t.nodes[nodeKey{to, in}]; next != nil && !t.crossesRecursion(in) {
		t.node.edges = append(t.node.edges, edge{next, t.depthChange})
	}
}

// crossesRecursion reports whether going to a scope enters or leaves a recursion, that is, goes
// between a scope and any but its first parent. A cycle through such a step need not be a loop that any run makes.
func (t *transfer) crossesRecursion(to *scope) bool {
	from := t.node.scope
	switch t.instr.Op() {
	case vm.Return:
		for s := from; !s.isEmpty(); s = s.parents[0] {
			if s.frame.By == vm.Call {
				return s.parents[0] != to
			}
		}
		return true
	case vm.Fork:
		return false
	case vm.End, vm.Until:
		return to != from && from.parents[0] != to
	case vm.Call, vm.CallBlock:
		return to == from || to.parents[0] != from
	default:
		return to != from && to.parents[0] != from
	}
}
