package engine

import (
	"github.com/grid-programs/gridstudio/vm/internal/machine"
	"github.com/grid-programs/gridstudio/vm/plane"
)

// CollectVisits brings the machine's count of visits to each cell up to date.
// Running code counts only the edges that it follows, which is much cheaper than counting cells.
func (e *Engine) CollectVisits() {
	if !e.hasNewRuns {
		return
	}
	e.hasNewRuns = false
	e.turns.collectVisits(e.m)

	for i := range e.ops {
		moveRunsToBlocks(e.ops[i].Edges[:])
		moveRunsToBlocks(e.ops[i].moreEdges)
	}
	for _, b := range e.blocks {
		if b.runs > 0 {
			e.addVisits(b.Cells, b.runs)
			b.runs = 0
		}
	}
}

func moveRunsToBlocks(edges []Edge) {
	for i := range edges {
		if edge := &edges[i]; edge.runs > 0 {
			edge.Block.runs += edge.runs
			edge.runs = 0
		}
	}
}

// addVisits adds to the count of each cell. times is negative for steps that were paid for but not taken.
func (e *Engine) addVisits(cells []plane.Pos, times int64) {
	visits := e.m.Visits
	if visits == nil {
		return
	}
	for _, p := range cells {
		visits[p] += times
		if visits[p] == 0 {
			delete(visits, p)
		}
	}
}

// collectVisits moves the runs of every decoded cell to the machine's counts.
func (c *decodeCache) collectVisits(m *machine.Machine) {
	var none [machine.Shares]int64
	for _, d := range c.all {
		if d.runs == none {
			continue
		}
		if m.Visits != nil {
			d.addVisitsTo(m)
		}
		d.runs = none
	}
}

func (d *decodedCell) addVisitsTo(m *machine.Machine) {
	cell := d.address.Pose().Pos
	shares := m.Crowd.Shares[cell]
	for i, runs := range d.runs {
		m.Visits[cell] += runs
		shares[i] += runs
	}

	shares[0] = 0 // the first share is not stored: it is what the others leave of the total
	if shares != [machine.Shares]int64{} {
		m.Crowd.Shares[cell] = shares
	}
}
