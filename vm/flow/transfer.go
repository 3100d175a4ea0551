package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A visit applies one instruction to what is known. After an underflow or a
// type clash it carries on as if all were well, so one mistake is one problem.
type visit struct {
	*analyser
	node  *node
	instr vm.Instr
	state
	change int // in the depth of DS
}

func (a *analyser) visit(n *node) {
	v := visit{analyser: a, node: n, instr: a.program.Grid.At(n.pose.Pos), state: n.state}
	if a.known.cells[n.pose.Pos] {
		v.rewritten = true
	}
	if v.rewritten {
		v.forget()
	}
	switch v.instr.Op() {
	case vm.Fork:
		v.fork()
	case vm.Empty:
	case vm.Halt:
		a.halts = true
	case vm.Turn:
		v.walk(n.pose.Turned(v.instr.Amount()), n.scope, Plain)
	case vm.If:
		v.branch()
	case vm.While:
		v.loop()
	case vm.Repeat:
		v.walk(n.pose.Ahead(), a.enter(n, vm.Frame{Pose: n.pose.Ahead(), By: vm.Repeat}), Plain)
	case vm.Until:
		v.until()
	case vm.End:
		v.leave(func(outer *scope) { v.jump(n.scope.frame.Pose, outer) })
	case vm.Call:
		v.call()
	case vm.CallBlock:
		v.callBlock()
	case vm.Return:
		v.unwind(n.scope, map[*scope]bool{})
	default:
		v.data()
		v.walk(n.pose.Ahead(), n.scope, Plain)
	}
}

func (v *visit) give(g guess) {
	v.push(g)
	v.change++
}

func (v *visit) discard() {
	if v.most > 0 {
		v.change--
	}
	v.pop()
}

// take pops the instruction's operands and returns them deepest first.
func (v *visit) take(n int) (operands [3]guess) {
	if short := int32(n); v.least < short {
		v.checkDepth(n)
		v.loose = v.loose || v.most < short
		v.least = short
		v.most = max(v.most, short)
	}
	for i := n - 1; i >= 0; i-- {
		operands[i] = v.pop()
	}
	v.change -= n
	return operands
}

func (v *visit) branch() {
	pose := v.node.pose
	inner := v.enter(v.node, vm.Frame{Pose: pose.Ahead(), By: vm.If})
	if v.most > 0 && v.top[0].mayBe(true) {
		v.walk(pose.Turned(3), inner, True)
	}
	if v.least == 0 || v.top[0].mayBe(false) {
		v.walk(pose.Turned(1), inner, False)
	}
}

func (v *visit) loop() {
	pose := v.node.pose
	condition := v.take(1)[0]
	if condition.mayBe(true) {
		v.walk(pose.Turned(1), v.enter(v.node, vm.Frame{Pose: pose, By: vm.While}), Body)
	}
	if condition.mayBe(false) {
		v.walk(pose.Ahead(), v.node.scope, Done)
	}
}

func (v *visit) until() {
	n := v.node
	exits := v.least == 0 || v.top[0].mayBe(true)
	repeats := v.most > 0 && v.top[0].mayBe(false)
	if v.program.UntilPops {
		v.discard()
	}
	if exits {
		v.leave(func(outer *scope) { v.walk(n.pose.Ahead(), outer, Plain) })
	}
	if repeats && len(n.scope.outers) > 0 {
		v.jump(n.scope.frame.Pose, n.scope)
	} else if repeats {
		v.complain(Underflow, phrase.New("This U has nowhere to loop back to: no R comes before it."))
	}
}

// leave pops AS. If that is empty, E and U both walk on.
func (v *visit) leave(goOn func(outer *scope)) {
	s := v.node.scope
	if len(s.outers) == 0 {
		v.walk(v.node.pose.Ahead(), s, Plain)
		return
	}
	if !slices.Contains(s.leavers, v.node) {
		s.leavers = append(s.leavers, v.node)
	}
	for _, outer := range s.outers {
		v.work++
		goOn(outer)
	}
}

func (v *visit) call() {
	n := v.node
	operands := v.take(3)
	x := operands[0]
	y := operands[1]
	d := operands[2]
	if x.constant && y.constant && d.constant {
		if target, fault := vm.CallTarget(x.value, y.value, d.value); fault == nil {
			v.jump(target, v.enter(n, vm.Frame{Pose: n.pose.Ahead(), By: vm.Call}))
			return
		}
	}
	if _, fault := vm.CallTarget(x.example(), y.example(), d.example()); fault != nil {
		v.complainOf(fault, operands[:])
	} else if v.caveat.IsZero() {
		v.caveat = phrase.New("The K at %s computes its target, so the cells it reaches were not checked.", n.pose.Pos)
	}
	// It may never return, so nothing need follow it.
	v.forget()
	if v.program.Grid.Has(n.pose.Ahead().Pos) {
		v.walk(n.pose.Ahead(), n.scope, Plain)
	}
}

func (v *visit) data() {
	pointers := v.instr.Pointers()
	switch v.instr.Op() {
	case vm.Push:
		v.give(exactly(v.instr.Value()))
	case vm.Pop:
		v.discard()
	case vm.Calculate:
		v.calculate()
	case vm.Load:
		if v.shared {
			v.at[pointers[0]] = anything
		}
		v.give(guess{types: v.at[pointers[0]]})
	case vm.Store:
		v.store(pointers[0], v.take(1)[0].types)
	case vm.Copy:
		v.store(pointers[1], v.at[pointers[0]])
	case vm.Insert:
		v.list |= number
		v.at[pointers[0]] = number
	case vm.Delete:
		v.at = [3]types{v.list, v.list, v.list}
	case vm.Move:
		v.at[pointers[0]] = v.at[pointers[1]]
	case vm.Next:
		v.at[pointers[0]] = v.list
	case vm.Get, vm.Put:
		v.address()
	case vm.Outside, vm.Pen:
		v.perform()
	default:
		v.byEffect(v.instr.Arity())
	}
}

// byEffect is the rule of an instruction that has none here: the table says how
// many values it takes and gives, and those may be anything.
func (v *visit) byEffect(takes, gives int) {
	v.take(takes)
	for range gives {
		v.give(guess{types: anything})
	}
}

func (v *visit) calculate() {
	operands := v.take(v.instr.Operands())
	if shuffle := v.instr.Shuffle(); shuffle != nil {
		for _, source := range shuffle {
			v.give(operands[source])
		}
		return
	}
	if v.instr.Operands() == 1 {
		operands[1] = exactly(vm.Int(0))
	}
	result, fault := estimate(v.instr, operands[0], operands[1])
	if fault != nil {
		v.complainOf(fault, operands[:2])
	}
	v.give(result)
}

func (v *visit) walk(to vm.Pose, in *scope, exit Exit) {
	if in == nowhere { // a U has popped the frame of a block that nothing calls
		return
	}
	if v.reviewing {
		v.cells[v.node.pose.Pos].Exits[to.Heading] = exit
	}
	v.follow(to, in, exit)
}

func (v *visit) jump(to vm.Pose, in *scope) {
	if in == nowhere {
		return
	}
	if cell := v.cells[v.node.pose.Pos]; v.reviewing && !slices.Contains(cell.Jumps, to) {
		cell.Jumps = append(cell.Jumps, to)
	}
	v.follow(to, in, None)
}

func (v *visit) follow(to vm.Pose, in *scope, exit Exit) {
	if !v.reviewing {
		next := v.state
		next.loose = next.loose || v.recurses(in) // the callers' depths are merged there
		v.reach(to, in, &next)
		return
	}
	if !v.program.Grid.Has(to.Pos) && !v.rewritten && !v.known.cells[to.Pos] {
		v.openEnd(to, in, exit)
	}
	if next := v.nodes[nodeKey{to, in}]; next != nil && !v.recurses(in) && !v.rewritten {
		v.node.links = append(v.node.links, link{next, v.change})
	}
}

// recurses reports whether going to a scope enters or leaves a recursion. Cycles
// through such a step need not be loops that any run makes.
func (v *visit) recurses(to *scope) bool {
	switch from := v.node.scope; v.instr.Op() {
	case vm.Return:
		for s := from; len(s.outers) > 0; s = s.outers[0] {
			if s.frame.By == vm.Call {
				return s.outers[0] != to
			}
		}
		return true
	case vm.Fork:
		return false
	case vm.End, vm.Until:
		return to != from && from.outers[0] != to
	default:
		return to != from && to.outers[0] != from || v.instr.Op().Letter() == "K" && to == from
	}
}
