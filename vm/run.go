package vm

import (
	"context"
	"iter"
	"maps"
	"math"
)

// Unlimited is a step budget that no run can spend.
const Unlimited = math.MaxInt64

// Run executes until the run ends, the budget of steps is spent or ctx is done.
// The machine is left exactly as that many calls of [Machine.Step] would leave it.
func (m *Machine) Run(ctx context.Context, budget int64) { m.RunUntil(ctx, budget, nil) }

// Stops is a set of cells at which [Machine.RunUntil] returns. Code is compiled
// for one Stops, so reuse it between calls.
type Stops struct{ includes func(Pos, Instr) bool }

// NewStops returns the cells for which includes, a pure function, is true.
func NewStops(includes func(Pos, Instr) bool) *Stops { return &Stops{includes} }

func (s *Stops) has(grid Grid, p Pos) bool { return s != nil && s.includes(p, grid.At(p)) }

// RunUntil is [Machine.Run], but also returns, with true, when a step brings
// the IP to one of the stops.
func (m *Machine) RunUntil(ctx context.Context, budget int64, stops *Stops) (stopped bool) {
	end := m.steps + min(budget, Unlimited-m.steps)
	compiled := true
	for m.status == Running && m.steps < end && ctx.Err() == nil {
		// The stepper goes first: it takes whatever the engine stopped short of.
		m.step()
		stopped = m.status == Running && stops.has(m.program.Grid, m.ip.Pos)
		if compiled && !stopped && m.status == Running && m.steps < end {
			compiled = m.engineFor(stops).run(ctx, end-m.steps)
			stopped = m.status == Running && stops.has(m.program.Grid, m.ip.Pos)
		}
		if stopped {
			break
		}
	}
	return stopped
}

func (m *Machine) engineFor(stops *Stops) *engine {
	e := &m.engines[0]
	if stops != nil {
		e = &m.engines[1]
	}
	if *e == nil || (*e).stops != stops {
		m.collectVisits()
		*e = newEngine(m, stops)
	}
	return *e
}

// CountVisits makes the machine count how often each cell runs from now on.
func (m *Machine) CountVisits() {
	m.collectVisits()
	if m.visits == nil {
		m.visits = map[Pos]int64{}
	}
}

// Visits yields each cell that has run since [Machine.CountVisits], and how often.
func (m *Machine) Visits() iter.Seq2[Pos, int64] {
	m.collectVisits()
	return maps.All(m.visits)
}

// VisitsTo returns how often one cell has run since [Machine.CountVisits].
func (m *Machine) VisitsTo(p Pos) int64 {
	for _, e := range m.engines {
		if e != nil && !e.stops.has(m.program.Grid, p) { // compiled code never runs a stop
			e.collectVisits()
		}
	}
	return m.visits[p]
}

func (m *Machine) collectVisits() {
	for _, e := range m.engines {
		if e != nil {
			e.collectVisits()
		}
	}
}
