package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// A callGraph says which routines call which. Routines are known by their indexes.
type callGraph struct {
	routines []paths.Routine
	blocks   map[string]int
	callees  [][]int
}

func newCallGraph(routines []paths.Routine) callGraph {
	g := callGraph{routines: routines, blocks: map[string]int{}}
	for i, r := range routines {
		if r.IsBlock() {
			g.blocks[r.Name] = i
		}
	}
	for _, r := range routines {
		g.callees = append(g.callees, g.calledBy(r.Path))
	}
	return g
}

// callee returns the routine that a tile calls, if it is a call and that routine exists.
func (g callGraph) callee(n *paths.Node) (int, bool) {
	if n.IsLiteralCall() {
		return n.Callee, true
	}
	if !n.Is(vm.CallBlock) {
		return 0, false
	}
	i, exists := g.blocks[n.Instr.Callee()]
	return i, exists
}

// calledBy returns the routines that a path calls directly.
func (g callGraph) calledBy(path paths.Path) (callees []int) {
	path.Each(func(n *paths.Node) {
		if i, isCall := g.callee(n); isCall && !slices.Contains(callees, i) {
			callees = append(callees, i)
		}
	})
	return callees
}

// reach returns some routines and all that they may lead to.
func (g callGraph) reach(from ...int) map[int]bool {
	reached := map[int]bool{}
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		if i := pending[0]; !reached[i] {
			reached[i] = true
			pending = append(pending, g.callees[i]...)
		}
	}
	return reached
}

// mayRun reports, for each routine, whether it or anything that it leads to has a certain kind of tile.
func (g callGraph) mayRun(isWanted func(*paths.Node) bool) []bool {
	found := make([]bool, len(g.routines))
	for i, r := range g.routines {
		r.Path.Each(func(n *paths.Node) { found[i] = found[i] || isWanted(n) })
	}
	for changed := true; changed; {
		changed = false
		for i, callees := range g.callees {
			if !found[i] && slices.ContainsFunc(callees, func(callee int) bool { return found[callee] }) {
				found[i] = true
				changed = true
			}
		}
	}
	return found
}
