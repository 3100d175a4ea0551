package vm

import (
	"context"
	"iter"
	"maps"
	"math"

	"github.com/grid-programs/gridstudio/vm/internal/engine"
	"github.com/grid-programs/gridstudio/vm/internal/machine"
)

// Unlimited is a step budget that no run can spend.
const Unlimited = math.MaxInt64

// Run executes until the run ends, the budget of steps is spent, ctx is done or a line of
// input is needed. It leaves the machine exactly as the same number of calls of
// [Machine.Step] would.
func (m *Machine) Run(ctx context.Context, budget int64) { m.RunUntil(ctx, budget, nil) }

// Stops is a set of cells at which [Machine.RunUntil] returns. Code is compiled
// for one Stops, so reuse it between calls.
type Stops engine.Stops

// NewStops returns the set of cells for which includes is true. That must be a pure
// function, because its answers are compiled into the code.
func NewStops(includes func(Pos, Instr) bool) *Stops { return (*Stops)(engine.NewStops(includes)) }

// RunUntil is [Machine.Run], but also returns, with true, when a step brings the IP to one
// of the stops, or gives the turn to an IP that is on one. A nil set has no stops.
func (m *Machine) RunUntil(ctx context.Context, budget int64, stops *Stops) (stopped bool) {
	end := m.Steps() + min(budget, Unlimited-m.Steps())
	cells := (*engine.Stops)(stops)
	useEngine := true
	for m.canStepBefore(end) && ctx.Err() == nil {
		// The stepper goes first. It takes the instruction that the engine stopped short of,
		// and it leaves a stop that the run starts on.
		if !m.core.Step() {
			return false
		}
		if m.isAtStop(cells) {
			return true
		}

		if useEngine && m.canStepBefore(end) {
			useEngine = m.engineFor(cells).Run(ctx, end-m.Steps())
			if m.isAtStop(cells) {
				return true
			}
		}
	}
	return false
}

func (m *Machine) canStepBefore(end int64) bool { return m.Status() == Running && m.Steps() < end }

func (m *Machine) isAtStop(stops *engine.Stops) bool {
	return m.Status() == Running && stops.Has(m.core, m.core.IP.Pose.Pos)
}

// engineFor returns an engine whose code is compiled for these stops.
func (m *Machine) engineFor(stops *engine.Stops) *engine.Engine {
	const withoutStops, withStops = 0, 1
	i := withoutStops
	if stops != nil {
		i = withStops
	}
	if m.engines[i] == nil || m.engines[i].Stops() != stops {
		m.collectVisits()
		m.engines[i] = engine.New(m.core, stops)
	}
	return m.engines[i]
}

// dropEngines discards all compiled code, for when the program changes. Collect the visits first.
func (m *Machine) dropEngines() { m.engines = [2]*engine.Engine{} }

// CountVisits makes the machine count how often each cell runs from now on.
func (m *Machine) CountVisits() {
	m.collectVisits()
	if m.core.Visits == nil {
		m.core.Visits = map[Pos]int64{}
	}
	if c := m.core.Crowd; c != nil && c.Shares == nil {
		c.Shares = map[Pos][machine.Shares]int64{}
	}
}

// Visits yields each cell that has run since [Machine.CountVisits], and how often.
func (m *Machine) Visits() iter.Seq2[Pos, int64] {
	m.collectVisits()
	return maps.All(m.core.Visits)
}

// VisitsTo returns how often one cell has run since [Machine.CountVisits].
func (m *Machine) VisitsTo(p Pos) int64 {
	for _, e := range m.engines {
		if e != nil && !e.Stops().Has(m.core, p) { // compiled code never runs a stop
			e.CollectVisits()
		}
	}
	return m.core.Visits[p]
}

// collectVisits brings the counts of visits up to date. For speed, compiled code keeps
// counts of its own, which reach the cells only when someone asks.
func (m *Machine) collectVisits() {
	for _, e := range m.engines {
		if e != nil {
			e.CollectVisits()
		}
	}
}
