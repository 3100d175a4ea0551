package edit

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A difference is a stretch of an old path, and the nodes that are wanted in its place.
type difference struct {
	old    paths.Stretch
	wanted paths.Path
}

// A comparison is of an old path with the one that is wanted.
type comparison struct {
	old, wanted paths.Path
}

// firstDifference finds the first stretch that must change, in a path or in one of its arms.
func firstDifference(old, wanted paths.Path) (diff difference, found bool) {
	c := comparison{old: old, wanted: wanted}

	start := 0
	for ; c.alike(start, start); start++ {
		for arm := range old[start].Arms {
			if diff, found := firstDifference(old[start].Arms[arm], wanted[start].Arms[arm]); found {
				return diff, true
			}
		}
	}

	oldEnded := start == len(old)
	wantedEnded := start == len(wanted)
	if oldEnded && wantedEnded {
		return difference{}, false
	}
	if oldEnded || wantedEnded {
		start-- // an F or an E ends one path and not the other, so it is part of the change
	}

	oldEnd, wantedEnd := c.backInStep(start)
	return c.widened(start, oldEnd, wantedEnd), true
}

// alike reports whether both paths have a node at some indexes, and those are the same tile. It does not
// compare arms. The literals of calls are all alike, since their values depend on the layout.
func (c comparison) alike(oldIndex, wantedIndex int) bool {
	if oldIndex >= len(c.old) || wantedIndex >= len(c.wanted) {
		return false
	}
	oldAims := aimsCall(c.old, oldIndex)
	wantedAims := aimsCall(c.wanted, wantedIndex)
	if oldAims || wantedAims {
		return oldAims == wantedAims
	}
	return c.old[oldIndex].SameTile(c.wanted[wantedIndex])
}

// aimsCall reports whether the node at an index is one of the three before the K of a literal call.
func aimsCall(path paths.Path, i int) bool {
	following := path[i+1:]
	following = following[:min(len(following), paths.CallLiterals)]
	return slices.ContainsFunc(following, (*paths.Node).IsLiteralCall)
}

// backInStep returns the indexes at which the paths agree again, after they part at an index.
// It skips as few nodes as it can in the two together. If they do not agree soon, it returns their ends.
func (c comparison) backInStep(start int) (oldEnd, wantedEnd int) {
	const mostSkipped = 200

	for skipped := 1; skipped <= mostSkipped; skipped++ {
		for skippedOld := range skipped + 1 {
			oldEnd = start + skippedOld
			wantedEnd = start + skipped - skippedOld
			if c.inStep(oldEnd, wantedEnd) {
				return oldEnd, wantedEnd
			}
		}
	}
	return len(c.old), len(c.wanted)
}

// inStep reports whether the paths are alike from some indexes on, for too long to be chance or until both end.
func (c comparison) inStep(oldIndex, wantedIndex int) bool {
	const longEnough = 4

	for range longEnough {
		if !c.alike(oldIndex, wantedIndex) {
			return false
		}
		oldIndex++
		wantedIndex++
		if oldIndex == len(c.old) && wantedIndex == len(c.wanted) {
			break
		}
	}
	return true
}

// widened grows both sides of a difference together, until neither splits a loop or a call.
func (c comparison) widened(start, oldEnd, wantedEnd int) difference {
	for {
		old := paths.Stretch{Path: c.old, From: start, To: oldEnd}.Widened()
		wanted := paths.Stretch{Path: c.wanted, From: start, To: wantedEnd}.Widened()
		newStart := min(old.From, wanted.From)
		growth := max(old.To-oldEnd, wanted.To-wantedEnd)
		if newStart == start && growth == 0 {
			return difference{old: old, wanted: wanted.Nodes()}
		}

		start = newStart
		oldEnd += growth
		wantedEnd += growth
		if oldEnd >= len(c.old) || wantedEnd >= len(c.wanted) {
			oldEnd = len(c.old)
			wantedEnd = len(c.wanted)
		}
	}
}
