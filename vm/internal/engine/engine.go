package engine

import (
	"context"
	"math/big"

	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/internal/word"
	"github.com/grid-programs/gridstudio/vm/plane"
)

const (
	// batchSteps is how many steps may pass between checks of the context.
	batchSteps = 1 << 17
	// stackMargin is more than a block and its symbolic state can add to a stack. The stepper takes over
	// when a stack is this close to its limit, so no op has to check for that fault.
	stackMargin = 2 * maxBlockSteps
)

// An Engine is the compiled code of one machine's program.
type Engine struct {
	m     *machine.Machine
	stops *Stops
	ops   []Op

	nodes        [3]Operand // the node under each pointer
	registers    []*Operand
	literals     map[word.Word]*Operand
	operandCount int
	ringVersion  int // changes whenever a node may have been inserted or deleted

	blocks          map[string]*Block     // by the key of their entry state
	entries         map[plane.Pose]*Block // the blocks whose entry state is only a pose
	versions        map[plane.Pose]int    // how many blocks start at each pose
	translatedSteps int                   // the steps in all blocks
	hasNewRuns      bool                  // there are runs that CollectVisits has not seen

	rewriting
	turns decodeCache

	native    NativeFunc
	nativeOps int // native code covers the ops below this index
	// windowOrigins is where native code notes the pointer's node for each window of the current block.
	// It may reach a window's nodes without the views, which the fast loop then has to find.
	windowOrigins [MaxNativeWindows]int

	// unshared is a big integer that exactly one place holds. When that place is
	// overwritten its digits can be reused, so a loop makes no garbage.
	unshared *word.Box
	scratch  [3]big.Int // for two operands and a result
}

// New returns an engine that has translated nothing yet. stops may be nil.
func New(m *machine.Machine, stops *Stops) *Engine {
	e := &Engine{
		m:        m,
		stops:    stops,
		literals: map[word.Word]*Operand{},
		blocks:   map[string]*Block{},
		entries:  map[plane.Pose]*Block{},
		versions: map[plane.Pose]int{},
	}
	for p := range e.nodes {
		e.nodes[p] = Operand{Kind: InList, ID: p}
	}
	e.operandCount = len(e.nodes)
	e.seenRewrites = m.Rewrites
	return e
}

// Stops returns the cells that the code was made to stop at.
func (e *Engine) Stops() *Stops { return e.stops }

// Size returns the number of ops made so far.
func (e *Engine) Size() int { return len(e.ops) }

// Run executes at most budget steps, and leaves the machine ready for the stepper.
// It returns false if it stopped because the next block costs more than is left.
func (e *Engine) Run(ctx context.Context, budget int64) bool {
	m := e.m
	e.dropStaleCode()
	if m.Steps < e.idleUntil {
		return true
	}
	if m.Tracking() {
		e.runTurns(ctx, min(budget, m.TrackedSteps()))
		return true
	}

	first := e.entryAt(m.IP.Pose)
	if first == nil {
		return true
	}
	e.ringChanged()
	e.hasNewRuns = true
	return e.runBlocks(ctx, first, m.Steps+budget)
}

// runBlocks runs from the start of block b until step end at the latest. Its result is that of Run.
func (e *Engine) runBlocks(ctx context.Context, b *Block, end int64) bool {
	m := e.m
	var lastCell plane.Pos // the cell of the latest step, which an off-grid fault names
	for {
		cost := int64(len(b.Cells))
		affordable := m.Steps+cost <= end
		if !affordable || e.nearStackLimit() || ctx.Err() != nil {
			e.materialise(b.Entry, lastCell)
			return affordable
		}

		b.runs++
		m.Steps += cost
		pc, next := e.runBatch(ctx, b.PC, end)
		o := &e.ops[pc]
		if next == nil {
			e.fallBack(o, lastCell)
			return true
		}

		if cells := o.Block.Cells; len(cells) > 0 {
			lastCell = cells[len(cells)-1]
		}
		b = next
	}
}

// runBatch runs from an op until a block is left by the slow path. It returns the
// op that it stopped at and the block that follows, which is nil if the op did not finish.
func (e *Engine) runBatch(ctx context.Context, pc int, end int64) (int, *Block) {
	for {
		fuel := min(end-e.m.Steps, batchSteps)
		if e.nearStackLimit() {
			fuel = 0 // finish this block and no other
		}
		var left int64
		pc, left = e.nativeOrFast(pc, fuel)
		e.m.Steps += fuel - left

		o := &e.ops[pc]
		if o.Code.EndsBlock() {
			return pc, e.leaveBlock(pc)
		}
		if o.mayTakeLong() && ctx.Err() != nil {
			return pc, nil
		}
		if !e.slow(o) {
			return pc, nil
		}
		pc++
	}
}

// mayTakeLong reports whether the op may work on huge values, and so outlast a whole batch of others.
func (o *Op) mayTakeLong() bool {
	if o.Code == OpPerform {
		return o.A.Value.Box() != nil
	}
	return o.Code.IsCalculation() || o.Code == OpPut
}

// fallBack hands the machine to the stepper just before an op's instruction,
// and refunds the steps of the block that were paid for but not taken.
func (e *Engine) fallBack(o *Op, lastCell plane.Pos) {
	untaken := o.Block.Cells[o.stepsDone:]
	e.m.Steps -= int64(len(untaken))
	e.addVisits(untaken, -1)

	if o.stepsDone > 0 {
		lastCell = o.Block.Cells[o.stepsDone-1]
	}
	e.materialise(o.Before, lastCell)
}

// materialise writes a symbolic state to the machine.
func (e *Engine) materialise(s SymbolicState, lastCell plane.Pos) {
	m := e.m
	for _, o := range s.DS {
		m.IP.Keep(*o.Value)
	}
	for _, frame := range s.as {
		m.IP.Save(frame)
	}
	for p, hops := range s.pendingHops {
		pointer := instr.Pointer(p)
		target := m.List.Away(m.IP.Pointers.Node(pointer), hops)
		m.List.Land(&m.IP.Pointers, pointer, target, hops)
	}

	// A dead register must not keep a large value from the garbage collector.
	for _, r := range e.registers {
		r.Storage = word.Word{}
	}
	e.unshared = nil

	// After a fork the crowd has its own copy of the IP, which has to be brought up to date.
	if m.Crowd != nil {
		m.Park()
		m.Resume(0)
	}
	m.Arrive(lastCell, s.IP)
}

func (e *Engine) nearStackLimit() bool {
	return max(len(e.m.IP.DS), len(e.m.IP.AS)) > e.m.Limits.Entries-stackMargin
}

// ringChanged is called when nodes may have moved in memory. It makes every window stale.
func (e *Engine) ringChanged() {
	e.ringVersion++
	e.bindNodes()
}

// bindNodes points the operand of each pointer at the node that the pointer is on.
func (e *Engine) bindNodes() {
	for p := range e.nodes {
		e.nodes[p].Value = e.m.Node(instr.Pointer(p))
	}
}
