package outline

import (
	"errors"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/edit"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
)

// An Edit is a file after a change, and how its cells have moved.
type Edit struct {
	File gridfile.File
	// To returns the cell that an old cell's tile is now on, or false if the tile is gone.
	To func(vm.Pos) (vm.Pos, bool)
	// Placed holds the tiles that were put in.
	Placed vm.Grid
	// First is the pose of the first of those, and Next is the pose after the last.
	First, Next vm.Pose
}

// Unmoved returns the edit that gives a file, and moves no tile.
func Unmoved(f gridfile.File) Edit { return Edit(edit.Unchanged(f)) }

// Then returns a later edit as a part of this one, so that its To starts from this one's old cells.
func (e Edit) Then(later Edit) Edit { return Edit(edit.Result(e).Then(edit.Result(later))) }

// released lays the walks that an edit needs, moves aside the blocks that it has crowded,
// and gives it the type that this package exports.
//
// It refuses an edit that leaves no pointer for the walks. Other trouble with names may be a stage
// on the way to a good program, so that is left to [Map.NameProblems].
func (m *Map) released(result edit.Result, err error) (Edit, error) {
	if err != nil {
		return Edit{}, err
	}
	result, err = edit.LayWalks(result)
	if errors.Is(err, names.ErrNoPointer) {
		return Edit{}, err
	}
	return Edit(edit.ClearFrames(&m.paths, result)), nil
}

// whole is for an edit that lays out the whole program, and so leaves nothing to be put right.
func whole(result edit.Result, err error) (Edit, error) { return Edit(result), err }

// ClearFrames completes a change of this map's file that moved no tile. It moves aside each block
// that another path has now grown up to.
func (m *Map) ClearFrames(changed gridfile.File) Edit {
	return Edit(edit.ClearFrames(&m.paths, edit.Unchanged(changed)))
}

// releasedWith is [Map.released] for an edit that calls some blocks of the library.
func (m *Map) releasedWith(borrowed []string, result edit.Result, err error) (Edit, error) {
	if err != nil {
		return Edit{}, err
	}
	return m.released(m.library.Lend(result, borrowed))
}

// Insert puts a piece into a path, just before a pose. The piece takes that cell, and what follows moves on.
func (m *Map) Insert(at vm.Pose, p Piece) (Edit, error) {
	result, err := edit.Insert(&m.paths, at, p.piece)
	return m.releasedWith(p.borrowed, result, err)
}

// Remove takes out the selected tiles, and closes up the paths that went through them.
// A B stays where a gap cannot be closed, and a T stays while a path needs it.
func (m *Map) Remove(selection vm.Grid) (Edit, error) {
	return m.released(edit.Remove(&m.paths, selection))
}

// Move takes the selected tiles out of their path, closes that up, and inserts them before a pose.
func (m *Map) Move(selection vm.Grid, to vm.Pose) (Edit, error) {
	return m.released(edit.Move(&m.paths, selection, to))
}

// SetAside moves the selected tiles by an offset onto free cells, and closes up the path that they leave.
func (m *Map) SetAside(selection vm.Grid, by vm.Pos) (Edit, error) {
	return m.released(edit.SetAside(&m.paths, selection, by))
}

// Inner reports whether the selected tiles are one whole stretch, and another tile follows it on its path.
func (m *Map) Inner(selection vm.Grid) bool { return edit.IsInner(&m.paths, selection) }

// Stretch works out how to open n whole rows or columns just before a pose, across its heading.
// A negative n closes that many. It returns where each cell goes, and the cells that then need a B
// to keep the paths joined. It does not make the edit.
//
// The half of the grid from the pose onward moves. With originStays, if that half has the origin,
// the other half moves the other way.
func (m *Map) Stretch(at vm.Pose, n int, originStays bool) (to func(vm.Pos) (vm.Pos, bool), bridges []vm.Pos) {
	return edit.OpenLines(&m.paths, at, n, originStays)
}

// Wrap puts a While, a Repeat or an If round the selected stretch.
// The condition is a formula, or "" for a marked place.
func (m *Map) Wrap(selection vm.Grid, op vm.Op, condition string) (Edit, error) {
	site := m.library.Site(&m.paths, selection.Bounds().Min)
	for cell := range selection.All() {
		site.Cell = cell // a corner of the bounds may have no tile
		break
	}
	formula, borrowed, err := edit.Condition(condition, site)
	if err != nil {
		return Edit{}, err
	}
	result, err := edit.Wrap(&m.paths, selection, op, formula)
	return m.releasedWith(borrowed, result, err)
}

// Unwrap removes the innermost loop or branch that holds a cell, with its condition, and keeps what
// was inside. The two arms of a branch are kept one after the other, the true one first.
func (m *Map) Unwrap(cell vm.Pos) (Edit, error) { return m.released(edit.Unwrap(&m.paths, cell)) }

// Tidy lays out the whole program afresh, and compactly.
// Tiles that no path reaches move below the rest, together.
func (m *Map) Tidy() (Edit, error) { return whole(edit.Tidy(&m.paths)) }

// TidyForReading is [Map.Tidy] with a larger layout that reads like a page: each row runs from left
// to right and holds whole lines of the outline, and a body is indented. It may also reorder the nodes
// that the program makes for its names, to shorten the walks.
func (m *Map) TidyForReading() (Edit, error) { return whole(edit.TidyForReading(&m.paths)) }

// TidyPart lays out afresh the stretch that holds the selection.
func (m *Map) TidyPart(selection vm.Grid) (Edit, error) {
	return m.released(edit.TidyPart(&m.paths, selection))
}
