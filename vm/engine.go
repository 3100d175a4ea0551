package vm

import (
	"context"
	"math/big"
)

const (
	// batchSteps is how many steps may pass between looks at the context.
	batchSteps = 1 << 17
	// stackMargin is more than a block and its sketch can add to a stack. Within
	// it of the limit the stepper takes over, so no op need check for that fault.
	stackMargin = 2 * maxBlockSteps
)

// An engine is the compiled code of one machine's program.
type engine struct {
	m     *Machine
	stops *Stops
	ops   []op

	nodes     [3]operand
	registers []*operand
	literals  map[Value]*operand
	operands  int

	blocks     map[string]*block
	entries    map[Pose]*block // the blocks that start with nothing sketched
	versions   map[Pose]int
	translated int  // steps in all blocks
	tallied    bool // there are runs that collectVisits has not seen

	// unshared is a big integer that exactly one place holds. When that place is
	// overwritten its digits can be reused, which spares a loop the collector.
	unshared *box
	scratch  [2]big.Int
}

func newEngine(m *Machine, stops *Stops) *engine {
	e := &engine{
		m: m, stops: stops, literals: map[Value]*operand{},
		blocks: map[string]*block{}, entries: map[Pose]*block{}, versions: map[Pose]int{},
	}
	for p := range e.nodes {
		e.nodes[p] = operand{kind: inList, id: p}
	}
	e.operands = len(e.nodes)
	return e
}

func (e *engine) nearLimit() bool {
	return max(len(e.m.ds), len(e.m.as)) > e.m.limits.entries-stackMargin
}

func (e *engine) followPointers() {
	for p := range e.nodes {
		e.nodes[p].value = e.m.list.value(Pointer(p))
	}
}

// run executes at most budget steps. It returns false if it stopped because
// the next block costs more than is left.
func (e *engine) run(ctx context.Context, budget int64) bool {
	m := e.m
	b := e.entries[m.ip]
	if b == nil {
		if b = e.blockFor(sketch{ip: m.ip}); b == nil {
			return true
		}
		e.entries[m.ip] = b
	}
	e.followPointers()
	e.tallied = true
	end := m.steps + budget
	var last Pos // the cell of the latest step
	for {
		if fits := m.steps+int64(len(b.cells)) <= end; !fits || e.nearLimit() || ctx.Err() != nil {
			e.realise(b.entry, last)
			return fits
		}
		b.runs++
		m.steps += int64(len(b.cells))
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
func (e *engine) runBatch(ctx context.Context, pc int, end int64) (int, *block) {
	for {
		fuel := min(end-e.m.steps, batchSteps)
		if e.nearLimit() {
			fuel = 0 // finish this block and no other
		}
		var left int64
		pc, left = e.fast(pc, fuel)
		e.m.steps += fuel - left
		if e.ops[pc].code >= opJump {
			return pc, e.leaveBlock(pc)
		}
		// One calculation on huge values can outlast a whole batch of others.
		if o := &e.ops[pc]; o.code <= opCalculate && ctx.Err() != nil || !e.slow(o) {
			return pc, nil
		}
		pc++
	}
}

// abandon hands the machine to the stepper just before an op's instruction.
func (e *engine) abandon(o *op, last Pos) {
	undone := o.block.cells[o.done:]
	e.m.steps -= int64(len(undone))
	e.visit(undone, -1)
	if o.done > 0 {
		last = o.block.cells[o.done-1]
	}
	e.realise(o.before, last)
}

// realise makes a sketch the machine's state.
func (e *engine) realise(s sketch, last Pos) {
	m := e.m
	for _, o := range s.ds {
		m.ds = append(roomForOne(m.ds), *o.value)
	}
	for _, f := range s.as {
		m.pushFrame(f)
	}
	for _, r := range e.registers {
		r.storage = Value{}
	}
	e.unshared = nil
	m.arrive(last, s.ip)
}

// slow executes an op that the fast loop would not, and reports whether it could.
func (e *engine) slow(o *op) bool {
	m := e.m
	switch {
	case o.code <= opCalculate:
		return e.calculate(o)
	case o.code == opPush:
		m.ds, e.unshared = append(roomForOne(m.ds), *o.a.value), nil
	case o.code == opSave || o.code == opSaveTwo:
		m.pushFrame(frame{packedPose(o.n), o.by})
	case o.code == opInsert && m.list.size < m.limits.entries:
		m.list.insert(o.p)
		e.followPointers()
	case o.code == opDelete:
		m.list.delete(o.p)
		e.followPointers()
	default:
		return false
	}
	return true
}

func (e *engine) calculate(o *op) bool {
	a, b, dst := *o.a.value, *o.b.value, o.dst.value
	var result Value
	if e.canReuse(o.instr, a, b, dst) {
		result = fromBig(o.instr.closed.big(dst.box.big, e.asBig(a, 0), e.asBig(b, 1)))
	} else {
		var fault *Fault
		if result, fault = o.instr.calculate(a, b); fault != nil || result.weight() > e.m.allowance {
			return false
		}
	}
	e.m.allowance -= result.weight()
	if result.isBig() {
		e.unshared = nil
		if o.instr.closed != nil { // other operations may return an operand
			e.unshared = result.box
		}
	}
	*dst = result
	return true
}

// canReuse reports whether a result may be built in the integer it replaces.
// There is no way back from that, so it must be sure to succeed.
func (e *engine) canReuse(in *definition, a, b Value, dst *Value) bool {
	bits := a.bitLen() + b.bitLen() + 1
	return dst.box != nil && dst.box == e.unshared && in.closed != nil && a.isIntegral() && b.isIntegral() &&
		bits <= maxIntegerBits && boxOverhead+int64(bits/8) <= e.m.allowance
}

func (e *engine) asBig(v Value, scratch int) *big.Int {
	if v.isBig() {
		return v.box.big
	}
	return e.scratch[scratch].SetInt64(v.n)
}

// leaveBlock executes the op that ends a block and returns the next block. If
// it returns nil it has changed nothing.
func (e *engine) leaveBlock(pc int) *block {
	m, o := e.m, &e.ops[pc]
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
		if o.relation == greater || o.relation == less|same {
			a, b = b, a
		}
		result, fault := o.instr.calculate(a, b)
		if fault != nil {
			return nil
		}
		if result.Truthy() == o.negated {
			side = 1
		}
	case opReturn:
		if len(m.as) == 0 {
			return nil
		}
		next := e.linkTo(pc, m.as[len(m.as)-1].pose)
		if next != nil {
			m.as = m.as[:len(m.as)-int(o.n)]
		}
		return next
	case opCall:
		target, fault := CallTarget(*o.a.value, *o.b.value, *o.dst.value)
		if fault != nil {
			return nil
		}
		next := e.linkTo(pc, target.pack())
		if next != nil {
			m.pushFrame(frame{packedPose(o.n), o.by})
		}
		return next
	}
	return e.link(pc, side)
}
