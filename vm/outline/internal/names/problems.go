package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

// A Problem is a tile at which names cannot be trusted.
type Problem struct {
	Cell    vm.Pos
	Message phrase.Phrase
}

// Doubt marks the tiles whose labels may be untrue, and returns them. They are each L or S that is astray,
// and the laid tiles that lead to it.
func (t *Tracing) Doubt() (doubted paths.Path) {
	for _, r := range t.calls.routines {
		var laid paths.Path
		r.Path.Each(func(n *paths.Node) {
			switch {
			case t.isAstray(n):
				doubted = append(append(doubted, laid...), n)
				laid = nil
			case n.Instr.IsLaid():
				laid = append(laid, n)
			default:
				laid = nil
			}
		})
	}
	for _, n := range doubted {
		n.Doubted = true
	}
	return doubted
}

// Problems returns what is wrong with the names of a program.
func (t *Tracing) Problems(untilPops bool) []Problem {
	_, unkept := withKeeps(mapPaths(t.calls.routines, withoutMakesAndKeeps), vm.Ter, untilPops)
	return slices.Concat(t.astrayProblems(), t.trespasses(), t.ringCircuits(), t.sharedByIPs(), unkept)
}

// astrayProblems names the cause once, and not every tile that suffers from it.
func (t *Tracing) astrayProblems() []Problem {
	var astray, disturbance *paths.Node
	eachNode(t.calls.routines, func(n *paths.Node) {
		if astray == nil && t.isAstray(n) {
			astray = n
		}
		if disturbance == nil && t.disturbers[n] {
			disturbance = n
		}
	})
	if astray == nil {
		return nil
	}

	label := astray.Instr.Label()
	_, hasNode := t.ring.positions[label]
	switch {
	case !hasNode:
		return problemAt(astray, phrase.New(
			"%s has no node: Setup lacks it, and the program does not start by making it", label))
	case disturbance != nil:
		return problemAt(disturbance, phrase.New(
			"%s inserts or deletes among the named nodes, so the tiles after it cannot be shown by name",
			disturbance.Instr.Brief()))
	}
	return problemAt(astray, phrase.New(
		"this tile is meant for %s, but %s may be on another node, so it is shown as a plain tile",
		label, pointerOf(astray)))
}

func problemAt(n *paths.Node, message phrase.Phrase) []Problem {
	return []Problem{{Cell: n.At.Pos, Message: message}}
}

// trespasses finds the plain tiles that reach a made node. They would reach another if the program had no names.
func (t *Tracing) trespasses() (problems []Problem) {
	eachNode(t.calls.routines, func(n *paths.Node) {
		s := t.arrivals[n]
		if !isPlain(n) || !s.reached || n.Is(vm.Next) || n.Is(vm.Move) || n.Is(vm.Insert) {
			return
		}
		for _, p := range n.Instr.Pointers() {
			if t.ring.isMade(s.at[p]) {
				problems = append(problems, problemAt(n, phrase.New(
					"%s reaches the node of %s, which is not a part of the list in Setup",
					n.Instr.Brief(), t.ring.labels[s.at[p]]))...)
				return
			}
		}
	})
	return problems
}

// ringCircuits finds the calls of blocks that go all the way round the ring, and so through the made nodes.
func (t *Tracing) ringCircuits() (problems []Problem) {
	if len(t.ring.made) == 0 {
		return nil
	}
	eachNode(t.calls.routines, func(n *paths.Node) {
		callee, isCall := t.calls.callee(n)
		if isCall && goesRound(t.calls.routines[callee].Path) {
			problems = append(problems, problemAt(n, phrase.New(
				"this block goes round the whole ring, so it takes in named values too, such as %s",
				t.ring.made[0]))...)
		}
	})
	return problems
}

// goesRound recognises the only way to make a circuit, since pointers cannot be compared:
// insert a node as a marker, step on in a loop until it comes up again, and delete it.
func goesRound(path paths.Path) bool {
	isPlainOp := func(op vm.Op) func(*paths.Node) bool {
		return func(n *paths.Node) bool { return n.Is(op) && isPlain(n) }
	}
	stepsInLoop := func(n *paths.Node) bool {
		return n.Is(vm.While) && slices.ContainsFunc(n.Arms[0].Flat(), isPlainOp(vm.Next))
	}
	for _, isNextStage := range []func(*paths.Node) bool{isPlainOp(vm.Insert), stepsInLoop, isPlainOp(vm.Delete)} {
		i := slices.IndexFunc(path, isNextStage)
		if i < 0 {
			return false
		}
		path = path[i+1:]
	}
	return true
}

// sharedByIPs finds the forks after which two IPs may be in one block, and overwrite each other's own names.
func (t *Tracing) sharedByIPs() (problems []Problem) {
	var search func(path paths.Path, runsOnce bool)
	search = func(path paths.Path, runsOnce bool) {
		for i, n := range path {
			runsOnce = runsOnce && !n.Is(vm.Repeat)
			if n.Is(vm.Fork) {
				if block := t.contestedBlock(n.Arms[0], path[i+1:], runsOnce); block != "" {
					problems = append(problems, problemAt(n, phrase.New(
						"two IPs may be in the block %s at once, and it has only one node for each of its own names",
						vm.Text(block)))...)
				}
			}
			for _, arm := range n.Arms {
				search(arm, false)
			}
		}
	}
	for i, r := range t.calls.routines {
		search(r.Path, i == 0)
	}
	return problems
}

// contestedBlock returns a block with own names that a new IP may run while its parent, or a sibling, does.
// A fork that may run again before it is joined is its own sibling.
func (t *Tracing) contestedBlock(child, parent paths.Path, runsOnce bool) string {
	if join := slices.IndexFunc(parent, func(n *paths.Node) bool { return n.Is(vm.Join) }); join >= 0 {
		runsOnce = !slices.ContainsFunc(parent[:join], func(n *paths.Node) bool { return n.Is(vm.Until) })
		parent = parent[:join]
	}
	ofChild := t.calls.reach(t.calls.calledBy(child)...)
	ofParent := t.calls.reach(t.calls.calledBy(parent)...)
	for i, r := range t.calls.routines {
		if contested := ofChild[i] && (ofParent[i] || !runsOnce); !contested {
			continue
		}
		if slices.ContainsFunc(r.Path.Flat(), func(n *paths.Node) bool { return isOwnUse(n, r) }) {
			return r.Name
		}
	}
	return ""
}
