package flow

import (
	"slices"

	"github.com/grid-programs/gridstudio/vm"
	"github.com/grid-programs/gridstudio/vm/phrase"
)

type problemKey struct {
	cell vm.Pos
	kind Kind
}

// report adds a problem, unless the cell has one of that kind already. fix may be nil.
func (a *analyser) report(cell vm.Pos, kind Kind, message phrase.Phrase, fix *Fix) {
	key := problemKey{cell, kind}
	if a.reported[key] {
		return
	}
	a.reported[key] = true
	a.problems = append(a.problems, Problem{Cell: cell, Kind: kind, Message: message, Fix: fix})
}

// finalPass visits every node once more, now that its state is final, to record routes and problems.
func (a *analyser) finalPass() {
	a.final = true
	origin := vm.Pos{}
	if !a.program.Grid.Has(origin) {
		a.report(origin, OffGrid, phrase.New("The origin (0,0) is empty. Every run starts there, heading up."), nil)
	}

	for _, n := range a.order {
		if !n.queued { // if the exploration was cut short, the states on the work list are not final
			a.visit(n)
		}
	}
	a.findGrowth()
	a.findForevers()

	// A path that runs off the grid is unfinished, and already explains a missing H.
	unfinished := slices.ContainsFunc(a.problems, func(p Problem) bool { return p.Kind == OffGrid })
	if !a.halts && !a.loopsForever && !unfinished && a.caveat.IsZero() {
		a.report(origin, NoHalt, phrase.New("No path from the origin reaches an H, so the program never halts."), nil)
	}
}

// reportHere reports a problem of the visited cell, but only in the final pass and if its state can be trusted.
func (t *transfer) reportHere(kind Kind, message phrase.Phrase) {
	if t.final && !t.rewritten {
		t.report(t.node.pose.Pos, kind, message, nil)
	}
}

// reportFault reports a fault that the instruction gave for examples of its operands.
func (t *transfer) reportFault(fault *vm.Fault, operands []abstractValue) {
	kind := Domain
	if fault.Kind == vm.Type {
		kind = Type
	}
	varies := slices.ContainsFunc(operands, func(v abstractValue) bool { return !v.constant })
	if kind == Domain || !varies {
		t.reportHere(kind, phrase.New("%s will fail: %s.", t.instr.Brief(), fault.Cause))
		return
	}

	// The fault's own cause could quote an example, which the program never has, so describe the operands instead.
	takes, _ := t.instr.Arity()
	given := operands[0].describe()
	for _, v := range operands[1:max(takes, 1)] {
		given = phrase.New("%s, %s", given, v.describe())
	}
	t.reportHere(Type, phrase.New("%s cannot work on what it gets here: %s.", t.instr.Brief(), given))
}

// reportUnderflow is called when DS may hold fewer values than are needed.
// It reports a certain shortage at once, because by the final pass a loop may have widened the depth.
func (t *transfer) reportUnderflow(needed int) {
	if t.widened {
		return
	}
	if int(t.maxDepth) < needed {
		t.report(t.node.pose.Pos, Underflow, t.certainUnderflow(needed), nil)
		return
	}
	t.reportHere(Underflow, t.possibleUnderflow(needed))
}

func (t *transfer) certainUnderflow(needed int) phrase.Phrase {
	name := t.instr.Brief()
	if t.maxDepth == 0 {
		return phrase.New("%s needs %s, but the data stack is empty here.", name, valueCount(needed))
	}
	available := valueCount(int(t.maxDepth))
	return phrase.New("%s needs %s, but the data stack has only %s here.", name, valueCount(needed), available)
}

func (t *transfer) possibleUnderflow(needed int) phrase.Phrase {
	if t.instr.Op() == vm.While {
		return phrase.New(
			"W pops a condition every round, and on some path there is none. The body must push the next one before its E.",
		)
	}

	name := t.instr.Brief()
	if t.node.depthChanges > 0 && t.node.scope.inLoop() {
		return phrase.New(
			"%s needs %s from the data stack, which this loop can drain: a round takes more than it puts back.",
			name, valueCount(needed))
	}
	available := valueCount(int(t.minDepth))
	return phrase.New("%s needs %s, but on some path the data stack has %s here.", name, valueCount(needed), available)
}

// valueCount spells a count of up to three in words, so that a reader does not take it for a value.
func valueCount(n int) phrase.Phrase {
	counts := []phrase.Phrase{
		phrase.New("no value"),
		phrase.New("one value"),
		phrase.New("two values"),
		phrase.New("three values"),
	}
	return counts[n]
}

// reportOffGrid reports that the IP can arrive on an empty cell.
func (t *transfer) reportOffGrid(to vm.Pose, in *scope, exit Exit) {
	from := t.node.pose.Pos
	var message phrase.Phrase
	switch exit {
	case None:
		message = phrase.New("%s at %s jumps to this empty cell.", t.instr.Brief(), from)
	case True:
		message = phrase.New("The true arm of the F at %s starts here, and is empty.", from)
	case False:
		message = phrase.New("The false arm of the F at %s starts here, and is empty.", from)
	case Forked:
		message = phrase.New("The IP that the Y at %s forks starts here, on an empty cell.", from)
	case Body:
		message = phrase.New("The body of the W at %s starts here, and is empty.", from)
	default:
		message = phrase.New("After %s at %s the IP heads %s onto this empty cell.", t.instr.Brief(), from, to.Heading)
	}
	t.report(to.Pos, OffGrid, message, t.fixOffGrid(to, in))
}

// fixOffGrid proposes tiles for an empty cell that a path runs onto: a bridge
// if there is something to lead to, or else the tile that ends the open construct.
func (a *analyser) fixOffGrid(at vm.Pose, in *scope) *Fix {
	if !at.Pos.InRange() {
		return nil
	}
	if bridge := a.bridgeGap(at); bridge != nil {
		return bridge
	}

	closer := "E"
	switch in.frame.By {
	case vm.Empty:
		closer = "H"
	case vm.Repeat:
		closer = "U"
	}
	return &Fix{
		Label: phrase.New("Put %s here", closer),
		Cells: map[vm.Pos]vm.Instr{at.Pos: vm.MustParse(closer)},
	}
}

// bridgeGap returns a fix that fills a short gap with B, if the tile beyond the gap is unreached. Otherwise it is nil.
func (a *analyser) bridgeGap(at vm.Pose) *Fix {
	const widestGap = 4
	gap := map[vm.Pos]vm.Instr{}
	for ; !a.program.Grid.Has(at.Pos); at = at.Ahead() {
		if len(gap) == widestGap {
			return nil
		}
		gap[at.Pos] = vm.MustParse("B")
	}

	if a.cells[at.Pos] != nil {
		return nil
	}
	return &Fix{Label: phrase.New("Bridge the gap with B"), Cells: gap}
}
