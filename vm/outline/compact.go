package outline

import (
	"cmp"
	"maps"
	"slices"

	"github.com/grid-programs/gridstudio/vm"
)

// A sheet is routines that have been given their cells. A cell comes after the one that leads to it.
type sheet struct {
	cells   []sheetCell
	entries []vm.Pose
}

type sheetCell struct {
	at   vm.Pos
	node *node
	from int // the index of the cell before, or -1 at an entry
}

func sheetOf(placed []placement) (s sheet) {
	for _, p := range placed {
		nodes := make(map[vm.Pos]*node, len(p.shape.spots))
		maps.Insert(nodes, p.shape.cells(p.entry))
		s.entries = append(s.entries, p.entry)
		s.follow(nodes, p.entry, -1)
	}
	return s
}

func (s *sheet) follow(nodes map[vm.Pos]*node, at vm.Pose, from int) {
	for n := nodes[at.Pos]; n != nil; n = nodes[at.Pos] {
		delete(nodes, at.Pos)
		s.cells, from = append(s.cells, sheetCell{at.Pos, n, from}), len(s.cells)
		for _, arm := range armsOf(n.in, at) {
			s.follow(nodes, arm, from)
		}
		if n.last {
			return
		}
		at = at.Ahead()
		if n.is(vm.Turn) {
			at = ahead(at, -1).Turned(n.in.Amount())
		}
	}
}

func (s sheet) bounds() (r vm.Rect) {
	for _, c := range s.cells {
		r = r.Union(vm.Rect{Min: c.at, Max: c.at})
	}
	return r
}

// pressed pushes every cell as far as it will go, to the left or with a sign of -1 to the right. It then swaps the
// axes, so that a second call presses the other way and swaps them back. Cells
// that follow each other up or down stay in line, and runs of B shrink or grow.
func (s sheet) pressed(sign int) sheet {
	type member struct{ x, column, index int }
	members := make([]member, 0, len(s.cells))
	column := make([]int, len(s.cells))
	anchor := make([]int, len(s.cells))
	for i, c := range s.cells {
		column[i] = i
		anchor[i] = i
		if c.from >= 0 && s.cells[c.from].at.X == c.at.X {
			column[i] = column[c.from]
		} else if c.from >= 0 && c.node.wire && c.node.is(vm.Blank) {
			anchor[i] = anchor[c.from]
			continue
		}
		members = append(members, member{sign * c.at.X, column[i], i})
	}
	slices.SortFunc(members, func(a, b member) int { return cmp.Or(a.x-b.x, a.column-b.column) })
	bounds := s.bounds()
	x := make([]int, len(s.cells))
	free := make([]int, bounds.Height()) // free is by row
	for rest := members; len(rest) > 0; {
		n, least := 0, 0
		for ; n < len(rest) && rest[n].column == rest[0].column; n++ {
			least = max(least, free[s.cells[rest[n].index].at.Y-bounds.Min.Y])
		}
		for _, m := range rest[:n] {
			x[m.index] = least
			free[s.cells[m.index].at.Y-bounds.Min.Y] = least + 1
		}
		rest = rest[n:]
	}

	out := sheet{cells: make([]sheetCell, 0, len(s.cells))}
	now := make([]int, len(s.cells))
	padding := &node{in: blank, wire: true}
	for i, c := range s.cells {
		if anchor[i] != i {
			continue
		}
		at := vm.Pos{X: c.at.Y, Y: sign * (x[i] - x[0])}
		from := -1
		if c.from >= 0 {
			from = now[anchor[c.from]]
			step := cmp.Compare(at.Y, out.cells[from].at.Y)
			for y := out.cells[from].at.Y + step; y != at.Y; y += step {
				out.cells, from = append(out.cells, sheetCell{vm.Pos{X: at.X, Y: y}, padding, from}), len(out.cells)
			}
		} else {
			out.entries = append(out.entries, vm.Pose{Pos: at, Heading: s.entries[len(out.entries)].Heading})
		}
		out.cells, now[i] = append(out.cells, sheetCell{at, c.node, from}), len(out.cells)
	}
	return out
}
