package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A move takes some tiles to other cells.
type move struct {
	cells  []vm.Pos    // of the tiles that move or go away
	to     cellMapping // answers for any cell, not only those
	blanks []vm.Pos    // get a B afterwards

	// A pose usually goes along with its tile. But the pose at which a gap is opened or closed
	// stands for a point on the path, so gapBefore becomes gapAfter wherever its tile goes.
	gapBefore, gapAfter vm.Pose
}

// pose returns what a move makes of an entry or a tracked pose.
func (mv move) pose(at vm.Pose) vm.Pose {
	if at == mv.gapBefore {
		return mv.gapAfter
	}
	at.Pos, _ = mv.to(at.Pos)
	return at
}

// apply makes a move. The marks, the calls, the entries of blocks and the tracked poses all follow it.
// If it fails, it changes nothing.
func (d *draft) apply(mv move) error {
	m := d.survey()
	if err := mv.check(m); err != nil {
		return err
	}
	grid, err := mv.movedGrid(m)
	if err != nil {
		return err
	}

	for i, at := range d.tracked {
		d.tracked[i] = mv.pose(at)
	}
	for i, cell := range d.placed {
		d.placed[i], _ = mv.to(cell)
	}
	d.file = withMarksMoved(d.file, mv.to)
	d.setGrid(grid)
	d.moves = append(d.moves, mv.to)
	return nil
}

// check refuses a move that could change which tile a K, a Vget or a Vput finds.
func (mv move) check(m *paths.Map) error {
	if m.Immovable != nil && len(mv.cells) > 0 {
		return m.Immovable
	}
	if !m.HasNamedCells() {
		return nil
	}

	touched := slices.Concat(mv.cells, mv.blanks)
	for _, from := range mv.cells {
		if to, kept := mv.to(from); kept {
			touched = append(touched, to)
		}
	}
	for _, cell := range touched {
		if err := m.CheckUnnamed(cell); err != nil {
			return err
		}
	}
	return nil
}

func (mv move) movedGrid(m *paths.Map) (vm.Grid, error) {
	// All the old cells are cleared first, since one tile may land where another was.
	grid := m.Grid.Edit()
	for _, from := range mv.cells {
		grid.Set(from, vm.Instr{})
	}
	for _, from := range mv.cells {
		to, kept := mv.to(from)
		if !kept {
			continue
		}
		if !to.InRange() {
			return vm.Grid{}, phrase.New("that would put a tile beyond ±1,000,000,000")
		}
		grid.Set(to, m.Grid.At(from))
	}
	for _, cell := range mv.blanks {
		grid.Set(cell, paths.Blank)
	}

	for _, call := range m.Calls {
		mv.aimAgain(call, grid)
	}

	blocks := m.Grid.Blocks()
	for i, block := range blocks {
		blocks[i].Entry = mv.pose(block.Entry)
	}
	return grid.Grid().WithBlocks(blocks), nil
}

// aimAgain rewrites the literals of a call, if its target has moved.
func (mv move) aimAgain(call paths.Call, grid *vm.Builder) {
	target := mv.pose(call.Target)
	if target == call.Target {
		return
	}
	for i, literal := range literalsFor(target) {
		cell, _ := mv.to(call.Pushes[i])
		grid.Set(cell, literal)
	}
}
