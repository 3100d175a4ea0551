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

func (a *analyser) report(cell vm.Pos, kind Kind, message phrase.Phrase, fix *Fix) {
	if key := (problemKey{cell, kind}); !a.reported[key] {
		a.reported[key] = true
		a.problems = append(a.problems, Problem{cell, kind, message, fix})
	}
}

// review visits every node once more, now that what is known of it is final.
func (a *analyser) review() {
	a.reviewing = true
	if !a.program.Grid.Has(vm.Pos{}) {
		a.report(vm.Pos{}, OffGrid, phrase.New("The origin (0,0) is empty. Every run starts there, heading up."), nil)
	}
	for _, n := range a.order {
		if !n.queued {
			a.visit(n)
		}
	}
	a.findGrowth()
	open := slices.ContainsFunc(a.problems, func(p Problem) bool { return p.Kind == OffGrid })
	if !a.halts && !open && a.caveat.IsZero() {
		a.report(vm.Pos{}, NoHalt, phrase.New("No path from the origin reaches an H, so the program never halts."), nil)
	}
}

func (v *visit) complain(kind Kind, message phrase.Phrase) {
	if v.reviewing && !v.rewritten {
		v.report(v.node.pose.Pos, kind, message, nil)
	}
}

// complainOf reports a fault that an instruction gave for example operands.
func (v *visit) complainOf(fault *vm.Fault, operands []guess) {
	constants := !slices.ContainsFunc(operands, func(g guess) bool { return !g.constant })
	switch {
	case fault.Kind == vm.Type && !constants:
		takes, _ := v.instr.Arity()
		given := operands[0].describe()
		for _, g := range operands[1:max(takes, 1)] {
			given = phrase.New("%s, %s", given, g.describe())
		}
		v.complain(Type, phrase.New("%s cannot work on what it gets here: %s.", v.instr.Brief(), given))
	case fault.Kind == vm.Type:
		v.complain(Type, phrase.New("%s will fail: %s.", v.instr.Brief(), fault.Cause))
	default:
		v.complain(Domain, phrase.New("%s will fail: %s.", v.instr.Brief(), fault.Cause))
	}
}

// checkDepth is called when DS may hold fewer values than needed. A certain
// shortage is reported at once: by the review, a loop may have blurred it.
func (v *visit) checkDepth(needed int) {
	switch name, cell := v.instr.Brief(), v.node.pose.Pos; {
	case v.loose:
	case v.most == 0:
		v.report(cell, Underflow, phrase.New("%s needs %s, but the data stack is empty here.", name, values(needed)), nil)
	case int(v.most) < needed:
		v.report(cell, Underflow, phrase.New("%s needs %s, but the data stack has only %s here.", name, values(needed), values(int(v.most))), nil)
	case v.instr.Op() == vm.While:
		v.complain(Underflow, phrase.New("W pops a condition every round, and on some path there is none. The body must push the next one before its E."))
	case v.node.resized > 0 && v.inLoop():
		v.complain(Underflow, phrase.New("%s needs %s from the data stack, which this loop can drain: a round takes more than it puts back.", name, values(needed)))
	default:
		v.complain(Underflow, phrase.New("%s needs %s, but on some path the data stack has %s here.", name, values(needed), values(int(v.least))))
	}
}

// values is a count that cannot be taken for a value.
func values(n int) phrase.Phrase {
	counts := []phrase.Phrase{phrase.New("no value"), phrase.New("one value"), phrase.New("two values"), phrase.New("three values")}
	return counts[n]
}

func (v *visit) inLoop() bool {
	for s := v.node.scope; len(s.outers) > 0; s = s.outers[0] {
		if s.frame.By == vm.While || s.frame.By == vm.Repeat {
			return true
		}
	}
	return false
}

// openEnd reports that the IP can arrive on an empty cell.
func (v *visit) openEnd(to vm.Pose, in *scope, exit Exit) {
	from := v.node.pose.Pos
	message := phrase.New("After %s at %s the IP heads %s onto this empty cell.", v.instr.Brief(), from, to.Heading)
	switch exit {
	case None:
		message = phrase.New("%s at %s jumps to this empty cell.", v.instr.Brief(), from)
	case True:
		message = phrase.New("The true arm of the F at %s starts here, and is empty.", from)
	case False:
		message = phrase.New("The false arm of the F at %s starts here, and is empty.", from)
	case Forked:
		message = phrase.New("The IP that the Y at %s forks starts here, on an empty cell.", from)
	case Body:
		message = phrase.New("The body of the W at %s starts here, and is empty.", from)
	}
	v.report(to.Pos, OffGrid, message, v.closeEnd(to, in))
}

// closeEnd bridges a short gap to stranded tiles, or else ends the construct that is open.
func (a *analyser) closeEnd(at vm.Pose, in *scope) *Fix {
	const widestGap = 4
	if !at.Pos.InRange() {
		return nil
	}
	gap := map[vm.Pos]vm.Instr{}
	for p := at; len(gap) <= widestGap; p = p.Ahead() {
		if a.program.Grid.Has(p.Pos) {
			if a.cells[p.Pos] == nil {
				return &Fix{Label: phrase.New("Bridge the gap with B"), Cells: gap}
			}
			break
		}
		gap[p.Pos] = vm.MustParse("B")
	}
	closer := "E"
	switch in.frame.By {
	case vm.Empty:
		closer = "H"
	case vm.Repeat:
		closer = "U"
	}
	return &Fix{Label: phrase.New("Put %s here", closer), Cells: map[vm.Pos]vm.Instr{at.Pos: vm.MustParse(closer)}}
}
