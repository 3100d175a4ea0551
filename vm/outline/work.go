package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// An Edit is a file after a change, and how its cells have moved.
type Edit struct {
	File gridfile.File
	// To says where a cell's tile now is, or false if it is gone.
	To func(vm.Pos) (vm.Pos, bool)
	// Placed are the tiles that were put in, and First and Next the poses of the first and after the last.
	Placed      vm.Grid
	First, Next vm.Pose
}

// work is an edit under way, as a series of moves that each keep the program whole.
type work struct {
	original *Map
	file     gridfile.File
	latest   *Map // of file; nil until it is needed again
	// kept are poses that count as reached, and follow every move. The first few are the original's entries.
	kept   []vm.Pose
	moves  []func(vm.Pos) (vm.Pos, bool)
	placed []vm.Pos
	first  int            // in kept: the first pose of what was put in, and after it the next
	relaid map[vm.Pos]int // original cells whose tiles were put in again: an index into placed
}

func (m *Map) begin() *work {
	return &work{original: m, file: m.file, latest: m, kept: slices.Clone(m.entries), relaid: map[vm.Pos]int{}}
}

func (w *work) grid() vm.Grid { return w.file.Program.Grid }

func (w *work) survey() *Map {
	if w.latest == nil {
		w.latest = survey(w.file, w.kept)
	}
	return w.latest
}

// keep starts following a pose, and returns its index in kept.
func (w *work) keep(at vm.Pose) int {
	w.kept = append(w.kept, at)
	if w.latest != nil && !w.latest.Reaches(at) {
		w.latest = nil
	}
	return len(w.kept) - 1
}

func (w *work) set(change func(grid *vm.Builder)) {
	grid := w.grid().Edit()
	change(grid)
	w.file.Program.Grid = grid.Grid()
	w.latest = nil
}

// A move takes some cells elsewhere.
type move struct {
	cells []vm.Pos // that change
	// to is asked about any cell.
	to func(vm.Pos) (vm.Pos, bool)
	// blanks are laid afterwards.
	blanks []vm.Pos
	// from, wherever it stands for a place on a path and not for a tile, goes to start.
	from, start vm.Pose
}

func (mv move) pose(at vm.Pose) vm.Pose {
	if at == mv.from {
		return mv.start
	}
	at.Pos, _ = mv.to(at.Pos)
	return at
}

// apply makes a move, with the marks of its cells and the calls aimed at them.
func (w *work) apply(mv move) error {
	m := w.survey()
	if m.pinned != nil && len(mv.cells) > 0 {
		return m.pinned
	} else if err := m.checkAddressed(mv); err != nil {
		return err
	}
	grid := m.grid.Edit()
	for _, p := range mv.cells {
		grid.Set(p, vm.Instr{})
	}
	for _, p := range mv.cells {
		q, kept := mv.to(p)
		if kept && !q.InRange() {
			return phrase.New("that would put a tile beyond ±1,000,000,000")
		} else if kept {
			grid.Set(q, m.grid.At(p))
		}
	}
	for _, p := range mv.blanks {
		grid.Set(p, blank)
	}
	for _, c := range m.calls {
		if target := mv.pose(c.target); target != c.target {
			for i, in := range aimedAt(target) {
				cell, _ := mv.to(c.pushes[i])
				grid.Set(cell, in)
			}
		}
	}
	for i, at := range w.kept {
		w.kept[i] = mv.pose(at)
	}
	for i, p := range w.placed {
		w.placed[i], _ = mv.to(p)
	}
	w.file = withMarksMoved(w.file, mv.to)
	blocks := m.grid.Blocks()
	for i, b := range blocks {
		blocks[i].Entry = mv.pose(b.Entry)
	}
	w.file.Program.Grid = grid.Grid().WithBlocks(blocks)
	w.latest = nil
	w.moves = append(w.moves, mv.to)
	return nil
}

// forget drops the marks of some cells, whose tiles count as gone.
func (w *work) forget(cells map[vm.Pos]bool) {
	to := func(p vm.Pos) (vm.Pos, bool) { return p, !cells[p] }
	w.file = withMarksMoved(w.file, to)
	w.moves = append(w.moves, to)
	w.latest = nil
}

// now returns where an original cell has got to.
func (w *work) now(p vm.Pos) (_ vm.Pos, kept bool) {
	for _, to := range w.moves {
		p, kept = to(p)
		if !kept {
			return p, false
		}
	}
	return p, true
}

func (w *work) finish() (Edit, error) {
	if w.grid().Len() > gridfile.MaxCells {
		return Edit{}, phrase.New("the program would have more than 4,000,000 cells")
	}
	e := Edit{File: w.file, To: func(p vm.Pos) (vm.Pos, bool) {
		if i, again := w.relaid[p]; again {
			return w.placed[i], true
		}
		return w.now(p)
	}}
	var placed vm.Builder
	for _, p := range w.placed {
		placed.Set(p, w.grid().At(p))
	}
	e.Placed = placed.Grid()
	if w.first > 0 {
		e.First = w.kept[w.first]
		e.Next = w.kept[w.first+1]
	}
	return e, nil
}
