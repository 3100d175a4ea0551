package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// replace is the whole edit that puts a piece in the place of a stretch of the same program.
func replace(m *paths.Map, s paths.Stretch, p Piece) (Result, error) {
	d := newDraft(m)
	p.source = m
	if err := d.replace(s, p); err != nil {
		return Result{}, err
	}
	return d.finish()
}

// replace puts a piece in the place of a stretch. It must be the first step of the draft.
func (d *draft) replace(s paths.Stretch, p Piece) error {
	if d.original.Immovable != nil {
		return d.original.Immovable
	}

	start := d.track(startOf(s))
	gaps, err := d.takeOut(tilesOf(d.original, s))
	if err != nil {
		return err
	}

	// Plain tiles can use the gaps, so that little else moves. Any other piece is better off without them.
	reusesGaps := len(p.path) > 0 && !p.path.HasArms() && !p.endsPath
	if !reusesGaps {
		d.closeUp(gaps)
		gaps = nil
	}
	if p.endsPath {
		d.clearLayoutFrom(d.tracked[start])
	}

	if err := d.insert(d.tracked[start], p); err != nil {
		return err
	}
	d.closeUp(gaps)
	return nil
}

// startOf returns the pose at which a stretch begins. The stretch may be empty.
func startOf(s paths.Stretch) vm.Pose {
	if s.From == len(s.Path) {
		return s.Path.Last().At.Ahead()
	}
	return s.Path[s.From].At
}

// tilesOf selects the nodes of a stretch and the layout between them, except where another path crosses that.
func tilesOf(m *paths.Map, s paths.Stretch) vm.Grid {
	var tiles vm.Builder
	for i, n := range s.Nodes().Flat() {
		for _, cell := range n.Lead {
			if i > 0 && len(m.Ways(cell)) == 1 {
				tiles.Set(cell, m.Grid.At(cell))
			}
		}
		tiles.Set(n.At.Pos, n.Instr)
	}
	return tiles.Grid()
}

// clearLayoutFrom removes the layout that leads from a pose to an open end.
// It stops where another path joins, and leaves the tiles that another path crosses.
func (d *draft) clearLayoutFrom(start vm.Pose) {
	m := d.survey()
	grid := d.grid().Edit()
	for at := start; paths.IsLayout(m.Grid.At(at.Pos)); at = m.Exits(at)[0] {
		if at != start && m.WaysIn(at) != 1 {
			break
		}
		if !m.IsCrossed(at) {
			grid.Set(at.Pos, vm.Instr{})
		}
	}
	d.setGrid(grid.Grid())
}
