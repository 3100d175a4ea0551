package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// This file inlines calls, and turns named calls into literal ones and back.

// A namedCall is a call by name, found in the tree of a program.
type namedCall struct {
	tree    paths.Tree
	stretch paths.Stretch // the call's one node
	callee  int           // the index of the block
}

func findNamedCall(m *paths.Map, cell vm.Pos) (namedCall, error) {
	t := m.Tree()
	if t.Irregular != nil {
		return namedCall{}, t.Irregular
	}

	name := m.Grid.At(cell).Callee()
	callee := paths.IndexOfBlock(t.Routines, name)
	if callee <= 0 { // a tile that is no call has no name, and so finds the main routine
		return namedCall{}, phrase.New("there is no block called %s", vm.Text(name))
	}

	s, found := t.Locate(cell)
	if !found {
		return namedCall{}, phrase.New("no path reaches the call at %s", cell)
	}
	return namedCall{tree: t, stretch: s, callee: callee}, nil
}

func (c namedCall) block() *paths.Routine { return &c.tree.Routines[c.callee] }

// Inline puts a copy of a block in the place of the call on a cell. The block stays.
func Inline(m *paths.Map, cell vm.Pos) (Result, error) {
	call, err := findNamedCall(m, cell)
	if err != nil {
		return Result{}, err
	}
	body, err := withoutQ(call.block().Path)
	if err != nil {
		return Result{}, err
	}
	if !body.Last().Is(vm.End) {
		return Result{}, phrase.New("the block does not end by returning")
	}

	// The copy needs names of its own, or a call of the block from within it would overwrite them.
	host := routineOf(call.tree, cell)
	body = freshLabels(m, call.block().Name, host.Name).path(body[:len(body)-1])
	if len(body) > 0 {
		// The note on the first tile is the block's help, which the copy should not get.
		first := *body[0]
		first.OnGrid = false
		body[0] = &first
	}
	return replace(m, call.stretch, Piece{path: body})
}

// ExpandCall turns the named call on a cell into a literal call, and the Q tiles of the block into E.
func ExpandCall(m *paths.Map, cell vm.Pos) (Result, error) {
	call, err := findNamedCall(m, cell)
	if err != nil {
		return Result{}, err
	}
	substitute(call.tree, call.stretch, paths.LiteralCall(call.callee))

	block := call.block()
	block.Path, err = withoutQ(block.Path)
	if err != nil {
		return Result{}, err
	}
	return conform(m, call.tree.Routines), nil
}

// substitute changes a tree, by putting some nodes in the place of a stretch.
func substitute(t paths.Tree, s paths.Stretch, nodes paths.Path) {
	changed := slices.Concat(s.Path[:s.From], nodes, s.Path[s.To:])
	isOldPath := func(path paths.Path) bool { return path[0] == s.Path[0] }

	if s.Owner != nil {
		arm := slices.IndexFunc(s.Owner.Arms, isOldPath)
		s.Owner.Arms[arm] = changed
		return
	}
	routine := slices.IndexFunc(t.Routines, func(r paths.Routine) bool { return isOldPath(r.Path) })
	t.Routines[routine].Path = changed
}

// withoutQ returns a copy of a block's path that returns by E tiles alone. An E pops only one frame,
// so that is possible only if each Q is the last thing that the block does.
func withoutQ(path paths.Path) (paths.Path, error) {
	path = slices.Clone(path)
	last := path.Last()
	switch {
	case last.Is(vm.Return):
		path[len(path)-1] = &paths.Node{Instr: vm.MustParse("E"), OnGrid: last.OnGrid, At: last.At}
	case last.Is(vm.If) && path.First(vm.Return) != nil:
		path = append(path, paths.Tile("E")) // its arms will now come back
	}
	endsInE := path.Last().Is(vm.End)

	// If a branch is the last thing before the E, then the ends of its arms are last things too.
	if i := len(path) - 2; endsInE && i >= 0 && path[i].Is(vm.If) {
		branch, err := branchWithoutQ(path[i])
		if err != nil {
			return nil, err
		}
		path[i] = branch
	}

	if early := path.First(vm.Return); early != nil {
		return nil, phrase.New(
			"the block returns early, by the Q at %s, which cannot be done without a Q", early.At.Pos)
	}
	if loop := firstOpenLoop(path); loop != nil && endsInE {
		return nil, phrase.New(
			"the block returns from inside the R at %s, which cannot be done without a Q", loop.At.Pos)
	}
	return path, nil
}

func branchWithoutQ(branch *paths.Node) (*paths.Node, error) {
	copied := *branch
	copied.Arms = nil
	for _, arm := range branch.Arms {
		changed, err := withoutQ(arm)
		if err != nil {
			return nil, err
		}
		copied.Arms = append(copied.Arms, changed)
	}
	return &copied, nil
}

// firstOpenLoop returns the first R of a path that has no U, or nil.
func firstOpenLoop(path paths.Path) *paths.Node {
	closed := map[int]bool{}
	for start := range path.Loops() {
		closed[start] = true
	}
	for i, n := range path {
		if n.Is(vm.Repeat) && !closed[i] {
			return n
		}
	}
	return nil
}

// CallByName turns the literal calls to a block into named ones.
func CallByName(m *paths.Map, name string) (Result, error) {
	t := m.Tree()
	if t.Irregular != nil {
		return Result{}, t.Irregular
	}

	nameOf := func(callee int) string {
		if t.Routines[callee].Name == name {
			return name
		}
		return ""
	}
	for i, r := range t.Routines {
		t.Routines[i].Path = withNamedCalls(r.Path, nameOf)
	}
	return conform(m, t.Routines), nil
}

// withNamedCalls returns a copy of a path in which each literal call is a named one, unless nameOf gives "".
func withNamedCalls(path paths.Path, nameOf func(callee int) string) (named paths.Path) {
	inArm := func(arm paths.Path) paths.Path { return withNamedCalls(arm, nameOf) }
	for _, original := range path {
		n := original.WithArms(inArm)
		if n.IsLiteralCall() && nameOf(n.Callee) != "" {
			named = withoutLiterals(named)
			n.Instr = vm.CallOf(nameOf(n.Callee))
			n.Callee = 0
		}
		named = append(named, n)
	}
	return named
}

// withoutLiterals drops the literals of the call that is about to follow a path. Marked places among them stay.
func withoutLiterals(path paths.Path) paths.Path {
	literals := literalsBefore(path, len(path))
	return slices.DeleteFunc(path, func(n *paths.Node) bool { return slices.Contains(literals, n) })
}
