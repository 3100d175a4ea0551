package outline

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Template returns a whole While, Repeat or If, with marked places for its condition and its body.
func Template(op vm.Op) Piece { return Piece{path: construct(op, nil, nil)} }

func (p path) orPlace(what string) path {
	if len(p) == 0 {
		return path{place(what)}
	}
	return p
}

func (p path) copied() (fresh path) {
	for _, n := range p {
		fresh = append(fresh, &node{in: n.in})
	}
	return fresh
}

func construct(op vm.Op, condition, body path) path {
	test := condition.orPlace(conditionPlace)
	switch op {
	case vm.While:
		loop := tile("W")
		loop.arms = []path{slices.Concat(body.orPlace(bodyPlace), condition.copied().orPlace(againPlace), path{tile("E")})}
		return append(test, loop)
	case vm.Repeat:
		return slices.Concat(path{tile("R")}, body.orPlace(bodyPlace), test, path{tile("U")})
	}
	arm := func(p path) path { return slices.Concat(path{tile("X")}, p, path{tile("E")}) }
	branch := tile("F")
	branch.arms = []path{arm(body.orPlace(truePlace)), arm(path{place(falsePlace)})}
	return append(test, branch)
}

// selected returns the stretch of a selection, in a program whose paths are a tree.
func (m *Map) selected(selection vm.Grid) (stretch, error) {
	t := m.tree()
	if t.fault != nil {
		return stretch{}, t.fault
	}
	return t.find(selection)
}

func (m *Map) replace(s stretch, p Piece) (Edit, error) {
	w := m.begin()
	p.source = m
	if err := w.replace(s, p); err != nil {
		return Edit{}, err
	}
	return w.finish()
}

// Wrap puts a While, a Repeat or an If round the selected stretch. The condition
// is a formula, or "" for a marked place.
func (m *Map) Wrap(selection vm.Grid, op vm.Op, condition string) (Edit, error) {
	s, err := m.selected(selection)
	if err != nil {
		return Edit{}, err
	}
	test, err := parseCondition(condition)
	if err != nil {
		return Edit{}, err
	}
	s = s.withoutEnd()
	return m.replace(s, Piece{path: construct(op, test, s.nodes())})
}

// Unwrap puts the body of a loop or the true arm of a branch in the place of the
// construct, with its condition. That is the innermost one that holds a cell.
func (m *Map) Unwrap(cell vm.Pos) (Edit, error) {
	t := m.tree()
	if t.fault != nil {
		return Edit{}, t.fault
	}
	for s, found := t.locate(cell); found; s, found = t.locate(s.owner.at.Pos) {
		if n := s.path[s.from]; n.arms != nil && !n.is(vm.Fork) {
			return m.unwrapBranching(s)
		}
		if start, end, within := s.path.loopAround(s.from); within {
			s.from = start
			s.to = end + 1
			return m.replace(s, Piece{path: s.path[start+1 : end].withoutCondition().withoutPlaces()})
		}
		if s.owner == nil {
			break
		}
	}
	return Edit{}, phrase.New("the tile at %s is not in a loop or a branch", cell)
}

// loopAround finds the innermost R and U that have an index between them.
func (p path) loopAround(i int) (start, end int, found bool) {
	var open []int
	for j, n := range p {
		if n.is(vm.Repeat) {
			open = append(open, j)
		} else if last := len(open) - 1; n.is(vm.Until) && last >= 0 {
			start, open = open[last], open[:last]
			if start <= i && i <= j {
				return start, j, true
			}
		}
	}
	return 0, 0, false
}

func (p path) withoutPlaces() path {
	return slices.DeleteFunc(slices.Clone(p), func(n *node) bool { return n.place != "" })
}

// withoutCondition drops the formula or the marked place that a path ends in, if there is one.
func (p path) withoutCondition() path {
	if len(p) > 0 && p.last().place != "" {
		return p[:len(p)-1]
	}
	return p[:len(p)-formulaLength(p)]
}

func (m *Map) unwrapBranching(s stretch) (Edit, error) {
	n := s.path[s.from]
	var bodies []path
	for _, arm := range n.arms {
		if !arm.last().is(vm.End) && !arm.last().in.IsEmpty() {
			return Edit{}, phrase.New("an arm of the %s at %s does not end in E", n.in.Brief(), n.at.Pos)
		}
		bodies = append(bodies, arm[:len(arm)-1])
	}
	popped := n.is(vm.While)
	if n.is(vm.While) {
		bodies[0] = bodies[0].withoutCondition()
	} else if popped = n.popsCondition(); popped {
		bodies[0], bodies[1] = bodies[0][1:], bodies[1][1:]
	}
	if before := s.path[:s.from]; popped {
		s.from = len(before.withoutCondition())
	}
	// Both arms are kept, one after the other, so that no tile is lost.
	return m.replace(s, Piece{path: slices.Concat(bodies...).withoutPlaces()})
}

// popsCondition is true of an F whose arms both start by throwing away what it tested.
func (n *node) popsCondition() bool { return n.arms[0][0].is(vm.Pop) && n.arms[1][0].is(vm.Pop) }

// TidyPart lays out afresh the stretch that holds the selection.
func (m *Map) TidyPart(selection vm.Grid) (Edit, error) {
	s, err := m.selected(selection)
	if err != nil {
		return Edit{}, err
	}
	return m.replace(s, Piece{path: s.nodes(), closed: s.to == len(s.path)})
}
