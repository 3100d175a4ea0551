package names

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/gridfile"
	"github.com/grid-programs/gridstudio/vm/instr"
	"github.com/grid-programs/gridstudio/vm/outline/internal/paths"
)

// This file finds where the pointers are at each tile, without running the program.
//
// It carries the three positions along every path. Where paths meet, a pointer keeps its position only
// if all agree. In this loop ter is at 0 on arrival but at 1 after a round, so it is unknown throughout:
//
//	while prim
//	  Nter+
//
// What is known at the head of each loop, and at the entry and the exit of each routine, is kept from one
// pass over the program to the next. Knowledge only shrinks, so the passes soon stop changing anything.
//
// A program may insert and delete through a pointer that is unknown, as a snake does at its head and tail.
// That is taken to happen away from the named nodes. The trial run reports it if it does not.

// A state is what is known when the IP arrives at a tile. The zero state is that it never does.
type state struct {
	reached bool
	at      [3]position
	// resized is set once a plain tile may have inserted or deleted a node.
	// Only the positions among the named nodes still mean anything.
	resized bool
	// broken is set once it may have done so among the named nodes. No position then does.
	broken bool
}

func (s state) join(other state) state {
	if !s.reached {
		return other
	}
	if !other.reached {
		return s
	}
	for p := range s.at {
		if s.at[p] != other.at[p] {
			s.at[p] = unknown
		}
	}
	s.resized = s.resized || other.resized
	s.broken = s.broken || other.broken
	return s
}

// A Tracing says which node each tile of a program reaches.
type Tracing struct {
	ring     ring
	calls    callGraph
	arrivals map[*paths.Node]state
	// disturbers are the I and D tiles that were found to act among the named nodes.
	disturbers map[*paths.Node]bool

	moves          [3][]bool // by pointer and routine: a call of it may move the pointer
	entries, exits []state   // by routine
	loopHeads      map[*paths.Node]state
	changed        bool // one of those three has, in this pass
}

// Trace follows the pointers through a regular program, from the setup of its file.
func Trace(routines []paths.Routine, f gridfile.File) *Tracing {
	start := startOf(f.Setup)
	made, p, length := readPrologue(routines[0].Path, f.Setup)
	if len(made) > 0 {
		start.at[p] = -1
	}
	routines = slices.Clone(routines)
	routines[0].Path = routines[0].Path[length:]
	return trace(routines, newRing(f, made), start)
}

func startOf(setup vm.Setup) state {
	s := state{reached: true}
	for p, index := range setup.Pointers {
		s.at[p] = position(index)
	}
	return s
}

// readPrologue returns the names that a main routine starts by making, the pointer that it uses,
// and how many tiles that takes. It finds none unless they are made after the setup's last node.
func readPrologue(main paths.Path, setup vm.Setup) (made []string, p vm.Pointer, length int) {
	first := slices.IndexFunc(main, func(n *paths.Node) bool { return !isWalk(n) })
	if first < 0 || main[first].Instr.Role() != instr.Makes {
		return nil, 0, 0
	}
	p = pointerOf(main[first])
	index := setup.Pointers[p]
	for _, n := range main[:first] {
		if pointerOf(n) != p {
			return nil, 0, 0
		}
		index += n.Instr.Amount()
	}
	if isLast := (index+1)%max(len(setup.List), 1) == 0; !isLast {
		return nil, 0, 0
	}
	for _, n := range main[first:] {
		if n.Instr.Role() != instr.Makes || pointerOf(n) != p {
			break
		}
		made = append(made, n.Instr.Label())
	}
	return made, p, first + len(made)
}

func trace(routines []paths.Routine, r ring, start state) *Tracing {
	t := &Tracing{
		ring:       r,
		calls:      newCallGraph(routines),
		arrivals:   map[*paths.Node]state{},
		disturbers: map[*paths.Node]bool{},
		entries:    make([]state, len(routines)),
		exits:      make([]state, len(routines)),
		loopHeads:  map[*paths.Node]state{},
	}
	for _, p := range vm.Pointers() {
		t.moves[p] = t.calls.mayRun(func(n *paths.Node) bool { return movesPointer(n, p) })
	}
	t.entries[0] = start
	for t.changed = true; t.changed; {
		t.changed = false
		for i, routine := range routines {
			end := t.follow(routine.Path, t.entries[i], i)
			t.exits[i] = t.widen(t.exits[i], end)
		}
	}
	return t
}

func movesPointer(n *paths.Node, p vm.Pointer) bool {
	switch n.Instr.Op() {
	case vm.Next, vm.Insert, vm.Delete, vm.Move:
		return pointerOf(n) == p
	}
	return false
}

// widen joins two states, and notes if that takes anything from the first.
func (t *Tracing) widen(old, other state) state {
	joined := old.join(other)
	if joined != old {
		t.changed = true
	}
	return joined
}

func (t *Tracing) enterLoop(head *paths.Node, s state) state {
	t.loopHeads[head] = t.widen(t.loopHeads[head], s)
	return t.loopHeads[head]
}

// follow returns the state at the E that ends a path of a routine.
func (t *Tracing) follow(path paths.Path, s state, routine int) state {
	var repeats paths.Path // the R tiles that have not had their U
	for _, n := range path {
		if !s.reached {
			return s
		}
		if n.Is(vm.While) || n.Is(vm.Repeat) {
			s = t.enterLoop(n, s)
		}
		if !isWalk(n) {
			t.arrivals[n] = s
		}
		switch n.Instr.Op() {
		case vm.Halt, vm.Empty:
			return state{}
		case vm.Return:
			t.exits[routine] = t.widen(t.exits[routine], s)
			return state{}
		case vm.If:
			s = t.follow(n.Arms[0], s, routine).join(t.follow(n.Arms[1], s, routine))
		case vm.While:
			s = t.enterLoop(n, t.follow(n.Arms[0], s, routine))
		case vm.Fork:
			t.follow(n.Arms[0], s, routine)
		case vm.Repeat:
			repeats = append(repeats, n)
		case vm.Until:
			if last := len(repeats) - 1; last >= 0 {
				t.enterLoop(repeats[last], s)
				repeats = repeats[:last]
			}
		case vm.Call, vm.CallBlock:
			s = t.call(n, s)
		default:
			s = t.execute(n, s)
		}
	}
	return s
}

// call returns the state after a call. A pointer that the callee never moves is where this caller left it.
func (t *Tracing) call(n *paths.Node, before state) state {
	callee, exists := t.calls.callee(n)
	if !exists {
		return before
	}
	t.entries[callee] = t.widen(t.entries[callee], before)
	after := t.exits[callee]
	if !after.reached {
		return after
	}
	for p, moves := range t.moves {
		if !moves[callee] {
			after.at[p] = before.at[p]
		}
	}
	return t.settle(after)
}

// execute returns the state after a tile that has no arms and calls nothing.
func (t *Tracing) execute(n *paths.Node, s state) state {
	switch n.Instr.Op() {
	case vm.Next:
		p := pointerOf(n)
		if s.at[p] != unknown {
			s.at[p] += position(n.Instr.Amount())
		}
	case vm.Move:
		pointers := n.Instr.Pointers()
		s.at[pointers[0]] = s.at[pointers[1]]
	case vm.Insert, vm.Delete:
		if t.disturbsNames(n, s) {
			t.disturbers[n] = true
			s.broken = true
		}
		s.resized = true
		s.at[pointerOf(n)] = unknown
	default:
		return s
	}
	return t.settle(s)
}

// settle wraps the positions round the ring, or forgets those that no longer mean anything.
func (t *Tracing) settle(s state) state {
	for p, at := range s.at {
		switch {
		case at == unknown:
		case s.broken, s.resized && !t.ring.isAmongNames(at):
			s.at[p] = unknown
		case !s.resized:
			s.at[p] = t.ring.wrap(at)
		}
	}
	return s
}

// disturbsNames reports whether an I or a D is known to change the distance between two names, or to delete one.
func (t *Tracing) disturbsNames(n *paths.Node, s state) bool {
	at := s.at[pointerOf(n)]
	if n.Is(vm.Insert) && at == t.ring.last {
		return false
	}
	return at != unknown && t.ring.isAmongNames(at)
}

// labelAt returns the label of the node that a pointer is on when the IP arrives at a tile, or "".
func (t *Tracing) labelAt(n *paths.Node, p vm.Pointer) string {
	s := t.arrivals[n]
	if !s.reached {
		return ""
	}
	return t.ring.labels[s.at[p]]
}

// isAstray reports whether a labelled L or S may run with its pointer on some other node.
func (t *Tracing) isAstray(n *paths.Node) bool {
	return needsNode(n) && t.arrivals[n].reached && t.labelAt(n, pointerOf(n)) != n.Instr.Label()
}
