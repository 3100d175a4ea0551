package playback

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline"
)

// A BlockCost is how much of a run a block has had. Its steps leave out those of the blocks that it calls.
type BlockCost struct {
	Name         string
	Calls, Steps int64
}

// A profiler keeps the blocks of the grid that it last saw, since finding them visits every tile.
type profiler struct {
	grid   vm.Grid
	blocks []outline.Block
}

// costs returns the blocks, the busiest first.
func (p *profiler) costs(m *vm.Machine) (all []BlockCost) {
	if program := m.Original(); program.Grid != p.grid {
		p.grid = program.Grid
		p.blocks = nil
		if len(p.grid.Blocks()) > 0 {
			p.blocks = outline.Survey(gridfile.File{Program: program}).Blocks()
		}
	}
	if len(p.blocks) == 0 {
		return nil
	}
	visits := maps.Collect(m.Visits())
	sum := func(cells []vm.Pos) (total int64) {
		for _, cell := range cells {
			total += visits[cell]
		}
		return total
	}
	for _, b := range p.blocks {
		all = append(all, BlockCost{b.Name, sum(b.Callers), sum(b.Cells)})
	}
	slices.SortStableFunc(all, func(a, b BlockCost) int { return cmp.Compare(b.Steps, a.Steps) })
	return all
}
