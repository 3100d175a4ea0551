package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// Template returns a whole While, Repeat or If, with marked places for its condition and its body.
func Template(op vm.Op) Piece { return Piece{path: construct(op, nil, nil)} }

// Wrap puts a While, a Repeat or an If round the selected stretch.
// The condition may be empty, for a marked place.
func Wrap(m *paths.Map, selection vm.Grid, op vm.Op, condition Piece) (Result, error) {
	s, err := m.Selected(selection)
	if err != nil {
		return Result{}, err
	}

	s = s.WithoutEnd()
	return replace(m, s, Piece{path: construct(op, condition.path, s.Nodes())})
}

// construct returns the nodes of a loop or a branch. A marked place stands for each part that is empty.
func construct(op vm.Op, condition, body paths.Path) paths.Path {
	tile := func(mnemonic string) paths.Path { return paths.Path{paths.Tile(mnemonic)} }
	test := orPlace(condition, paths.ConditionPlace)

	switch op {
	case vm.While:
		again := orPlace(condition.Retyped(), paths.AgainPlace)
		loop := paths.Tile("W")
		loop.Arms = []paths.Path{slices.Concat(orPlace(body, paths.BodyPlace), again, tile("E"))}
		return append(test, loop)
	case vm.Repeat:
		return slices.Concat(tile("R"), orPlace(body, paths.BodyPlace), test, tile("U"))
	}

	branch := paths.Tile("F")
	branch.Arms = []paths.Path{
		slices.Concat(tile("X"), orPlace(body, paths.TruePlace), tile("E")),
		slices.Concat(tile("X"), orPlace(nil, paths.FalsePlace), tile("E")),
	}
	return append(test, branch)
}

func orPlace(path paths.Path, note string) paths.Path {
	if len(path) == 0 {
		return paths.Path{paths.NewPlace(note)}
	}
	return path
}

// Unwrap replaces the innermost loop or branch that holds a cell, and its condition, with what is inside it.
func Unwrap(m *paths.Map, cell vm.Pos) (Result, error) {
	t := m.Tree()
	if t.Irregular != nil {
		return Result{}, t.Irregular
	}

	cell = visibleCell(t, cell)
	t.Routines = names.Hide(t.Routines)
	paths.MarkEffects(t.Routines, m.File.Program.UntilPops)
	s, found := t.Locate(cell)
	for found {
		if n := s.Path[s.From]; n.Is(vm.If) || n.Is(vm.While) {
			return unwrapArms(m, s)
		}
		if loop, ok := repeatAround(s); ok {
			body := loop.Path[loop.From+1 : loop.To-1]
			return replaceVisible(m, loop, withoutCondition(body).WithoutPlaces())
		}
		if s.Owner == nil {
			break
		}
		s, found = t.Locate(s.Owner.At.Pos)
	}
	return Result{}, phrase.New("the tile at %s is not in a loop or a branch", cell)
}

// repeatAround widens the stretch of one node to the innermost R and U, of the same path, that hold it.
func repeatAround(s paths.Stretch) (loop paths.Stretch, found bool) {
	for start, end := range s.Path.Loops() {
		if start <= s.From && s.From <= end {
			s.From = start
			s.To = end + 1
			return s, true
		}
	}
	return paths.Stretch{}, false
}

// unwrapArms unwraps the F or the W that a stretch consists of.
// Both arms of an F are kept, one after the other, so that no tile is lost.
func unwrapArms(m *paths.Map, s paths.Stretch) (Result, error) {
	n := s.Path[s.From]
	var bodies []paths.Path
	for _, arm := range n.Arms {
		if !arm.Returns() {
			return Result{}, phrase.New("an arm of the %s at %s does not end in E", n.Instr.Brief(), n.At.Pos)
		}
		bodies = append(bodies, arm[:len(arm)-1])
	}

	// The condition goes only if the construct pops it. Otherwise the tiles that follow expect it on DS.
	conditionStart := len(withoutCondition(s.Path[:s.From]))
	counted, isCounted := text.ReadCountedLoop(s.Path, s.From)
	switch {
	case isCounted:
		bodies[0] = counted.Body[:len(counted.Body)-1]
		s.From = len(withoutCondition(s.Path[:s.From-len(counted.Test)]))
		s.To++ // the X that drops the count
	case n.Is(vm.While):
		bodies[0] = withoutCondition(bodies[0])
		s.From = conditionStart
	case n.PopsCondition():
		bodies[0] = bodies[0][1:]
		bodies[1] = bodies[1][1:]
		s.From = conditionStart
	}
	return replaceVisible(m, s, slices.Concat(bodies...).WithoutPlaces())
}

// withoutCondition drops the formula or the marked place that a path ends in, if there is one.
func withoutCondition(path paths.Path) paths.Path {
	if len(path) > 0 && path.Last().IsPlace() {
		return path[:len(path)-1]
	}
	return path[:len(path)-text.FormulaLength(path)]
}

// visibleCell returns the cell of the tile that a laid tile serves. It returns any other cell as it is.
func visibleCell(t paths.Tree, cell vm.Pos) vm.Pos {
	s, found := t.Locate(cell)
	if !found {
		return cell
	}
	rest := s.Path[s.From:]
	return rest[slices.IndexFunc(rest, func(n *paths.Node) bool { return !n.Instr.IsLaid() })].At.Pos
}

// replaceVisible is replace for a stretch and some nodes whose laid tiles are hidden.
func replaceVisible(m *paths.Map, s paths.Stretch, nodes paths.Path) (Result, error) {
	whole := paths.Stretch{
		Path: names.RevealPath(s.Path),
		From: len(names.RevealPath(s.Path[:s.From])) + len(s.Path[s.From].Laid),
		To:   len(names.RevealPath(s.Path[:s.To])),
	}
	return replace(m, whole, Piece{path: names.RevealPath(nodes)})
}

// Condition returns the piece for a formula, and the blocks of the library that it needs. The text may be blank.
func Condition(formula string, site text.Site) (p Piece, borrowed []string, err error) {
	p.path, borrowed, err = text.ParseCondition(formula, site)
	return p, borrowed, err
}
