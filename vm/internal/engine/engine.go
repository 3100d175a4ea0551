// Package engine translates the paths of a program to register code, and runs it.
// It reaches exactly the states that the stepper does, and leaves to the stepper
// every fault and every instruction that it has no translation for.
package engine

import (
	"context"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/arith"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

const (
	// batchSteps is how many steps may pass between looks at the context.
	batchSteps = 1 << 17
	// stackMargin is more than a block and its sketch can add to a stack. Within
	// it of the limit the stepper takes over, so no op need check for that fault.
	stackMargin = 2 * maxBlockSteps
)

// An Engine is the compiled code of one machine's program.
type Engine struct {
	m     *machine.Machine
	stops *Stops
	ops   []op

	nodes     [3]operand
	registers []*operand
	literals  map[word.Word]*operand
	operands  int
	shape     int // changes whenever the ring's may have

	blocks     map[string]*block
	entries    map[plane.Pose]*block // the blocks that start with nothing sketched
	versions   map[plane.Pose]int
	translated int  // steps in all blocks
	tallied    bool // there are runs that CollectVisits has not seen

	rewriting
	turns turns

	native    func(e *Engine, pc int, fuel int64) (int, int64)
	nativeOps int // how many of the ops it has
	// origins has the node that each window of a block is beside, where native code needs no views.
	origins [8]int

	// unshared is a big integer that exactly one place holds. When that place is
	// overwritten its digits can be reused, which spares a loop the collector.
	unshared *word.Box
	scratch  [3]big.Int
}

// New returns an engine that has translated nothing yet. stops may be nil.
func New(m *machine.Machine, stops *Stops) *Engine {
	e := &Engine{
		m: m, stops: stops, literals: map[word.Word]*operand{},
		blocks: map[string]*block{}, entries: map[plane.Pose]*block{}, versions: map[plane.Pose]int{},
	}
	for p := range e.nodes {
		e.nodes[p] = operand{kind: inList, id: p}
	}
	e.operands = len(e.nodes)
	e.seen = m.Rewrites
	return e
}

// Stops returns the cells that the code was made to stop at.
func (e *Engine) Stops() *Stops { return e.stops }

// Size returns the number of ops made so far.
func (e *Engine) Size() int { return len(e.ops) }

func (e *Engine) nearLimit() bool {
	return max(len(e.m.IP.DS), len(e.m.IP.AS)) > e.m.Limits.Entries-stackMargin
}

func (e *Engine) followPointers() {
	e.shape++
	for p := range e.nodes {
		e.nodes[p].value = e.m.Node(instr.Pointer(p))
	}
}

func (e *Engine) entryAt(pose plane.Pose) *block {
	if e.entries[pose] == nil {
		e.entries[pose] = e.blockFor(sketch{ip: pose})
	}
	return e.entries[pose]
}

// Run executes at most budget steps. It returns false if it stopped because
// the next block costs more than is left.
func (e *Engine) Run(ctx context.Context, budget int64) bool {
	m := e.m
	e.catchUp()
	if m.Steps < e.idleUntil {
		return true
	} else if m.Tracking() {
		e.runTurns(ctx, min(budget, m.TrackedSteps()))
		return true
	}
	b := e.entryAt(m.IP.Pose)
	if b == nil {
		return true
	}
	e.followPointers()
	e.tallied = true
	end := m.Steps + budget
	var last plane.Pos // the cell of the latest step
	for {
		if fits := m.Steps+int64(len(b.cells)) <= end; !fits || e.nearLimit() || ctx.Err() != nil {
			e.realise(b.entry, last)
			return fits
		}
		b.runs++
		m.Steps += int64(len(b.cells))
		pc, next := e.runBatch(ctx, b.pc, end)
		o := &e.ops[pc]
		if next == nil {
			e.abandon(o, last)
			return true
		}
		if cells := o.block.cells; len(cells) > 0 {
			last = cells[len(cells)-1]
		}
		b = next
	}
}

// runBatch runs from an op until a block is left the slow way. It returns the
// op it stopped at and the block that follows, or nil if the op did not finish.
func (e *Engine) runBatch(ctx context.Context, pc int, end int64) (int, *block) {
	for {
		fuel := min(end-e.m.Steps, batchSteps)
		if e.nearLimit() {
			fuel = 0 // finish this block and no other
		}
		var left int64
		pc, left = e.quick(pc, fuel)
		e.m.Steps += fuel - left
		if e.ops[pc].code >= opJump {
			return pc, e.leaveBlock(pc)
		}
		// One calculation on huge values can outlast a whole batch of others.
		if o := &e.ops[pc]; (o.code <= opCalculate || o.code == opPerform && o.a.value.Box() != nil || o.code == opPut) && ctx.Err() != nil || !e.slow(o) {
			return pc, nil
		}
		pc++
	}
}

// abandon hands the machine to the stepper just before an op's instruction.
func (e *Engine) abandon(o *op, last plane.Pos) {
	undone := o.block.cells[o.done:]
	e.m.Steps -= int64(len(undone))
	e.visit(undone, -1)
	if o.done > 0 {
		last = o.block.cells[o.done-1]
	}
	e.realise(o.before, last)
}

// realise makes a sketch the machine's state.
func (e *Engine) realise(s sketch, last plane.Pos) {
	m := e.m
	for _, o := range s.ds {
		m.IP.Keep(*o.value)
	}
	for _, f := range s.as {
		m.IP.Save(f)
	}
	for p, hops := range s.walked {
		pointer := instr.Pointer(p)
		m.List.Land(&m.IP.Pointers, pointer, m.List.Away(m.IP.Pointers.Node(pointer), hops), hops)
	}
	for _, r := range e.registers {
		r.storage = word.Word{}
	}
	e.unshared = nil
	if m.Crowd != nil {
		m.Park()
		m.Resume(0)
	}
	m.Arrive(last, s.ip)
}

// slow executes an op that the fast loop would not, and reports whether it could.
func (e *Engine) slow(o *op) bool {
	m := e.m
	switch {
	case o.code <= opCalculate:
		return e.calculate(o)
	case o.code == opPush:
		m.IP.Keep(*o.a.value)
		e.unshared = nil
	case o.code == opSave || o.code == opSaveTwo:
		m.IP.Save(machine.Saved{To: machine.Address(o.n), By: o.by})
	case o.code == opInsert && m.List.Len() < m.Limits.Entries:
		m.List.Insert(&m.IP.Pointers, o.p)
		e.followPointers()
	case o.code == opPerform:
		result, fault := m.Perform(o.in, *o.a.value, *o.b.value)
		if fault == nil && o.dst != nil {
			*o.dst.value = result
		}
		return fault == nil
	case o.code == opPut:
		return e.put(o)
	case o.code == opDelete:
		m.List.Delete(&m.IP.Pointers, o.p)
		e.followPointers()
	default:
		return false
	}
	return true
}

// leaveBlock executes the op that ends a block and returns the next block. If
// it returns nil it has changed nothing.
func (e *Engine) leaveBlock(pc int) *block {
	m := e.m
	o := &e.ops[pc]
	side := 0
	switch o.code {
	case opLeave:
		return nil
	case opBranch:
		if !o.a.value.Truthy() {
			side = 1
		}
	case opBranchEqual, opBranchLess:
		a, b := *o.a.value, *o.b.value
		if o.relation == arith.Greater || o.relation == arith.Less|arith.Same {
			a, b = b, a
		}
		result, ok := calculate(o.in, a, b)
		if !ok {
			return nil
		}
		if result.Truthy() == o.negated {
			side = 1
		}
	case opReturn:
		if len(m.IP.AS) == 0 {
			return nil
		}
		next := e.linkTo(pc, m.IP.AS[len(m.IP.AS)-1].To)
		if next != nil {
			m.IP.AS = m.IP.AS[:len(m.IP.AS)-int(o.n)]
		}
		return next
	case opUnwind:
		caller := m.IP.Caller()
		if caller < 0 {
			return nil
		}
		next := e.linkTo(pc, m.IP.AS[caller].To)
		if next != nil {
			m.IP.AS = m.IP.AS[:caller]
		}
		return next
	case opCall:
		target, fault := machine.CallTarget(*o.a.value, *o.b.value, *o.dst.value)
		if fault != nil {
			return nil
		}
		next := e.linkTo(pc, machine.AddressOf(target))
		if next != nil {
			m.IP.Save(machine.Saved{To: machine.Address(o.n), By: o.by})
		}
		return next
	}
	return e.link(pc, side)
}
