package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A name is "live" at a point if the value that it has there may still be read.

// labelSet is a sorted set of labels. Its methods return new sets.
type labelSet []string

func (s labelSet) with(labels ...string) labelSet {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(s, labels))))
}

func (s labelSet) without(label string) labelSet {
	return slices.DeleteFunc(slices.Clone(s), func(other string) bool { return other == label })
}

// A liveness finds which of a block's own names are live after each tile.
type liveness struct {
	block paths.Routine
	after map[*paths.Node]labelSet
}

func livenessOf(block paths.Routine) liveness {
	l := liveness{block: block, after: map[*paths.Node]labelSet{}}
	l.before(block.Path, nil)
	return l
}

// before returns the names that are live at the start of a path, given those that are at its end.
// All that a loop reads is taken to be live at the end of its body.
func (l liveness) before(path paths.Path, live labelSet) labelSet {
	loopStarts := map[int]int{}
	for start, end := range path.Loops() {
		loopStarts[end] = start
	}
	for i, n := range slices.Backward(path) {
		l.after[n] = live
		switch {
		case n.Is(vm.Halt), n.Is(vm.Return):
			live = nil
		case n.Is(vm.If):
			live = l.before(n.Arms[0], live).with(l.before(n.Arms[1], live)...)
		case n.Is(vm.While), n.Is(vm.Fork):
			live = live.with(l.accessed(n.Arms[0], vm.Load)...)
			l.before(n.Arms[0], live)
		case n.Is(vm.Until):
			live = live.with(l.accessed(path[loopStarts[i]:i], vm.Load)...)
		case n.Is(vm.Load) && isOwnUse(n, l.block):
			live = live.with(n.Instr.Label())
		case n.Is(vm.Store) && isOwnUse(n, l.block):
			live = live.without(n.Instr.Label())
		}
	}
	return live
}

// accessed returns the own names that a path loads, or that it stores.
func (l liveness) accessed(path paths.Path, op vm.Op) labelSet {
	var labels []string
	path.Each(func(n *paths.Node) {
		if n.Is(op) && isOwnUse(n, l.block) {
			labels = append(labels, n.Instr.Label())
		}
	})
	return labelSet{}.with(labels...)
}

// Exchange returns the own names of a block that some of its consecutive tiles take from the rest of it,
// and those that they give to the rest.
func Exchange(block paths.Routine, part paths.Path) (takes, gives []string) {
	l := livenessOf(block)
	liveAfter := l.after[part.Last()]
	for _, label := range l.accessed(part, vm.Store) {
		if slices.Contains(liveAfter, label) {
			gives = append(gives, label)
		}
	}
	return l.before(part, gives), gives
}
