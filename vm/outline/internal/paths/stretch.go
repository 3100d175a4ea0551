package paths

import (
	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Stretch is the consecutive nodes Path[From:To], with everything in their arms.
type Stretch struct {
	Path     Path
	From, To int
	Owner    *Node // the node whose arm Path is, or nil if Path is a whole routine
}

// Nodes returns the nodes of a stretch, which it shares with its path.
func (s Stretch) Nodes() Path { return s.Path[s.From:s.To] }

// ReachesEnd reports whether a stretch includes the last node of its path.
func (s Stretch) ReachesEnd() bool { return s.To == len(s.Path) }

func (s Stretch) contains(i int) bool { return s.From <= i && i < s.To }

// Selected returns the shortest stretch that holds all the selected tiles and splits no loop or call.
// It fails if the program is irregular.
func (m *Map) Selected(selection vm.Grid) (Stretch, error) { return m.Tree().Selected(selection) }

// Selected is [Map.Selected] for a tree that has been read already.
func (t Tree) Selected(selection vm.Grid) (Stretch, error) {
	if t.Irregular != nil {
		return Stretch{}, t.Irregular
	}

	var found []Stretch
	for _, r := range t.Routines {
		if s, ok := shortestStretch(r.Path, nil, selection); ok {
			found = append(found, s)
		}
	}

	if len(found) == 0 {
		return Stretch{}, phrase.New("none of the selected tiles is on a path, apart from B and T")
	}
	if len(found) > 1 {
		return Stretch{}, phrase.New("the selected tiles are on separate islands")
	}
	return found[0].Widened(), nil
}

// Locate returns the stretch that is only the node on a cell.
func (t Tree) Locate(cell vm.Pos) (Stretch, bool) {
	selection := vm.Grid{}.With(cell, Blank)
	for _, r := range t.Routines {
		if s, found := shortestStretch(r.Path, nil, selection); found {
			return s, true
		}
	}
	return Stretch{}, false
}

// shortestStretch returns the shortest stretch, of a path or of an arm within it, that holds
// all of the path's selected tiles.
func shortestStretch(path Path, owner *Node, selection vm.Grid) (s Stretch, found bool) {
	var inArms []Stretch
	onPathItself := false
	for i, n := range path {
		holdsSelected := !n.IsOpenEnd() && selection.Has(n.At.Pos)
		if holdsSelected {
			onPathItself = true
		}
		for _, arm := range n.Arms {
			if inner, ok := shortestStretch(arm, n, selection); ok {
				holdsSelected = true
				inArms = append(inArms, inner)
			}
		}
		if !holdsSelected {
			continue
		}

		if !found {
			s = Stretch{Path: path, From: i, Owner: owner}
			found = true
		}
		s.To = i + 1
	}

	if !onPathItself && len(inArms) == 1 {
		return inArms[0], true
	}
	return s, found
}

// Widened returns a stretch that does not part an R from its U, or a K from its literals.
func (s Stretch) Widened() Stretch {
	for start, end := range s.Path.Loops() {
		if s.contains(start) != s.contains(end) {
			s.From = min(s.From, start)
			s.To = max(s.To, end+1)
		}
	}

	for i, n := range s.Path {
		firstLiteral := i - CallLiterals
		if n.IsLiteralCall() && i >= s.From && firstLiteral < s.To {
			s.From = max(min(s.From, firstLiteral), 0)
			s.To = max(s.To, i+1)
		}
	}
	return s
}

// WithoutEnd leaves out the H, Q, E or open end that ends the path, if the stretch includes it.
func (s Stretch) WithoutEnd() Stretch {
	if s.ReachesEnd() && !s.Path.Last().Is(vm.If) {
		s.To--
		s.From = min(s.From, s.To)
	}
	return s
}
