package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// Patching makes a grid match an edited text, while most of its tiles stay where the user put them.
//
// It compares the tree of the grid with the tree of the text, and finds the first stretch in which
// they differ. It replaces that stretch as any other edit would, reads the tree again, and repeats
// until the two agree. Suppose that "sec = sec - 1" is changed to "sec = sec - 1 - ter" at the end
// of the body of "while sec":
//
//	grid:  Lsec P1 A-         Ssec Lsec E
//	text:  Lsec P1 A- Lter A- Ssec Lsec E
//
// The paths part after the first A-. They are in step again once no node of the grid and two of the
// text are skipped. So the empty stretch before Ssec is replaced with Lter A-, and only the three
// tiles after it have to move.

// An outcome is how one step of patching went.
type outcome int

const (
	patched     outcome = iota // one difference is gone
	identical                  // there was none
	unpatchable                // the program must be laid out afresh
)

// patch makes a program have some routines, one change at a time, and returns its new tree too.
// It gives up if there are many changes, or if islands come or go.
func patch(m *paths.Map, wanted []paths.Routine) (result Result, after paths.Tree, ok bool) {
	const mostChanges = 40 // each costs several surveys

	result = Unchanged(m.File)
	for range mostChanges {
		t := m.Tree()
		step, how := patchOnce(m, t, wanted)
		if how != patched {
			return result, t, how == identical
		}
		result = result.Then(step)
		m = paths.Survey(result.File)
	}
	return Result{}, paths.Tree{}, false
}

// patchOnce removes the first difference. Blocks are deleted and added before any path is compared,
// so that the two lists of routines line up.
func patchOnce(m *paths.Map, t paths.Tree, wanted []paths.Routine) (Result, outcome) {
	if t.Irregular != nil {
		return Result{}, unpatchable
	}

	// Literal calls name routines by index, and a block that comes or goes changes the indexes.
	hasLiteralCalls := len(m.Calls) > 0
	if gone := blocksNotIn(t.Routines, wanted); len(gone) > 0 {
		if hasLiteralCalls {
			return Result{}, unpatchable
		}
		return DeleteBlock(m, gone[0].Name), patched
	}
	if added := blocksNotIn(wanted, t.Routines); len(added) > 0 {
		block := added[0]
		if hasLiteralCalls || slices.ContainsFunc(block.Path.Flat(), (*paths.Node).IsLiteralCall) {
			return Result{}, unpatchable
		}
		d := newDraft(m)
		d.addBlock(block.Name, Piece{path: unplaced(block.Path), source: m})
		return outcomeOf(d.finish())
	}

	if len(t.Routines) != len(wanted) {
		return Result{}, unpatchable
	}
	for i, r := range wanted {
		if diff, found := firstDifference(t.Routines[i].Path, r.Path); found {
			nodes := unplaced(diff.wanted)
			inheritMarks(nodes, diff.old.Nodes())
			return outcomeOf(replace(m, diff.old, Piece{path: nodes, endsPath: diff.old.ReachesEnd()}))
		}
	}
	return Result{}, identical
}

func outcomeOf(result Result, err error) (Result, outcome) {
	if err != nil {
		return Result{}, unpatchable
	}
	return result, patched
}

// blocksNotIn returns the blocks among some routines whose names the others lack.
func blocksNotIn(routines, others []paths.Routine) (missing []paths.Routine) {
	for _, r := range routines {
		if r.IsBlock() && paths.IndexOfBlock(others, r.Name) < 0 {
			missing = append(missing, r)
		}
	}
	return missing
}

// unplaced returns a deep copy of a path whose nodes stand for no tiles, since earlier steps may have moved those.
func unplaced(path paths.Path) (fresh paths.Path) {
	for _, original := range path {
		n := original.WithArms(unplaced)
		n.OnGrid = false
		fresh = append(fresh, n)
	}
	return fresh
}
