package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/linediff"
	"github.com/grid-programs/gridstudio/vm/outline/internal/names"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/outline/internal/text"
)

// Every edit treats the tiles that serve names like any others, and so may leave them wrong.
// This file puts them right afterwards: package names says what the tree should be,
// and the grid is patched to match.

// LayWalks completes an edit, so that every labelled tile reaches its node.
// It returns the edit as it is, with an error, if that cannot be done.
func LayWalks(r Result) (Result, error) { return layWalksMaking(r, nil, "") }

// layWalksMaking is [LayWalks] that also makes the nodes of some new names, and no longer that of a deleted one.
func layWalksMaking(r Result, added []string, deleted string) (Result, error) {
	if len(added) == 0 && !r.File.Program.HasNames() {
		return r, nil
	}
	m := paths.Survey(r.File)
	t := m.Tree()
	if t.Irregular != nil {
		return r, t.Irregular
	}
	made := slices.DeleteFunc(names.Made(t.Routines), func(label string) bool { return label == deleted })
	wanted, err := names.Lay(t.Routines, r.File, append(made, added...))
	if err != nil {
		return r, err
	}
	samePath := func(a, b paths.Routine) bool { return a.Path.Equal(b.Path) }
	if !slices.EqualFunc(t.Routines, wanted, samePath) {
		r = relaid(r, m, t, wanted)
	}
	r.File = Adopt(r.File)
	return r, nil
}

// Adopt labels the tiles that reach the named nodes of a file's setup. It changes no instruction.
func Adopt(f gridfile.File) gridfile.File {
	if f.Program.Grid.NodeNames().IsZero() {
		return f
	}
	t := paths.Survey(f).Tree()
	if t.Irregular != nil {
		return f
	}
	f.Program.Grid = withTiles(f.Program.Grid, names.Trace(t.Routines, f).Adopt())
	return f
}

// withTiles writes the instruction of each node that stands for a tile on its cell.
func withTiles(grid vm.Grid, nodes paths.Path) vm.Grid {
	changed := grid.Edit()
	for _, n := range nodes {
		if n.OnGrid && !n.IsOpenEnd() && !grid.At(n.At.Pos).Equal(n.Instr) {
			changed.Set(n.At.Pos, n.Instr)
		}
	}
	return changed.Grid()
}

// relaid continues an edit by giving its program, whose map and tree are given, other laid tiles.
func relaid(r Result, m *paths.Map, old paths.Tree, wanted []paths.Routine) Result {
	return relaidBy(patching, r, m, old, wanted)
}

// A method gives the program of a map some routines, and returns its new tree too.
type method func(m *paths.Map, wanted []paths.Routine) (Result, paths.Tree)

func patching(m *paths.Map, wanted []paths.Routine) (Result, paths.Tree) {
	if result, after, ok := patch(m, wanted); ok {
		return result, after
	}
	return rebuilding(m, wanted)
}

func rebuilding(m *paths.Map, wanted []paths.Routine) (Result, paths.Tree) {
	// layOutAfresh changes the nodes that it is given. Reveal has nothing to reveal here, but it copies them.
	result := layOutAfresh(m, names.Reveal(wanted))
	return result, paths.Survey(result.File).Tree()
}

func relaidBy(change method, r Result, m *paths.Map, old paths.Tree, wanted []paths.Routine) Result {
	// A tile that only changes its pointer or its label stays on its cell.
	inPlace := r.File
	for _, routine := range wanted {
		inPlace.Program.Grid = withTiles(inPlace.Program.Grid, routine.Path.Flat())
	}
	if inPlace.Program.Grid != m.Grid {
		m = paths.Survey(inPlace)
	}
	step, after := change(m, wanted)

	moves := newNodeMoves(old.Routines, wanted, after.Routines, m.Grid.Len())
	to := func(cell vm.Pos) (vm.Pos, bool) {
		if pose, isNode := moves.poses[cell]; isNode {
			return pose.Pos, true
		}
		return step.To(cell)
	}
	// A tile that has been dropped leaves its marks to the next.
	markTo := func(cell vm.Pos) (vm.Pos, bool) {
		if moved, kept := to(cell); kept && !moves.dropped[cell] {
			return moved, true
		}
		pose, rescued := moves.successors[cell]
		return pose.Pos, rescued
	}
	marks := withMarksMoved(r.File, markTo)
	step.File.Notes = marks.Notes
	step.File.Breakpoints = marks.Breakpoints
	keepHelpOnEntries(r.File, step.File, markTo)

	var placed vm.Builder
	for cell := range r.Placed.All() {
		if moved, kept := to(cell); kept && !moves.dropped[cell] {
			placed.Set(moved, step.File.Program.Grid.At(moved))
		}
	}
	return Result{
		File:   step.File,
		To:     cellMapping(r.To).then(to),
		Placed: placed.Grid(),
		First:  moves.pose(r.First),
		Next:   moves.pose(r.Next),
	}
}

// nodeMoves says where the nodes of a tree have gone. It is exact, while a patch may put new tiles
// in the place of like ones.
type nodeMoves struct {
	poses   map[vm.Pos]vm.Pose // of the nodes that are still there, by their old cells
	dropped map[vm.Pos]bool    // the cells of those that are not
	// successors gives, for those and for layout, the new pose of the next node that is left.
	successors map[vm.Pos]vm.Pose
}

func newNodeMoves(old, wanted, after []paths.Routine, tiles int) nodeMoves {
	m := nodeMoves{poses: make(map[vm.Pos]vm.Pose, tiles), dropped: map[vm.Pos]bool{}, successors: map[vm.Pos]vm.Pose{}}
	for i := range min(len(wanted), len(after)) {
		now := after[i].Path.Flat()
		for nth, n := range wanted[i].Path.Flat() {
			if n.OnGrid && nth < len(now) {
				m.poses[n.At.Pos] = now[nth].At
			}
		}
	}
	for _, r := range old {
		var next vm.Pose
		for _, n := range slices.Backward(r.Path.Flat()) {
			if pose, left := m.poses[n.At.Pos]; left {
				next = pose
			} else {
				m.dropped[n.At.Pos] = true
				m.successors[n.At.Pos] = next
			}
			for _, cell := range n.Lead {
				m.successors[cell] = next
			}
		}
	}
	return m
}

func (m nodeMoves) pose(old vm.Pose) vm.Pose {
	if now, isNode := m.poses[old.Pos]; isNode {
		return now
	}
	if now, onPath := m.successors[old.Pos]; onPath {
		return now
	}
	return old
}

// keepHelpOnEntries moves a block's help back to its entry, if tiles have been laid before the one that had it.
// It changes the notes of the new file.
func keepHelpOnEntries(old, now gridfile.File, to cellMapping) {
	for _, block := range old.Program.Grid.Blocks() {
		help := old.Notes[block.Entry.Pos]
		entry, _ := now.Program.Grid.Entry(block.Name)
		if help == "" || paths.IsPlaceNote(help) || now.Notes[entry.Pos] != "" {
			continue
		}
		if moved, kept := to(block.Entry.Pos); kept && now.Notes[moved] == help {
			delete(now.Notes, moved)
			now.Notes[entry.Pos] = help
		}
	}
}

// withLaidTiles returns the routines of a text with the tiles that serve its names. Where the text is
// like the old program, it takes that one's pointers and walks, so that those need not change.
func withLaidTiles(source text.Source, f gridfile.File, old []paths.Routine) ([]paths.Routine, error) {
	wanted := names.Hide(source.Routines)
	visible := names.Hide(old)
	for i, r := range wanted {
		if predecessor, found := predecessorOf(r, i, visible); found {
			inheritWalks(r.Path.Flat(), predecessor.Path.Flat())
		}
	}
	wanted = names.Reveal(wanted)

	inText := map[string]bool{}
	for _, r := range source.Routines {
		r.Path.Each(func(n *paths.Node) { inText[n.Instr.Label()] = true })
	}
	isGone := func(label string) bool { return !inText[label] && !slices.Contains(source.Shared, label) }
	made := slices.DeleteFunc(names.Made(old), isGone)
	return names.Lay(wanted, f, append(made, source.Shared...))
}

func inheritWalks(fresh, old paths.Path) {
	spell := func(nodes paths.Path) (spelled []string) {
		for _, n := range nodes {
			spelled = append(spelled, n.Instr.Op().Letter()+n.Instr.Label())
		}
		return spelled
	}
	oldIndex, freshIndex := 0, 0
	inheritUntil := func(end int) {
		for ; oldIndex < end; oldIndex++ {
			n := fresh[freshIndex]
			n.Laid = unplaced(old[oldIndex].Laid)
			if n.Instr.Role() == instr.Uses {
				n.Instr = old[oldIndex].Instr
			}
			freshIndex++
		}
	}
	for _, change := range linediff.Changes(spell(old), spell(fresh)) {
		inheritUntil(change.From)
		oldIndex = change.To
		freshIndex = change.NewTo
	}
	inheritUntil(len(old))
}
