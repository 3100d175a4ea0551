package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Result is a file after an edit, and how its cells have moved.
type Result struct {
	File gridfile.File
	// To returns the cell that an old cell's tile is now on, or false if the tile is gone.
	To func(vm.Pos) (vm.Pos, bool)
	// Placed holds the tiles that were put in.
	Placed vm.Grid
	// First is the pose of the first of those, and Next is the pose after the last.
	First, Next vm.Pose
}

// Unchanged returns the result of an edit that has given a file, and moved no tile.
func Unchanged(f gridfile.File) Result { return Result{File: f, To: unmoved} }

// Then returns a later result as a part of this one, so that its To starts from this one's old cells.
func (r Result) Then(later Result) Result {
	later.To = cellMapping(r.To).then(later.To)
	return later
}

// A cellMapping returns where the tile on any cell goes, and false if it goes away.
type cellMapping func(vm.Pos) (to vm.Pos, kept bool)

// unmoved is the mapping that leaves every tile where it is.
func unmoved(cell vm.Pos) (vm.Pos, bool) { return cell, true }

// then returns the mapping that is one and then another.
func (first cellMapping) then(second cellMapping) cellMapping {
	return func(cell vm.Pos) (vm.Pos, bool) {
		between, kept := first(cell)
		if !kept {
			return cell, false
		}
		return second(between)
	}
}

// A draft is an edit under way. It proceeds in small steps, and maps the file again when a step needs that.
type draft struct {
	original *paths.Map
	file     gridfile.File
	current  *paths.Map // of file; nil if that has changed since it was mapped

	moves []cellMapping // that lead from the original to file

	// tracked holds poses that follow every move. They count as reached, so that a path which the
	// edit has cut off for a moment is still protected. The original's entries are first, in their order.
	tracked []vm.Pose
	// first and next are the indexes in tracked of the Result's First and Next. They are 0 until those are known.
	first, next int

	placed []vm.Pos // the cells of the tiles that have been put in
	// reinserted maps the original cell of each tile that was taken out and put in again to its index in placed.
	reinserted map[vm.Pos]int
	// parked are the blocks that have been moved far out of the way, until the edit is done.
	parked []string
}

func newDraft(m *paths.Map) *draft {
	return &draft{
		original:   m,
		file:       m.File,
		current:    m,
		tracked:    slices.Clone(m.Entries),
		reinserted: map[vm.Pos]int{},
	}
}

// clone returns a draft on which a move can be tried without changing d.
func (d *draft) clone() *draft {
	copied := *d
	copied.tracked = slices.Clone(d.tracked)
	copied.placed = slices.Clone(d.placed)
	return &copied
}

func (d *draft) grid() vm.Grid { return d.file.Program.Grid }

func (d *draft) setGrid(grid vm.Grid) {
	d.file.Program.Grid = grid
	d.current = nil
}

// survey returns the map of the file as it is now.
func (d *draft) survey() *paths.Map {
	if d.current == nil {
		d.current = paths.Survey(d.file, d.tracked...)
	}
	return d.current
}

// track starts following a pose, and returns its index in tracked.
func (d *draft) track(at vm.Pose) int {
	d.tracked = append(d.tracked, at)
	if d.current != nil && !d.current.Reaches(at) {
		d.current = nil
	}
	return len(d.tracked) - 1
}

// focusOn makes a pose the place where the edit happens. Until tiles are put there, it is both First and Next.
func (d *draft) focusOn(at vm.Pose) {
	d.first = d.track(at)
	d.next = d.track(at)
}

func (d *draft) hasFocus() bool { return d.first > 0 }

// focus returns where the pose that was given to focusOn is now.
func (d *draft) focus() vm.Pose { return d.tracked[d.first] }

// forget drops the marks of some cells, whose tiles count as gone.
func (d *draft) forget(gone map[vm.Pos]bool) {
	to := func(cell vm.Pos) (vm.Pos, bool) { return cell, !gone[cell] }
	d.file = withMarksMoved(d.file, to)
	d.moves = append(d.moves, to)
	d.current = nil
}

// follow returns where the moves so far have taken a cell of the original.
func (d *draft) follow(cell vm.Pos) (_ vm.Pos, kept bool) {
	for _, to := range d.moves {
		cell, kept = to(cell)
		if !kept {
			return cell, false
		}
	}
	return cell, true
}

// destination is follow, but also finds the tiles that were taken out and put in again.
func (d *draft) destination(cell vm.Pos) (vm.Pos, bool) {
	if i, ok := d.reinserted[cell]; ok {
		return d.placed[i], true
	}
	return d.follow(cell)
}

func (d *draft) finish() (Result, error) {
	d.rehouse(d.parked)
	if d.grid().Len() > gridfile.MaxCells {
		return Result{}, phrase.New("the program would have more than 4,000,000 cells")
	}

	var placed vm.Builder
	for _, cell := range d.placed {
		placed.Set(cell, d.grid().At(cell))
	}

	result := Result{File: d.file, To: d.destination, Placed: placed.Grid()}
	if d.hasFocus() {
		result.First = d.tracked[d.first]
		result.Next = d.tracked[d.next]
	}
	return result, nil
}
