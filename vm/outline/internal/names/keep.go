package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A block has one node for each of its own names, so a call that comes back into the block overwrites them.
// The caller therefore keeps on DS those that it still needs. It pushes them before the call's arguments,
// and afterwards fetches each from under the result. In "fib(n - 1) + fib(n - 2)" the first call is:
//
//	Ln   Ln P1 A-   K"fib"   Aswap Sn
//	save argument   call     restore

// These shuffles move a value past 0, 1 or 2 others on DS. No shuffle reaches deeper.
var (
	sinking = [][]string{{}, {"Aswap"}, {"Arot", "Arot"}}
	raising = [][]string{{}, {"Aswap"}, {"Arot"}}
)

// withKeeps returns some routines with their keeps put in, and the calls for which that could not be done.
func withKeeps(routines []paths.Routine, p vm.Pointer, untilPops bool) ([]paths.Routine, []Problem) {
	calls := newCallGraph(routines)
	kept := slices.Clone(routines)
	var problems []Problem
	effectsKnown := false
	for i, r := range routines {
		if isRecursive := calls.reach(calls.callees[i]...)[i]; !isRecursive {
			continue
		}
		if !effectsKnown {
			paths.MarkEffects(routines, untilPops)
			effectsKnown = true
		}
		s := saver{calls: calls, caller: i, liveness: livenessOf(r), pointer: p}
		kept[i].Path = s.path(r.Path)
		problems = append(problems, s.problems...)
	}
	return kept, problems
}

// A saver puts the keeps into one recursive block.
type saver struct {
	calls    callGraph
	caller   int
	liveness liveness
	pointer  vm.Pointer
	problems []Problem
}

func (s *saver) path(path paths.Path) (kept paths.Path) {
	// Going backward meets a call before the calls in its arguments, so its values are saved beneath theirs.
	saves := map[int]paths.Path{}
	restores := map[int]paths.Path{}
	for i, call := range slices.Backward(path) {
		labels := s.liveness.after[call]
		if len(labels) == 0 || !s.comesBack(call) {
			continue
		}
		start, above, ok := savePoint(path, i)
		if !ok {
			s.problems = append(s.problems, problemAt(call, phrase.New(
				"this call may overwrite %s: to keep it, the block must always take the same number of values and give at most two",
				labels[0]))...)
			continue
		}
		for _, label := range labels {
			saves[start] = append(saves[start], keep(label, "L"+s.pointer.String())...)
			saves[start] = append(saves[start], keep(label, sinking[above]...)...)
		}
		for _, label := range slices.Backward(labels) {
			restores[i] = append(restores[i], keep(label, raising[call.Effect.Gives]...)...)
			restores[i] = append(restores[i], keep(label, "S"+s.pointer.String())...)
		}
	}

	for i, n := range path {
		kept = append(kept, saves[i]...)
		kept = append(kept, n.WithArms(s.path))
		kept = append(kept, restores[i]...)
	}
	return kept
}

func (s *saver) comesBack(n *paths.Node) bool {
	callee, isCall := s.calls.callee(n)
	return isCall && s.calls.reach(callee)[s.caller]
}

// savePoint returns the index before which the saves of a call go, and how many values of DS they must sink below.
func savePoint(path paths.Path, call int) (index, above int, ok bool) {
	effect := path[call].Effect
	if effect == nil || !effect.Known || effect.Gives >= len(raising) {
		return 0, 0, false
	}
	takes := effect.Takes
	if path[call].IsLiteralCall() {
		// The literals must stay next to their K, so they are passed over.
		call -= paths.CallLiterals
	}
	if start, found := startOfArguments(path[:call], takes); found {
		return start, 0, true
	}
	return call, takes, takes < len(sinking)
}

// startOfArguments finds where the tiles begin that push the top values of DS at the end of a path.
// It fails if they cannot be told apart, or if they set a name, whose saved value would be out of date.
func startOfArguments(path paths.Path, count int) (int, bool) {
	start := len(path)
	for missing := count; missing > 0; {
		start--
		if start < 0 {
			return 0, false
		}
		n := path[start]
		takes, gives, known := n.Arity()
		isControl := len(n.Arms) > 0 || n.Is(vm.Repeat) || n.Is(vm.Until)
		if !known || isControl || n.Is(vm.Store) || gives > missing {
			return 0, false
		}
		missing += takes - gives
	}
	return start, true
}

func keep(label string, mnemonics ...string) (path paths.Path) {
	for _, mnemonic := range mnemonics {
		path = append(path, &paths.Node{Instr: vm.MustParse(mnemonic).Keeping(label)})
	}
	return path
}
