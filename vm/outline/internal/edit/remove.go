package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Remove takes out the selected tiles, and closes up the paths that went through them.
func Remove(m *paths.Map, selection vm.Grid) (Result, error) {
	d := newDraft(m)
	gaps, err := d.takeOut(selection)
	if err != nil {
		return Result{}, err
	}
	d.closeUp(gaps)
	return d.finish()
}

// takeOut removes the selected tiles without moving any others, so it leaves a gap wherever a path goes on.
// It returns the gaps as indexes into tracked.
func (d *draft) takeOut(selection vm.Grid) (gaps []int, err error) {
	if err := checkArmsSelected(d.survey(), selection); err != nil {
		return nil, err
	}
	d.blankOut(selection)

	// A B that stands for an F or a W no longer leads into its arms, so the B tiles left in those can go.
	m := d.survey()
	grid := d.grid().Edit()
	for cell := range selection.All() {
		poses := m.Ways(cell)
		if poses == nil {
			grid.Set(cell, vm.Instr{})
		} else if isBlank(m.Grid, cell) {
			gaps = append(gaps, d.track(poses[0]))
		}
	}
	d.setGrid(grid.Grid())

	if !d.hasFocus() && len(gaps) > 0 {
		d.focusOn(d.tracked[gaps[0]])
	}
	return gaps, nil
}

// blankOut makes each selected tile a B, or an empty cell if no path goes on from it. A T that is in use stays.
func (d *draft) blankOut(selection vm.Grid) {
	m := d.survey()
	goesOn := func(at vm.Pose) bool { return len(m.Exits(at)) > 0 }

	grid := d.grid().Edit()
	gone := map[vm.Pos]bool{}
	for cell, in := range selection.All() {
		gone[cell] = true
		if !slices.ContainsFunc(m.Ways(cell), goesOn) {
			grid.Set(cell, vm.Instr{})
		} else if in.Op() != vm.Turn {
			grid.Set(cell, paths.Blank)
		}
	}
	d.setGrid(grid.Grid())
	d.forget(gone)
}

// checkArmsSelected refuses a selection that has a tile but not all of its arms, which would be cut off.
func checkArmsSelected(m *paths.Map, selection vm.Grid) error {
	for cell, in := range selection.All() {
		for _, at := range m.Ways(cell) {
			for _, arm := range paths.ArmsOf(in, at) {
				if missed, found := firstUnselected(m, arm, selection); found {
					return phrase.New(
						"the arm of the %s at %s goes on at %s; select all of it too, or unwrap it",
						in.Brief(), cell, missed)
				}
			}
		}
	}
	return nil
}

// firstUnselected looks for a tile other than layout that follows a pose and is not selected.
func firstUnselected(m *paths.Map, from vm.Pose, selection vm.Grid) (vm.Pos, bool) {
	for at := range m.From(from) {
		in := m.Grid.At(at.Pos)
		if !in.IsEmpty() && !paths.IsLayout(in) && !selection.Has(at.Pos) {
			return at.Pos, true
		}
	}
	return vm.Pos{}, false
}

// closeUp closes as many gaps as it can, one straight run of them at a time.
func (d *draft) closeUp(gaps []int) {
	const mostRuns = 200 // each costs a survey

	for range mostRuns {
		if len(gaps) == 0 || d.survey().Immovable != nil {
			return
		}
		start, length := d.runOfFirstGap(gaps)
		run := cellsAhead(start, length)
		gaps = slices.DeleteFunc(gaps[1:], func(gap int) bool { return slices.Contains(run, d.tracked[gap].Pos) })
		if length > 0 {
			d.closeRun(start, length)
		}
	}
}

// runOfFirstGap returns the straight run of gaps that the first one is in. Its length is 0 if that gap must stay.
func (d *draft) runOfFirstGap(gaps []int) (start vm.Pose, length int) {
	m := d.survey()
	closable := map[vm.Pose]bool{}
	for _, gap := range gaps {
		at := d.tracked[gap]
		closable[at] = isSpareFirst(m, at) && !m.IsPlace(at.Pos)
	}

	// Another path may lead into the start of a run, but not into the middle.
	start = d.tracked[gaps[0]]
	for m.IsUnshared(start) && closable[paths.Behind(start)] {
		start = paths.Behind(start)
	}
	if !closable[start] {
		return start, 0
	}
	length = 1
	for at := start.Ahead(); closable[at] && m.IsUnshared(at); at = at.Ahead() {
		length++
	}
	return start, length
}

// closeRun takes out n B tiles in a line. If that cannot be done they stay, which does no harm.
func (d *draft) closeRun(at vm.Pose, n int) {
	m := d.survey()
	mv, ok := slideBack(m, at, n)
	if !ok {
		mv, ok = closeLines(m, at, n)
	}
	if !ok {
		return
	}

	// A pose that is tracked on one of the B tiles goes to where the run began.
	to := mv.to
	runStart := mv.gapAfter.Pos
	mv.to = func(cell vm.Pos) (vm.Pos, bool) {
		if moved, kept := to(cell); kept {
			return moved, true
		}
		return runStart, false
	}
	_ = d.apply(mv)
}
