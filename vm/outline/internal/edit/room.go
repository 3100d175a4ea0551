package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/layout"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Room for new tiles is made in one of three ways. They are tried in this order, from the least
// disturbing, and each is proposed only if every path would run as it did. In each example an X goes
// in before the P1, and the origin is the first cell of the last row.
//
// Shifting (shift.go) passes the tiles that follow along their path, round any corners, until a
// spare B is used up. No cell outside the path changes.
//
//	.  .  H               .  .  H
//	.  .  B       gives   .  .  P1
//	T1 P1 T3              T1 X  T3
//
// Sliding (slide.go) moves all that follows as one rigid body, arms included. It needs free cells to move into.
//
//	H  P2 T3      gives   .  H  P2 T3
//	T1 P1 T3              T1 X  P1 T3
//
// Opening lines (lines.go) cuts the whole plane and moves one half away. Every other path that crosses
// the cut is bridged with B tiles. This always has room, and here it is needed because of the stray P7.
//
//	H  P2 T3      gives   H  B  P2 T3
//	T1 P1 T3 P7           T1 X  P1 T3 P7
//
// Closing a gap is sliding backward, or else taking lines out.

// fewTiles is how many tiles can move before a user loses track of them.
const fewTiles = 12

// shiftFor returns a shift that makes room for a piece, and the poses that it frees, if that is the best way.
func shiftFor(m *paths.Map, at vm.Pose, p Piece) (mv move, freed []vm.Pose, ok bool) {
	if p.endsPath || p.path.HasArms() || p.path[0].Is(vm.Turn) {
		return move{}, nil, false
	}
	count := len(p.path)
	mv, freed, ok = shift(m, at, count)
	if !ok {
		return move{}, nil, false
	}

	// If the spare B is distant and the path ends soon, sliding is the smaller change.
	if len(mv.cells) > count+fewTiles {
		slid, slides := slideForward(m, at, count, nil)
		if slides && len(slid.cells) <= fewTiles {
			return move{}, nil, false
		}
	}
	return mv, freed, true
}

// makeRoom frees the cells that a shape needs at the focus.
func (d *draft) makeRoom(shape *layout.Shape, endsPath bool) error {
	m := d.survey()
	at := d.focus()
	trunk := shape.TrunkLength()

	// At an open end nothing need move, unless the path would come to run into another tile.
	runsIntoTile := !endsPath && m.Grid.Has(paths.Ahead(at, trunk).Pos)
	if !m.Grid.Has(at.Pos) && !runsIntoTile && fits(m, shape, at, 0) {
		return nil
	}

	spare := spareRunAt(m, at, trunk)
	if spare == trunk && fits(m, shape, at, trunk) {
		return nil
	}
	if spare < trunk && !endsPath && d.slideFor(shape, spare) {
		return nil
	}
	return d.openLinesFor(shape, endsPath)
}

// slideFor lengthens a run of spare B tiles at the focus until it can take the trunk of a shape.
// It reports false, and changes nothing, if no slide does that and leaves room for the arms.
func (d *draft) slideFor(shape *layout.Shape, spare int) bool {
	at := d.focus()
	trunk := shape.TrunkLength()
	for _, mv := range forwardSlides(d.survey(), paths.Ahead(at, spare), trunk-spare) {
		trial := d.clone()
		if err := trial.apply(mv); err != nil {
			continue
		}
		if shape.IsStraight() || fits(trial.survey(), shape, at, trunk) {
			*d = *trial
			return true
		}
	}
	return false
}

// openLinesFor opens lines across the path for the length of a shape,
// and then lines along it on each side where an arm would still meet something.
func (d *draft) openLinesFor(shape *layout.Shape, endsPath bool) error {
	at := d.focus()
	atOrigin := at == vm.Pose{} // then the tile on the origin must move, to let the new one in
	d.parkBlocksCutAt(at)
	mv := openLines(d.survey(), at, shape.Length(), !atOrigin)
	if d.grid().Has(at.Pos) || !endsPath {
		mv.blanks = append(mv.blanks, cellsAhead(mv.gapAfter, shape.Length())...)
	}
	if err := d.apply(mv); err != nil {
		return err
	}

	for _, side := range []layout.Side{layout.Left, layout.Right} {
		if err := d.openLinesBeside(shape, side); err != nil {
			return err
		}
	}
	return nil
}

func (d *draft) openLinesBeside(shape *layout.Shape, side layout.Side) error {
	m := d.survey()
	at := d.focus()
	if !isBlockedOn(side, m, shape, at) {
		return nil
	}

	beside := at.Turned(int(side))
	d.parkBlocksCutAt(beside)
	mv := openLines(d.survey(), beside, shape.Beside(side), true)
	// Nothing is being inserted before that pose, so it goes along with its tile like any other.
	mv.gapAfter.Pos, _ = mv.to(beside.Pos)
	return d.apply(mv)
}

// fits reports whether the cells of a shape are free. It takes the first few cells of the trunk to be.
func fits(m *paths.Map, shape *layout.Shape, at vm.Pose, freeTrunk int) bool {
	for cell := range shape.Cells(at) {
		if distanceRight(cell, at) == 0 && distanceAhead(cell, at) < freeTrunk {
			continue
		}
		if !cell.InRange() || isTaken(m, cell, at) {
			return false
		}
	}
	return true
}

// isBlockedOn reports whether any cell of a shape is taken on one side of its trunk.
func isBlockedOn(side layout.Side, m *paths.Map, shape *layout.Shape, at vm.Pose) bool {
	for cell := range shape.Cells(at) {
		onSide := distanceRight(cell, at)*int(side) > 0
		if onSide && isTaken(m, cell, at) {
			return true
		}
	}
	return false
}

// isTaken reports whether a cell has a tile, or the open end of any path but the one that is being added to.
func isTaken(m *paths.Map, cell vm.Pos, addingAt vm.Pose) bool {
	return m.Grid.Has(cell) || slices.ContainsFunc(m.Ways(cell), func(at vm.Pose) bool { return at != addingAt })
}
