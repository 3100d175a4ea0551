package edit

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

var errNoStretch = phrase.New("the selected tiles are not one stretch of a path")

// Lift returns the selected tiles as a piece. They must be one tile, one whole stretch of a path,
// or strays that would make one.
func Lift(m *paths.Map, selection vm.Grid) (Piece, error) {
	if selection.Len() == 1 {
		cell := selection.Bounds().Min
		n := paths.NewNode(selection.At(cell))
		n.OnGrid = true
		n.At.Pos = cell
		return Piece{path: paths.Path{n}, source: m}, nil
	}

	var nodes paths.Path
	var ok bool
	if s, err := m.Selected(selection); err == nil {
		nodes, ok = selectedNodes(s, selection)
	} else {
		nodes, ok = readAlone(m, selection)
	}
	if !ok {
		return Piece{}, errNoStretch
	}
	return Piece{path: nodes, source: m}, nil
}

// readAlone reads the selected tiles as if there were no others.
// It looks for a pose on their edge from which a path runs through all of them.
func readAlone(m *paths.Map, selection vm.Grid) (nodes paths.Path, ok bool) {
	const mostTiles = 200 // each pose that is tried costs a survey
	if selection.Len() > mostTiles {
		return nil, false
	}

	alone := m.File
	alone.Program.Grid = selection.WithBlocks(nil)
	for cell := range selection.All() {
		for heading := range vm.Heading(4) {
			entry := vm.Pose{Pos: cell, Heading: heading}
			if selection.Has(paths.Behind(entry).Pos) {
				continue
			}
			if nodes, ok := readFrom(paths.Survey(alone, entry), entry, selection); ok {
				return nodes, true
			}
		}
	}
	return nil, false
}

// readFrom refuses tiles that address cells by their coordinates, since those mean nothing once the tiles are alone.
func readFrom(alone *paths.Map, entry vm.Pose, selection vm.Grid) (nodes paths.Path, ok bool) {
	if len(alone.Calls) > 0 || alone.Immovable != nil {
		return nil, false
	}
	path, err := alone.PathFrom(entry)
	if err != nil {
		return nil, false
	}
	return selectedNodes(paths.Stretch{Path: path, To: len(path)}, selection)
}

// selectedNodes returns the nodes of a stretch, without the end of its path unless that is selected.
// It reports whether they are exactly the selected tiles.
func selectedNodes(s paths.Stretch, selection vm.Grid) (nodes paths.Path, exact bool) {
	if !selection.Has(s.Path.Last().At.Pos) {
		s = s.WithoutEnd()
	}
	return s.Nodes(), isExactly(s.Nodes(), selection)
}

// isExactly reports whether there are some nodes, and they are the selected tiles. Layout does not count,
// nor do the tiles that are laid for names.
func isExactly(nodes paths.Path, selection vm.Grid) bool {
	selected := 0
	for _, in := range selection.All() {
		if !paths.IsLayout(in) && !in.IsLaid() {
			selected++
		}
	}

	tiles := 0
	for _, n := range nodes.Flat() {
		if n.IsOpenEnd() || n.IsPlace() || n.Instr.IsLaid() {
			continue
		}
		if !selection.Has(n.At.Pos) {
			return false
		}
		tiles++
	}
	return len(nodes) > 0 && tiles == selected
}

// IsInner reports whether the selected tiles are one whole stretch, and another tile follows it on its path.
func IsInner(m *paths.Map, selection vm.Grid) bool {
	s, err := m.Selected(selection)
	if err != nil || s.ReachesEnd() {
		return false
	}
	return isExactly(s.Nodes(), selection) && !s.Path[s.To].IsOpenEnd()
}

// Move takes the selected tiles out of their path, inserts them before a pose, and closes up behind them.
func Move(m *paths.Map, selection vm.Grid, to vm.Pose) (Result, error) {
	p, err := Lift(m, selection)
	if err != nil {
		return Result{}, err
	}
	if selection.Has(to.Pos) {
		return Result{}, phrase.New("the tiles are there already")
	}

	d := newDraft(m)
	target := d.track(to)
	gaps, err := d.takeOut(selection)
	if err != nil {
		return Result{}, err
	}
	if err := d.insert(d.tracked[target], p); err != nil {
		return Result{}, err
	}
	d.closeUp(gaps)
	return d.finish()
}

// SetAside moves the selected tiles by an offset onto free cells, and closes up the path that they leave.
func SetAside(m *paths.Map, selection vm.Grid, by vm.Pos) (Result, error) {
	d := newDraft(m)
	gaps, err := d.takeOut(selection)
	if err != nil {
		return Result{}, err
	}
	if err := checkFree(m, selection, by); err != nil {
		return Result{}, err
	}

	// The tiles keep their own layout, so each is a node of its own, even a B or a T.
	var nodes paths.Path
	cells := nodeCells{}
	grid := d.grid().Edit()
	for cell, in := range selection.All() {
		n := &paths.Node{Instr: in, OnGrid: true, At: vm.Pose{Pos: cell}}
		nodes = append(nodes, n)
		cells[n] = cell.Add(by)
		grid.Set(cells[n], in)
	}
	d.setGrid(grid.Grid())
	d.recordPlaced(Piece{path: nodes, source: m}, cells)

	d.closeUp(gaps)
	return d.finish()
}

// checkFree refuses an offset that would put a selected tile on another, on an open end or out of range.
// The error names the last such cell.
func checkFree(m *paths.Map, selection vm.Grid, by vm.Pos) (err error) {
	for cell := range selection.All() {
		to := cell.Add(by)
		if m.Grid.Has(to) || m.Ways(to) != nil || !to.InRange() {
			err = phrase.New("the cell %s is not free", to)
		}
	}
	return err
}
