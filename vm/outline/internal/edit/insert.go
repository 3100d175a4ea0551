package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Insert puts a piece into a path, just before a pose.
func Insert(m *paths.Map, at vm.Pose, p Piece) (Result, error) {
	d := newDraft(m)
	if err := d.insert(at, p); err != nil {
		return Result{}, err
	}
	return d.finish()
}

func (d *draft) insert(at vm.Pose, p Piece) error {
	d.focusOn(at)
	if len(p.path) == 0 {
		return nil
	}
	m := d.survey()
	if err := checkInsertion(m, at, len(p.path)); err != nil {
		return err
	}

	if mv, freed, ok := shiftFor(m, at, p); ok {
		if err := d.apply(mv); err != nil {
			return err
		}
		d.layOneByOne(p, freed)
		return nil
	}

	shape := p.shape(at.Heading)
	if err := d.makeRoom(shape, p.endsPath); err != nil {
		return err
	}
	d.layAsShape(p, shape)
	return nil
}

// checkInsertion says why some tiles cannot go in before a pose, if they cannot.
func checkInsertion(m *paths.Map, at vm.Pose, count int) error {
	if m.Immovable != nil {
		needsRoom := m.Grid.Has(at.Pos) && spareRunAt(m, at, count) < count
		if needsRoom {
			return m.Immovable
		}
	}

	// If the IP also takes this step backward, it would run the new tiles then too.
	backward := vm.Pose{Pos: paths.Behind(at).Pos, Heading: at.Heading.Turn(2)}
	if m.WaysIn(backward) > 0 {
		return phrase.New("the IP passes %s both ways", at.Pos)
	}
	return nil
}

// layOneByOne puts each node of a piece on a pose of its own. Those need not be in a line.
func (d *draft) layOneByOne(p Piece, poses []vm.Pose) {
	grid := d.grid().Edit()
	cells := nodeCells{}
	for i, n := range p.path {
		grid.Set(poses[i].Pos, n.Instr)
		cells[n] = poses[i].Pos
	}
	d.setGrid(grid.Grid())

	d.tracked[d.first] = poses[0]
	d.tracked[d.next] = poses[len(poses)-1].Ahead()
	d.recordPlaced(p, cells)
}

// layAsShape puts a piece on the focus, where room has been made for its shape.
func (d *draft) layAsShape(p Piece, shape *layout.Shape) {
	at := d.focus()
	grid := d.grid().Edit()
	if p.endsPath {
		d.clearBlanksAhead(grid, at, shape.Length())
	}
	cells := layShape(grid, shape, at)
	d.setGrid(grid.Grid())

	last := paths.Ahead(at, shape.TrunkLength()-1)
	d.tracked[d.next] = last.Ahead()
	if n := p.path.Last(); n.Is(vm.Turn) {
		d.tracked[d.next] = last.Turned(n.Instr.Amount())
	}
	d.recordPlaced(p, cells)
}

// clearBlanksAhead removes the B tiles that held the room for a piece which ends its path.
// Any that the piece does not cover would be left as strays.
func (d *draft) clearBlanksAhead(grid *vm.Builder, from vm.Pose, length int) {
	for i := range length {
		at := paths.Ahead(from, i)
		if isBlank(d.grid(), at.Pos) && isSpareFirst(d.survey(), at) {
			grid.Set(at.Pos, vm.Instr{})
		}
	}
}
