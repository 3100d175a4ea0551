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

// Run executes until the run ends, the budget of steps is spent, ctx is done or it needs a line.
// The machine is left exactly as that many calls of [Machine.Step] would leave it.
func (m *Machine) Run(ctx context.Context, budget int64) { m.RunUntil(ctx, budget, nil) }

// Stops is a set of cells at which [Machine.RunUntil] returns. Code is compiled
// for one Stops, so reuse it between calls.
type Stops engine.Stops

// NewStops returns the cells for which includes, a pure function, is true.
func NewStops(includes func(Pos, Instr) bool) *Stops { return (*Stops)(engine.NewStops(includes)) }

// RunUntil is [Machine.Run], but also returns, with true, when a step brings
// the IP to one of the stops, or gives the turn to an IP that is on one.
func (m *Machine) RunUntil(ctx context.Context, budget int64, stops *Stops) (stopped bool) {
	end := m.Steps() + min(budget, Unlimited-m.Steps())
	compiled := true
	cells := (*engine.Stops)(stops)
	for m.Status() == Running && m.Steps() < end && ctx.Err() == nil {
		// The stepper goes first: it takes whatever the engine stopped short of.
		if !m.core.Step() {
			return false
		}
		stopped = m.Status() == Running && cells.Has(m.core, m.core.IP.Pose.Pos)
		if compiled && !stopped && m.Status() == Running && m.Steps() < end {
			compiled = m.engineFor(cells).Run(ctx, end-m.Steps())
			stopped = m.Status() == Running && cells.Has(m.core, m.core.IP.Pose.Pos)
		}
		if stopped {
			break
		}
	}
	return stopped
}

func (m *Machine) engineFor(stops *engine.Stops) *engine.Engine {
	e := &m.engines[0]
	if stops != nil {
		e = &m.engines[1]
	}
	if *e == nil || (*e).Stops() != stops {
		m.collectVisits()
		*e = engine.New(m.core, stops)
	}
	return *e
}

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

func (m *Machine) collectVisits() {
	for _, e := range m.engines {
		if e != nil {
			e.CollectVisits()
		}
	}
}
